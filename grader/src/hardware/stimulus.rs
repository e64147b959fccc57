//! One simulation's inputs: how they stand in a call, their right outputs, and smaller ones.

use karatsuba_reference::bits;

use super::Setup;
use crate::bignum::canonical;
use crate::value::Value;

/// Two operands as bits, without leading zeros.
pub type Vector = [String; 2];

#[derive(Clone, Debug)]
pub struct Stimulus {
    pub setup: Setup,
    pub vectors: Vec<Vector>,
}

impl Stimulus {
    /// The stimulus behind the arguments of a call to a circuit.
    pub fn of(args: &[Value]) -> Option<Self> {
        let [width, cutoff, vectors] = args else { return None };
        let number = |value: &Value| value.to_string().parse().ok();
        let vector = |pair: &Value| match pair.parts()[..] {
            [a, b] => Some([a.as_text()?.into(), b.as_text()?.into()]),
            _ => None,
        };
        Some(Self {
            setup: Setup { width: number(width)?, cutoff: number(cutoff) },
            vectors: vectors.parts().into_iter().map(vector).collect::<Option<_>>()?,
        })
    }

    pub fn args(&self) -> Vec<Value> {
        let int = |number: u32| Value::Int(number.into());
        let pair = |[a, b]: &Vector| Value::pair(Value::Text(a.clone()), Value::Text(b.clone()));
        vec![
            int(self.setup.width),
            Value::option(self.setup.cutoff.map(int)),
            Value::List(self.vectors.iter().map(pair).collect()),
        ]
    }

    /// The right outputs.
    pub fn products(&self) -> Value {
        Value::List(self.vectors.iter().map(|vector| Value::Text(product(vector))).collect())
    }

    /// Smaller stimuli, boldest first, given the vector at which this one goes wrong. The
    /// parameters stay, since others would need a build of their own.
    pub fn smaller(&self, wrong: usize) -> Vec<Self> {
        let mut lists: Vec<Vec<Vector>> = Vec::new();
        // A latch shows only after an earlier vector, so ever longer run-ups are tried.
        let lengths = std::iter::successors(Some(1), |length| Some(length * 2));
        for length in lengths.take_while(|&length| length <= wrong).chain([wrong + 1]) {
            if length < self.vectors.len() {
                lists.extend(self.vectors.get(wrong + 1 - length..=wrong).map(<[_]>::to_vec));
            }
        }
        if let [first, _, .., last] = &self.vectors[..] {
            lists.push(vec![first.clone(), last.clone()]);
        } else {
            let at = wrong.min(self.vectors.len().saturating_sub(1));
            let options = self.vectors.get(at).map(|vector| vector.each_ref().map(|x| below(x)));
            let options = options.unwrap_or_default();
            for rank in 0..options[0].len().max(options[1].len()) {
                for (side, options) in options.iter().enumerate() {
                    lists.extend(options.get(rank).map(|operand| {
                        let mut vectors = self.vectors.clone();
                        vectors[at][side] = operand.clone();
                        vectors
                    }));
                }
            }
        }
        lists.into_iter().map(|vectors| Self { setup: self.setup, vectors }).collect()
    }
}

pub(super) fn product([a, b]: &Vector) -> String {
    bits::multiply(a, b).unwrap_or_default()
}

/// The operand with a run of its bits cleared: all of them, then halves, quarters and so on.
fn below(operand: &str) -> Vec<String> {
    let runs =
        std::iter::successors(Some(operand.len()), |&run| (run > 1).then(|| run.div_ceil(2)));
    let mut options: Vec<String> = Vec::new();
    for run in runs {
        for start in (0..operand.len()).step_by(run) {
            let end = operand.len().min(start + run);
            let cleared = [&operand[..start], &"0".repeat(end - start), &operand[end..]].concat();
            let cleared = canonical(&cleared);
            if cleared != operand && options.iter().all(|known| known != cleared) {
                options.push(cleared.into());
            }
        }
    }
    options
}
