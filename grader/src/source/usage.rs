//! What a function uses, itself or through its helpers: the student's own code, and the library's.
//! A name that the student binds is never taken for the library's.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ops::Range;

use serde::Deserialize;

use super::imports::{Imports, Path, path_at};
use super::{Kind, Members, Outline, Role, Token};
use crate::support::pattern::Pattern;

/// The `usage` of a `language.yaml`. docs/languages.md explains it.
#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub struct Usage {
    /// Keywords and names.
    pub loops: Vec<String>,
    pub mutation: Vec<String>,
    /// Find a change of a variable or a part, in code without its comments and strings.
    pub assignments: Vec<Pattern>,
    /// Names that need no prefix, each with the library's full name for it.
    pub same_as: BTreeMap<String, String>,
    /// Functions that import the library which their argument names.
    pub imports: Vec<String>,
}

/// After one of these, in the manner of ML, words are bound until an arrow or a `=`.
const STARTS_PATTERN: [&str; 12] =
    ["let", "and", "fun", "function", "fn", "val", "|", "with", "of", "handle", "for", "\\"];
/// In the other languages, the word after one of these is bound.
const BINDS_NEXT: [&str; 11] =
    ["def", "class", "for", "as", "lambda", "const", "let", "var", "function", "global", "auto"];

/// A top-level definition, or a member of a class.
pub(super) struct Unit<'a> {
    pub names: Vec<&'a str>,
    pub tokens: Range<usize>,
}

/// A name that is not the student's, a keyword or an operator.
struct Use<'a> {
    /// The first part is empty for a member of a value, whose type is not known.
    path: Path<'a>,
    line: usize,
    is_word: bool,
}

/// Where a name is used. It is not certain if the text alone cannot tell whose name it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Found {
    pub line: usize,
    pub is_certain: bool,
}

pub struct Uses<'o, 'a> {
    pub(super) outline: &'o Outline<'a>,
    usage: &'a Usage,
    pub(super) units: Vec<Unit<'a>>,
    imports: Imports<'a>,
    /// The student's own modules, classes and types, and the words in the declarations of those types.
    pub(super) own: HashSet<&'a str>,
    /// Whether a name means the last definition before it.
    pub(super) is_ordered: bool,
}

/// All that one function reaches.
pub struct Reach<'u, 'o, 'a> {
    pub(super) all: &'u Uses<'o, 'a>,
    /// The function's own unit is the first.
    pub(super) units: Vec<usize>,
    uses: Vec<Use<'a>>,
}

impl<'o, 'a> Uses<'o, 'a> {
    pub fn new(outline: &'o Outline<'a>, members: Option<&Members>, usage: &'a Usage) -> Self {
        let (tokens, syntax) = (&outline.tokens, outline.syntax);
        let declared = outline.declarations.iter().filter(|one| one.role != Role::Other);
        let mut units = Vec::from_iter(
            declared.map(|one| Unit { names: one.names.clone(), tokens: one.tokens.clone() }),
        );
        let statements = members.into_iter().flat_map(|rules| outline.statements(rules.by));
        let is_import = |unit: &Unit<'_>| {
            tokens[unit.tokens.clone()]
                .windows(2)
                .any(|pair| pair[0].text == "require" && pair[1].text == "(")
        };
        let statements = statements.map(|one| {
            (one.is_function, Unit { names: Vec::from_iter(one.name), tokens: one.tokens })
        });
        units.extend(
            statements
                .filter(|(is_function, unit)| *is_function || !is_import(unit))
                .map(|(_, unit)| unit),
        );
        let mut imports = Imports::new(outline, &usage.imports);
        let modules = tokens
            .windows(2)
            .filter(|pair| pair[0].is_any(&syntax.declares_module))
            .map(|pair| pair[1].text);
        // `module L = struct` has no alias, and `module M = Make (X)` is the library's only if `Make` is.
        let mut own: HashSet<&str> =
            modules.filter(|name| !imports.aliases.contains_key(name)).collect();
        let types = outline
            .declarations
            .iter()
            .map(|one| &tokens[one.tokens.clone()])
            .filter(|all| all[0].is_any(&syntax.declares_type));
        let words = types
            .flat_map(|all| all.windows(2))
            .filter(|pair| pair[1].text != "." && pair[0].kind == Kind::Word);
        own.extend(words.filter(|pair| matches!(pair[1].text, "=" | ":")).map(|pair| pair[0].text));
        imports.opened.retain(|path| !own.contains(path[0]));
        Self { outline, usage, units, imports, own, is_ordered: members.is_none() }
    }

    /// `None` if the file does not define it.
    pub fn of_function(&self, name: &str) -> Option<Reach<'_, 'o, 'a>> {
        let is_it =
            |own: &&str| self.same(own, name) || !self.is_ordered && own.eq_ignore_ascii_case(name);
        let named = Vec::from_iter(
            (0..self.units.len()).rev().filter(|&at| self.units[at].names.iter().any(is_it)),
        );
        // Where braces mark out bodies, definitions of one name are overloads, and not drafts.
        let count = if self.has_overloads() { named.len() } else { 1 };
        (!named.is_empty()).then(|| self.reach(named[..count].to_vec()))
    }

    pub fn of_file(&self) -> Reach<'_, 'o, 'a> {
        let mut reach = self.reach((0..self.units.len()).collect());
        let imported = self
            .imports
            .named
            .iter()
            .filter(|(path, _)| path.first().is_some_and(|first| !self.own.contains(first)));
        reach.uses.extend(imported.map(|(path, line)| Use {
            path: path.clone(),
            line: *line,
            is_word: false,
        }));
        reach
    }

    fn has_overloads(&self) -> bool {
        matches!(self.outline.syntax.bodies, Some(super::syntax::Bodies::Braces))
    }

    pub(super) fn same(&self, one: &str, other: &str) -> bool {
        self.outline.syntax.plain(one) == self.outline.syntax.plain(other)
    }

    fn reach(&self, mut units: Vec<usize>) -> Reach<'_, 'o, 'a> {
        let (mut uses, mut seen, mut next) = (Vec::new(), BTreeSet::from_iter(units.clone()), 0);
        while let Some(&unit) = units.get(next) {
            units.extend(
                self.read(unit, &mut uses).into_iter().filter(|called| seen.insert(*called)),
            );
            next += 1;
        }
        Reach { all: self, units, uses }
    }

    /// The units that a name means inside the unit `from`.
    fn resolve(&self, name: &str, from: usize) -> Vec<usize> {
        let defines = |at: &usize| self.units[*at].names.iter().any(|own| self.same(own, name));
        let tokens = &self.outline.tokens[self.units[from].tokens.clone()];
        let is_recursive =
            tokens[0].text != "let" || tokens.get(1).is_some_and(|second| second.text == "rec");
        let visible =
            if self.is_ordered { from + usize::from(is_recursive) } else { self.units.len() };
        let found = (0..visible).rev().filter(defines);
        found.take(if self.has_overloads() { usize::MAX } else { 1 }).collect()
    }

    /// Adds the unit's uses, and gives the units that it calls.
    fn read(&self, unit: usize, uses: &mut Vec<Use<'a>>) -> Vec<usize> {
        let tokens = &self.outline.tokens[self.units[unit].tokens.clone()];
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
        let is_like_ml = self.outline.syntax.bodies.is_none() || self.is_ordered;
        let mut bound = if is_like_ml { HashSet::new() } else { self.bound_in(tokens) };
        let (mut called, mut in_pattern, mut at) = (Vec::new(), !self.is_ordered && is_like_ml, 0);
        while let Some(token) = tokens.get(at) {
            let (before, line) = (text(at.wrapping_sub(1)), token.line);
            if token.kind != Kind::Word {
                let is_bar = token.text == "|" && (before == "[" || text(at + 1) == "]");
                in_pattern = is_like_ml
                    && (STARTS_PATTERN.contains(&token.text) && !is_bar
                        || in_pattern && !matches!(token.text, "=" | "->" | "=>" | "when"));
                let own = self.resolve(token.text, unit);
                if own.is_empty() && matches!(token.kind, Kind::Keyword | Kind::Operator) {
                    uses.push(Use { path: vec![token.text], line, is_word: false });
                }
                called.extend(own);
                at += 1;
                continue;
            }
            let (mut path, end) = if is_like_ml && !token.text.starts_with(char::is_uppercase) {
                (vec![token.text], at + 1)
            } else {
                path_at(tokens, at)
            };
            let (first, is_called) = (path[0], text(end) == "(");
            let is_label = text(end) == "=" && matches!(before, "{" | ";" | ",")
                || before == "~" && text(end) == ":";
            at = end;
            if is_like_ml {
                let is_lisp = self.outline.rules.is_some_and(|rules| rules.parenthesised);
                if before == "."
                    || before == "#"
                    || is_label
                    || is_lisp && before != "("
                    || path.len() == 1 && bound.contains(first)
                {
                    continue;
                }
                if in_pattern && path.len() == 1 && first != "ref" {
                    bound.extend((!self.units[unit].names.contains(&first)).then_some(first));
                    continue;
                }
                path = self.imports.expand(&path);
                let own = self.resolve(path[path.len() - 1], unit);
                if self.own.contains(path[0]) || path.len() == 1 && !own.is_empty() {
                    called.extend(own);
                    continue;
                }
            } else {
                let own =
                    if bound.contains(first) { Vec::new() } else { self.resolve(first, unit) };
                let is_value = before == "."
                    || bound.contains(first)
                    || !own.is_empty()
                    || self.own.contains(first);
                called.extend(own);
                if is_value {
                    let member = path[path.len() - 1];
                    let is_member = path.len() > 1 || before == ".";
                    let own = if is_member { self.resolve(member, unit) } else { Vec::new() };
                    // Inside its own `sort`, a call of `items.sort()` may well be the library's.
                    let may_be_library = own.iter().all(|&own| own == unit)
                        && !matches!(first, "self" | "cls")
                        && !self.own.contains(first);
                    if is_member
                        && is_called
                        && (own.is_empty() || may_be_library && tokens[0].column == 0)
                    {
                        uses.push(Use { path: vec!["", member], line, is_word: true });
                    }
                    called.extend(own);
                    continue;
                }
                path = self.imports.expand(&path);
            }
            let full = self.usage.same_as.get(first).filter(|_| path.len() == 1);
            uses.push(Use {
                path: full.map_or(path, |full| full.split('.').collect()),
                line,
                is_word: true,
            });
        }
        called
    }

    /// The parameters and local names among these tokens, in a language that is not like ML.
    fn bound_in(&self, tokens: &[Token<'a>]) -> HashSet<&'a str> {
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
        let head = tokens.iter().position(|token| token.text == "(").unwrap_or(0);
        let is_function = tokens[..head].iter().all(|token| token.text != "=")
            || tokens.iter().any(|token| token.text == "=>");
        let head_end =
            tokens.iter().position(|token| token.text == ")").filter(|_| is_function).unwrap_or(0);
        let binds = |&at: &usize| {
            let (before, after) = (text(at.wrapping_sub(1)), text(at + 1));
            let mut listed = tokens[..at]
                .iter()
                .rev()
                .skip_while(|token| token.kind == Kind::Word || matches!(token.text, "," | "("));
            let follows_type = at > 0
                && tokens[at - 1].line == tokens[at].line
                && (tokens[at - 1].kind == Kind::Word || matches!(before, "]" | ">" | "&" | "*"));
            let mut later =
                tokens[at..].iter().take_while(|token| token.line == tokens[at].line).skip_while(
                    |token| token.kind == Kind::Word || matches!(token.text, "," | ")" | "]"),
                );
            let is_assigned = after != "("
                && later.next().is_some_and(|sign| {
                    matches!(sign.text, "=>" | "->")
                        || sign.text == "=" && !self.outline.source[sign.offset..].starts_with("==")
                });
            let is_local = at > head
                && (BINDS_NEXT.contains(&before)
                    || listed
                        .next()
                        .is_some_and(|token| matches!(token.text, "for" | "lambda" | "def")));
            let is_parameter = (head..head_end).contains(&at)
                && !matches!(after, "." | "::" | "<" | "[")
                && before != ":";
            before != "."
                && (is_assigned && at > head
                    || is_local
                    || is_parameter
                    || follows_type && matches!(after, ";" | ":"))
        };
        (0..tokens.len())
            .filter(|&at| tokens[at].kind == Kind::Word)
            .filter(binds)
            .map(|at| tokens[at].text)
            .collect()
    }
}

impl<'a> Reach<'_, '_, 'a> {
    /// The line on which the function starts.
    pub fn line(&self) -> usize {
        self.all.outline.tokens[self.all.units[self.units[0]].tokens.start].line
    }

    /// Its tokens and those of its helpers, in the order of the file.
    pub fn tokens(&self) -> Vec<Token<'a>> {
        let places = BTreeSet::from_iter(
            self.units.iter().flat_map(|&unit| self.all.units[unit].tokens.clone()),
        );
        places.into_iter().map(|at| self.all.outline.tokens[at]).collect()
    }

    /// The words in small letters that are neither the library's nor members of a value.
    pub fn own_names(&self) -> BTreeSet<&'a str> {
        let tokens = self.tokens();
        let words = tokens.windows(2).filter(|pair| {
            pair[1].kind == Kind::Word && pair[0].text != "." && pair[1].text != "_"
        });
        let mut names = BTreeSet::from_iter(
            words
                .map(|pair| pair[1].text)
                .filter(|name| !self.all.is_ordered || !name.starts_with(char::is_uppercase)),
        );
        names.retain(|name| {
            self.uses.iter().all(|one| {
                one.path[0] != *name
                    && (one.path.len() < 2 || !self.all.usage.same_as.contains_key(*name))
            })
        });
        names
    }

    /// How many tokens it has, with its helpers.
    pub fn size(&self) -> usize {
        self.units.iter().map(|&unit| self.all.units[unit].tokens.len()).sum()
    }

    /// Whether it calls the student's own function of this name.
    pub fn calls(&self, name: &str) -> bool {
        let named = self.units.iter().flat_map(|&unit| &self.all.units[unit].names);
        named.into_iter().any(|own| {
            self.all.same(own, name) || !self.all.is_ordered && own.eq_ignore_ascii_case(name)
        })
    }

    /// The first use of a library's name, a keyword or an operator; a certain one if there is any.
    pub fn find(&self, name: &str) -> Option<Found> {
        let has_letters = name.contains(char::is_alphabetic);
        let wanted = Vec::from_iter(
            name.split(|c| has_letters && matches!(c, '.' | ':' | '/'))
                .filter(|part| !part.is_empty()),
        );
        let (all, last) = (self.all, *wanted.last()?);
        let holds = |path: &[&str]| {
            path.windows(wanted.len())
                .any(|part| part.iter().zip(&wanted).all(|(own, due)| all.same(own, due)))
        };
        let found = |one: &Use<'_>| {
            let opened =
                all.imports.opened.iter().filter(|_| one.is_word && !one.path[0].is_empty());
            let is_built_in = all.outline.syntax.built_in.iter().any(|known| known == one.path[0]);
            let is_unknown =
                one.path.len() == 1 && !is_built_in && one.path[0].starts_with(char::is_lowercase);
            let is_certain = match () {
                _ if holds(&one.path) => true,
                _ if opened.clone().any(|library| {
                    !holds(library) && holds(&[&library[..], &one.path].concat())
                }) =>
                {
                    true
                }
                _ if is_unknown && opened.clone().any(|library| holds(library)) => {
                    all.is_ordered && all.imports.opened.iter().all(|library| holds(library))
                }
                _ if one.path == ["", last] && wanted.len() == 2 => false,
                _ => return None,
            };
            Some(Found { line: one.line, is_certain })
        };
        self.uses.iter().filter_map(found).min_by_key(|found| (!found.is_certain, found.line))
    }

    pub fn first_loop(&self) -> Option<Found> {
        self.first_of(&self.all.usage.loops)
    }

    pub fn first_mutation(&self) -> Option<Found> {
        let lines = self.units.iter().flat_map(|&unit| {
            let Unit { names, tokens } = &self.all.units[unit];
            let is_constructor = names.iter().any(|name| {
                matches!(*name, "__init__" | "constructor") || self.all.own.contains(name)
            });
            self.all.outline.tokens[tokens.clone()]
                .chunk_by(|a, b| a.line == b.line)
                .filter(move |_| !is_constructor)
        });
        let assignments = &self.all.usage.assignments;
        let changes = |line: &&[Token<'_>]| {
            let spaced = line.iter().scan(0, |end, token| {
                let space =
                    if std::mem::replace(end, token.bytes().end) < token.offset { " " } else { "" };
                Some([space, if token.kind == Kind::Text { "\"\"" } else { token.text }].concat())
            });
            let code: String = spaced.collect();
            let grows = matches!(line, [name, sign, rest @ ..] if sign.text == "=" && !code.ends_with(',') && !code.contains("=>") && !code.contains("lambda")
                && rest.first().is_some_and(|next| next.text != "=") && rest.iter().any(|token| token.text == name.text));
            assignments.iter().any(|pattern| pattern.is_match(&code))
                || grows && !assignments.is_empty()
        };
        let assigned =
            lines.filter(changes).map(|line| Found { line: line[0].line, is_certain: true });
        assigned
            .chain(self.first_of(&self.all.usage.mutation))
            .min_by_key(|found| (!found.is_certain, found.line))
    }

    fn first_of(&self, names: &[String]) -> Option<Found> {
        names
            .iter()
            .filter_map(|name| self.find(name))
            .filter(|found| found.is_certain)
            .min_by_key(|found| found.line)
    }
}
