//! The parts of one declaration that can be left out while the rest stays.

use std::collections::BTreeSet;
use std::ops::Range;

use super::blocks::ends_value;
use super::heads;
use super::outline::Outline;
use super::syntax::Declarations;
use super::tokens::{Kind, Token, starts_line};

// Real files have fewer. The limits keep the searches linear on any file.
const MAX_MEMBERS: usize = 40;
const MAX_BREAKS: usize = 200;

/// One of the definitions that a word such as `and` joins into a declaration.
pub struct Member<'a> {
    pub names: Vec<&'a str>,
    /// Its place among the members, and those of all that it names, directly or not.
    pub needs: BTreeSet<usize>,
    /// The bytes of the word that joins it to the one before; the first has none.
    joining_word: Option<Range<usize>>,
    bytes: Range<usize>,
}

/// Tokens that the compiler joins to a declaration, though they were meant to stand apart.
pub struct Stray {
    pub line: usize,
    pub bytes: Range<usize>,
}

impl<'a> Outline<'a> {
    /// The tokens of each of the declaration's definitions, unless they are too many.
    fn pieces(&self, rules: &Declarations, declaration: usize) -> Vec<&[Token<'a>]> {
        let tokens = self.tokens_of(declaration);
        let starts = heads::definition_starts(rules, tokens);
        let ends = starts.iter().copied().skip(1).chain([tokens.len()]);
        let pieces = starts.iter().zip(ends).map(|(&start, end)| &tokens[start..end]);
        pieces.filter(|_| starts.len() <= MAX_MEMBERS).collect()
    }

    pub fn members(&self, declaration: usize) -> Vec<Member<'a>> {
        let defines = !self.declarations[declaration].names.is_empty();
        let Some(rules) = self.rules.filter(|_| defines) else { return Vec::new() };
        let pieces = self.pieces(rules, declaration);
        let member = |(at, piece): (usize, &&[Token<'a>])| {
            let is_opening = |token: &&Token<'_>| at == 0 && token.is_any(&rules.modifiers);
            let opening = piece[1..].iter().take_while(is_opening).count();
            Member {
                names: heads::definition(rules, &piece[1..], &[]).1,
                needs: BTreeSet::from([at]),
                joining_word: (at > 0).then(|| piece[0].bytes()),
                bytes: piece[opening].bytes().end..piece[piece.len() - 1].bytes().end,
            }
        };
        let mut members: Vec<Member<'a>> = pieces.iter().enumerate().map(member).collect();
        for (user, piece) in pieces.iter().enumerate() {
            let words: BTreeSet<&str> = piece.iter().map(|token| token.text).collect();
            let is_named = |&at: &usize| members[at].names.iter().any(|name| words.contains(name));
            let named: Vec<usize> = (0..members.len()).filter(is_named).collect();
            members[user].needs.extend(named);
        }
        for between in 0..members.len() {
            let beyond = members[between].needs.clone();
            for member in members.iter_mut().filter(|member| member.needs.contains(&between)) {
                member.needs.extend(&beyond);
            }
        }
        members
    }

    /// The bytes to remove so that only the `kept` of the declaration's members remain.
    pub fn bytes_of_other_members(
        &self,
        declaration: usize,
        members: &[Member<'_>],
        kept: &BTreeSet<usize>,
    ) -> Vec<Range<usize>> {
        let lost = members.iter().enumerate().filter(|(at, _)| !kept.contains(at));
        let entries = lost.flat_map(|(_, lost)| self.signature_entries(declaration, &lost.names));
        entries.chain(Member::all_but(members, kept)).collect()
    }

    /// The lines after each of the declaration's definitions that the compiler reads as part of it,
    /// though they are not, such as a test call with no separator before it.
    pub fn stray_lines(&self, declaration: usize, asked: &[&str]) -> Vec<Stray> {
        let Some(rules) = self.rules else { return Vec::new() };
        let own = &self.declarations[declaration].names;
        let stray = |piece: &[Token<'a>]| {
            let breaks = expression_breaks(rules, piece);
            let (first, others) = breaks.split_at(breaks.len().min(MAX_BREAKS / 2));
            let last = &others[others.len().saturating_sub(MAX_BREAKS / 2)..];
            let at = first
                .iter()
                .chain(last)
                .copied()
                .find(|&at| stands_apart(rules, piece, at, own, asked))?;
            let first = &piece[at - usize::from(is_sequence(rules, &piece[at - 1]))];
            let bytes = first.offset..piece[piece.len() - 1].bytes().end;
            Some(Stray { line: piece[at].line, bytes })
        };
        self.pieces(rules, declaration).into_iter().filter_map(stray).collect()
    }

    /// Each sequence mark, such as `;`, that joins one of the `live` declarations to the next.
    pub fn stray_sequences(&self, live: &[usize]) -> Vec<Stray> {
        let Some(rules) = self.rules else { return Vec::new() };
        let stray = |pair: &[usize]| {
            let (end, next) =
                (self.declarations[pair[0]].tokens.end, self.declarations[pair[1]].tokens.start);
            let last = &self.tokens[end - 1];
            let between = self.tokens.get(end..next)?;
            let joins = is_sequence(rules, last)
                && self.tokens[next].is_any(&rules.defines)
                && between.iter().all(|token| token.text != rules.terminator);
            joins.then(|| Stray { line: last.line, bytes: last.bytes() })
        };
        live.windows(2).filter_map(stray).collect()
    }
}

impl Member<'_> {
    /// The bytes to blank out so that only the `kept` members remain, still joined.
    pub fn all_but(members: &[Self], kept: &BTreeSet<usize>) -> Vec<Range<usize>> {
        let spare = |(at, member): (usize, &Self)| {
            let is_lost = !kept.contains(&at);
            let joining_word =
                member.joining_word.clone().filter(|_| is_lost || kept.first() == Some(&at));
            joining_word.into_iter().chain(is_lost.then(|| member.bytes.clone()))
        };
        members.iter().enumerate().flat_map(spare).collect()
    }
}

/// The tokens outside brackets that may start something new on a line, where an expression has ended.
fn expression_breaks(rules: &Declarations, tokens: &[Token<'_>]) -> Vec<usize> {
    let (mut breaks, mut brackets) = (Vec::new(), 0usize);
    for (at, pair) in tokens.windows(2).enumerate() {
        let (last, token) = (&pair[0], &pair[1]);
        if rules.blocks.contains_key(last.text) {
            brackets += 1;
        } else if rules.closes_block(last.text) {
            brackets = brackets.saturating_sub(1);
        }
        let starts = !token.is_any(&rules.continues)
            && (token.kind != Kind::Keyword
                || token.is_any(&rules.starts_value)
                || is_at_margin(tokens, at + 1));
        let has_ended = ends_value(rules, last) || is_sequence(rules, last);
        if starts && has_ended && brackets == 0 && starts_line(tokens, at + 1) {
            breaks.push(at + 1);
        }
    }
    breaks
}

/// Whether the tokens from `at` on look like no part of the definition that has the names `own`.
/// `asked` are the functions that a student's test would call.
fn stands_apart(
    rules: &Declarations,
    tokens: &[Token<'_>],
    at: usize,
    own: &[&str],
    asked: &[&str],
) -> bool {
    let (body, rest) = tokens.split_at(at);
    let is_punctuation = rest.iter().all(|token| matches!(token.kind, Kind::Mark | Kind::Operator));
    let follows_gap = tokens[at - 1].line + 1 < tokens[at].line;
    if is_punctuation || (follows_gap && is_at_margin(tokens, at)) {
        return true;
    }
    // A definition whose keyword is misspelt still binds what stands before its `=`.
    let mut first_line = rest.iter().take_while(|token| token.line == rest[0].line);
    let head = &rest[..first_line.position(|token| token.text == "=").unwrap_or(0)];
    let mut local = &heads::bound_words(rules, body) - &heads::bound_words(rules, rest);
    local.retain(|name| !own.contains(name) && head.iter().all(|token| token.text != *name));
    let mut words = rest.iter().filter(|token| token.kind == Kind::Word).map(|token| token.text);
    (is_at_margin(tokens, at) || words.clone().any(|word| asked.contains(&word)))
        && words.all(|word| !local.contains(word))
}

/// One column is allowed, because deleting a keyword often leaves its space behind.
fn is_at_margin(tokens: &[Token<'_>], at: usize) -> bool {
    tokens[at].column <= tokens[0].column + 1
}

fn is_sequence(rules: &Declarations, token: &Token<'_>) -> bool {
    rules.sequence.as_deref() == Some(token.text)
}
