//! The contenders that are Rust libraries: the reference, `num-bigint` and `malachite`.

use std::hint::black_box;
use std::time::Instant;

use karatsuba_bench::Result;
use karatsuba_reference::tuning::{Kernel, with_kernel, with_threads};
use karatsuba_reference::{factorial, from_string, karatsuba, to_string};
use malachite_base::num::arithmetic::traits::Factorial;
use malachite_nz::natural::Natural;
use num_bigint::BigUint;

use crate::race::{Contender, Task};

#[derive(Clone, Copy)]
pub enum Library {
    Reference { kernel: Kernel, threads: usize },
    NumBigint,
    Malachite,
}

/// Runs a task so many times, and gives the seconds and the last answer.
type Job = Box<dyn Fn(u32) -> Result<(f64, String)>>;

pub struct InProcess {
    library: Library,
    job: Option<Job>,
    answer: String,
}

impl InProcess {
    pub fn new(library: Library) -> Self {
        Self { library, job: None, answer: String::new() }
    }
}

impl Library {
    fn product(self, x: &str, y: &str) -> Result<String> {
        let natural = |text: &str| text.parse::<Natural>().map_err(|()| "not a number");
        Ok(match self {
            Self::Reference { .. } => to_string(&karatsuba(&from_string(x)?, &from_string(y)?)),
            Self::NumBigint => (x.parse::<BigUint>()? * y.parse::<BigUint>()?).to_string(),
            Self::Malachite => (natural(x)? * natural(y)?).to_string(),
        })
    }

    fn factorial(self, n: &str) -> Result<String> {
        Ok(match self {
            Self::Reference { .. } => factorial(n)?,
            Self::NumBigint => product_tree(1, n.parse::<u32>()? + 1).to_string(),
            Self::Malachite => Natural::factorial(n.parse()?).to_string(),
        })
    }
}

/// `num-bigint` has no factorial of its own.
fn product_tree(low: u32, high: u32) -> BigUint {
    if high - low <= 16 {
        return (low..high).fold(BigUint::from(1_u8), |product, factor| product * factor);
    }
    product_tree(low, low.midpoint(high)) * product_tree(low.midpoint(high), high)
}

/// A job that times `run`, and only then turns the last result into text.
fn job<T: 'static>(run: impl Fn() -> Result<T> + 'static, text: fn(T) -> String) -> Job {
    Box::new(move |runs| {
        let start = Instant::now();
        for _ in 1..runs {
            black_box(black_box(&run)()?);
        }
        let last = black_box(run()?);
        Ok((start.elapsed().as_secs_f64(), text(last)))
    })
}

impl Contender for InProcess {
    fn name(&self) -> &str {
        match self.library {
            Library::Reference { .. } => "the reference",
            Library::NumBigint => "num-bigint",
            Library::Malachite => "malachite",
        }
    }

    fn prepare(&mut self, task: &Task) -> Result<()> {
        let library = self.library;
        self.job = Some(match (task.clone(), library) {
            (Task::Product(x, y), _) => job(move || library.product(&x, &y), String::from),
            (Task::Factorial(n), _) => job(move || library.factorial(&n), String::from),
            (Task::Multiplication(x, y), Library::Reference { .. }) => {
                let (x, y) = (from_string(&x)?, from_string(&y)?);
                job(move || Ok(karatsuba(&x, &y)), |limbs| to_string(&limbs))
            }
            (Task::Multiplication(..), _) => return Err("only timed from text to text".into()),
        });
        Ok(())
    }

    fn time(&mut self, runs: u32) -> Result<f64> {
        let job = self.job.as_ref().ok_or("no task was prepared")?;
        let seconds;
        (seconds, self.answer) = match self.library {
            Library::Reference { kernel, threads } => {
                with_kernel(kernel, || with_threads(threads, || job(runs)))?
            }
            _ => job(runs)?,
        };
        Ok(seconds)
    }

    fn answer(&mut self) -> Result<String> {
        Ok(self.answer.clone())
    }
}
