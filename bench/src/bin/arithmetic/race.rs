//! Times several contenders on one task, and checks that their answers agree.

use karatsuba_bench::Result;

/// A batch of runs lasts about this long: far above the clock's step, and below a time slice.
const BATCH_SECONDS: f64 = 0.001;
const PAIRS: usize = 61;

/// Whether a contender gets another batch. A shared core has slow spells, so the best of a few
/// batches is mostly luck.
fn continues(batches: usize, seconds_spent: f64) -> bool {
    seconds_spent < if batches < 60 { 6.0 } else { 0.35 }
}

#[derive(Clone)]
pub enum Task {
    /// Decimal text to decimal text.
    Product(String, String),
    /// The same product, with reading and printing left out of the time.
    Multiplication(String, String),
    /// Decimal text to decimal text.
    Factorial(String),
}

pub trait Contender {
    fn name(&self) -> &str;
    fn prepare(&mut self, task: &Task) -> Result<()>;
    /// The seconds that `runs` runs of the task take.
    fn time(&mut self, runs: u32) -> Result<f64>;
    /// What the last timed run computed, as decimal text.
    fn answer(&mut self) -> Result<String>;
}

/// Seeded random digits, the first not zero.
pub fn operand(digits: usize, seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..digits).map(|i| rng.char(if i == 0 { '1' } else { '0' }..='9')).collect()
}

/// Each contender's best seconds for one run. They take turns, so a slow spell hits all alike.
pub fn race(task: &Task, contenders: &mut [&mut dyn Contender]) -> Result<Vec<f64>> {
    for contender in contenders.iter_mut() {
        contender.prepare(task)?;
    }
    let mut best = vec![f64::INFINITY; contenders.len()];
    let mut spent = vec![0.0; contenders.len()];
    let mut batches = 0;
    while spent.iter().any(|&spent| continues(batches, spent)) {
        for ((contender, best), spent) in contenders.iter_mut().zip(&mut best).zip(&mut spent) {
            if continues(batches, *spent) {
                let runs = (BATCH_SECONDS / *best).clamp(1.0, 1e5) as u32;
                let seconds = contender.time(runs)?;
                *best = best.min(seconds / f64::from(runs));
                *spent += seconds;
            }
        }
        batches += 1;
    }

    let (first, others) = contenders.split_first_mut().ok_or("a race needs a contender")?;
    let expected = first.answer()?;
    for other in others {
        if other.answer()? != expected {
            let (a, b, digits) = (first.name(), other.name(), expected.len());
            return Err(format!("{a} and {b} disagree on an answer of {digits} digits").into());
        }
    }
    Ok(best)
}

/// The quartiles of the first contender's time over the second's, in pairs of single runs.
///
/// The best time of two threads needs a quick spell on both cores at once, which one thread does not.
/// Neighbouring runs see the same spells.
pub fn paired(task: &Task, mut contenders: [&mut dyn Contender; 2]) -> Result<[f64; 3]> {
    contenders.iter_mut().try_for_each(|contender| contender.prepare(task))?;
    let [first, second] = contenders;
    let ratios = (0..PAIRS).map(|_| Ok(first.time(1)? / second.time(1)?));
    let mut ratios = ratios.collect::<Result<Vec<f64>>>()?;
    ratios.sort_by(f64::total_cmp);
    Ok([1, 2, 3].map(|quarter| ratios[quarter * PAIRS / 4]))
}
