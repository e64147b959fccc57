//! Edits that are taken from right solutions. A solution is first put in the student's own names,
//! by lining its tokens up with theirs. Then each place where the two differ is an edit.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::edits::{Code, Edit};
use crate::language::Language;
use crate::source::{Kind, Token};

/// How many of the nearest solutions are used.
const NEAREST: usize = 24;
/// Of a solution with more differences than this, no pairs of them are tried.
const MAX_COMBINED: usize = 6;
/// Longer functions are not lined up, because that takes quadratic time.
const MAX_TOKENS: usize = 3_000;

/// A right version of a function.
pub struct Donor<'a> {
    code: Code<'a>,
    shape: Vec<&'a str>,
    triples: Triples<'a>,
}

/// Each three tokens in a row of a shape.
type Triples<'a> = HashSet<[&'a str; 3]>;

type Renaming<'a> = BTreeMap<&'a str, &'a str>;

impl<'a> Donor<'a> {
    /// The function in each of the texts, leaving out those that differ only in their names.
    pub fn distinct(language: &'a Language, texts: &[&'a str], function: &str) -> Vec<Self> {
        let mut seen = HashSet::new();
        let donor = |text: &&'a str| {
            let code = Code::of(language, text, function)?;
            let shape = shape(&code);
            (shape.len() <= MAX_TOKENS && seen.insert(shape.clone())).then(|| Self {
                triples: triples(&shape),
                code,
                shape,
            })
        };
        texts.iter().filter_map(donor).collect()
    }
}

fn triples<'a>(shape: &[&'a str]) -> Triples<'a> {
    shape.windows(3).map(|three| [three[0], three[1], three[2]]).collect()
}

/// The edits, those from the nearest solutions first.
pub fn borrowed(code: &Code<'_>, donors: &[Donor<'_>]) -> Vec<Edit> {
    let own = shape(code);
    let own_triples = triples(&own);
    let mut ranked = Vec::from_iter(donors.iter().filter(|_| own.len() <= MAX_TOKENS));
    ranked.sort_by_cached_key(|donor| donor.triples.symmetric_difference(&own_triples).count());
    let mut ranks: Vec<(usize, Edit)> = Vec::new();
    for (rank, Donor { code: donor, shape, .. }) in ranked.into_iter().take(NEAREST).enumerate() {
        let names = renaming(code, &own, donor, shape);
        let places = if code.is_indented {
            by_line(code, donor, &names)
        } else {
            by_token(code, donor, &names)
        };
        ranks.push((rank, places.concat()));
        ranks.extend(places.iter().map(|one| (rank + 2, one.clone())));
        for (at, one) in places.iter().enumerate().filter(|_| places.len() <= MAX_COMBINED) {
            ranks.extend(
                places[at + 1..]
                    .iter()
                    .map(|other| (2 * rank + 8, [one.clone(), other.clone()].concat())),
            );
            ranks.push((2 * rank + 8, [&places[..at], &places[at + 1..]].concat().concat()));
        }
        let parts = if code.is_indented {
            single_lines(code, donor, &names)
        } else {
            arms(code, donor, &names)
        };
        ranks.extend(parts.into_iter().map(|one| (3 * rank + 6, one)));
    }
    ranks.sort_by_key(|(rank, _)| *rank);
    ranks.into_iter().map(|(_, edit)| edit).collect()
}

/// The tokens, with all of the code's own names alike.
fn shape<'a>(code: &Code<'a>) -> Vec<&'a str> {
    code.tokens
        .iter()
        .map(|token| if code.own.contains(token.text) { "_" } else { token.text })
        .collect()
}

/// The student's name for each of the donor's: the one that most often stands in its place.
fn renaming<'a>(code: &Code<'a>, own: &[&str], donor: &Code<'a>, shape: &[&str]) -> Renaming<'a> {
    let mut votes: BTreeMap<(&str, &str), usize> = BTreeMap::new();
    for (tag, mine, theirs) in
        capture_diff_slices(Algorithm::Myers, own, shape).iter().map(|op| op.as_tag_tuple())
    {
        for (mine, theirs) in mine.zip(theirs).filter(|_| tag == DiffTag::Equal) {
            let (name, other) = (code.tokens[mine], donor.tokens[theirs]);
            if code.own.contains(name.text) && donor.own.contains(other.text) {
                // Where a name is bound says the most.
                let is_first = |code: &Code<'_>, at: usize| {
                    code.tokens[..at].iter().all(|token| token.text != code.text_at(at))
                };
                *votes.entry((other.text, name.text)).or_default() +=
                    1 + 4 * usize::from(is_first(code, mine) && is_first(donor, theirs));
            }
        }
    }
    let mut votes = Vec::from_iter(votes);
    votes.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    let mut names = Renaming::new();
    for ((theirs, mine), _) in votes {
        if !names.contains_key(theirs) && names.values().all(|taken| *taken != mine) {
            names.insert(theirs, mine);
        }
    }
    names
}

/// The donor's tokens on one line, in the student's names.
fn renamed(tokens: &[Token<'_>], names: &Renaming<'_>) -> String {
    let mut text = String::new();
    for (at, token) in tokens.iter().enumerate() {
        let last = at.checked_sub(1).map(|at| &tokens[at]);
        text.extend(last.filter(|last| last.bytes().end < token.offset).map(|_| ' '));
        text += names
            .get(token.text)
            .filter(|_| last.is_none_or(|last| last.text != "."))
            .unwrap_or(&token.text);
    }
    text
}

fn differences<T: Ord + std::hash::Hash>(
    own: &[T],
    other: &[T],
) -> Vec<(Range<usize>, Range<usize>)> {
    let changes =
        capture_diff_slices(Algorithm::Myers, own, other).into_iter().map(|op| op.as_tag_tuple());
    changes.filter(|(tag, ..)| *tag != DiffTag::Equal).map(|(_, own, other)| (own, other)).collect()
}

/// An edit for each line of the student's on which tokens differ.
fn by_token(code: &Code<'_>, donor: &Code<'_>, names: &Renaming<'_>) -> Vec<Edit> {
    let own = Vec::from_iter(code.tokens.iter().map(|token| token.text));
    let other = Vec::from_iter(
        donor.tokens.iter().map(|token| *names.get(token.text).unwrap_or(&token.text)),
    );
    let line = |own: &Range<usize>| {
        code.tokens[if own.is_empty() { own.start.max(1) - 1 } else { own.start }].line
    };
    let all = differences(&own, &other);
    let edit = |(own, other): &(Range<usize>, Range<usize>)| {
        let line_ends = code.text[code.bytes(own.clone())].matches('\n').collect::<String>();
        (
            code.bytes(own.clone()),
            format!(" {} {line_ends}", renamed(&donor.tokens[other.clone()], names)),
        )
    };
    all.chunk_by(|one, next| line(&one.0) == line(&next.0))
        .map(|same| same.iter().map(edit).collect())
        .collect()
}

/// Each line's depth of indentation, counted in blocks.
fn depths(lines: &[&[Token<'_>]]) -> Vec<usize> {
    let mut margins: Vec<usize> = Vec::new();
    let depth = |line: &&[Token<'_>]| {
        margins.truncate(margins.partition_point(|&margin| margin < line[0].column));
        margins.push(line[0].column);
        margins.len() - 1
    };
    lines.iter().map(depth).collect()
}

/// The student's own indentation for a depth.
fn indentation(code: &Code<'_>, depth: usize) -> String {
    let lines = code.lines();
    let margin =
        |line: &[Token<'_>]| code.text[line[0].offset - line[0].column..line[0].offset].to_string();
    let known = lines
        .iter()
        .zip(depths(&lines))
        .find(|(_, own)| *own == depth)
        .map(|(line, _)| margin(line));
    known.unwrap_or_else(|| {
        indentation(code, depth.saturating_sub(1))
            + &lines.get(1).map_or("    ".into(), |line| margin(line))
    })
}

/// The bytes of these lines, from the end of the line before them.
fn line_bytes(code: &Code<'_>, lines: Range<usize>) -> Range<usize> {
    let all = code.lines();
    let end = |count: usize| {
        all[..count]
            .last()
            .and_then(|line| line.last())
            .map_or(code.tokens[0].offset, |last| last.bytes().end)
    };
    end(lines.start)..end(lines.end)
}

/// An edit for each run of lines that differ, where indentation marks out blocks.
fn by_line(code: &Code<'_>, donor: &Code<'_>, names: &Renaming<'_>) -> Vec<Edit> {
    let written = |code: &Code<'_>, names: &Renaming<'_>| {
        let lines = code.lines();
        Vec::from_iter(
            depths(&lines).into_iter().zip(lines.iter().map(|line| renamed(line, names))),
        )
    };
    let (own, other) = (written(code, &Renaming::new()), written(donor, names));
    let plain = |lines: &[(usize, String)]| {
        Vec::from_iter(lines.iter().map(|(depth, text)| (*depth, text.replace(' ', ""))))
    };
    let edit = |own: Range<usize>, lines: &[(usize, String)]| {
        vec![(
            line_bytes(code, own),
            lines
                .iter()
                .map(|(depth, text)| format!("\n{}{text}", indentation(code, *depth)))
                .collect(),
        )]
    };
    let mut edits = Vec::new();
    for (own, theirs) in differences(&plain(&own), &plain(&other)) {
        match own.len() == theirs.len() {
            true => edits.extend(
                own.zip(theirs).map(|(own, theirs)| edit(own..own + 1, &other[theirs..=theirs])),
            ),
            false => edits.push(edit(own, &other[theirs])),
        }
    }
    edits
}

/// Each of the donor's lines in place of one that starts alike, and its `return`s and guards added.
fn single_lines(code: &Code<'_>, donor: &Code<'_>, names: &Renaming<'_>) -> Vec<Edit> {
    let (own, other, mut edits) = (code.lines(), donor.lines(), Vec::new());
    let is_known = |line: &[Token<'_>]| {
        line.iter().all(|token| !donor.own.contains(token.text) || names.contains_key(token.text))
    };
    let kind = |line: &[Token<'_>]| {
        if line[0].kind == Kind::Keyword {
            line[0].text.replace("elif", "if")
        } else {
            String::new()
        }
    };
    let (first, second) = (indentation(code, 1), indentation(code, 2));
    for (at, line) in
        other.iter().enumerate().filter(|(_, line)| is_known(line) && line[0].text != "def")
    {
        let skipped = usize::from(line[0].kind == Kind::Keyword);
        for mine in own.iter().filter(|mine| kind(mine) == kind(line) && mine.len() > skipped) {
            edits.push(vec![(
                mine[skipped].offset..mine[mine.len() - 1].bytes().end,
                renamed(&line[skipped..], names),
            )]);
        }
        if line[0].text == "return" {
            edits.push(vec![(
                line_bytes(code, own.len()..own.len()),
                format!("\n{first}{}", renamed(line, names)),
            )]);
        }
        if let Some(next) = other
            .get(at + 1)
            .filter(|next| kind(line) == "if" && next[0].text == "return" && is_known(next))
        {
            let guard = format!(
                "\n{first}if {}\n{second}{}",
                renamed(&line[1..], names),
                renamed(next, names)
            );
            let head = own.iter().rposition(|mine| mine[0].text == "def").unwrap_or(0) + 1;
            edits.push(vec![(line_bytes(code, head..head), guard)]);
        }
    }
    edits
}

/// A pattern with its result, or a branch of an `if` with the word before it.
struct Arm {
    head: Range<usize>,
    body: Range<usize>,
}

fn arms_of(code: &Code<'_>) -> Vec<Arm> {
    let mut arms = Vec::new();
    for at in (0..code.tokens.len())
        .filter(|&at| matches!(code.text_at(at), "->" | "=>" | "if" | "then" | "else" | "="))
    {
        let is_branch = code.tokens[at].kind == Kind::Keyword;
        let starts = |&before: &usize| {
            matches!(
                code.text_at(before),
                "|" | "with" | "function" | "of" | "fun" | "let" | "and" | "->" | "="
            )
        };
        let start =
            if is_branch { at } else { (0..at).rfind(starts).map_or(0, |before| before + 1) };
        if code.text_at(at) == "=" && !matches!(code.text_at(start.wrapping_sub(1)), "|" | "fun") {
            continue;
        }
        let (mut depth, mut end, mut open_ifs, mut open_lets) = (0, at + 1, 0, 0);
        while let Some(token) = code.tokens.get(end) {
            depth += i32::from(matches!(token.text, "(" | "[" | "begin"))
                - i32::from(matches!(token.text, ")" | "]" | "end"));
            open_ifs += i32::from(token.text == "if") - i32::from(token.text == "else");
            open_lets += i32::from(token.text == "let") - i32::from(token.text == "in");
            let ends = matches!(token.text, "|" | ";;" | "and")
                || token.text == "then" && open_ifs == 0
                || open_ifs < 0
                || open_lets < 0;
            if depth < 0
                || depth == 0
                    && (ends
                        || token.column == 0 && token.kind == Kind::Keyword && token.text != "else")
            {
                break;
            }
            end += 1;
        }
        arms.extend((end > at + 1).then_some(Arm { head: start..at + 1, body: at + 1..end }));
    }
    arms
}

/// Each of the donor's results in place of one for the same pattern, and its other arms added.
fn arms(code: &Code<'_>, donor: &Code<'_>, names: &Renaming<'_>) -> Vec<Edit> {
    let outline = |code: &Code<'_>, arm: &Arm| {
        shape(code)[arm.head.clone()]
            .iter()
            .filter(|text| !matches!(**text, "(" | ")"))
            .copied()
            .collect::<String>()
    };
    let variables = |code: &Code<'_>, arm: &Arm| {
        Vec::from_iter(
            arm.head
                .clone()
                .filter(|&at| code.own.contains(code.text_at(at)) || code.text_at(at) == "_"),
        )
    };
    let (own, mut edits) = (
        Vec::from_iter(arms_of(code).into_iter().map(|arm| (outline(code, &arm), arm))),
        Vec::new(),
    );
    for arm in arms_of(donor) {
        let pattern = outline(donor, &arm);
        for (_, mine) in own.iter().filter(|(other, _)| *other == pattern) {
            let mut names = names.clone();
            names.extend(
                variables(donor, &arm)
                    .into_iter()
                    .zip(variables(code, mine))
                    .map(|(theirs, mine)| (donor.text_at(theirs), code.text_at(mine))),
            );
            edits.push(vec![(
                code.bytes(mine.body.clone()),
                renamed(&donor.tokens[arm.body.clone()], &names),
            )]);
        }
        let is_new = donor.tokens[arm.head.end - 1].kind != Kind::Keyword
            && own.iter().all(|(other, _)| *other != pattern);
        for (_, mine) in own
            .iter()
            .filter(|(_, mine)| is_new && code.text_at(mine.head.start.wrapping_sub(1)) == "|")
            .take(3)
        {
            let start = code.tokens[mine.head.start].offset;
            edits.push(vec![(
                start..start,
                format!("{} | ", renamed(&donor.tokens[arm.head.start..arm.body.end], names)),
            )]);
        }
    }
    edits
}
