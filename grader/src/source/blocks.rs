//! Divides a file into declarations by its keywords and brackets. Where those do not pair up, its
//! indentation says what was meant.

use std::ops::Range;

use super::heads::{Role, header, is_directive};
use super::syntax::{Block, Declarations};
use super::tokens::{Kind, Token, starts_line};

/// Declarations nested deeper than this stay part of the one around them.
const MAX_DEPTH: usize = 8;
/// The end of a longer module is not looked for, so that no file makes the search quadratic.
const MAX_MODULE_LINES: usize = 5_000;

/// The declarations' tokens, ordered by where they end.
pub fn split(rules: &Declarations, tokens: &[Token<'_>]) -> Vec<Range<usize>> {
    let line_starts = (0..tokens.len()).filter(|&at| starts_line(tokens, at)).collect();
    let splitter = Splitter { rules, tokens, line_starts };
    let (by_brackets, balanced) = splitter.split(false);
    let ranges = if balanced { by_brackets } else { splitter.split(true).0 };
    let ranges = ranges.into_iter().filter(|range| !splitter.is_wrapper(range.start));
    ranges.flat_map(|range| splitter.split_unfinished(range)).collect()
}

struct Splitter<'a> {
    rules: &'a Declarations,
    tokens: &'a [Token<'a>],
    line_starts: Vec<usize>,
}

#[derive(Default)]
struct Frame<'a> {
    block: Option<&'a Block>,
    holds_declarations: bool,
    /// The first token of its first declaration, and of the one that is being read.
    first: Option<usize>,
    start: Option<usize>,
    /// The token that closes it, where the indentation shows that.
    end: Option<usize>,
}

impl Splitter<'_> {
    /// Also says whether all brackets pair up.
    fn split(&self, by_indentation: bool) -> (Vec<Range<usize>>, bool) {
        let Self { rules, tokens, .. } = *self;
        let mut ranges = Vec::new();
        let mut balanced = true;
        let mut frames = vec![Frame { holds_declarations: true, ..Frame::default() }];
        for (at, token) in tokens.iter().enumerate() {
            // Frames that hold declarations are the outermost ones.
            let holders = frames.iter().take_while(|frame| frame.holds_declarations).count();
            let holder = &frames[holders - 1];
            let starts = self.starts_declaration(at) || self.starts_directive(at, holder.start);
            let is_flush = |other: usize| is_flush(tokens, at, other);
            let is_divider =
                holder.block.is_some_and(|block| block.divider.as_deref() == Some(token.text));
            let resumes = (starts && (token.column == 0 || holder.start.is_some_and(is_flush)))
                || holder.end.is_some_and(|end| at == end || (is_divider && is_flush(end)));
            let divides =
                token.text == rules.terminator || (is_divider && holder.end.is_none_or(is_flush));
            if by_indentation && resumes {
                frames.truncate(holders);
            }
            let depth = frames.len();
            let frame = &mut frames[depth - 1];
            let closes = frame.block.is_some_and(|block| block.close == token.text)
                && frame.end.is_none_or(|end| at >= end);
            if frame.holds_declarations {
                let after_directive = starts_line(tokens, at)
                    && frame.start.is_some_and(|start| is_directive(rules, &tokens[start]));
                if closes || divides || starts || after_directive {
                    ranges.extend(frame.start.take().map(|start| start..at));
                }
                if !closes && !divides {
                    frame.first.get_or_insert(at);
                    frame.start.get_or_insert(at);
                }
            }
            if closes {
                frames.pop();
            } else if let Some(block) = rules.blocks.get(token.text) {
                let holds_declarations = (block.declarations || self.is_wrapper(at + 1))
                    && frame.holds_declarations
                    && depth < MAX_DEPTH;
                let end = (by_indentation && holds_declarations).then(|| self.end_of(block, at));
                frames.push(Frame {
                    block: Some(block),
                    holds_declarations,
                    end: end.flatten(),
                    ..Frame::default()
                });
            } else if rules.closes_block(token.text) {
                balanced = false;
                self.rejoin(frame, &mut ranges);
            }
        }
        balanced &= frames.len() == 1;
        ranges.extend(frames.iter().rev().filter_map(|frame| Some(frame.start?..tokens.len())));
        (ranges, balanced)
    }

    /// When a block's opening word is missing, its contents look like declarations. This joins
    /// them to the declaration that they are indented under.
    fn rejoin(&self, frame: &mut Frame<'_>, ranges: &mut Vec<Range<usize>>) {
        let Some(first) = frame.first else { return };
        while frame.start.is_some_and(|start| self.tokens[start].column > self.tokens[first].column)
            && let Some(earlier) = ranges.pop_if(|earlier| earlier.start >= first)
        {
            frame.start = Some(earlier.start);
        }
    }

    fn starts_declaration(&self, at: usize) -> bool {
        let (rules, token) = (self.rules, &self.tokens[at]);
        let follows_value = |last: &Token<'_>| {
            // A title or a rule of dashes may end in any mark.
            let follows_prose = token.column == 0
                && !token.is_any(&rules.defines)
                && last.kind != Kind::Keyword
                && !last.is_any(&rules.continues);
            ends_value(rules, last) || follows_prose
        };
        token.kind == Kind::Unclosed
            || token.is_any(&rules.starts)
            || (token.is_any(&rules.starts_after_value)
                && self.tokens[..at].last().is_none_or(follows_value))
    }

    /// After a value, the directive's mark may call a method. `current` is the first token of the
    /// declaration that it would carry on.
    fn starts_directive(&self, at: usize, current: Option<usize>) -> bool {
        let Self { rules, tokens, .. } = *self;
        if !starts_line(tokens, at) || !is_directive(rules, &tokens[at]) {
            return false;
        }
        let name = tokens.get(at + 1).filter(|name| name.kind == Kind::Word);
        let (Some(current), Some(name)) = (current, name) else { return true };
        let names_a_file = tokens
            .get(at + 2)
            .is_some_and(|next| next.text.contains('.') && next.kind == Kind::Text);
        let is_known = rules.directives.is_empty() || name.is_any(&rules.directives);
        is_known && (is_flush(tokens, at, current) || names_a_file)
    }

    /// Whether this is the word after the bracket of a list that holds declarations.
    fn is_wrapper(&self, at: usize) -> bool {
        let is_it = |token: &Token<'_>| {
            self.rules.wrappers.iter().any(|word| word.eq_ignore_ascii_case(token.text))
        };
        at > 0
            && self.rules.blocks.contains_key(self.tokens[at - 1].text)
            && self.tokens.get(at).is_some_and(is_it)
    }

    /// The closing word that stands right under the line on which a block opens.
    fn end_of(&self, block: &Block, opener: usize) -> Option<usize> {
        let later = self.line_starts.partition_point(|&start| start <= opener);
        let margin = self.tokens[self.line_starts[later - 1]].column;
        let lines = self.line_starts[later..].iter().copied().take(MAX_MODULE_LINES);
        let is_indented = self.tokens[lines.clone().next()?].column > margin;
        let ends_its_line = self.line_starts[later] == opener + 1;
        let mut flush = lines.filter(|&at| self.tokens[at].column <= margin);
        let closes = |&at: &usize| self.tokens[at].text == block.close;
        if is_indented {
            flush.find(|&at| block.divider.as_deref() != Some(self.tokens[at].text)).filter(closes)
        } else {
            flush.find(closes).filter(|_| ends_its_line)
        }
    }

    /// After an unfinished definition, the next one looks nested but never ends. If it is not
    /// indented further, this makes it a declaration of its own.
    fn split_unfinished(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let (rules, tokens) = (self.rules, &self.tokens[range.clone()]);
        // Definitions inside a module end without any such word.
        let opens_module = |token: &Token<'_>| {
            rules.blocks.get(token.text).is_some_and(|block| block.declarations)
        };
        let applies = rules.ends_nested.is_some()
            && header(rules, tokens, &[]).0 != Role::Other
            && !tokens.iter().any(opens_module);
        let mut unended = Vec::new();
        for (at, token) in tokens.iter().enumerate().skip(1).filter(|_| applies) {
            if token.is_any(&rules.defines) {
                unended.push(at);
            } else if rules.ends_nested.as_deref() == Some(token.text) {
                unended.pop();
            }
        }
        let own =
            unended.into_iter().filter(|&at| is_flush(tokens, at, 0)).map(|at| range.start + at);
        let starts = std::iter::once(range.start).chain(own.clone());
        starts.zip(own.chain([range.end])).map(|(start, end)| start..end).collect()
    }
}

/// Whether the token at `at` starts a line, no further in than the `other`.
fn is_flush(tokens: &[Token<'_>], at: usize, other: usize) -> bool {
    starts_line(tokens, at) && tokens[at].column <= tokens[other].column
}

pub fn ends_value(rules: &Declarations, token: &Token<'_>) -> bool {
    matches!(
        token.kind,
        Kind::Word | Kind::Number | Kind::Text | Kind::Unclosed | Kind::UnclosedText
    ) || token.is_any(&rules.ends_value)
        || rules.closes_block(token.text)
}
