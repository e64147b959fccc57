//! Compares a file with the one that it was written from, apart from comments and spacing.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::definitions::definitions;
use super::outline::Outline;
use super::syntax::Bodies;
use super::tokens::starts_line;

/// A token's text. Where indentation has a meaning, a line's first token also has its depth.
type Piece<'a> = (&'a str, Option<usize>);

/// A file's code, divided by the names that it defines.
#[derive(PartialEq)]
pub struct Code<'a> {
    all: Vec<Piece<'a>>,
    /// Each definition of each name.
    named: BTreeMap<&'a str, Vec<Vec<Piece<'a>>>>,
    /// What is in no definition.
    rest: Vec<Piece<'a>>,
}

impl<'a> Code<'a> {
    pub fn new(outline: &Outline<'a>) -> Self {
        let all = pieces(outline);
        let mut named: BTreeMap<&str, Vec<_>> = BTreeMap::new();
        let mut is_named = vec![false; all.len()];
        for (name, tokens) in named_parts(outline) {
            named.entry(name).or_default().push(all[tokens.clone()].to_vec());
            is_named[tokens].fill(true);
        }
        let rest = all.iter().zip(is_named).filter(|(_, is_named)| !is_named);
        Self { rest: rest.map(|(piece, _)| *piece).collect(), all, named }
    }

    /// Whether both define `name` alike, and likewise all that it uses.
    pub fn has_same_definition(&self, other: &Self, name: &'a str) -> bool {
        let (mut waiting, mut seen) = (vec![name], BTreeSet::new());
        while let Some(name) = waiting.pop() {
            if seen.insert(name) {
                let own = self.named.get(name);
                if own != other.named.get(name) {
                    return false;
                }
                waiting.extend(own.into_iter().flatten().flatten().map(|(text, _)| *text));
            }
        }
        self.named.contains_key(name)
    }

    /// Whether both have the same code outside their definitions.
    pub fn has_same_rest(&self, other: &Self) -> bool {
        self.rest == other.rest
    }
}

fn pieces<'a>(outline: &Outline<'a>) -> Vec<Piece<'a>> {
    let has_layout = matches!(outline.syntax.bodies, Some(Bodies::Indented))
        || outline.rules.is_some_and(|rules| rules.layout.is_some());
    // The columns of the blocks that are open, so that tabs and spaces give the same depths.
    let mut margins: Vec<usize> = Vec::new();
    let mut pieces = Vec::new();
    for (at, token) in outline.tokens.iter().enumerate() {
        let depth = (has_layout && starts_line(&outline.tokens, at)).then(|| {
            margins.truncate(margins.partition_point(|&margin| margin < token.column));
            margins.push(token.column);
            margins.len()
        });
        pieces.push((token.text, depth));
    }
    pieces
}

/// The tokens of each definition, with its name.
fn named_parts<'a>(outline: &Outline<'a>) -> Vec<(&'a str, Range<usize>)> {
    let mut parts = Vec::new();
    for declaration in &outline.declarations {
        parts.extend(declaration.names.iter().map(|&name| (name, declaration.tokens.clone())));
    }
    for definition in definitions(outline) {
        let before = &outline.tokens[..definition.body.start];
        let Some(name) = before.iter().rfind(|token| token.text == definition.name) else {
            continue;
        };
        let start = before.partition_point(|token| token.line < name.line);
        let is_closed = outline.tokens.get(definition.body.start).is_some_and(|at| at.text == "{");
        let end = (definition.body.end + usize::from(is_closed)).min(outline.tokens.len());
        // A body that is a bare expression has no known end.
        let end = if definition.body.is_empty() { outline.tokens.len() } else { end };
        parts.push((definition.name, start..end));
    }
    parts
}
