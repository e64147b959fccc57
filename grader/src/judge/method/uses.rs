//! Checks that one function multiplies with another.
//!
//! Counting cannot tell: a factorial's operands are so lopsided that a true Karatsuba may never
//! split them. So names are followed through the source. That can miss a path, so a fault is
//! reported only if the function still gives its answer with the multiplier removed.

use std::collections::BTreeSet;

use crate::harness::Trial;
use crate::judge::outcome::CaseOutcome;
use crate::judge::tester::Tester;
use crate::results::{Finding, Verdict};
use crate::source::{Kind, Outline};
use crate::support::error::Result;

pub fn check(
    tester: &Tester<'_>,
    outline: &Outline<'_>,
    function: usize,
    used: usize,
    trials: &[&Trial],
) -> Result<CaseOutcome> {
    let (asked, asked_used) = (tester.name(function), tester.name(used));
    let (name, used) = (tester.own_name(function), tester.own_name(used));
    let own = trials
        .iter()
        .filter(|trial| trial.request.target == function && trial.expected.value().is_some());
    let answered = own.clone().filter_map(|trial| Some((*trial, trial.answer.returned()?)));
    let answers: BTreeSet<_> = answered.clone().map(|(_, value)| value).collect();
    if answers.len() < 2
        && own.map(|trial| trial.expected.value()).collect::<BTreeSet<_>>().len() >= 2
    {
        let message = format!("{name} must compute something before its method can earn marks");
        return Ok(CaseOutcome::failed(Verdict::WrongAnswer, message));
    }
    if outline.declarations.is_empty() {
        return Ok(CaseOutcome::not_checked(name, &tester.language.profile.title));
    }
    let undecided = CaseOutcome::undecided(format!(
        "it is not plain whether {name} multiplies with {used}; a marker should read it"
    ));
    let Some(definition) = outline.definition(name) else { return Ok(undecided) };
    let calls = CallGraph { outline };
    let (reached, multiplier) = (calls.needs(definition), calls.multiplier(used));
    if !multiplier.is_disjoint(&reached) {
        return Ok(CaseOutcome::PASSED);
    }
    // The longest answer among the quick calls is the likeliest to need the multiplier.
    let longest =
        answered.max_by_key(|(trial, value)| (std::cmp::Reverse(trial.request.time), value.size()));
    if let Some((trial, _)) = longest.filter(|_| !multiplier.is_empty()) {
        let removed: Vec<_> =
            multiplier.iter().flat_map(|&at| outline.bytes_to_remove(at)).collect();
        let Some(mut rest) = tester.program.without(&removed)? else { return Ok(undecided) };
        let again = rest.ask(&trial.request)?;
        rest.finish()?;
        if again.outcome != trial.answer.outcome {
            return Ok(CaseOutcome::PASSED);
        }
    }
    if outline
        .with_dependencies([definition])
        .difference(&multiplier)
        .any(|&at| calls.splits_in_three(at))
    {
        return Ok(undecided);
    }
    let product = reached
        .iter()
        .rev()
        .find_map(|&at| outline.tokens_of(at).iter().rfind(|token| token.text == "*"));
    let line = product.map_or(*outline.lines(definition).start(), |token| token.line);
    let message =
        format!("{name} must multiply with {used}, but never calls it or its recursive helper");
    let finding = Finding::without(asked, asked_used, message).at(line, outline.line(line));
    Ok(CaseOutcome::found(Verdict::WrongAnswer, finding))
}

/// Which declarations call which, as far as their names show.
struct CallGraph<'a> {
    outline: &'a Outline<'a>,
}

impl CallGraph<'_> {
    /// The definitions of `name`, and of the recursion that does its work.
    fn multiplier(&self, name: &str) -> BTreeSet<usize> {
        let helpers = self.outline.with_dependencies(self.outline.definition(name));
        let mut found: BTreeSet<usize> =
            helpers.iter().copied().filter(|&at| self.splits_in_three(at)).collect();
        if found.is_empty() {
            // Whatever the recursion is, sharing it is enough.
            found.extend(
                helpers
                    .iter()
                    .filter(|&&at| self.calls_itself(at) >= 1 && self.uses_operator(at, "*")),
            );
        }
        let declarations = self.outline.declarations.iter().enumerate();
        found.extend(
            declarations
                .filter(|(_, declaration)| declaration.names.contains(&name))
                .map(|(at, _)| at),
        );
        found
    }

    /// What a declaration needs, leaving out whatever a local name or a parameter may hide.
    fn needs(&self, from: usize) -> BTreeSet<usize> {
        let mut reached = BTreeSet::from([from]);
        for at in (0..=from).rev() {
            if reached.contains(&at) {
                let local = self.outline.bound_in(at);
                let is_visible = |&&need: &&usize| {
                    self.outline.declarations[need].names.iter().any(|name| !local.contains(name))
                };
                reached.extend(self.outline.declarations[at].needs.iter().filter(is_visible));
            }
        }
        reached
    }

    /// Whether the declaration could be Karatsuba's recursion.
    fn splits_in_three(&self, declaration: usize) -> bool {
        self.calls_itself(declaration) >= 3
            && self.uses_operator(declaration, "*")
            && self.uses_operator(declaration, "-")
    }

    fn uses_operator(&self, declaration: usize, operator: &str) -> bool {
        let reached = self.outline.with_dependencies([declaration]).into_iter();
        reached.flat_map(|at| self.outline.tokens_of(at)).any(|token| token.text == operator)
    }

    /// The most calls that the declaration makes to one function that it defines, at any depth.
    fn calls_itself(&self, declaration: usize) -> usize {
        let Some(rules) = self.outline.rules else { return 0 };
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
