//! Which of the graded functions a file defines, and which it only has stubs for.

use std::collections::BTreeSet;

use super::linker::Linker;
use crate::source::syntax::Bodies;
use crate::source::{Kind, Outline, Token, definitions};

/// A body that says it is unfinished is a stub up to this many tokens.
const MAX_STUB: usize = 12;
const UNFINISHED: [&str; 4] = ["implemented", "todo", "unsupportedoperation", "failwith"];

#[derive(Default)]
pub struct Defined<'a> {
    /// The functions that somebody has worked on.
    pub written: BTreeSet<&'a str>,
    /// Whether it defines any of the functions, if only as a stub.
    pub any: bool,
    /// Whether they all stand in modules, so that another file may have to bring them out.
    pub are_nested: bool,
}

impl<'a> Linker<'a> {
    pub fn defined(&self, text: &str) -> Defined<'a> {
        let mut defined = Defined::default();
        let outline = self.outline(text);
        let starters = Vec::from_iter(self.starter.iter().map(|file| self.outline(&file.text)));
        let given: Vec<_> = starters.iter().flat_map(|one| self.bodies(one)).collect();
        for (name, body) in self.bodies(&outline) {
            let is_given = given.iter().any(|(other, stub)| {
                *other == name
                    && stub.iter().map(|one| one.text).eq(body.iter().map(|one| one.text))
            });
            defined.any = true;
            defined.written.extend((!is_given && !self.is_stub(body)).then_some(name));
        }
        let is_nested =
            |name: &&str| outline.definition(name).is_some_and(|at| outline.is_nested(at));
        defined.are_nested = matches!(self.syntax.bodies, Some(Bodies::Declarations))
            && defined.any
            && defined.written.iter().all(is_nested);
        defined
    }

    /// Each definition of a graded function, with its tokens after the head.
    fn bodies<'o, 't>(&self, outline: &'o Outline<'t>) -> Vec<(&'a str, &'o [Token<'t>])> {
        let tokens = &outline.tokens;
        let mut found: Vec<(&str, &[Token<'_>])> = Vec::new();
        let defined = definitions(outline);
        for one in defined.iter().filter(|one| !one.is_local) {
            let rest = &tokens[one.body.start..];
            let line = rest.first().map_or(0, |first| first.line);
            // An arrow function's body is not marked out, and is taken to end with its line.
            let end = rest.iter().take_while(|token| token.line == line).count();
            found.push((one.name, &rest[..if one.body.is_empty() { end } else { one.body.len() }]));
        }
        let marked: BTreeSet<&str> = found.iter().map(|(name, _)| *name).collect();
        for (at, declaration) in outline.declarations.iter().enumerate() {
            let names = declaration.names.iter().filter(|name| !marked.contains(*name));
            found.extend(names.map(|name| (*name, outline.tokens_of(at))));
        }
        let known: BTreeSet<&str> = found.iter().map(|(name, _)| *name).collect();
        let assigned = (0..tokens.len()).filter(|&at| is_assigned(outline, at));
        let assigned = assigned.map(|at| (tokens[at].text, &tokens[at..]));
        found.extend(assigned.filter(|(name, _)| !known.contains(name)));
        let graded = |(name, body): (&str, &'o [Token<'t>])| {
            let function = self.functions.iter().find(|function| self.spells(name, function))?;
            Some((function.as_str(), without_head(body)))
        };
        found.into_iter().filter_map(graded).collect()
    }

    fn spells(&self, name: &str, function: &str) -> bool {
        name.eq_ignore_ascii_case(function)
            && (self.syntax.ignores_case || name.get(1..) == function.get(1..))
    }

    fn is_stub(&self, body: &[Token<'_>]) -> bool {
        let says_so = |token: &Token<'_>| {
            let text = token.text.to_lowercase();
            UNFINISHED.iter().any(|word| text.contains(word))
        };
        let first = body.iter().find(|token| token.kind != Kind::Mark);
        let only_raises = first.is_some_and(|first| first.is_any(&self.syntax.raises));
        body.iter().all(|token| token.kind != Kind::Word)
            || (body.len() <= MAX_STUB && (only_raises || body.iter().any(says_so)))
    }
}

/// Passes over the parameters and the result's type.
fn without_head<'o, 't>(tokens: &'o [Token<'t>]) -> &'o [Token<'t>] {
    let ends_head = match tokens.first().map(|first| first.text) {
        Some("{" | "=>" | "(") => return tokens,
        Some(")") => ":",
        _ => "=",
    };
    &tokens[tokens.iter().position(|token| token.text == ends_head).map_or(0, |at| at + 1)..]
}

/// Whether a statement at the margin gives this name a value, as `exports.f = x => x` does.
fn is_assigned(outline: &Outline<'_>, at: usize) -> bool {
    let tokens = &outline.tokens;
    if tokens[at].kind != Kind::Word || tokens.get(at + 1).is_none_or(|next| next.text != "=") {
        return false;
    }
    let on_line = |token: &&Token<'_>| token.line == tokens[at].line;
    let head: Vec<_> = tokens[..=at].iter().rev().take(MAX_STUB).take_while(on_line).collect();
    let is_plain = |token: &&Token<'_>| {
        token.kind == Kind::Word
            || token.text == "."
            || token.is_any(&outline.syntax.declares_value)
    };
    // A runner that says `const f = require("./a").f` defines nothing.
    let value = tokens[at + 2..].iter().take(MAX_STUB).take_while(on_line);
    let is_import = value.clone().any(|token| token.is_any(&outline.syntax.imports))
        || value
            .filter(|token| token.text != ";")
            .last()
            .is_some_and(|last| last.text == tokens[at].text);
    head.iter().all(is_plain) && head.last().is_some_and(|first| first.column == 0) && !is_import
}
