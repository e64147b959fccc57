//! What one file of a design defines, uses and includes. It is read from tokens alone, so it
//! works on files that do not compile.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::language::Language;
use crate::results::SourceFile;
use crate::source::{Kind, Token};

/// The words that open and close a unit.
const UNITS: [(&str, &str); 6] = [
    ("module", "endmodule"),
    ("macromodule", "endmodule"),
    ("primitive", "endprimitive"),
    ("interface", "endinterface"),
    ("package", "endpackage"),
    ("program", "endprogram"),
];
/// Directives that stay when their unit is left out, with the number of tokens in each.
const CONDITIONALS: [(&str, usize); 5] =
    [("`ifdef", 2), ("`ifndef", 2), ("`elsif", 2), ("`else", 1), ("`endif", 1)];

pub struct DesignFile<'a> {
    pub file: &'a SourceFile,
    /// Without comments.
    pub tokens: Vec<Token<'a>>,
    pub units: Vec<Unit<'a>>,
}

/// A module, a package or the like.
pub struct Unit<'a> {
    pub name: &'a str,
    /// Whether it must be compiled before its users.
    pub is_package: bool,
    pub tokens: Range<usize>,
}

impl<'a> DesignFile<'a> {
    pub fn new(language: &Language, file: &'a SourceFile) -> Self {
        let mut tokens = language.tokens(&file.text);
        tokens.retain(|token| token.kind != Kind::Comment);
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
        // In Verilog-2005 some of the opening words are free to name a wire.
        let closers: BTreeSet<&str> =
            tokens.iter().map(|token| token.text).filter(|word| word.starts_with("end")).collect();
        let mut units: Vec<Unit<'a>> = Vec::new();
        let mut awaited = None;
        for at in 0..tokens.len() {
            let opens = UNITS.iter().find(|(open, close)| {
                *open == text(at)
                    && (*open == "module" || awaited.is_none() && closers.contains(close))
            });
            if let Some((open, close)) = opens {
                // A unit whose end is missing stops where the next module starts.
                if let (Some(_), Some(unit)) = (awaited, units.last_mut()) {
                    unit.tokens.end = at;
                }
                let name = at + 1 + usize::from(matches!(text(at + 1), "automatic" | "static"));
                let is_package = *open == "package";
                units.push(Unit { name: text(name), is_package, tokens: at..tokens.len() });
                awaited = Some(*close);
            } else if let (Some(unit), true) = (units.last_mut(), awaited == Some(text(at))) {
                let label = if text(at + 1) == ":" { 2 } else { 0 };
                unit.tokens.end = tokens.len().min(at + 1 + label);
                awaited = None;
            }
        }
        Self { file, tokens, units }
    }

    /// The indices of the tokens that remain when only the units in `kept` do.
    pub fn live(&self, kept: &BTreeSet<&str>) -> Vec<usize> {
        let mut is_live = vec![true; self.tokens.len()];
        for unit in self.units.iter().filter(|unit| !kept.contains(unit.name)) {
            is_live[unit.tokens.clone()].fill(false);
        }
        for (at, token) in self.tokens.iter().enumerate() {
            if let Some((_, length)) = CONDITIONALS.iter().find(|(word, _)| *word == token.text) {
                is_live[at..self.tokens.len().min(at + length)].fill(true);
            }
        }
        (0..is_live.len()).filter(|&at| is_live[at]).collect()
    }

    /// The indices of the tokens outside every unit.
    pub fn outside(&self) -> Vec<usize> {
        self.live(&BTreeSet::new())
    }

    fn text(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |token| token.text)
    }

    /// The name at this token, if it stands as a unit's does in an instance or an import.
    pub fn unit_used(&self, at: usize) -> Option<&'a str> {
        let next = self.tokens.get(at + 1)?;
        let fits = next.kind == Kind::Word
            || matches!(next.text, "#" | "(" | "::" | ".")
            || next.text.starts_with('`');
        let is_port = at > 0 && self.text(at - 1) == ".";
        let is_in_macro = at > 1 && self.text(at - 2) == "`define";
        (self.tokens[at].kind == Kind::Word && (fits && !is_port || is_in_macro))
            .then(|| self.text(at))
    }

    pub fn macro_used(&self, at: usize) -> Option<&'a str> {
        self.text(at).strip_prefix('`')
    }

    pub fn macros_defined(&self) -> impl Iterator<Item = &'a str> {
        let pairs = self.tokens.windows(2);
        pairs.filter(|pair| pair[0].text == "`define").map(|pair| pair[1].text)
    }

    /// The path that this token includes, as it is written.
    pub fn included(&self, at: usize) -> Option<&'a str> {
        let path = self.text(at + 1).strip_prefix('"')?.strip_suffix('"')?;
        (self.text(at) == "`include").then_some(path)
    }

    /// The folder that holds the file, with a final `/` unless it is the root.
    pub fn folder(&self) -> &'a str {
        self.file.name.rfind('/').map_or("", |slash| &self.file.name[..=slash])
    }
}
