//! The parts of one declaration that can be left out while the rest stays.

use std::collections::BTreeSet;
use std::ops::Range;

use super::heads::{self, Role};
use super::outline::{Outline, ends_value};
use super::profile::Declarations;
use super::tokens::{Kind, Token};

/// One of the definitions that a word such as `and` joins into a declaration.
pub struct Member<'a> {
    pub names: Vec<&'a str>,
    /// Its place among the members, and those of all that it names, directly or not.
    pub reach: BTreeSet<usize>,
    /// The bytes of the word that joins it to the one before; the first has none.
    joint: Option<Range<usize>>,
    bytes: Range<usize>,
}

impl<'a> Outline<'a> {
    /// The declaration's members, unless they are more than `most`.
    pub fn members(
        &self,
        rules: &Declarations,
        declaration: usize,
        most: usize,
    ) -> Vec<Member<'a>> {
        let tokens = self.tokens_of(declaration);
        let mut starts = heads::joints(rules, tokens);
        // A bracket that is left open hides the joints after it, which the margin still shows.
        let at_margin = |&at: &usize| tokens[at].text == rules.joins && is_flush(tokens, at);
        starts.extend((1..tokens.len()).filter(at_margin));
        if self.declarations[declaration].role != Role::Function || starts.len() > most {
            return Vec::new();
        }
        let ends = starts.iter().copied().skip(1).chain([tokens.len()]);
        let pieces: Vec<&[Token<'a>]> =
            starts.iter().zip(ends).map(|(&start, end)| &tokens[start..end]).collect();
        let member = |(at, piece): (usize, &&[Token<'a>])| {
            let is_opening = |token: &&Token<'_>| at == 0 && token.is_any(&rules.modifiers);
            let opening = piece[1..].iter().take_while(is_opening).count();
            Member {
                names: heads::definition(rules, &piece[1..], &[]).1,
                reach: BTreeSet::from([at]),
                joint: (at > 0).then(|| piece[0].bytes()),
                bytes: piece[opening].bytes().end..piece[piece.len() - 1].bytes().end,
            }
        };
        let mut members: Vec<Member<'a>> = pieces.iter().enumerate().map(member).collect();
        for (user, piece) in pieces.iter().enumerate() {
            let words: BTreeSet<&str> = piece.iter().map(|token| token.text).collect();
            let is_named = |&at: &usize| members[at].names.iter().any(|name| words.contains(name));
            let named: Vec<usize> = (0..members.len()).filter(is_named).collect();
            members[user].reach.extend(named);
        }
        for between in 0..members.len() {
            let beyond = members[between].reach.clone();
            for member in members.iter_mut().filter(|member| member.reach.contains(&between)) {
                member.reach.extend(&beyond);
            }
        }
        members
    }

    /// A line that was meant to stand alone, as a test call is, but that nothing divides from the
    /// declaration above: its number, and the bytes from there to the declaration's end.
    pub fn stray_line(
        &self,
        rules: &Declarations,
        declaration: usize,
    ) -> Option<(usize, Range<usize>)> {
        let tokens = self.tokens_of(declaration);
        let stray = (1..tokens.len()).find(|&at| {
            (tokens[at].kind == Kind::Word || tokens[at].text == "(")
                && is_flush(tokens, at)
                && ends_value(rules, &tokens[at - 1])
        })?;
        Some((tokens[stray].line, tokens[stray].offset..self.bytes(declaration).end))
    }
}

impl Member<'_> {
    /// The bytes to blank out so that only the `kept` members remain, still joined.
    pub fn all_but(members: &[Self], kept: &BTreeSet<usize>) -> Vec<Range<usize>> {
        let spare = |(at, member): (usize, &Self)| {
            let is_lost = !kept.contains(&at);
            let joint = member.joint.clone().filter(|_| is_lost || kept.first() == Some(&at));
            joint.into_iter().chain(is_lost.then(|| member.bytes.clone()))
        };
        members.iter().enumerate().flat_map(spare).collect()
    }
}

/// Whether the token starts a line, no further in than the declaration does.
fn is_flush(tokens: &[Token<'_>], at: usize) -> bool {
    tokens[at - 1].line < tokens[at].line && tokens[at].column <= tokens[0].column
}
