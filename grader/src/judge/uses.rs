//! Checks that one function multiplies with another, by following names through the source.
//!
//! Counting cannot tell: a factorial's operands are so lopsided that a true Karatsuba may never
//! split them.

use std::collections::BTreeSet;

use super::marking::Checked;
use super::subject::Subject;
use crate::language::{Kind, Language, Outline};
use crate::results::{Finding, Verdict};

pub fn check(
    subject: &Subject<'_>,
    outline: &Outline<'_>,
    function: usize,
    used: usize,
) -> Checked {
    let language = subject.runner.workshop.language;
    let (name, used) = (&subject.signature(function).name, &subject.signature(used).name);
    if outline.declarations.is_empty() {
        return Checked::not_checked(name, &language.profile.title);
    }
    let undecided = || {
        Checked::undecided(format!(
            "it is not plain whether {name} multiplies with {used}; a marker should read it"
        ))
    };
    let Some(definition) = outline.definition(name) else { return undecided() };
    let source = Source { language, outline };
    let reached = outline.reach([definition]);
    let multiplier = outline.reach(outline.definition(used));
    let calls_it =
        reached.iter().any(|&at| outline.declarations[at].names.contains(&used.as_str()));
    let mut cores: BTreeSet<usize> =
        multiplier.iter().copied().filter(|&at| source.splits_in_three(at)).collect();
    if cores.is_empty() {
        // Whatever the multiplier's recursion is, sharing it is enough.
        cores.extend(
            multiplier
                .iter()
                .filter(|&&at| source.calls_itself(at) >= 1 && source.reaches(at, "*")),
        );
    }
    if calls_it || !cores.is_disjoint(&reached) {
        return Checked::PASSED;
    }
    if reached.iter().any(|&at| source.splits_in_three(at)) {
        return undecided();
    }
    let product = reached
        .iter()
        .rev()
        .find_map(|&at| outline.tokens_of(at).iter().rfind(|token| token.text == "*"));
    let line = product.map_or(*outline.lines(definition).start(), |token| token.line);
    let message =
        format!("{name} must multiply with {used}, but never calls it or its recursive helper");
    let finding =
        Finding::new(&format!("{name}_without_{used}"), message).at(line, outline.line(line));
    Checked::found(Verdict::WrongAnswer, finding)
}

struct Source<'a> {
    language: &'a Language,
    outline: &'a Outline<'a>,
}

impl Source<'_> {
    /// Whether the declaration could be Karatsuba's recursion.
    fn splits_in_three(&self, declaration: usize) -> bool {
        self.calls_itself(declaration) >= 3
            && self.reaches(declaration, "*")
            && self.reaches(declaration, "-")
    }

    fn reaches(&self, declaration: usize, operator: &str) -> bool {
        let reached = self.outline.reach([declaration]).into_iter();
        reached.flat_map(|at| self.outline.tokens_of(at)).any(|token| token.text == operator)
    }

    /// The most calls that the declaration makes to one function that it defines, at any depth.
    fn calls_itself(&self, declaration: usize) -> usize {
        let Some(rules) = &self.language.profile.declarations else { return 0 };
        let tokens = self.outline.tokens_of(declaration);
        let defines = |at: usize| {
            tokens[at].is_any(&rules.defines)
                || tokens[at].is_any(&rules.modifiers)
                || tokens[at].text == rules.joins
        };
        let has_parameters = |at: usize| {
            tokens.get(at + 1).is_some_and(|next| !matches!(next.text, "=" | ":" | ","))
        };
        let names = (1..tokens.len()).filter(|&at| tokens[at].kind == Kind::Word);
        let (heads, calls): (Vec<usize>, Vec<usize>) = names.partition(|&at| defines(at - 1));
        let own = &self.outline.declarations[declaration].names;
        let functions =
            heads.into_iter().filter(|&at| has_parameters(at)).map(|at| tokens[at].text);
        let functions: BTreeSet<&str> = functions.chain(own.iter().copied()).collect();
        // After a bar, the name starts another clause of its own definition.
        let calls: Vec<&str> = calls
            .into_iter()
            .filter(|&at| tokens[at - 1].text != "|")
            .map(|at| tokens[at].text)
            .collect();
        functions
            .iter()
            .map(|name| calls.iter().filter(|call| *call == name).count())
            .max()
            .unwrap_or(0)
    }
}
