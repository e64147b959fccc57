//! Finds each function's limb order and base by calling it alone with a few fixed numbers, so that
//! a fault in another function cannot cost it marks.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;

use super::conventions::Conventions;
use super::generate;
use super::limbs::Convention;
use crate::assignment::{Assignment, Case, Interface, MAX_LIMB_DIGITS, Order, Task};
use crate::harness::{Answer, Program, Request};
use crate::judge::{Checker, Oracle, try_request};
use crate::language::Language;
use crate::results::FindingCode;
use crate::support::error::Result;
use crate::value::{Expected, Form, Input, Signature, Type, Value};

/// The limbs of each probe's numbers, and whether every limb is full.
const PROBES: [(usize, bool); 5] = [(2, true), (3, true), (4, true), (2, false), (4, false)];
const ORDERS: [Order; 2] = [Order::MostFirst, Order::LeastFirst];
/// After this many hangs in one layout, it gets no more probes.
const MAX_HANGS: usize = 2;

/// The calls that show one function's layout.
struct Prober<'a> {
    checker: &'a dyn Checker,
    target: usize,
    signature: &'a Signature,
    /// The layout that the assignment asks for.
    asked: Convention,
    probes: Vec<(Input, Expected)>,
    time: Duration,
    max_hangs: usize,
}

/// The layouts that the program's functions use.
pub fn discover<'a>(
    assignment: &'a Assignment,
    language: &Language,
    oracle: &Oracle<'_>,
    program: &mut dyn Program,
) -> Result<Conventions<'a>> {
    let functions = assignment.interface.functions();
    let asked = Convention::asked(&assignment.limbs, &language.name);
    let mut targets: Vec<usize> = (0..functions.len())
        .filter(|&at| functions[at].chain.is_none() && program.unavailable(at).is_none())
        .filter(|&at| functions[at].signature.types().any(Type::has_limbs))
        .collect();
    // Printing without padding looks just like base 10, so a function that only reads limbs is
    // believed to use another base only if one that writes them does.
    targets.sort_by_key(|&at| !functions[at].signature.returns.has_limbs());
    let (mut found, mut writes_zero_empty) = (Vec::<(usize, Convention)>::new(), false);
    for target in targets {
        let mut prober = Prober::new(&assignment.interface, oracle, target, asked)?;
        let zero = prober.answer_to_zeros(program)?;
        writes_zero_empty |=
            zero.as_ref().and_then(Answer::returned) == Some(&Value::List(Vec::new()));
        if assignment.limbs.order.is_some() {
            continue;
        }
        let known_bases =
            BTreeSet::from_iter(found.iter().map(|(_, convention)| convention.digits));
        let hangs_on_zero =
            assignment.scheme.samples_when_hanging && zero.is_some_and(|zero| zero.ends_process());
        prober.max_hangs = if hangs_on_zero { 1 } else { MAX_HANGS };
        let passes = prober.passes_in_each_order(program)?;
        // Zero is the same in every base, so a new base cannot be why it hangs on that too.
        let only_hangs = hangs_on_zero && passes == [None; 2];
        let other_bases = match prober.signature.returns.has_limbs() && !only_hangs {
            true => (1..=MAX_LIMB_DIGITS).collect(),
            false => known_bases,
        };
        let best = prober.best(program, passes.map(Option::unwrap_or_default), &other_bases)?;
        found.extend(best.map(|convention| (target, convention)));
    }
    // A function that fits no layout is judged in the order that the others use.
    let order = found.first().map_or(asked.order, |(_, convention)| convention.order);
    let charges_for_order =
        assignment.scheme.deductions.contains_key(FindingCode::LimbOrder.as_str());
    let usual = Convention { order, ..asked };
    Ok(Conventions { functions, usual, found, writes_zero_empty, charges_for_order })
}

impl<'a> Prober<'a> {
    fn new(
        interface: &'a Interface,
        oracle: &'a Oracle<'_>,
        target: usize,
        asked: Convention,
    ) -> Result<Self> {
        let (functions, suite) = (interface.functions(), oracle.suite(&asked)?);
        let (signature, cases) = (&functions[target].signature, suite.iter().flatten());
        let calls_it =
            |case: &&Arc<Case>| functions[case.target].steps(case.target).contains(&target);
        let time = cases.clone().filter(calls_it).map(|case| case.time).min();
        let visible = cases.filter(|case| case.target == target && !case.hidden);
        let written = visible.filter_map(|case| match &case.task {
            Task::Ask { input, expected: Some(due @ Expected::Returns(_)) } => {
                Some((input.clone(), due.clone()))
            }
            _ => None,
        });
        let written: Vec<(Input, Expected)> = written.take(4 * PROBES.len()).collect();
        let mut probes = Vec::new();
        // A function that no case uses needs no probes.
        for (limbs, full) in PROBES.into_iter().filter(|_| time.is_some()) {
            let arg = |(at, of): (usize, &Type)| match of {
                Type::Number(form) if *form != Form::Bits => {
                    let label = format!("{limbs}/{at}");
                    Some(Value::Text(generate::probe(limbs, asked.digits, full, &label)))
                }
                _ => written.first().map(|(input, _)| input.arguments()[at].clone()),
            };
            let args: Option<Vec<Value>> = signature.args.iter().enumerate().map(arg).collect();
            if let Some(input) = args.map(Input::Arguments) {
                probes.extend(oracle.expected(target, &input)?.map(|expected| (input, expected)));
            }
        }
        let probes = if probes.is_empty() { written } else { probes };
        let checker = &*oracle.checkers()[target];
        let (time, max_hangs) = (time.unwrap_or_default(), MAX_HANGS);
        Ok(Self { checker, target, signature, asked, probes, time, max_hangs })
    }

    fn request(&self, convention: Convention, input: Input, time: Duration) -> Request {
        Request { target: self.target, input, representation: Arc::new(convention), time }
    }

    /// `None` if the function writes no limbs, or may write zero as it likes.
    fn answer_to_zeros(&self, program: &mut dyn Program) -> Result<Option<Answer>> {
        let Self { signature, asked, .. } = self;
        let numeric = signature.types().all(|of| matches!(of, Type::Number(_)));
        if self.probes.is_empty() || asked.empty_zero || !numeric || !signature.returns.has_limbs()
        {
            return Ok(None);
        }
        let zeros = Input::Arguments(vec![Value::Text("0".into()); signature.args.len()]);
        program.ask(&self.request(*asked, zeros, self.time)).map(Some)
    }

    fn passes_in_each_order(&self, program: &mut dyn Program) -> Result<[Option<usize>; 2]> {
        let mut passes =
            |order| self.passes(program, Convention { order, ..self.asked }, self.time, false);
        Ok([passes(ORDERS[0])?, passes(ORDERS[1])?])
    }

    /// The layout that the function clearly uses, if one does.
    fn best(
        &self,
        program: &mut dyn Program,
        passes: [usize; 2],
        other_bases: &BTreeSet<usize>,
    ) -> Result<Option<Convention>> {
        let asked = self.asked;
        let most = passes[0].max(passes[1]);
        let in_doubt =
            most == 0 || (most < self.probes.len() && !self.signature.returns.has_limbs());
        for &digits in
            other_bases.iter().rev().filter(|&&digits| in_doubt && digits != asked.digits)
        {
            for order in ORDERS {
                let other = Convention { digits, order, ..asked };
                // These are many, and all wasted on a function that hangs, so each gets little time.
                if self.passes(program, other, self.time / 4, true)?
                    == Some(self.probes.len().max(1))
                {
                    return Ok(Some(other));
                }
            }
        }
        let order = ORDERS[usize::from(passes[1] > passes[0])];
        Ok((passes[0] != passes[1]).then_some(Convention { order, ..asked }))
    }

    /// How many probes pass in this layout. `None` if it answers none.
    fn passes(
        &self,
        program: &mut dyn Program,
        convention: Convention,
        time: Duration,
        stop_at_failure: bool,
    ) -> Result<Option<usize>> {
        let (mut passes, mut hangs) = (None, 0);
        for (input, expected) in &self.probes {
            let request = self.request(convention, input.clone(), time);
            let trial = try_request(self.checker, program, request, expected)?;
            if !trial.hung() {
                *passes.get_or_insert(0) += usize::from(trial.passed());
            }
            hangs += usize::from(trial.hung());
            if hangs == self.max_hangs || (stop_at_failure && !trial.passed()) {
                break;
            }
        }
        Ok(passes)
    }
}
