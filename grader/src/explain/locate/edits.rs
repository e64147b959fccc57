//! A function as the search sees it, and the edits that are tried on it.

use std::collections::BTreeSet;
use std::ops::Range;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::language::Language;
use crate::source::Token;

/// Replacements of bytes that do not overlap.
pub type Edit = Vec<(Range<usize>, String)>;

pub fn apply(text: &str, edit: &Edit) -> String {
    let (mut parts, mut text) = (Vec::from_iter(edit), text.to_string());
    parts.sort_by_key(|(bytes, _)| (bytes.start, bytes.end));
    let mut end = usize::MAX;
    for (bytes, new) in parts
        .into_iter()
        .rev()
        .filter(|(bytes, _)| bytes.end <= std::mem::replace(&mut end, bytes.start))
    {
        text.replace_range(bytes.clone(), new);
    }
    text
}

/// A function's tokens, with those of its helpers, in the order of the file.
pub struct Code<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token<'a>>,
    /// The names that it binds: its own, its helpers', parameters and variables.
    pub own: BTreeSet<&'a str>,
    /// Whether indentation marks out its blocks.
    pub is_indented: bool,
}

impl<'a> Code<'a> {
    pub fn of(language: &'a Language, text: &'a str, function: &str) -> Option<Self> {
        let (outline, profile) = (language.outline(text), &language.profile);
        let uses = language.uses(&outline);
        let reach = uses.of_function(function)?;
        let is_indented = profile.members.as_ref().is_some_and(|members| !members.empty.is_empty());
        Some(Self { text, tokens: reach.tokens(), own: reach.own_names(), is_indented })
    }

    /// The tokens of each line.
    pub fn lines(&self) -> Vec<&[Token<'a>]> {
        self.tokens.chunk_by(|one, next| one.line == next.line).collect()
    }

    pub fn text_at(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |token| token.text)
    }

    /// The bytes of these tokens. With none, it is the place after the token before them.
    pub fn bytes(&self, tokens: Range<usize>) -> Range<usize> {
        let end = self.tokens[tokens.end.max(1) - 1].bytes().end;
        if tokens.is_empty() { end..end } else { self.tokens[tokens.start].offset..end }
    }
}

/// How one text became another, line by line. Spacing within a line does not count.
pub struct Change {
    /// How many lines it removes or adds, whichever is more in each place.
    pub size: usize,
    /// The lines of the first text at which it does so.
    pub lines: Vec<usize>,
    pub diff: String,
}

impl Change {
    pub fn between(before: &str, after: &str) -> Self {
        fn code(text: &str) -> (Vec<(usize, &str)>, Vec<String>) {
            let lines = Vec::from_iter(
                text.lines().map(str::trim_end).enumerate().filter(|(_, line)| !line.is_empty()),
            );
            let plain = |line: &str| {
                line[..line.len() - line.trim_start().len()].to_string()
                    + &line.replace(char::is_whitespace, "")
            };
            let plain = lines.iter().map(|(_, line)| plain(line)).collect();
            (lines, plain)
        }
        let ((old, old_plain), (new, new_plain)) = (code(before), code(after));
        let [old_plain, new_plain] =
            [&old_plain, &new_plain].map(|lines| Vec::from_iter(lines.iter().map(String::as_str)));
        let mut change = Self { size: 0, lines: Vec::new(), diff: String::new() };
        for (tag, removed, added) in capture_diff_slices(Algorithm::Myers, &old_plain, &new_plain)
            .iter()
            .map(|op| op.as_tag_tuple())
        {
            if tag != DiffTag::Equal {
                change.size += removed.len().max(added.len());
                let at = if removed.is_empty() {
                    removed.start.saturating_sub(1)
                } else {
                    removed.start
                };
                change.lines.extend(old.get(at).map(|(line, _)| line + 1));
                change.diff.extend(old[removed].iter().map(|(_, line)| format!("- {line}\n")));
                change.diff.extend(new[added].iter().map(|(_, line)| format!("+ {line}\n")));
            }
        }
        change
    }
}
