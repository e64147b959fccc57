//! Finds each function's limb order and base by probing it alone, so that a broken neighbour
//! cannot cost it marks.

use std::collections::BTreeSet;
use std::time::Duration;

use super::oracle::{Oracle, Suite};
use super::subject::Subject;
use crate::assignment::{Case, Task};
use crate::bignum::{self, Convention, MAX_LIMB_DIGITS, Order};
use crate::language::Outline;
use crate::results::Finding;
use crate::run::Outcome;
use crate::support::error::Result;
use crate::value::{Expected, Form, Type, Value};

/// The limbs of each probe's numbers, and whether every limb is full.
const PROBES: [(usize, bool); 5] = [(2, true), (3, true), (4, true), (2, false), (4, false)];
const ORDERS: [Order; 2] = [Order::MostFirst, Order::LeastFirst];
/// After this many hangs in one layout, it gets no more probes.
const MAX_HANGS: usize = 2;

struct Prober {
    function: usize,
    probes: Vec<(Vec<Value>, Expected)>,
    time: Duration,
}

/// Sets the subject's conventions, and reports a wrong base or mixed orders.
pub fn discover(
    subject: &mut Subject<'_>,
    oracle: &Oracle<'_>,
    outline: &Outline<'_>,
) -> Result<Vec<Finding>> {
    let assignment = subject.assignment;
    let asked = assignment.convention(&subject.runner.workshop.language.name);
    let suite = oracle.suite(asked.digits)?;
    let mut functions: Vec<usize> = (0..assignment.functions.len())
        .filter(|&at| assignment.functions[at].chain.is_none() && subject.unavailable(at).is_none())
        .filter(|&at| subject.signature(at).types().any(Type::has_limbs))
        .collect();
    // Printing without padding looks just like base 10, so a function that only reads limbs is
    // believed to use another base only if one that writes them does.
    functions.sort_by_key(|&at| !subject.signature(at).returns.has_limbs());
    let mut found: Vec<(usize, Convention)> = Vec::new();
    for &function in &functions {
        let prober = Prober::new(subject, oracle, suite, function, asked.digits)?;
        subject.writes_zero_empty |= prober.writes_zero_empty(subject, asked)?;
        if assignment.limbs.order.is_some() {
            continue;
        }
        let other_bases: BTreeSet<usize> = match subject.signature(function).returns.has_limbs() {
            true => (1..=MAX_LIMB_DIGITS).collect(),
            false => found.iter().map(|(_, convention)| convention.digits).collect(),
        };
        found.extend(
            prober.best(subject, asked, &other_bases)?.map(|convention| (function, convention)),
        );
    }
    // A function that fits no layout is judged in the order that its neighbours use.
    if let Some(&(_, Convention { order, .. })) = found.first() {
        subject.conventions.iter_mut().for_each(|convention| convention.order = order);
    }
    for &(function, convention) in &found {
        subject.conventions[function] = convention;
    }
    Ok(findings(subject, outline, asked, &found))
}

impl Prober {
    fn new(
        subject: &Subject<'_>,
        oracle: &Oracle<'_>,
        suite: &Suite,
        function: usize,
        digits: usize,
    ) -> Result<Self> {
        let used = |case: &&Case| {
            subject.assignment.functions[case.function].steps(case.function).contains(&function)
        };
        let time = suite.iter().flatten().filter(used).map(|case| case.time).min();
        let mut written: Vec<(Vec<Value>, Expected)> = Vec::new();
        for case in suite.iter().flatten().filter(|case| case.function == function && !case.hidden)
        {
            if let Task::Call { args, expected: Some(due @ Expected::Returns(_)) } = &case.task {
                written.extend(
                    (written.len() < 4 * PROBES.len()).then(|| (args.clone(), due.clone())),
                );
            }
        }
        let mut probes = Vec::new();
        // A function that no case uses needs no probes.
        for (limbs, full) in PROBES.into_iter().filter(|_| time.is_some()) {
            let arg = |(at, of): (usize, &Type)| match of {
                Type::Number(form) if *form != Form::Bits => {
                    Some(Value::Text(bignum::probe(limbs, digits, full, &format!("{limbs}/{at}"))))
                }
                _ => written.first().map(|(args, _)| args[at].clone()),
            };
            let args: Option<Vec<Value>> =
                subject.signature(function).args.iter().enumerate().map(arg).collect();
            if let Some(args) = args {
                probes.extend(oracle.expected(function, &args)?.map(|expected| (args, expected)));
            }
        }
        Ok(Self {
            function,
            probes: if probes.is_empty() { written } else { probes },
            time: time.unwrap_or_default(),
        })
    }

    fn writes_zero_empty(&self, subject: &mut Subject<'_>, asked: Convention) -> Result<bool> {
        let signature = subject.signature(self.function);
        let numeric = signature.types().all(|of| matches!(of, Type::Number(_)));
        if self.probes.is_empty() || asked.empty_zero || !numeric || !signature.returns.has_limbs()
        {
            return Ok(false);
        }
        let zeros = vec![Value::Text("0".into()); signature.args.len()];
        Ok(subject.call(asked, self.function, &zeros, self.time)?.outcome
            == Outcome::Returned(Value::List(Vec::new())))
    }

    /// The layout that the function clearly uses, if one does.
    fn best(
        &self,
        subject: &mut Subject<'_>,
        asked: Convention,
        other_bases: &BTreeSet<usize>,
    ) -> Result<Option<Convention>> {
        let mut votes = [0; 2];
        for (order, vote) in ORDERS.into_iter().zip(&mut votes) {
            *vote = self.passes(subject, Convention { order, ..asked }, self.time, false)?;
        }
        let most = votes[0].max(votes[1]);
        let in_doubt = most == 0
            || (most < self.probes.len() && !subject.signature(self.function).returns.has_limbs());
        for &digits in
            other_bases.iter().rev().filter(|&&digits| in_doubt && digits != asked.digits)
        {
            for order in ORDERS {
                let other = Convention { digits, order, ..asked };
                // These are many, and all wasted on a function that hangs, so each gets little time.
                if self.passes(subject, other, self.time / 4, true)? == self.probes.len().max(1) {
                    return Ok(Some(other));
                }
            }
        }
        let order = ORDERS[usize::from(votes[1] > votes[0])];
        Ok((votes[0] != votes[1]).then_some(Convention { order, ..asked }))
    }

    fn passes(
        &self,
        subject: &mut Subject<'_>,
        convention: Convention,
        time: Duration,
        all_or_none: bool,
    ) -> Result<usize> {
        let (mut passes, mut hangs) = (0, 0);
        for (args, expected) in &self.probes {
            let trial = subject.attempt_as(convention, self.function, args, expected, time)?;
            passes += usize::from(trial.passed());
            hangs += usize::from(trial.hung());
            if hangs == MAX_HANGS || (all_or_none && !trial.passed()) {
                break;
            }
        }
        Ok(passes)
    }
}

fn findings(
    subject: &Subject<'_>,
    outline: &Outline<'_>,
    asked: Convention,
    found: &[(usize, Convention)],
) -> Vec<Finding> {
    let name = |function: usize| subject.signature(function).name.as_str();
    let finding = |code: &str, message: String, function: usize| {
        outline.at_definition(name(function), Finding::new(code, message))
    };
    let mut findings = Vec::new();
    let strays: Vec<_> =
        found.iter().filter(|(_, convention)| convention.digits != asked.digits).collect();
    if let Some((first, _)) = strays.first() {
        let each: Vec<String> = strays
            .iter()
            .map(|(at, used)| format!("{} works in base {}", name(*at), used.base()))
            .collect();
        let message = format!("the base must be {}, but {}", asked.base(), each.join(", and "));
        findings.push(finding("wrong_base", message, *first));
    }
    if let [(first, one), rest @ ..] = found
        && let Some((second, other)) = rest.iter().find(|(_, other)| other.order != one.order)
    {
        let (first_order, second_order) = (one.order.describe(), other.order.describe());
        let message =
            format!("{} has {first_order}, but {} has {second_order}", name(*first), name(*second));
        findings.push(finding("limb_order", message, *second));
    }
    findings
}
