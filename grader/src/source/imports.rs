//! What a file imports, and the names by which it then knows those libraries.

use std::collections::HashMap;

use super::{Kind, Outline, Token};

/// The parts of a dotted name.
pub type Path<'a> = Vec<&'a str>;

#[derive(Default)]
pub struct Imports<'a> {
    /// Each library or member that is imported, with its line.
    pub named: Vec<(Path<'a>, usize)>,
    /// The library's path behind each name that an import or an alias gives it.
    pub aliases: HashMap<&'a str, Path<'a>>,
    /// The libraries whose members need no prefix.
    pub opened: Vec<Path<'a>>,
}

/// The dotted name that starts at this token, and the index after it.
pub fn path_at<'a>(tokens: &[Token<'a>], mut at: usize) -> (Path<'a>, usize) {
    let is_word = |at: usize| tokens.get(at).is_some_and(|token| token.kind == Kind::Word);
    let mut path = Vec::new();
    while is_word(at) || !path.is_empty() && tokens[at].kind == Kind::Keyword {
        path.push(tokens[at].text);
        at += 1;
        let joins = |token: &Token<'_>| {
            token.text == "." || token.text == "::" && token.offset == tokens[at - 1].bytes().end
        };
        if !tokens.get(at).is_some_and(joins)
            || !tokens
                .get(at + 1)
                .is_some_and(|next| matches!(next.kind, Kind::Word | Kind::Keyword))
        {
            break;
        }
        at += 1;
    }
    (path, at)
}

impl<'a> Imports<'a> {
    /// `calls` are functions that import the library which their argument names.
    pub fn new(outline: &Outline<'a>, calls: &[String]) -> Self {
        let (tokens, mut imports) = (&outline.tokens, Self::default());
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
        for (at, token) in tokens.iter().enumerate() {
            let is_import =
                token.is_any(&outline.syntax.imports) && text(at.wrapping_sub(1)) != ".";
            let argument = tokens.get(at + 1 + usize::from(text(at + 1) == "("));
            if let Some(name) =
                argument.filter(|one| one.kind == Kind::Text && (is_import || token.is_any(calls)))
            {
                imports.add_quoted(name, &tokens[..at]);
            } else if is_import && text(at + 1) == "<" {
                let header = outline.source[tokens[at + 1].bytes().end..]
                    .split(['>', '\n'])
                    .next()
                    .unwrap_or_default();
                imports.named.push((header.split(['/', '.']).collect(), token.line));
            } else if is_import {
                imports.add_dotted(outline, at);
            } else if token.is_any(&outline.syntax.declares_module) && text(at + 2) == "=" {
                imports.add_alias(text(at + 1), path_at(tokens, at + 3).0);
            } else if token.kind == Kind::Word
                && (text(at + 1), text(at + 2)) == (".", "(")
                && token.text.starts_with(char::is_uppercase)
            {
                imports.opened.push(imports.expand(&[token.text]));
            }
        }
        imports
    }

    /// The path with the library's own name in place of an alias.
    pub fn expand(&self, path: &[&'a str]) -> Path<'a> {
        match path.split_first().and_then(|(first, rest)| Some((self.aliases.get(first)?, rest))) {
            Some((library, rest)) => [library, rest].concat(),
            None => path.to_vec(),
        }
    }

    fn add_alias(&mut self, name: &'a str, path: Path<'a>) {
        if !path.is_empty() {
            self.aliases.insert(name, self.expand(&path));
        }
    }

    /// As in `const { a, b: c } = require("node:x")`. The names stand `before` it on its line.
    fn add_quoted(&mut self, name: &Token<'a>, before: &[Token<'a>]) {
        let path = Vec::from_iter(
            name.text.split(['"', '\'', '`', '/', '.', ':']).filter(|part| !part.is_empty()),
        );
        let line = &before[before.partition_point(|token| token.line < name.line)..];
        let mut is_member = false;
        for (at, token) in line.iter().enumerate() {
            is_member = token.text == "{" || is_member && token.text != "}";
            let renamed = at
                .checked_sub(2)
                .filter(|_| matches!(line[at - 1].text, ":" | "as"))
                .map(|own| line[own].text);
            if token.kind == Kind::Word {
                let member = is_member.then_some(renamed.unwrap_or(token.text));
                self.aliases.insert(token.text, path.iter().copied().chain(member).collect());
            }
        }
        self.named.push((path, name.line));
    }

    /// As in `import a.b as c, d`, `from a import (b, c)`, `import static a.B.*` and `open A B`.
    fn add_dotted(&mut self, outline: &Outline<'a>, word: usize) {
        let tokens = &outline.tokens;
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
        let on_line = tokens[..word]
            .iter()
            .rev()
            .take_while(|token| token.line == tokens[word].line && token.text != ";");
        if on_line.into_iter().any(|token| token.text == "from") {
            return;
        }
        let (mut at, mut base, mut is_bracketed) = (word + 1, Vec::new(), false);
        if text(word) == "from" {
            (base, at) =
                path_at(tokens, (at..tokens.len()).find(|&at| text(at) != ".").unwrap_or(at));
            if text(at) != "import" {
                return;
            }
            self.named.push((base.clone(), tokens[word].line));
            is_bracketed = text(at + 1) == "(";
            at += 1 + usize::from(is_bracketed);
        }
        // `import` names one thing. The other words bring in all that a module has.
        let opens = !matches!(text(word), "import" | "from")
            || outline.syntax.bodies.is_none() && text(at) != "qualified";
        while tokens.get(at).is_some_and(|token| {
            is_bracketed || token.line == tokens[at - 1].line || text(at - 1) == "\\"
        }) {
            if matches!(text(at), "static" | "qualified" | "!" | "," | "\\") {
                at += 1;
                continue;
            }
            let (own, end) = path_at(tokens, at);
            let path = self.expand(&[&base[..], &own].concat());
            let is_whole = text(end) == "*" || (text(end), text(end + 1)) == (".", "*");
            if path.is_empty() || own.is_empty() && !is_whole || text(end) == "{" {
                return;
            }
            self.named.push((path.clone(), tokens[at].line));
            match (text(end), own.last()) {
                ("as", _) => self.add_alias(text(end + 1), path),
                ("=", Some(name)) => self.add_alias(name, path_at(tokens, end + 1).0),
                _ if opens || is_whole => self.opened.push(path),
                (_, Some(name)) => drop(self.aliases.insert(name, path)),
                _ => {}
            }
            at = end + if matches!(text(end), "as") { 2 } else { usize::from(text(end) == "=") };
            if is_whole {
                return;
            }
        }
    }
}
