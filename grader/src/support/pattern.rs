//! Regular expressions as people write them in data files.

use std::fmt;
use std::ops::Deref;
use std::str::FromStr;
use std::sync::OnceLock;

use regex::{Regex, RegexBuilder};
use regex_syntax::hir::{Class, Hir, HirKind};

use super::units::written_as_scalar;

/// A pattern of this length is never too large to compile, unless it counts repetitions.
const SHORT: usize = 1_000;

/// A run uses few of a profile's patterns, so one that is sure to compile waits for its first use.
#[derive(Clone)]
pub struct Pattern {
    text: String,
    compiled: OnceLock<Regex>,
}

written_as_scalar!(Pattern, WholePattern);

impl FromStr for Pattern {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let can_wait =
            text.len() <= SHORT && regex_syntax::parse(text).is_ok_and(|all| !counts(&all));
        let compiled = match can_wait {
            true => OnceLock::new(),
            false => Regex::new(text).map_err(|cause| cause.to_string())?.into(),
        };
        Ok(Self { text: text.into(), compiled })
    }
}

/// Whether it has a repetition such as `{9}`, which is compiled as that many copies.
fn counts(part: &Hir) -> bool {
    matches!(part.kind(), HirKind::Repetition(many) if many.max.unwrap_or(many.min) > 1)
        || part.kind().subs().iter().any(counts)
}

impl Deref for Pattern {
    type Target = Regex;

    fn deref(&self) -> &Regex {
        self.compiled.get_or_init(|| {
            let compiled = RegexBuilder::new(&self.text).size_limit(usize::MAX).build();
            compiled.expect("its syntax was checked, and its size has no limit")
        })
    }
}

/// Keys of caches are made from this text, so it must not change when the pattern is compiled.
impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}

/// A regular expression that must match all of a text.
#[derive(Clone, Debug)]
pub struct WholePattern {
    pub written: String,
    anchored: Pattern,
}

impl FromStr for WholePattern {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        // Alone first, so that an error shows what was written.
        text.parse::<Pattern>()?;
        // The ignored newline ends any comment that a verbose pattern has at its end.
        let anchored = format!("^(?:{text}(?x)\n)$").parse()?;
        Ok(Self { written: text.into(), anchored })
    }
}

impl WholePattern {
    pub fn matches(&self, text: &str) -> bool {
        self.anchored.is_match(text)
    }

    /// A short text that it matches, if the plainest choices make one.
    pub fn example(&self) -> Option<String> {
        fn plainest(part: &Hir) -> String {
            match part.kind() {
                HirKind::Literal(text) => String::from_utf8_lossy(&text.0).into(),
                HirKind::Class(Class::Unicode(class)) => {
                    let holds = |c: &char| {
                        class.iter().any(|range| (range.start()..=range.end()).contains(c))
                    };
                    ('A'..='Z')
                        .chain('a'..='z')
                        .chain('0'..='9')
                        .chain(' '..='~')
                        .find(holds)
                        .into_iter()
                        .collect()
                }
                HirKind::Repetition(many) => plainest(&many.sub).repeat(many.min as usize),
                HirKind::Capture(group) => plainest(&group.sub),
                HirKind::Concat(parts) => parts.iter().map(plainest).collect(),
                HirKind::Alternation(parts) => parts.iter().take(1).map(plainest).collect(),
                _ => String::new(),
            }
        }
        let example = plainest(&regex_syntax::parse(&self.written).ok()?);
        (!example.is_empty() && self.matches(&example)).then_some(example)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_that_cannot_compile_is_refused_as_it_is_read() {
        let long = r"\w".repeat(SHORT);
        for written in ["(", r"(?-u:\xff)", r"\w{9999}", r"(a|\w{ 9999,})*", &long] {
            assert!(written.parse::<Pattern>().is_err(), "{written}");
        }
        let largest: Pattern = long[..SHORT].parse().unwrap();
        assert!(largest.is_match(&"é".repeat(SHORT / 2)));
    }

    #[test]
    fn a_whole_pattern_takes_the_whole_text_however_it_is_written() {
        for written in ["a|ab", "ab??", "^ab$", "(?i)AB", "(?x) a b  # two letters"] {
            let pattern: WholePattern = written.parse().unwrap();
            let found = ["ab", "abc", "cab", "ab\n"].map(|text| pattern.matches(text));
            assert_eq!(found, [true, false, false, false], "{written}");
        }
        assert!("a)(b".parse::<WholePattern>().is_err());
    }
}
