//! One run of a whole program: what it is given, and what comes of it.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::data::Value;
use crate::support::lossless::quoted;

/// Texts are [lossless](crate::support::lossless), so they can hold any bytes.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run {
    pub args: Vec<String>,
    pub stdin: Arc<str>,
    /// The files in the program's folder, by name.
    pub reads: BTreeMap<String, Arc<str>>,
    /// The names of the files that it must leave there.
    pub writes: Vec<String>,
}

/// A run whose stdin a generator has yet to print.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Draw {
    /// The path of the generator's source.
    pub generator: String,
    /// The generator's arguments are the seed, the case's number from 1, and then `with`.
    pub seed: u64,
    pub number: usize,
    pub with: Vec<String>,
    pub run: Run,
}

/// What a run gave, or should give. A text that a case leaves open is `None`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Output<'a> {
    pub stdout: Option<&'a str>,
    pub exit: i64,
    /// In the order of [`Run::writes`].
    pub files: Vec<Option<&'a str>>,
}

impl Run {
    pub fn size(&self) -> usize {
        let files = self.reads.values().map(|text| text.len());
        self.stdin.len() + files.chain(self.args.iter().map(String::len)).sum::<usize>()
    }

    /// Its parts in words, with each text cut to `limit` characters.
    pub fn describe(&self, limit: usize) -> String {
        let mut parts = Vec::new();
        if !self.args.is_empty() {
            let args = self.args.iter().map(|arg| quoted(arg, limit));
            parts.push(format!("arguments {}", Vec::from_iter(args).join(" ")));
        }
        if !self.stdin.is_empty() || (self.args.is_empty() && self.reads.is_empty()) {
            parts.push(format!("stdin {}", quoted(&self.stdin, limit)));
        }
        parts.extend(
            self.reads.iter().map(|(name, text)| format!("{name} {}", quoted(text, limit))),
        );
        parts.join(", ")
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(60))
    }
}

impl<'a> Output<'a> {
    /// As the judge and the cache hold it.
    pub fn to_value(&self) -> Value {
        let text = |text: &Option<&str>| {
            text.map_or(Value::List(Vec::new()), |text| Value::Text(text.into()))
        };
        let head = [text(&self.stdout), Value::Int(self.exit)];
        Value::List(head.into_iter().chain(self.files.iter().map(text)).collect())
    }

    /// The reverse of [`to_value`](Self::to_value).
    pub fn of(value: &'a Value) -> Self {
        match value.parts()[..] {
            [stdout, &Value::Int(exit), ref files @ ..] => Self {
                stdout: stdout.as_text(),
                exit,
                files: files.iter().map(|file| file.as_text()).collect(),
            },
            _ => Self::default(),
        }
    }

    /// Stdout, and then each file.
    pub fn texts(&self) -> impl Iterator<Item = Option<&'a str>> {
        [self.stdout].into_iter().chain(self.files.iter().copied())
    }
}
