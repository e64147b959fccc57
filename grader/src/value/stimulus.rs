//! The inputs of one simulation of a circuit, and smaller ones to try in their place.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::canonical;

/// The parameters of one build of a circuit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Setup {
    pub width: u32,
    pub cutoff: Option<u32>,
}

impl fmt::Display for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "width {}", self.width)?;
        self.cutoff.map_or(Ok(()), |cutoff| write!(f, ", cut-off {cutoff}"))
    }
}

/// Two operands as bits, without leading zeros.
pub type Vector = [String; 2];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stimulus {
    pub setup: Setup,
    pub vectors: Vec<Vector>,
}

impl Stimulus {
    /// Smaller stimuli, smallest first, given the vector at which this one goes wrong. The
    /// parameters stay, since others would need a build of their own.
    pub fn smaller(&self, wrong: usize) -> Vec<Self> {
        let mut lists: Vec<Vec<Vector>> = Vec::new();
        // A latch shows only after an earlier vector, so more and more of those are kept.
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
            let options =
                self.vectors.get(at).map(|vector| vector.each_ref().map(|x| with_bits_cleared(x)));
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

/// The operand with a run of its bits cleared: all of them, then halves, quarters and so on.
fn with_bits_cleared(operand: &str) -> Vec<String> {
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
