//! Divides a file into its members: the functions and other statements that stand at its top level
//! or in a class. It is for languages in which their order does not decide what a name means.
//! Where brackets do not pair up, the indentation says what was meant.

use std::collections::HashMap;
use std::ops::Range;

use super::Outline;
use super::definitions::closers;
use super::syntax::Division;
use super::tokens::{Kind, Token, starts_line};

/// Classes nested deeper than this stay part of the one around them.
const MAX_DEPTH: usize = 8;

/// Words that carry a statement on, even at the margin.
const CONTINUATIONS: [&str; 6] = ["else", "elif", "except", "catch", "finally", "while"];

#[derive(Debug)]
pub struct Statement<'a> {
    /// Indices into the outline's tokens.
    pub tokens: Range<usize>,
    pub bytes: Range<usize>,
    /// What it defines, if anything.
    pub name: Option<&'a str>,
    pub is_function: bool,
    /// The bytes that a stub replaces. A function with a broken head has none.
    pub body: Option<Range<usize>>,
    /// The innermost class or namespace around it.
    pub holder: Option<&'a str>,
}

impl<'a> Outline<'a> {
    /// The members that hold no others, in order.
    pub fn statements(&self, by: Division) -> Vec<Statement<'a>> {
        let (closers, tokens) = (closers(&self.tokens), &self.tokens[..]);
        let is_balanced = is_balanced(tokens);
        let mut splitter =
            Splitter { outline: self, tokens, closers, is_balanced, found: Vec::new() };
        match by {
            Division::Braces => splitter.braces(0..tokens.len(), None, false, 0),
            Division::Indentation => splitter.indented(0..tokens.len(), None, 0),
            Division::Equations => splitter.equations(),
        }
        splitter.found
    }

    /// Whether a statement leaves a bracket, a string or a block open.
    pub fn is_unfinished(&self, statement: &Statement<'_>) -> bool {
        let tokens = &self.tokens[statement.tokens.clone()];
        let lacks_body =
            statement.is_function && tokens.last().is_some_and(|last| last.text == ":");
        lacks_body || !is_balanced(tokens) || tokens.iter().any(is_unclosed)
    }
}

fn is_unclosed(token: &Token<'_>) -> bool {
    let is_open = token.text.len() == 1 || token.text.chars().next() != token.text.chars().last();
    matches!(token.kind, Kind::Unclosed | Kind::UnclosedText) || token.kind == Kind::Text && is_open
}

fn is_balanced(tokens: &[Token<'_>]) -> bool {
    let mut due = Vec::new();
    for token in tokens {
        match token.text {
            "(" => due.push(")"),
            "[" => due.push("]"),
            "{" => due.push("}"),
            ")" | "]" | "}" if due.pop() != Some(token.text) => return false,
            _ => {}
        }
    }
    due.is_empty()
}

struct Splitter<'s, 'a> {
    outline: &'s Outline<'a>,
    tokens: &'s [Token<'a>],
    closers: HashMap<usize, usize>,
    is_balanced: bool,
    found: Vec<Statement<'a>>,
}

impl<'a> Splitter<'_, 'a> {
    fn text(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |token| token.text)
    }

    fn word(&self, at: usize) -> Option<&'a str> {
        self.tokens.get(at).filter(|token| token.kind == Kind::Word).map(|token| token.text)
    }

    /// Whether the token starts a line, no further in than the `other`.
    fn is_flush(&self, at: usize, other: usize) -> bool {
        starts_line(self.tokens, at) && self.tokens[at].column <= self.tokens[other].column
    }

    fn bytes(&self, range: &Range<usize>) -> Range<usize> {
        self.tokens[range.start].offset..self.tokens[range.end - 1].bytes().end
    }

    /// The tokens of the range that no bracket holds, with the opening brackets themselves.
    fn outermost(&self, Range { start, end }: Range<usize>) -> Vec<usize> {
        let next =
            |at: &usize| Some(self.closers.get(at).unwrap_or(at) + 1).filter(|next| *next < end);
        std::iter::successors(Some(start), next).collect()
    }

    /// `in_object` says that commas end the members, as they do in a JavaScript object.
    fn braces(
        &mut self,
        Range { mut start, end }: Range<usize>,
        holder: Option<&'a str>,
        in_object: bool,
        depth: usize,
    ) {
        while start < end {
            let next = self
                .end_by_brackets(start, end, in_object)
                .unwrap_or_else(|| self.end_by_indentation(start, end));
            let outer = self.outermost(start..next);
            let find =
                |texts: &[&str]| outer.iter().copied().find(|&at| texts.contains(&self.text(at)));
            let (brace, parenthesis, sign) = (find(&["{"]), find(&["("]), find(&["=", ":"]));
            let declares = outer
                .iter()
                .copied()
                .find(|&at| self.tokens[at].is_any(&self.outline.syntax.declares_module));
            let is_object = |brace: usize| {
                let has_function = (brace..next).any(|at| {
                    self.text(at) == "=>" || (self.text(at), self.text(at + 1)) == (")", "{")
                });
                brace > start && self.text(brace - 1) == "=" && has_function
            };
            let container = brace.filter(|&brace| {
                parenthesis.is_none_or(|at| at > brace)
                    && (declares.is_some_and(|at| at < brace) || is_object(brace))
            });
            if let Some(brace) = container.filter(|_| depth < MAX_DEPTH) {
                let close = (brace + 1..next).rev().take(2).find(|&at| self.text(at) == "}");
                let name = declares
                    .map_or_else(|| self.word(brace.saturating_sub(2)), |at| self.word(at + 1));
                self.braces(
                    brace + 1..close.unwrap_or(next),
                    name.or(holder),
                    declares.is_none(),
                    depth + 1,
                );
            } else {
                let sign = sign.filter(|&sign| parenthesis.is_none_or(|at| sign < at));
                self.push_braced(start..next, &outer, sign, holder);
            }
            start = next;
        }
    }

    /// `sign` is the token that gives a name its value, if the statement is of that kind.
    fn push_braced(
        &mut self,
        range: Range<usize>,
        outer: &[usize],
        sign: Option<usize>,
        holder: Option<&'a str>,
    ) {
        let find = |text: &str| outer.iter().copied().find(|&at| self.text(at) == text);
        let is_annotation = |at: usize| at >= 2 && self.text(at - 2) == "@";
        let parenthesis =
            outer.iter().copied().find(|&at| self.text(at) == "(" && !is_annotation(at));
        let name =
            sign.or(parenthesis).filter(|&at| at > range.start).and_then(|at| self.word(at - 1));
        let body =
            match (find("=>"), find("{").filter(|&brace| parenthesis.is_some_and(|at| at < brace)))
            {
                (Some(arrow), _) if sign.is_some() => Some(arrow + 1),
                (Some(arrow), _) => Some(arrow),
                (None, brace) => brace,
            };
        let ends_with_sign = matches!(self.text(range.end - 1), ";" | ",")
            && (sign.is_some() || find("=>").is_none());
        let body = body
            .filter(|_| name.is_some())
            .map(|start| start..range.end - usize::from(ends_with_sign));
        let has_block = (range.clone()).any(|at| self.text(at) == "{");
        self.found.push(Statement {
            bytes: self.bytes(&range),
            is_function: body.is_some()
                || name.is_some() && sign.is_none() && has_block && !self.is_closed(&range),
            body: body.filter(|body| !body.is_empty()).map(|body| self.bytes(&body)),
            name: name.filter(|_| sign.is_some() || has_block || find("=>").is_some()),
            tokens: range,
            holder,
        });
    }

    fn is_closed(&self, range: &Range<usize>) -> bool {
        is_balanced(&self.tokens[range.clone()])
    }

    /// `None` if a bracket has no partner where the layout would have one.
    fn end_by_brackets(&self, start: usize, end: usize, in_object: bool) -> Option<usize> {
        if self.text(start) == "#" {
            let ends = |&at: &usize| starts_line(self.tokens, at) && self.text(at - 1) != "\\";
            return Some((start + 1..end).find(ends).unwrap_or(end));
        }
        if self.tokens[start].kind == Kind::Keyword && self.text(start + 1) == ":" {
            return Some(end.min(start + 2));
        }
        let (mut at, mut is_assignment) = (start, false);
        while at < end {
            if at > start
                && self.is_flush(at, start)
                && self.lacks_semicolon(start, at, is_assignment)
            {
                return Some(at);
            }
            let text = self.text(at);
            is_assignment |= text == "=" && self.text(at.saturating_sub(1)) != "operator";
            if matches!(text, "(" | "[" | "{") {
                let close = *self.closers.get(&at).filter(|&&close| close < end)?;
                let is_aligned = self.tokens[close].line == self.tokens[at].line
                    || text != "{"
                    || starts_line(self.tokens, close)
                        && self.tokens[close].column == self.tokens[start].column;
                if !(self.is_balanced || is_aligned && self.is_closed(&(at..close + 1))) {
                    return None;
                }
                at = close;
            }
            let next = self.text(at + 1);
            let goes_on = matches!(next, ";" | "," | "=" | "{" | "from") || self.continues(at + 1);
            at += 1;
            if text == ";" || text == "," && in_object || text == "{" && !goes_on && !is_assignment
            {
                break;
            }
        }
        Some(at)
    }

    fn continues(&self, at: usize) -> bool {
        let is_loop = self.text(at) == "while" && starts_line(self.tokens, at);
        CONTINUATIONS.contains(&self.text(at)) && !is_loop
    }

    /// Whether the statement is complete before the token `at`, though nothing has ended it.
    fn lacks_semicolon(&self, start: usize, at: usize, is_assignment: bool) -> bool {
        let (first, last, token) = (&self.tokens[start], &self.tokens[at - 1], &self.tokens[at]);
        let is_import = first.is_any(&self.outline.syntax.imports) || first.text == "using";
        let has_ended = matches!(last.text, ")" | "]" | "}")
            || matches!(last.kind, Kind::Number | Kind::Text)
            || last.kind != Kind::Operator && (is_assignment || is_import);
        let is_prefix = matches!(first.text, "@" | "[" | "if" | "for" | "while" | "template");
        has_ended
            && !is_prefix
            && matches!(token.kind, Kind::Word | Kind::Keyword)
            && !self.continues(at)
    }

    fn end_by_indentation(&self, start: usize, end: usize) -> usize {
        let begins = |&at: &usize| {
            let follows_end =
                matches!(self.text(at - 1), ";" | "}") || is_unclosed(&self.tokens[at - 1]);
            self.is_flush(at, start)
                && !matches!(self.text(at), "{" | "}" | ")" | "]")
                && !self.continues(at)
                && (follows_end || self.tokens[at - 1].line + 1 < self.tokens[at].line)
        };
        (start + 1..end).find(begins).unwrap_or(end)
    }

    fn indented(
        &mut self,
        Range { mut start, end }: Range<usize>,
        holder: Option<&'a str>,
        depth: usize,
    ) {
        let syntax = self.outline.syntax;
        while start < end {
            let next = self.end_of_block(start, end);
            let is_head = |&at: &usize| {
                self.tokens[at].is_any(&syntax.declares_value)
                    || self.tokens[at].is_any(&syntax.declares_module)
            };
            let is_decorated = self.text(start).starts_with('@');
            let head = (start..next).take(if is_decorated { next } else { 2 }).find(is_head);
            let colon = head.and_then(|head| {
                let mut line = self
                    .outermost(head..next)
                    .into_iter()
                    .take_while(|&at| at == head || !starts_line(self.tokens, at));
                line.find(|&at| self.text(at) == ":")
            });
            let name = match head {
                Some(head) => self.word(head + 1),
                None => self.word(start).filter(|_| self.text(start + 1) == "="),
            };
            let is_class =
                head.is_some_and(|head| self.tokens[head].is_any(&syntax.declares_module));
            if let Some(colon) =
                colon.filter(|&colon| is_class && colon + 1 < next && depth < MAX_DEPTH)
            {
                self.indented(colon + 1..next, name, depth + 1);
            } else {
                // A string that stands alone after the last token is read as a comment, but is code.
                let last = self
                    .tokens
                    .get(next)
                    .map_or(self.outline.source.len(), |next| next.offset - next.column);
                let last = last.max(self.tokens[next - 1].bytes().end);
                self.found.push(Statement {
                    tokens: start..next,
                    bytes: self.tokens[start].offset..last,
                    name,
                    is_function: head.is_some() && !is_class,
                    body: colon
                        .filter(|_| !is_class)
                        .map(|colon| self.tokens[colon].bytes().end..last),
                    holder,
                });
            }
            start = next;
        }
    }

    /// The first later line that is neither inside brackets nor indented as far as the block's body.
    fn end_of_block(&self, start: usize, end: usize) -> usize {
        let (mut at, mut line, mut body_column) = (start, start, None);
        loop {
            let close = self.closers.get(&at).copied();
            let defines = |at: usize| {
                self.is_flush(at, start)
                    && self.tokens[at].is_any(&self.outline.syntax.declares_value)
            };
            let is_sound = |&close: &usize| {
                self.is_balanced || self.is_closed(&(at..close + 1)) && !(at..close).any(defines)
            };
            at = close.filter(is_sound).unwrap_or(at) + 1;
            if at >= end {
                return end;
            }
            if !starts_line(self.tokens, at) || self.text(at - 1) == "\\" {
                continue;
            }
            let column = self.tokens[at].column;
            let follows_decorator = self.text(std::mem::replace(&mut line, at)).starts_with('@');
            let is_head = self.tokens[at].is_any(&self.outline.syntax.declares_value)
                || self.text(at) == "class";
            let is_out = self.is_flush(at, start)
                || is_head && body_column.is_some_and(|body| column < body);
            let goes_on =
                follows_decorator || self.continues(at) || matches!(self.text(at), ")" | "]" | "}");
            if is_out && !goes_on {
                return at;
            }
            if !is_out {
                body_column.get_or_insert(column);
            }
        }
    }

    /// A function is a run of lines at the margin that start with its name.
    fn equations(&mut self) {
        let mut start = 0;
        while start < self.tokens.len() {
            let name = self.word(start);
            let begins = |&at: &usize| {
                self.tokens[at].column == 0 && (name.is_none() || self.word(at) != name)
            };
            let next = (start + 1..self.tokens.len()).find(begins).unwrap_or(self.tokens.len());
            let bytes = self.bytes(&(start..next));
            let body = name.map(|_| bytes.clone());
            self.found.push(Statement {
                tokens: start..next,
                bytes,
                name,
                is_function: name.is_some(),
                body,
                holder: None,
            });
            start = next;
        }
    }
}
