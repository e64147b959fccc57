//! Measures the grader beside the floor, check50 and itself, and prints Markdown.
//!
//! Usage, from the repository's root: `grading GRADER CHECK50 [one] [whole] [programs] [class] [scale]`.

mod bare;
mod class;
mod programs;
mod single;
mod timing;

use std::path::Path;

use karatsuba_bench::{Result, machine, print_table, ratio};

/// A measured ratio and the bound that it should keep.
pub(crate) struct Target {
    what: String,
    bound: Bound,
    measured: f64,
}

#[derive(Clone, Copy)]
pub(crate) enum Bound {
    AtMost(f64),
    AtLeast(f64),
}

type Measure<'a> = &'a dyn Fn(&Path) -> Result<Vec<Target>>;

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [grader, check50, ..] = &args[..] else {
        return Err("usage: grading GRADER CHECK50 [one] [whole] [programs] [class] [scale]".into());
    };
    let (grader, check50) = (std::path::absolute(grader)?, std::path::absolute(check50)?);
    let parts: [(&str, Measure<'_>); 5] = [
        ("one", &|grader| single::hundred_products(grader, &check50)),
        ("whole", &single::whole_assignment),
        ("programs", &|grader| programs::against_check50(grader, &check50)),
        ("class", &class::cores_and_regrade),
        ("scale", &class::scale),
    ];
    let wanted = |name: &str| args.len() == 2 || args[2..].iter().any(|part| part == name);
    println!("Measured on {}.", machine());
    let mut rows = Vec::new();
    for (_, measure) in parts.iter().filter(|(name, _)| wanted(name)) {
        rows.extend(measure(&grader)?.into_iter().map(Target::row));
    }
    print_table("Grading targets", &["ratio", "target", "measured", "holds"], &rows);
    Ok(())
}

impl Target {
    fn row(self) -> Vec<String> {
        let (bound, holds) = match self.bound {
            Bound::AtMost(most) => (format!("≤ {most}×"), self.measured <= most),
            Bound::AtLeast(least) => (format!("≥ {least}×"), self.measured >= least),
        };
        vec![self.what, bound, ratio(self.measured), if holds { "yes" } else { "no" }.into()]
    }
}
