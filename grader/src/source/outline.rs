//! A file as declarations that refer to each other by name. It is read from tokens alone, so it
//! works on files that do not compile.

use std::collections::{BTreeSet, HashMap};
use std::ops::{Range, RangeInclusive};

use super::blocks;
use super::heads::{Role, bound_words, header};
use super::layout::{self, Modules};
use super::syntax::{Block, Declarations, Syntax};
use super::tokens::{Kind, Token, tokenize};
use crate::results::Finding;

#[derive(Debug)]
pub struct Declaration<'a> {
    /// Indices into the outline's tokens.
    pub tokens: Range<usize>,
    pub role: Role,
    pub names: Vec<&'a str>,
    /// The earlier declarations that it names.
    pub needs: BTreeSet<usize>,
}

pub struct Outline<'a> {
    pub source: &'a str,
    /// Without comments.
    pub tokens: Vec<Token<'a>>,
    /// Ordered by where they end, so one that holds others follows them.
    pub declarations: Vec<Declaration<'a>>,
    /// Known only where indentation divides declarations.
    pub modules: Modules,
    /// Each value that a signature lists, with the bytes that list it.
    pub specifications: Vec<(&'a str, Range<usize>)>,
    pub syntax: &'a Syntax,
    pub rules: Option<&'a Declarations>,
}

impl<'a> Outline<'a> {
    pub fn new(syntax: &'a Syntax, rules: Option<&'a Declarations>, source: &'a str) -> Self {
        let mut tokens = tokenize(syntax, source);
        tokens.retain(|token| token.kind != Kind::Comment);
        let mut outline = Self {
            source,
            tokens,
            declarations: Vec::new(),
            modules: Modules::default(),
            specifications: Vec::new(),
            syntax,
            rules,
        };
        let Some(rules) = rules else { return outline };
        outline.specifications = specifications(rules, &outline.tokens);
        let ranges;
        (ranges, outline.modules) = match &rules.layout {
            Some(layout) => layout::split(rules, layout, &outline.tokens),
            None => (blocks::split(rules, &outline.tokens), Modules::default()),
        };
        let mut latest = HashMap::new();
        let mut infixes = Vec::new();
        for (index, range) in ranges.into_iter().enumerate() {
            let tokens = &outline.tokens[range.clone()];
            if tokens[0].is_any(&rules.infixes) {
                infixes.extend(
                    tokens.iter().filter(|token| token.kind == Kind::Word).map(|token| token.text),
                );
            }
            let (role, names) = header(rules, tokens, &infixes);
            let named = |token: &Token<'a>| latest.get(&syntax.plain(token.text)).copied();
            let needs = tokens.iter().filter_map(named).collect();
            latest.extend(names.iter().map(|name| (syntax.plain(name), index)));
            outline.declarations.push(Declaration { tokens: range, role, names, needs });
        }
        outline
    }

    pub fn tokens_of(&self, declaration: usize) -> &[Token<'a>] {
        &self.tokens[self.declarations[declaration].tokens.clone()]
    }

    pub fn bytes(&self, declaration: usize) -> Range<usize> {
        let range = &self.declarations[declaration].tokens;
        self.tokens[range.start].offset..self.tokens[range.end - 1].bytes().end
    }

    /// The bytes to remove with a declaration: its own, and a signature's entries for the names
    /// that it defines.
    pub fn bytes_to_remove(&self, declaration: usize) -> Vec<Range<usize>> {
        let mut bytes = self.signature_entries(declaration, &self.declarations[declaration].names);
        bytes.push(self.bytes(declaration));
        bytes
    }

    /// The bytes of a signature's entries for these of the declaration's names.
    pub fn signature_entries(&self, declaration: usize, names: &[&str]) -> Vec<Range<usize>> {
        let listed = self.specifications.iter();
        let entries =
            listed.filter(|(name, _)| names.contains(name) && self.is_nested(declaration));
        entries.map(|(_, bytes)| bytes.clone()).collect()
    }

    pub(super) fn is_nested(&self, declaration: usize) -> bool {
        let start = self.declarations[declaration].tokens.start;
        self.declarations[declaration + 1..].iter().any(|later| later.tokens.contains(&start))
    }

    pub fn lines(&self, declaration: usize) -> RangeInclusive<usize> {
        let range = &self.declarations[declaration].tokens;
        let last = &self.tokens[range.end - 1];
        self.tokens[range.start].line..=last.line + last.text.matches('\n').count()
    }

    /// Whether the declaration opens more brackets than it closes.
    pub fn is_left_open(&self, declaration: usize) -> bool {
        let Some(rules) = self.rules else { return false };
        let words = self.tokens_of(declaration).iter().map(|token| token.text);
        let opened = words.clone().filter(|word| rules.blocks.contains_key(*word)).count();
        opened > words.filter(|word| rules.closes_block(word)).count()
    }

    /// The names and parameters that the declaration binds, at any depth.
    pub fn bound_in(&self, declaration: usize) -> BTreeSet<&'a str> {
        self.rules.map(|rules| bound_words(rules, self.tokens_of(declaration))).unwrap_or_default()
    }

    /// The text of a line, counted from 1.
    pub fn line(&self, line: usize) -> &'a str {
        self.source.lines().nth(line.saturating_sub(1)).unwrap_or_default()
    }

    /// The last declaration that defines `name`.
    pub fn definition(&self, name: &str) -> Option<usize> {
        let name = self.syntax.plain(name);
        let is_it = |own: &&str| self.syntax.plain(own) == name;
        self.declarations.iter().rposition(|declaration| declaration.names.iter().any(is_it))
    }

    /// Whether the name stands in the declaration of a type or an exception.
    pub fn declares(&self, name: &str) -> bool {
        let declares = |at: &usize| {
            let tokens = self.tokens_of(*at);
            let holds_others = *at > 0 && self.bytes(*at).start < self.bytes(*at - 1).start;
            let is_type = tokens[0].is_any(&self.syntax.declares_type);
            let is_exception = tokens[0].is_any(&self.syntax.declares_value)
                && tokens.get(1).is_some_and(|second| second.text == name);
            !holds_others
                && (is_exception || (is_type && tokens.iter().any(|one| one.text == name)))
        };
        self.with_role(Role::Other).any(|at| declares(&at))
    }

    /// The finding, pointing at the line that defines `name` if one does.
    pub fn at_definition(&self, name: &str, finding: Finding) -> Finding {
        match self.definition(name).map(|definition| *self.lines(definition).start()) {
            Some(line) => finding.at(line, self.line(line)),
            None => finding,
        }
    }

    /// The dotted path of the module that defines `name`, if one does.
    pub fn module_of(&self, name: &str) -> Option<&str> {
        // An exception is not among the definitions, but is declared before any other mention.
        let definition = self.definition(name).map(|at| self.declarations[at].tokens.start);
        self.modules
            .around(definition.or_else(|| self.tokens.iter().position(|token| token.text == name))?)
    }

    /// These declarations and all that they need.
    pub fn with_dependencies(&self, from: impl IntoIterator<Item = usize>) -> BTreeSet<usize> {
        let mut reached = BTreeSet::new();
        let mut waiting: Vec<usize> = from.into_iter().collect();
        while let Some(next) = waiting.pop() {
            if reached.insert(next) {
                waiting.extend(&self.declarations[next].needs);
            }
        }
        reached
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.declarations.len()).filter(move |&index| self.declarations[index].role == role)
    }
}

/// A specification is a keyword, a name and a type, and ends at the next keyword.
fn specifications<'a>(rules: &Declarations, tokens: &[Token<'a>]) -> Vec<(&'a str, Range<usize>)> {
    let keywords: Vec<usize> =
        (0..tokens.len()).filter(|&at| tokens[at].kind == Kind::Keyword).collect();
    let mut found = Vec::new();
    let mut open: Option<&Block> = None;
    for pair in keywords.windows(2) {
        let (keyword, next) = (&tokens[pair[0]], &tokens[pair[1]]);
        match open {
            Some(block) if block.close == keyword.text => open = None,
            Some(block) if block.specifies.as_deref() == Some(keyword.text) => {
                found.push((tokens[pair[0] + 1].text, keyword.offset..next.offset));
            }
            _ => {
                open = rules
                    .blocks
                    .get(keyword.text)
                    .filter(|block| block.specifies.is_some())
                    .or(open)
            }
        }
    }
    found
}
