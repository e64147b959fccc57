//! Finds a file's function definitions, at any depth, from its tokens alone.

use std::collections::HashMap;
use std::ops::Range;

use serde::Serialize;

use super::syntax::{Block, Bodies, Declarations};
use super::{Kind, Outline, Token};

/// Real files have fewer. The limit keeps the search linear on any file.
const MAX_DEFINITIONS: usize = 1_000;
/// Tokens between a name and its body's brace, apart from the parameters.
const MAX_HEAD: usize = 16;

#[derive(Debug, Serialize)]
pub struct Definition<'a> {
    pub name: &'a str,
    /// The classes and namespaces around it, outermost first.
    pub scopes: Vec<Scope<'a>>,
    /// The words before its name, such as `static`.
    pub modifiers: Vec<&'a str>,
    /// Whether it lies inside another function or a template, where a driver cannot name it.
    #[serde(skip)]
    pub is_local: bool,
    /// One more than the commas in its head.
    #[serde(skip)]
    pub parameters: usize,
    /// Indices into the outline's tokens. A body in braces starts at its brace.
    #[serde(skip)]
    pub body: Range<usize>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Scope<'a> {
    /// The word that declares it, such as `class`.
    pub word: &'a str,
    pub name: String,
    #[serde(skip)]
    is_template: bool,
}

pub fn definitions<'a>(outline: &Outline<'a>) -> Vec<Definition<'a>> {
    let Some(bodies) = outline.syntax.bodies else { return Vec::new() };
    let finder = Finder { outline, bodies, closers: closers(&outline.tokens) };
    let all = || 0..outline.tokens.len();
    let scopes: Vec<_> = all().filter_map(|at| finder.scope(at)).take(MAX_DEFINITIONS).collect();
    let functions: Vec<(usize, Range<usize>)> =
        all().filter_map(|at| Some((at, finder.body(at)?))).take(MAX_DEFINITIONS).collect();
    let define = |(at, body): &(usize, Range<usize>)| {
        let around = scopes.iter().filter(|(_, body)| body.contains(at));
        let around = around.map(|(scope, _)| scope.clone());
        let before = outline.tokens[..*at].iter().rev().take(MAX_HEAD);
        let before = before.take_while(|token| !matches!(token.text, ";" | "{" | "}" | ":"));
        let scopes: Vec<Scope<'a>> = around.chain(finder.qualifiers(*at, &scopes)).collect();
        let head = &outline.tokens[*at..body.start];
        Definition {
            parameters: 1 + head.iter().filter(|token| token.text == ",").count(),
            name: outline.tokens[*at].text,
            modifiers: before.map(|token| token.text).collect(),
            is_local: functions.iter().any(|(_, outer)| outer.contains(at))
                || scopes.iter().any(|scope| scope.is_template),
            scopes,
            body: body.clone(),
        }
    };
    functions.iter().map(define).collect()
}

/// For each opening bracket, the index of the one that closes it.
pub fn closers(tokens: &[Token<'_>]) -> HashMap<usize, usize> {
    let (mut closers, mut open) = (HashMap::new(), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        match token.text {
            "(" | "[" | "{" => open.push(at),
            ")" | "]" | "}" => closers.extend(open.pop().map(|opener| (opener, at))),
            _ => {}
        }
    }
    closers
}

struct Finder<'f, 'a> {
    outline: &'f Outline<'a>,
    bodies: Bodies,
    closers: HashMap<usize, usize>,
}

impl<'a> Finder<'_, 'a> {
    fn text(&self, at: usize) -> &'a str {
        self.outline.tokens.get(at).map_or("", |token| token.text)
    }

    fn is_word(&self, at: usize) -> bool {
        self.outline.tokens.get(at).is_some_and(|token| token.kind == Kind::Word)
    }

    /// The class or namespace that this token declares, with its body.
    fn scope(&self, at: usize) -> Option<(Scope<'a>, Range<usize>)> {
        let declares = self.outline.tokens[at].is_any(&self.outline.syntax.declares_module);
        let previous = self.text(at.saturating_sub(1));
        // In a template's head, `class T` declares a parameter.
        if !declares || !self.is_word(at + 1) || matches!(previous, "<" | ",") {
            return None;
        }
        let mut end = at + 2;
        while matches!(self.text(end), "." | "::") && self.is_word(end + 1) {
            end += 2;
        }
        let body = match self.bodies {
            Bodies::Braces => {
                let stops = |&next: &usize| matches!(self.text(next), "{" | ";" | "(" | ")");
                let brace = (end..end + MAX_HEAD).find(stops).filter(|&at| self.text(at) == "{")?;
                brace..*self.closers.get(&brace)?
            }
            Bodies::Indented => self.indented(at, end),
            Bodies::Declarations => return None,
        };
        let head = (at.saturating_sub(MAX_HEAD)..at).rev().map(|before| self.text(before));
        let is_template = previous == ">"
            && head.take_while(|&text| !matches!(text, ";" | "}")).any(|text| text == "template");
        let name = (at + 1..end).map(|part| self.text(part)).collect();
        Some((Scope { word: self.text(at), name, is_template }, body))
    }

    /// The scopes that a definition names itself, as in `Number::multiply`.
    fn qualifiers(&self, mut at: usize, scopes: &[(Scope<'a>, Range<usize>)]) -> Vec<Scope<'a>> {
        let mut named = Vec::new();
        while at >= 2 && self.text(at - 1) == "::" && named.len() < MAX_HEAD {
            at -= 2;
            let known = scopes.iter().find(|(scope, _)| scope.name == self.text(at));
            let Some((scope, _)) = known else { break };
            named.insert(0, scope.clone());
        }
        named
    }

    /// The body of the function that this token names, if this is its definition.
    fn body(&self, at: usize) -> Option<Range<usize>> {
        let previous = &self.outline.tokens[at.saturating_sub(1)];
        if !self.is_word(at) {
            return None;
        }
        match self.bodies {
            Bodies::Braces if matches!(previous.text, "new" | "<") => None,
            Bodies::Braces => self.braced(at),
            Bodies::Indented if previous.is_any(&self.outline.syntax.declares_value) => {
                Some(self.indented(at, *self.closers.get(&(at + 1))?))
            }
            Bodies::Indented => None,
            Bodies::Declarations => self.declared(at, self.outline.rules?),
        }
    }

    /// `name(…) {`, `name(…) => …;`, or a function literal that is given the name.
    fn braced(&self, at: usize) -> Option<Range<usize>> {
        let tokens = &self.outline.tokens;
        let mut open = at + 1;
        if matches!(self.text(open), "=" | ":") {
            open += 1;
            if self.text(open) == "[" {
                open = self.closers.get(&open)? + 1;
            } else if tokens.get(open)?.is_any(&self.outline.syntax.declares_value) {
                open += 1 + usize::from(self.is_word(open + 1));
            }
        }
        let close = *self.closers.get(&open).filter(|_| self.text(open) == "(")?;
        for (next, token) in tokens.iter().enumerate().skip(close + 1).take(MAX_HEAD) {
            match token.text {
                "{" => return Some(next..*self.closers.get(&next)?),
                "=>" if self.text(next + 1) != "{" => return Some(next..next),
                "=>" | "->" | "::" | "<" | ">" | "&" | "*" | "," | "." => {}
                _ if token.kind != Kind::Mark && token.line == tokens[close].line => {}
                _ => break,
            }
        }
        None
    }

    /// From `start` to the first line that is indented no further than the line of `head`.
    fn indented(&self, head: usize, start: usize) -> Range<usize> {
        let Outline { tokens, source, .. } = self.outline;
        let margin = |at: usize| {
            let line = source[..tokens[at].offset].rsplit('\n').next().unwrap_or_default();
            line.len() - line.trim_start().len()
        };
        let (outer, mut at) = (margin(head), start);
        while at < tokens.len() {
            let between = &source[tokens[at - 1].bytes().end..tokens[at].offset];
            if at > start && between.contains('\n') && margin(at) <= outer {
                break;
            }
            at = self.closers.get(&at).unwrap_or(&at) + 1;
        }
        start..at
    }

    /// From a name after `let rec`, `fun` or `and`, to the end of that one definition.
    fn declared(&self, at: usize, rules: &Declarations) -> Option<Range<usize>> {
        let tokens = &self.outline.tokens;
        let previous = &tokens[at.checked_sub(1)?];
        let introduces = previous.is_any(&self.outline.syntax.declares_recursive);
        let mut around = self.outline.declarations.iter().filter(|_| introduces);
        let limit = around.find(|declaration| declaration.tokens.contains(&at))?.tokens.end;
        if rules.layout.is_some() {
            let margin = tokens[..at]
                .iter()
                .rev()
                .take_while(|token| token.line == previous.line)
                .last()?
                .column;
            let ends = |&next: &usize| {
                tokens[next].line > tokens[next - 1].line
                    && tokens[next].column <= margin
                    && tokens[next].text != "|"
            };
            return Some(at + 1..(at + 1..limit).find(ends).unwrap_or(limit));
        }
        let (mut brackets, mut nested) = (0usize, 0usize);
        for (next, token) in tokens.iter().enumerate().take(limit).skip(at + 1) {
            let ends_nested = rules.ends_nested.as_deref() == Some(token.text);
            let ends = if rules.blocks.contains_key(token.text) {
                brackets += 1;
                false
            } else if rules.closes_block(token.text) {
                brackets.checked_sub(1).map(|fewer| brackets = fewer).is_none()
            } else if brackets > 0 {
                false
            } else if ends_nested {
                nested.checked_sub(1).map(|fewer| nested = fewer).is_none()
            } else if rules.ends_nested.is_some() && token.is_any(&rules.defines) {
                nested += 1;
                false
            } else {
                let divides = |block: &Block| block.divider.as_deref() == Some(token.text);
                let follows = token.is_any(&rules.starts) || token.text == rules.joins;
                nested == 0 && (follows || rules.blocks.values().any(divides))
            };
            if ends {
                return Some(at + 1..next);
            }
        }
        Some(at + 1..limit)
    }
}
