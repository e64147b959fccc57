//! What one file offers to others, and what it asks of them.

use std::collections::BTreeSet;
use std::ops::Range;

use regex::Captures;

use super::held::Defined;
use super::linker::Linker;
use super::paths::Path;
use crate::results::SourceFile;
use crate::source::definitions::closers;
use crate::source::{Kind, Outline, Syntax, Token, blank, tokenize};
use crate::support::pattern::Pattern;

/// Tokens between a name and its body.
const MAX_HEAD: usize = 64;

pub struct Reading<'a> {
    pub file: &'a SourceFile,
    pub path: Path<'a>,
    pub is_provided: bool,
    pub defined: Defined<'a>,
    pub outline: Outline<'a>,
    pub references: Vec<Reference<'a>>,
    /// Each as its parts. A relative one starts with an empty part for each dot.
    pub dotted_imports: Vec<Vec<&'a str>>,
    pub offers: BTreeSet<String>,
    /// The offered names that have a body in braces.
    pub blocks: Vec<Block<'a>>,
    pub shares: BTreeSet<&'a str>,
    /// The names that it uses and does not define.
    pub wants: BTreeSet<&'a str>,
    pub package: Option<&'a str>,
    pub opens: Vec<&'a str>,
}

pub struct Block<'a> {
    pub name: &'a str,
    /// What tells it from an overload: the tokens between its name and its body.
    pub head: Vec<&'a str>,
    pub bytes: Range<usize>,
}

/// A place where a file names another by its path.
pub struct Reference<'a> {
    pub path: &'a str,
    /// The whole directive or call.
    pub bytes: Range<usize>,
    /// Whether the other file's text stands in its place.
    pub is_inclusion: bool,
}

/// A text to search for code.
pub struct Code {
    without_comments: String,
    strings: Vec<Range<usize>>,
}

impl Code {
    pub fn new(syntax: &Syntax, text: &str) -> Self {
        let tokens = tokenize(syntax, text);
        let bytes =
            |kind| Vec::from_iter(tokens.iter().filter(|one| one.kind == kind).map(Token::bytes));
        Self { without_comments: blank(text, &bytes(Kind::Comment)), strings: bytes(Kind::Text) }
    }

    /// The matches that do not start in a string.
    fn matches<'c>(&'c self, patterns: &'c [Pattern]) -> impl Iterator<Item = Captures<'c>> {
        let all = patterns.iter().flat_map(|pattern| pattern.captures_iter(&self.without_comments));
        all.filter(|found| {
            let start = found.get(0).map_or(0, |whole| whole.start());
            let next = self.strings.partition_point(|string| string.end <= start);
            self.strings.get(next).is_none_or(|string| !string.contains(&start))
        })
    }

    /// The bytes of each match's first group.
    pub fn find(&self, patterns: &[Pattern]) -> Vec<Range<usize>> {
        self.matches(patterns).filter_map(|found| first_group(&found)).collect()
    }
}

fn first_group(found: &Captures<'_>) -> Option<Range<usize>> {
    Some(found.iter().skip(1).flatten().next()?.range())
}

impl<'a> Reading<'a> {
    pub fn new(linker: &Linker<'a>, file: &'a SourceFile, is_provided: bool) -> Self {
        let (linking, text) = (linker.linking, file.text.as_str());
        let (code, outline) = (Code::new(linker.syntax, text), linker.outline(text));
        let path = Path::new(&file.name);
        let find = |patterns| code.find(patterns).into_iter().filter_map(|bytes| text.get(bytes));
        let mut references = Vec::new();
        for (patterns, is_inclusion) in [(&linking.includes, true), (&linking.imports, false)] {
            let reference = |found: Captures<'_>| {
                let (bytes, path) = (found.get(0)?.range(), text.get(first_group(&found)?)?);
                Some(Reference { bytes, path, is_inclusion })
            };
            references.extend(code.matches(patterns).filter_map(reference));
        }
        references.sort_by_key(|reference| reference.bytes.start);
        let (names, blocks) = outermost(&outline, code.find(&linking.offers));
        let module = path.module().filter(|_| linking.file_modules);
        let offers = names.into_iter().map(String::from).chain(module).collect();
        let mut wants: BTreeSet<&str> = match linking.wants.is_empty() {
            true => unbound_words(&outline),
            false => find(&linking.wants).collect(),
        };
        for name in find(&linking.offers).chain(find(&linking.binds)) {
            wants.remove(name);
        }
        Self {
            defined: linker.defined(text),
            dotted_imports: dotted_imports(&code, &linking.dotted_imports, text),
            shares: find(&linking.shares).collect(),
            package: find(linking.package.as_slice()).next(),
            opens: find(linking.opens.as_slice()).collect(),
            file,
            path,
            is_provided,
            outline,
            references,
            offers,
            blocks,
            wants,
        }
    }
}

/// The names that do not stand inside the braces that follow another, and the blocks among them.
fn outermost<'a>(
    outline: &Outline<'a>,
    mut found: Vec<Range<usize>>,
) -> (Vec<&'a str>, Vec<Block<'a>>) {
    let (source, tokens) = (outline.source, &outline.tokens);
    let (closers, mut names, mut blocks) = (closers(tokens), Vec::new(), Vec::<Block<'a>>::new());
    found.sort_by_key(|name| name.start);
    for bytes in found {
        let is_outside = blocks.last().is_none_or(|last| last.bytes.end <= bytes.start);
        let Some(name) = source.get(bytes.clone()).filter(|_| is_outside) else { continue };
        names.push(name);
        let after = tokens.partition_point(|token| token.offset < bytes.end);
        let ends_head = |&at: &usize| matches!(tokens[at].text, "{" | ";" | "=");
        let open = (after..tokens.len()).take(MAX_HEAD).find(ends_head);
        if let Some((open, &close)) = open.and_then(|open| Some((open, closers.get(&open)?))) {
            let is_function = tokens[after].text == "(";
            let head = tokens[after..open].iter().filter(|_| is_function).map(|token| token.text);
            let start = source[..bytes.start].rfind(['\n', ';', '{', '}']).map_or(0, |at| at + 1);
            blocks.push(Block {
                name,
                head: head.collect(),
                bytes: start..tokens[close].bytes().end,
            });
        }
    }
    (names, blocks)
}

fn unbound_words<'a>(outline: &Outline<'a>) -> BTreeSet<&'a str> {
    let words = outline.tokens.iter().filter(|token| token.kind == Kind::Word);
    let mut words: BTreeSet<&str> = words.map(|token| token.text).collect();
    // The head of `fun f (Node x)` names a constructor, and does not bind it.
    let bound = (0..outline.declarations.len()).flat_map(|at| outline.bound_in(at));
    for name in bound.filter(|name| name.starts_with(char::is_lowercase)) {
        words.remove(name);
    }
    words.retain(|word| !outline.syntax.built_in.iter().any(|known| known == word));
    words
}

fn dotted_imports<'a>(code: &Code, patterns: &[Pattern], text: &'a str) -> Vec<Vec<&'a str>> {
    let mut found = Vec::new();
    for import in code.matches(patterns) {
        let path = import.name("path").and_then(|path| text.get(path.range())).unwrap_or("");
        let named = path.trim_start_matches('.');
        let dots = std::iter::repeat_n("", path.len() - named.len());
        let parts: Vec<&str> =
            dots.chain(named.split('.').filter(|part| !part.is_empty())).collect();
        if let Some(members) = import.name("members") {
            let mut start = members.start();
            for member in members.as_str().split(',') {
                let name = member.trim_start_matches(['(', '\\', ' ', '\t', '\r', '\n']);
                let at = start + member.len() - name.len();
                let end = name.find([' ', ')', '\t', '\r', '\n']).unwrap_or(name.len());
                let own = text.get(at..at + end).filter(|name| !name.is_empty());
                found.extend(own.map(|own| parts.iter().copied().chain(own.split('.')).collect()));
                start += member.len() + 1;
            }
        }
        found.push(parts);
    }
    found
}
