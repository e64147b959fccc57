//! Measures the grader beside the floor, check50 and itself, and prints Markdown.
//!
//! Usage, from the repository's root: `grading GRADER CHECK50 [PART]...`.

mod bare;
mod class;
mod hangs;
mod programs;
mod single;
mod small;
mod timing;

use std::path::Path;

use karatsuba_bench::{Result, machine};

type Measure<'a> = &'a dyn Fn(&Path) -> Result<()>;

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [grader, check50, wanted @ ..] = &args[..] else {
        return Err("usage: grading GRADER CHECK50 [PART]...".into());
    };
    let (grader, check50) = (std::path::absolute(grader)?, std::path::absolute(check50)?);
    let parts: [(&str, Measure<'_>); 7] = [
        ("small", &small::classes),
        ("hangs", &hangs::against_right_files),
        ("one", &|grader| single::hundred_products(grader, &check50)),
        ("whole", &single::whole_assignment),
        ("programs", &|grader| programs::against_check50(grader, &check50)),
        ("class", &class::cores_and_regrade),
        ("scale", &class::scale),
    ];
    let names = parts.map(|(name, _)| name);
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(format!("no part {unknown:?}; name any of: {}", names.join(", ")).into());
    }
    println!("Measured on {}.", machine());
    let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|part| part == name);
    parts.iter().filter(|(name, _)| is_wanted(name)).try_for_each(|(_, measure)| measure(&grader))
}
