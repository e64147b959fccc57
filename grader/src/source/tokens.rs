//! Splits any text into tokens by a language's syntax. It never fails.

use std::ops::Range;

use super::syntax::{Anchored, Syntax};

/// Each unclosed comment costs a search to the end of the file.
const MAX_RECOVERIES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Comment,
    /// A comment that never ends, up to where it was probably meant to end.
    Unclosed,
    Text,
    /// A string that lacks its closing quote, up to the end of its line.
    UnclosedText,
    Number,
    Keyword,
    Word,
    Operator,
    /// A bracket or any other single character.
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub offset: usize,
    /// Counted from 1.
    pub line: usize,
    /// The bytes before it on its line.
    pub column: usize,
}

impl Token<'_> {
    pub fn bytes(&self) -> Range<usize> {
        self.offset..self.offset + self.text.len()
    }

    pub fn is_any(&self, words: &[String]) -> bool {
        words.iter().any(|word| word == self.text)
    }
}

pub fn starts_line(tokens: &[Token<'_>], at: usize) -> bool {
    tokens[..at].last().is_none_or(|previous| previous.line < tokens[at].line)
}

impl Anchored {
    fn length(&self, text: &str) -> Option<usize> {
        self.0.find(text).map(|found| found.end()).filter(|&length| length > 0)
    }
}

pub fn tokenize<'a>(syntax: &Syntax, source: &'a str) -> Vec<Token<'a>> {
    let tokens = split_around(syntax, source, None);
    // One missing quote swaps strings and code in the rest of the file, and leaves the last one open.
    let is_open = |token: &Token<'_>| {
        token.kind == Kind::Text && token.text.starts_with('"') && !token.text.ends_with('"')
    };
    let runs_on = |token: &&Token<'_>| {
        token.kind == Kind::Text
            && token.text.split_once('\n').is_some_and(|(first, _)| !first.ends_with('\\'))
    };
    match tokens.iter().find(runs_on).filter(|_| tokens.last().is_some_and(is_open)) {
        Some(unclosed) => split_around(syntax, source, Some(unclosed.offset)),
        None => tokens,
    }
}

/// `unclosed` is the offset of a string that is to end with its line.
fn split_around<'a>(syntax: &Syntax, source: &'a str, unclosed: Option<usize>) -> Vec<Token<'a>> {
    let mut tokens = Vec::new();
    let (mut offset, mut line, mut line_start) = (0, 1, 0);
    let mut recoveries = 0..MAX_RECOVERIES;
    while let Some(first) = source[offset..].chars().next() {
        let rest = &source[offset..];
        let mut length = first.len_utf8();
        if !first.is_whitespace() {
            let kind;
            (kind, length) = if unclosed == Some(offset) {
                (Kind::UnclosedText, rest.find('\n').unwrap_or(rest.len()))
            } else {
                next(syntax, rest).unwrap_or((Kind::Mark, length))
            };
            if kind == Kind::Unclosed && recoveries.next().is_some() {
                length = intended_length(syntax, rest, offset - line_start);
            }
            tokens.push(Token {
                kind,
                text: &rest[..length],
                offset,
                line,
                column: offset - line_start,
            });
        }
        line_start = rest[..length].rfind('\n').map_or(line_start, |end| offset + end + 1);
        line += rest[..length].bytes().filter(|&byte| byte == b'\n').count();
        offset += length;
    }
    tokens
}

/// Guesses where an unclosed comment was meant to end: at the first closing mark, or before the
/// first line that starts with a keyword and is indented no further than the comment.
fn intended_length(syntax: &Syntax, rest: &str, column: usize) -> usize {
    let marks = syntax.block_comments.iter();
    let marks = marks.filter_map(|(_, close)| Some(rest.find(close)? + close.len()));
    let is_code = |&end: &usize| {
        let line = &rest[end + 1..];
        let code = line.trim_start_matches([' ', '\t']);
        let word = syntax.word.length(code).map(|length| &code[..length]);
        line.len() - code.len() <= column
            && syntax.keywords.iter().any(|keyword| Some(keyword.as_str()) == word)
    };
    let code = rest.match_indices('\n').map(|(end, _)| end).find(is_code);
    marks.chain(code).filter(|&end| end > 0).min().unwrap_or(rest.len())
}

fn next(syntax: &Syntax, rest: &str) -> Option<(Kind, usize)> {
    let starts = |mark: &str| !mark.is_empty() && rest.starts_with(mark);
    if let Some(operator) = syntax.not_comments.iter().find(|operator| starts(operator)) {
        return Some((Kind::Operator, operator.len()));
    }
    if let Some((open, close)) = syntax.block_comments.iter().find(|(open, _)| starts(open)) {
        let length = comment_length(syntax, rest, open, close);
        return Some(length.map_or((Kind::Unclosed, rest.len()), |length| (Kind::Comment, length)));
    }
    if syntax.line_comments.iter().any(|mark| starts(mark)) {
        return Some((Kind::Comment, rest.find('\n').unwrap_or(rest.len())));
    }
    let patterns = [
        (Kind::Text, &syntax.string),
        (Kind::Number, &syntax.number),
        (Kind::Word, &syntax.word),
        (Kind::Operator, &syntax.operator),
    ];
    let (kind, length) =
        patterns.into_iter().find_map(|(kind, pattern)| Some((kind, pattern.length(rest)?)))?;
    let reserved = kind == Kind::Word && syntax.keywords.iter().any(|word| *word == rest[..length]);
    Some((if reserved { Kind::Keyword } else { kind }, length))
}

fn comment_length(syntax: &Syntax, text: &str, open: &str, close: &str) -> Option<usize> {
    let (mut at, mut depth) = (open.len(), 1);
    while depth > 0 {
        let rest = &text[at..];
        let first = rest.chars().next()?;
        let operator = syntax.not_comments.iter().find(|operator| rest.starts_with(*operator));
        at += if let Some(operator) = operator.filter(|operator| !operator.is_empty()) {
            operator.len()
        } else if rest.starts_with(close) {
            depth -= 1;
            close.len()
        } else if syntax.nested_comments && rest.starts_with(open) {
            depth += 1;
            open.len()
        } else if syntax.strings_in_comments && first.is_ascii_punctuation() {
            syntax.string.length(rest).unwrap_or(1)
        } else {
            first.len_utf8()
        };
    }
    Some(at)
}
