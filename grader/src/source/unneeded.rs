//! The declarations that no graded function needs. Names are followed without regard to scope, so
//! a declaration that may be needed is never among them.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::{Kind, Removals, Role, Token};

#[derive(Default)]
pub struct Unneeded {
    /// Removing these changes no answer.
    pub idle: Vec<usize>,
    /// Top-level code that may fill in a value that is needed, such as a table.
    pub setup: Vec<usize>,
}

impl Removals<'_> {
    pub fn unneeded(&self, graded: &[&str]) -> Unneeded {
        let Self { outline, exports, .. } = self;
        let remaining = self.remaining();
        let mut definitions: HashMap<_, Vec<usize>> = HashMap::new();
        for &at in &remaining {
            for name in &outline.declarations[at].names {
                definitions.entry(outline.syntax.plain(name)).or_default().push(at);
            }
        }
        let defining = |name: &str| {
            definitions.get(outline.syntax.plain(name).as_ref()).into_iter().flatten().copied()
        };
        let graded: BTreeSet<usize> = graded.iter().flat_map(|name| defining(name)).collect();
        let passed = outline.tokens.windows(2).filter(|pair| matches!(pair[0].text, "(" | "="));
        let passed: HashSet<&str> = passed.map(|pair| pair[1].text).collect();
        let stays = |&at: &usize| graded.contains(&at) || self.acts_unnamed(at, &passed);
        let (mut waiting, mut needed): (Vec<usize>, BTreeSet<usize>) =
            (remaining.iter().copied().filter(stays).collect(), BTreeSet::new());
        let mut followed = HashSet::new();
        let mut follow = |waiting: &mut Vec<usize>, needed: &mut BTreeSet<usize>| {
            while let Some(at) = waiting.pop() {
                needed.insert(at);
                let words = exports.own_tokens[at].iter().map(|token| token.text);
                waiting.extend(words.filter(|word| followed.insert(*word)).flat_map(defining));
            }
        };
        follow(&mut waiting, &mut needed);

        // A call of a graded function is a test, even if that function keeps a table.
        let mut reaches_state = HashSet::new();
        let mut setup = Vec::new();
        for &at in remaining.iter().filter(|at| !graded.contains(at)) {
            let declaration = &outline.declarations[at];
            let is_value = declaration.role == Role::Value;
            let reaches = declaration.needs.iter().any(|need| reaches_state.contains(need));
            if reaches || (is_value && needed.contains(&at) && !self.is_constant(at)) {
                reaches_state.insert(at);
            }
            if is_value && !needed.contains(&at) && (reaches || self.may_load_a_file(at)) {
                setup.push(at);
            }
        }
        follow(&mut setup.clone(), &mut needed);
        Unneeded { idle: remaining.into_iter().filter(|at| !needed.contains(at)).collect(), setup }
    }

    /// Whether a declaration can matter though nothing names it. `passed` has every word that may be
    /// a functor's argument, whose members the functor uses unseen.
    fn acts_unnamed(&self, at: usize, passed: &HashSet<&str>) -> bool {
        let (declaration, tokens) = (&self.outline.declarations[at], self.outline.tokens_of(at));
        let Some(rules) = self.outline.rules.filter(|_| declaration.role != Role::Other) else {
            return true;
        };
        if declaration.names.is_empty() {
            let mut head = tokens[1..].iter().take_while(|token| !matches!(token.text, "=" | ":"));
            let binds = head.any(|token| token.kind != Kind::Mark && token.text != "_");
            return rules.parenthesised || (binds && tokens[0].is_any(&rules.defines));
        }
        self.exports.holders[at].is_some_and(|holder| match self.exports.modules[holder] {
            Some(module) => passed.contains(module),
            None => !self.outline.tokens_of(holder)[0].is_any(&rules.starts),
        })
    }

    /// As in `let base = 10`.
    fn is_constant(&self, at: usize) -> bool {
        let is_literal =
            |token: &Token<'_>| matches!(token.kind, Kind::Number | Kind::Text | Kind::Operator);
        self.outline.tokens_of(at).get(2..).is_some_and(|rest| rest.iter().all(is_literal))
    }

    /// As in `use "helpers.sml"`.
    fn may_load_a_file(&self, at: usize) -> bool {
        let is_file = |token: &Token<'_>| token.kind == Kind::Text && token.text.contains('.');
        matches!(self.outline.tokens_of(at), [.., last] if is_file(last))
    }
}
