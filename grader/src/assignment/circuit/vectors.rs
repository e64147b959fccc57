//! Makes the vectors of a case. Marks depend on the order of the draws, so it is fixed.

use schemars::JsonSchema;
use serde::Deserialize;

use super::Bench;
use crate::support::error::Result;
use crate::support::random::Random;
use crate::support::yaml::Place;
use crate::value::{Setup, Stimulus, Vector, canonical};

const MAX_EXHAUSTIVE: u32 = 8;
const MAX_RANDOM: usize = 10_000;
const MAX_SETUPS: usize = 64;

/// Makes one case for each width and cut-off. A case passes when all its vectors do.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Vectors {
    /// The operands' widths. Leave it out for a fixed width.
    #[serde(default)]
    widths: Vec<u32>,
    /// The cut-offs, if the module has that parameter.
    #[serde(default)]
    cutoffs: Vec<u32>,
    /// Pairs of operands, in decimal.
    #[serde(default)]
    #[schemars(with = "Vec<[serde_json::Value; 2]>")]
    pairs: Vec<[String; 2]>,
    /// Whether to try every pair of operands, for widths up to 8.
    #[serde(default)]
    every: bool,
    /// Whether to try zeros, ones, and the values that make the halves carry or borrow.
    #[serde(default)]
    corners: bool,
    /// How many pairs to draw from the seed.
    #[serde(default)]
    random: usize,
}

impl Vectors {
    /// Checks the entry, and gives the builds that it needs.
    pub fn setups(&self, bench: &Bench, place: &Place) -> Result<Vec<Setup>> {
        let mut cutoffs: Vec<Option<u32>> = self.cutoffs.iter().copied().map(Some).collect();
        cutoffs.resize(cutoffs.len().max(1), None);
        let mut setups = Vec::new();
        for width in bench.widths(&self.widths, place)? {
            for &cutoff in &cutoffs {
                let setup = bench.setup(width, cutoff, place)?;
                setups.extend((!setups.contains(&setup)).then_some(setup));
            }
            if self.every && width > MAX_EXHAUSTIVE {
                let cure = format!("`every` goes up to {MAX_EXHAUSTIVE} bits; use `random`");
                return Err(place.key("every").error(cure));
            }
            let fits =
                |operand: &String| binary(operand).is_some_and(|x| x.len() <= width as usize);
            if let Some(at) = self.pairs.iter().position(|pair| !pair.iter().all(fits)) {
                let cure = format!("write two decimal numbers of at most {} bits", width.min(128));
                return Err(place.key("pairs").index(at).error(cure));
            }
        }
        if setups.len() > MAX_SETUPS || self.random > MAX_RANDOM / setups.len() {
            return Err(place.error(format!(
                "an entry makes at most {MAX_SETUPS} cases, with {MAX_RANDOM} random pairs in all"
            )));
        }
        if self.pairs.is_empty() && !self.every && !self.corners && self.random == 0 {
            return Err(place.error("add at least one of `pairs`, `every`, `corners` and `random`"));
        }
        Ok(setups)
    }

    /// The vectors for one of its [`setups`](Self::setups).
    pub fn draw(&self, setup: Setup, seed: u64, label: &str) -> Stimulus {
        let width = setup.width as usize;
        let written = |pair: &[String; 2]| pair.each_ref().map(|x| binary(x).unwrap_or_default());
        let mut vectors: Vec<Vector> = self.pairs.iter().map(written).collect();
        if self.every {
            let all = || (0..1u32 << width).map(|operand| format!("{operand:b}"));
            vectors.extend(all().flat_map(|a| all().map(move |b| [a.clone(), b])));
        }
        if self.corners {
            vectors.extend(corners(width));
        }
        let cutoff = setup.cutoff.unwrap_or(0);
        let mut random = Random::new(seed, &format!("{label}/{width}/{cutoff}"));
        // Uniform draws rarely make a long carry, so every second pair has long runs of one bit.
        let pair = |at: usize| [(); 2].map(|()| draw(width, [2, 6][at % 2], &mut random));
        vectors.extend((0..self.random).map(pair));
        Stimulus { setup, vectors }
    }
}

fn binary(decimal: &str) -> Option<String> {
    decimal.parse::<u128>().ok().map(|number| format!("{number:b}"))
}

/// Each bit differs from the last with a chance of one in `run`.
fn draw(width: usize, run: u32, random: &mut Random) -> String {
    let mut bit = random.pick(&[false, true]);
    let bits = (0..width).map(|_| {
        bit ^= random.between(0, run) == 0;
        if bit { '1' } else { '0' }
    });
    canonical(&bits.collect::<String>()).into()
}

fn corners(width: usize) -> Vec<Vector> {
    let with = |is_set: &dyn Fn(usize) -> bool| {
        let bits = (0..width).rev().map(|at| if is_set(at) { '1' } else { '0' });
        canonical(&bits.collect::<String>()).to_string()
    };
    let half = width / 2;
    let (zero, one, full) = (with(&|_| false), with(&|at| at == 0), with(&|_| true));
    let (top, middle) = (with(&|at| at == width - 1), with(&|at| at == half));
    let (low, high) = (with(&|at| at < half), with(&|at| at >= half));
    let (even, odd) = (with(&|at| at % 2 == 0), with(&|at| at % 2 == 1));
    // The halves of this one add up to exactly a carry.
    let carry = with(&|at| at <= half);
    let pairs = [
        [&zero, &zero],
        [&one, &one],
        [&middle, &middle],
        [&top, &top],
        [&zero, &full],
        [&one, &full],
        [&full, &one],
        [&full, &zero],
        [&low, &low],
        [&low, &high],
        [&high, &low],
        [&high, &high],
        [&carry, &carry],
        [&even, &odd],
        [&full, &full],
    ];
    pairs.map(|pair| pair.map(String::clone)).into()
}
