//! The recursive calls that a function reaches, and whether each is a tail call.

use std::collections::BTreeSet;
use std::ops::Range;

use super::definitions::{closers, definitions};
use super::usage::Reach;
use super::{Kind, Token};

/// In the manner of ML, an expression after one of these is the last thing that is done.
const BEFORE_TAIL: [&str; 12] =
    ["->", "=>", "then", "else", "in", ";", "&&", "||", "andalso", "orelse", "(", "begin"];

pub struct RecursiveCall {
    pub line: usize,
    /// It is not if the name may mean another function, such as a method of a library's value.
    pub is_certain: bool,
    /// `None` if the text does not show it.
    pub is_tail: Option<bool>,
}

/// A function at any depth that may call itself.
struct Callable<'a> {
    name: &'a str,
    /// Indices into the outline's tokens.
    body: Range<usize>,
    unit: usize,
    parameters: usize,
}

struct Call {
    at: usize,
    caller: usize,
    callee: usize,
    is_certain: bool,
}

impl<'a> Reach<'_, '_, 'a> {
    pub fn recursive_calls(&self) -> Vec<RecursiveCall> {
        let (tokens, callables) = (&self.all.outline.tokens, self.callables());
        let calls = self.calls_among(&callables);
        let leads_back = |call: &&Call| {
            let (mut seen, mut waiting) = (BTreeSet::new(), vec![call.callee]);
            while let Some(next) = waiting.pop() {
                waiting.extend(
                    calls
                        .iter()
                        .filter(|one| one.caller == next && seen.insert(one.callee))
                        .map(|one| one.callee),
                );
            }
            call.callee == call.caller || seen.contains(&call.caller)
        };
        let describe = |call: &Call| {
            let body = &callables[call.caller].body;
            let (own, at) = (&tokens[body.clone()], call.at - body.start);
            let is_tail = match (self.all.outline.syntax.bodies, self.all.is_ordered) {
                (None, _) => None,
                (_, true) => is_last_in_ml(own, at),
                _ => is_returned(own, at),
            };
            RecursiveCall { line: tokens[call.at].line, is_certain: call.is_certain, is_tail }
        };
        calls.iter().filter(leads_back).map(describe).collect()
    }

    /// Whether it may have local functions that cannot be told apart from the code around them.
    pub fn may_hide_recursion(&self) -> bool {
        let mut tokens = self
            .units
            .iter()
            .flat_map(|&unit| &self.all.outline.tokens[self.all.units[unit].tokens.clone()]);
        !self.all.is_ordered
            && self.all.outline.syntax.bodies.is_none()
            && tokens.any(|token| matches!(token.text, "where" | "let"))
    }

    fn callables(&self) -> Vec<Callable<'a>> {
        let (all, mut found) = (self.all, Vec::new());
        let defined = definitions(all.outline);
        for &unit in &self.units {
            let tokens = &all.units[unit].tokens;
            let inside = defined.iter().filter(|one| tokens.contains(&one.body.start));
            let inside = Vec::from_iter(inside.map(|one| {
                let body =
                    if one.body.is_empty() { one.body.start..tokens.end } else { one.body.clone() };
                Callable { name: one.name, body, unit, parameters: one.parameters }
            }));
            // In ML, only what is declared to be recursive can be.
            let may_recur = !all.is_ordered || all.outline.syntax.bodies.is_none();
            for &name in all.units[unit]
                .names
                .iter()
                .filter(|name| may_recur && inside.iter().all(|one| one.name != **name))
            {
                let head = tokens
                    .clone()
                    .find(|&at| all.outline.tokens[at].text == name)
                    .unwrap_or(tokens.start);
                found.push(Callable { name, body: head + 1..tokens.end, unit, parameters: 0 });
            }
            found.extend(inside);
        }
        found
    }

    fn calls_among(&self, callables: &[Callable<'_>]) -> Vec<Call> {
        let (all, mut calls) = (self.all, Vec::new());
        let (tokens, closers) = (&all.outline.tokens, closers(&all.outline.tokens));
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
        for at in self.units.iter().flat_map(|&unit| all.units[unit].tokens.clone()) {
            let around = (0..callables.len()).filter(|&one| callables[one].body.contains(&at));
            let Some(caller) = around.min_by_key(|&one| callables[one].body.len()) else {
                continue;
            };
            let before = text(at - 1);
            let is_head = tokens[at - 1].is_any(&all.outline.syntax.declares_recursive)
                || matches!(before, "def" | "function")
                || before == "|" && all.is_ordered;
            let is_other =
                before == "." && all.is_ordered || tokens[at].column == 0 && !all.is_ordered;
            let mut named = Vec::from_iter(
                (0..callables.len()).filter(|&one| all.same(callables[one].name, text(at))),
            );
            named.retain(|&one| !all.is_ordered || callables[one].unit == callables[caller].unit);
            if is_head
                || is_other
                || named.is_empty()
                || !all.is_ordered
                    && all.outline.syntax.bodies.is_some()
                    && !matches!(text(at + 1), "(" | "," | ")")
            {
                continue;
            }
            if named.len() > 1 && all.is_ordered {
                named = Vec::from_iter(
                    named
                        .iter()
                        .copied()
                        .filter(|&one| callables[one].body.start <= at)
                        .max_by_key(|&one| callables[one].body.start),
                );
            } else if let Some(&close) = closers.get(&(at + 1)).filter(|_| named.len() > 1) {
                let outermost = std::iter::successors(Some(at + 2), |at| {
                    Some(closers.get(at).unwrap_or(at) + 1)
                })
                .take_while(|&at| at < close);
                let count = 1 + outermost.filter(|&at| text(at) == ",").count();
                named.retain(|&one| callables[one].parameters == count);
            }
            let receiver = text(at.wrapping_sub(2));
            let is_own = before != "."
                || matches!(receiver, "self" | "this" | "cls")
                || all.own.contains(receiver);
            // A function at the margin is no method, so a member of its name is another's.
            named.retain(|&one| {
                is_own || tokens[all.units[callables[one].unit].tokens.start].column > 0
            });
            let is_certain = is_own
                && named.len() == 1
                && (all.is_ordered || all.outline.syntax.bodies.is_none() || text(at + 1) == "(");
            calls.extend(named.into_iter().map(|callee| Call { at, caller, callee, is_certain }));
        }
        calls
    }
}

/// Whether the call at `at` is all that a `return` gives, or the last choice in that.
fn is_returned(body: &[Token<'_>], at: usize) -> Option<bool> {
    let text = |at: usize| body.get(at).map_or("", |token| token.text);
    let start = (0..=at).rev().step_by(2).find(|&start| text(start.wrapping_sub(1)) != ".")?;
    let close = *closers(body).get(&(at + 1))?;
    let ends = body.get(close + 1).is_none_or(|next| {
        matches!(next.text, ";" | "}" | "if" | ":")
            || next.line > body[close].line && next.kind != Kind::Operator && next.text != "."
    });
    let statement = body[..start]
        .iter()
        .rev()
        .take_while(|token| token.line == body[at].line && token.text != ";");
    let is_result = statement.clone().any(|token| matches!(token.text, "return" | "=>"));
    let depth: i32 = statement
        .take_while(|token| token.text != "return")
        .map(|token| i32::from(token.text == "(") - i32::from(token.text == ")"))
        .sum();
    match text(start.wrapping_sub(1)) {
        "return" | "=>" => Some(ends),
        "else" | "?" | ":" | "and" | "or" | "&" | "|" if is_result && ends && depth == 0 => {
            Some(true)
        }
        "(" if text(start.wrapping_sub(2)) == "return" => None,
        "else" | "?" | ":" | "and" | "or" | "&" | "|" | ";" | "{" | "}" | ")" => None,
        _ if body[start - start.min(1)].line < body[start].line && ends => None,
        _ => Some(false),
    }
}

/// Whether nothing is left to do after the call at `at`. It goes outwards, one bracket at a time.
fn is_last_in_ml(body: &[Token<'_>], mut at: usize) -> Option<bool> {
    let has_end = body.iter().any(|token| matches!(token.text, "val" | "fn" | "case" | "=>"))
        || body.iter().filter(|token| token.text == "end").count()
            > body.iter().filter(|token| token.text == "begin").count();
    let opens = |token: &Token<'_>| {
        matches!(token.text, "(" | "[" | "{" | "begin" | "do") || has_end && token.text == "let"
    };
    let closes = |token: &Token<'_>| matches!(token.text, ")" | "]" | "}" | "end" | "done");
    let mut end = at + 1;
    loop {
        let (before, opener) = level(body[..at].iter().enumerate().rev(), &closes, &opens);
        let (after, closer) = level(body.iter().enumerate().skip(end), &opens, &closes);
        // The `=` of the function's own clause is the first, or the first after a bar.
        let is_own_sign = opener.is_none()
            && before
                .iter()
                .skip(1)
                .take_while(|token| token.text != "|")
                .all(|token| token.text != "=");
        match before.first().map(|token| token.text) {
            Some("=") if is_own_sign => {}
            Some("|>" | "@@") => return None,
            Some(word) if !BEFORE_TAIL.contains(&word) => {
                return (before[0].line == body[at].line || before[0].kind == Kind::Operator)
                    .then_some(false);
            }
            _ => {}
        }
        let is_in_operand = before.windows(2).any(|pair| {
            matches!(pair[0].text, "if" | "match" | "case" | "let")
                && pair[1].kind == Kind::Operator
                && pair[1].text != "="
                && !BEFORE_TAIL.contains(&pair[1].text)
        });
        if is_in_operand
            || before.iter().any(|token| matches!(token.text, "fun" | "fn" | "try"))
                && !before.iter().any(|token| token.text == "in")
        {
            return None;
        }
        if has_work_left(&after) {
            return Some(false);
        }
        let Some((opener, closer)) = opener.zip(closer) else { return Some(true) };
        if matches!(body[opener].text, "[" | "{" | "do") {
            return Some(false);
        }
        (at, end) = (opener, closer + 1);
    }
}

/// The tokens that are passed on the way out of the present bracket, without those of other
/// brackets, and the index of the token that ends it.
fn level<'t, 'a>(
    tokens: impl Iterator<Item = (usize, &'t Token<'a>)>,
    enters: &dyn Fn(&Token<'_>) -> bool,
    leaves: &dyn Fn(&Token<'_>) -> bool,
) -> (Vec<&'t Token<'a>>, Option<usize>) {
    let (mut passed, mut depth) = (Vec::new(), 0usize);
    for (at, token) in tokens {
        if depth == 0 && leaves(token) {
            return (passed, Some(at));
        }
        passed.extend((depth == 0).then_some(token));
        depth = depth + usize::from(enters(token)) - usize::from(leaves(token));
    }
    (passed, None)
}

/// Whether the tokens after a call, in its own bracket, use its result.
fn has_work_left(after: &[&Token<'_>]) -> bool {
    let is_argument = |token: &&&Token<'_>| {
        token.kind != Kind::Operator
            && token.kind != Kind::Keyword
            && !matches!(token.text, "," | ";")
            || matches!(token.text, "true" | "false" | "~" | "#" | "!" | ":" | "begin")
    };
    let rest = &after[after.iter().take_while(is_argument).count()..];
    if rest.first().is_some_and(|next| !matches!(next.text, "|" | "else" | "elif" | ";;"))
        && !(rest.len() == 1 && rest[0].text == ";")
    {
        return true;
    }
    // The call may end a branch of something that is itself only a part, as in `let x = if … in`.
    let count = |words: &[&str], up_to: usize| {
        rest[..up_to].iter().filter(|token| words.contains(&token.text)).count()
    };
    (0..rest.len()).any(|at| match rest[at].text {
        "in" => count(&["let"], at) <= count(&["in"], at),
        "then" => count(&["if", "elif"], at) <= count(&["then"], at),
        "with" | "of" => count(&["match", "try", "case"], at) <= count(&["with", "of"], at),
        "val" | "handle" => true,
        _ => false,
    })
}
