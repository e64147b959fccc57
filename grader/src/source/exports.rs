//! Which of the file's own definitions each declaration brings into scope: directly, from a `local`
//! block, or by importing one of the file's modules.

use std::collections::{BTreeMap, HashMap};

use super::heads::is_expression;
use super::syntax::Declarations;
use super::{Kind, Outline, Token};

#[derive(Clone, Copy, Debug)]
pub struct Export {
    /// The declaration that defines the name.
    pub definition: usize,
    /// The offset of the signature's entry that lets it out of its module, if one does.
    pub entry: Option<usize>,
}

pub type Names<'a> = BTreeMap<&'a str, Export>;

/// Each list has an item for each of the outline's declarations.
#[derive(Default)]
pub struct Exports<'a> {
    pub names: Vec<Names<'a>>,
    /// The module or block that it stands in.
    pub holders: Vec<Option<usize>>,
    /// The name of the module that it declares, if that holds declarations.
    pub modules: Vec<Option<&'a str>>,
    /// Its tokens, apart from those of the declarations that it holds.
    pub own_tokens: Vec<Vec<Token<'a>>>,
}

impl<'a> Exports<'a> {
    pub fn new(outline: &Outline<'a>) -> Self {
        let Some(rules) = outline.rules else { return Self::default() };
        let (modules, signatures) = Default::default();
        let mut reader = Reader { outline, rules, modules, signatures };
        let mut exports = Self::default();
        let mut outermost: Vec<usize> = Vec::new();
        for (index, declaration) in outline.declarations.iter().enumerate() {
            let range = |at: usize| &outline.declarations[at].tokens;
            let before = outermost.partition_point(|&at| range(at).start < range(index).start);
            let inner = outermost.split_off(before);
            outermost.push(index);
            let (mut own, mut from) = (Vec::new(), declaration.tokens.start);
            for &at in &inner {
                exports.holders[at] = Some(index);
                own.extend(outline.tokens.get(from..range(at).start).unwrap_or_default());
                from = range(at).end;
            }
            own.extend(outline.tokens.get(from..declaration.tokens.end).unwrap_or_default());
            let is_divider = |token: &&Token<'_>| {
                rules.blocks.values().any(|block| block.divider.as_deref() == Some(token.text))
            };
            let divider = own.iter().find(is_divider).map_or(0, |token| token.offset);
            let public = inner.iter().filter(|&&at| outline.bytes(at).start >= divider);
            let held: Names<'a> = public.flat_map(|&at| exports.names[at].clone()).collect();
            let is_module =
                own.first().is_some_and(|first| first.is_any(&outline.syntax.declares_module));
            let name = own.iter().find(|token| token.kind == Kind::Word).map(|token| token.text);
            exports.modules.push(name.filter(|_| is_module && !inner.is_empty()));
            exports.names.push(match is_module {
                true => reader.declare_module(index, &own, held),
                false => reader.names(index, &own, held),
            });
            exports.holders.push(None);
            exports.own_tokens.push(own);
        }
        exports
    }
}

struct Reader<'r, 'a> {
    outline: &'r Outline<'a>,
    rules: &'a Declarations,
    /// The members of each of the file's modules so far.
    modules: HashMap<&'a str, Names<'a>>,
    /// The words of each signature that includes no other, with their offsets.
    signatures: HashMap<&'a str, HashMap<&'a str, usize>>,
}

impl<'a> Reader<'_, 'a> {
    /// `held` is what the declarations inside this one bring into scope.
    fn names(&self, index: usize, own: &[Token<'a>], mut held: Names<'a>) -> Names<'a> {
        let Some(first) = own.first() else { return held };
        let defined = |name: &'a str| (name, Export { definition: index, entry: None });
        let direct = &self.outline.declarations[index].names;
        if first.is_any(&self.outline.syntax.imports) {
            held.extend(self.members(index, own));
        } else if first.is_any(&self.rules.defines) || !direct.is_empty() {
            let is_local = is_expression(self.rules, own);
            return direct.iter().copied().filter(|_| !is_local).map(defined).collect();
        } else if first.is_any(&self.rules.starts) || first.is_any(&self.rules.starts_after_value) {
            held.extend(self.defined_inside(own, 1).into_iter().map(defined));
            // As in `external name : type`.
            if let [_, name, colon, ..] = own
                && colon.text == ":"
            {
                held.extend([defined(name.text)]);
            }
        }
        held
    }

    /// Records a module or a signature. It brings nothing into scope until it is imported.
    fn declare_module(&mut self, index: usize, own: &[Token<'a>], held: Names<'a>) -> Names<'a> {
        let depths = self.depths(own);
        let outermost = || (0..own.len()).filter(|&at| depths[at] == 0);
        let body = outermost().find(|&at| own[at].text == "=").map_or(own.len(), |at| at + 1);
        let mut members = self.members(index, &own[body..]);
        members.extend(held);
        let joined = outermost().filter(|&at| own[at].text == self.rules.joins);
        let starts: Vec<usize> = std::iter::once(0).chain(joined).collect();
        let colon = outermost().find(|&at| at < body && matches!(own[at].text, ":" | ":>"));
        let signature = colon.and_then(|at| self.signature(&own[at + 1..]));
        if let Some(listed) = signature.filter(|_| starts.len() == 1) {
            members.retain(|name, export| {
                export.entry = listed.get(name).copied();
                export.entry.is_some()
            });
        }
        let is_word = |token: &&Token<'_>| token.kind == Kind::Word;
        for start in starts {
            let Some(name) = own[start..].iter().find(is_word) else { continue };
            if let Some(listed) = self.signature(&own[body..]).filter(|_| start == 0) {
                self.signatures.insert(name.text, listed);
            } else {
                self.modules.insert(name.text, members.clone());
            }
        }
        Names::new()
    }

    /// The members of the file's modules that these tokens name or write out.
    fn members(&self, index: usize, tokens: &[Token<'a>]) -> Names<'a> {
        let ends_path = |&at: &usize| tokens.get(at + 1).is_none_or(|next| next.text != ".");
        let named = (0..tokens.len()).filter(ends_path).map(|at| tokens[at].text);
        let mut members: Names<'a> = named
            .filter_map(|name| self.modules.get(name))
            .flatten()
            .map(|(&a, &b)| (a, b))
            .collect();
        let written = self.defined_inside(tokens, usize::MAX).into_iter();
        members.extend(written.map(|name| (name, Export { definition: index, entry: None })));
        members
    }

    /// The words of the signature that starts at these tokens, if all that it lists is known.
    fn signature(&self, tokens: &[Token<'a>]) -> Option<HashMap<&'a str, usize>> {
        let first = tokens.first()?;
        if self.rules.blocks.get(first.text).is_none_or(|block| block.specifies.is_none()) {
            return self.signatures.get(first.text).cloned();
        }
        let depths = self.depths(tokens);
        let inside =
            &tokens[1..(1..tokens.len()).find(|&at| depths[at] == 0).unwrap_or(tokens.len())];
        let includes = inside.iter().any(|token| token.is_any(&self.outline.syntax.imports));
        (!includes).then(|| inside.iter().rev().map(|token| (token.text, token.offset)).collect())
    }

    /// The names that are defined among tokens that were not split into declarations.
    fn defined_inside(&self, tokens: &[Token<'a>], max_depth: usize) -> Vec<&'a str> {
        let (rules, depths) = (self.rules, self.depths(tokens));
        let defines = |&at: &usize| {
            (tokens[at].is_any(&rules.defines) || tokens[at].text == rules.joins)
                && (1..=max_depth).contains(&depths[at])
        };
        let name = |at: usize| tokens[at + 1..].iter().find(|next| !next.is_any(&rules.modifiers));
        let names = (0..tokens.len()).filter(defines).filter_map(name);
        names.filter(|name| name.kind == Kind::Word).map(|name| name.text).collect()
    }

    /// How many blocks are open before each token.
    fn depths(&self, tokens: &[Token<'_>]) -> Vec<usize> {
        let mut depth = 0usize;
        let before = |token: &Token<'_>| {
            let after = depth + usize::from(self.rules.blocks.contains_key(token.text));
            let closes = usize::from(self.rules.closes_block(token.text));
            std::mem::replace(&mut depth, after.saturating_sub(closes))
        };
        tokens.iter().map(before).collect()
    }
}
