//! A class: on one core and on two, regraded, and ten times as large.

use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};

use karatsuba_bench::{Result, print_table, ratio, time};
use tempfile::TempDir;

use crate::timing::{command, medians, run};

/// The class is made of these, right and wrong alike.
const MODELS: [&str; 8] = [
    "ml-correct-handout.ml",
    "ml-correct-sum-form.ml",
    "ml-correct-arrays.ml",
    "ml-lost-carry.ml",
    "ml-no-padding.ml",
    "sml-correct-handout.sml",
    "sml-school.sml",
    "sml-wrong-shift.sml",
];

/// A folder with `class` in it. Each submission ends in a function of its own, so no two share
/// a cache entry or all their fingerprints.
fn class_of(grader: &Path, size: usize) -> Result<TempDir> {
    let desk = TempDir::new()?;
    fs::create_dir(desk.path().join("class"))?;
    let samples = std::path::absolute("submissions/karatsuba")?;
    let samples = samples.to_string_lossy();
    run(grader, &["verify", "--samples", &samples, "--write-edited", "models"], desk.path())?;
    let mut random = fastrand::Rng::with_seed(1);
    for (student, model) in MODELS.iter().cycle().take(size).enumerate() {
        let (_, extension) = model.split_once('.').ok_or("a model has no extension")?;
        let mut source = fs::read_to_string(desk.path().join("models").join(model))?;
        source += if extension == "ml" { "\nlet own x = x" } else { "\nfun own x = x" };
        source.extend(
            (0..40).map(|_| [" + x", " - 1", " + (x - 2)", " - abs x"][random.usize(0..4)]),
        );
        fs::write(desk.path().join(format!("class/{student:04}.{extension}")), source)?;
    }
    Ok(desk)
}

pub fn cores_and_regrade(grader: &Path) -> Result<()> {
    let desk = class_of(grader, 64)?;
    let grader = grader.to_string_lossy();
    let on = |cores: &str, flags: &[&str]| {
        run(
            "taskset",
            &[&["-c", cores, &grader, "grade", "class", "--no-locate"], flags].concat(),
            desk.path(),
        )
        .map(drop)
    };
    let [one, two, again] =
        medians(3, [&|| on("0", &["--fresh"]), &|| on("0,1", &["--fresh"]), &|| on("0,1", &[])])?;
    let row = |name: &str, seconds, whole| vec![name.into(), time(seconds), ratio(seconds / whole)];
    let rows = [row("one core", one, one), row("two cores", two, one), row("regraded", again, one)];
    print_table("A class of 64", &["run", "time", "against one core"], &rows);
    Ok(())
}

pub fn scale(grader: &Path) -> Result<()> {
    let (small, large) =
        (grade_watching_memory(grader, 200)?, grade_watching_memory(grader, 2000)?);
    let row = |size: f64, (seconds, megabytes): (f64, f64)| {
        let each = ratio(seconds / size / (small.0 / 200.0));
        vec![size.to_string(), time(seconds), each, format!("{megabytes:.0} MB")]
    };
    print_table(
        "Larger classes",
        &["submissions", "time", "for each, against 200", "the grader's peak memory"],
        &[row(200.0, small), row(2000.0, large)],
    );
    Ok(())
}

/// Seconds and megabytes. The kernel's account at exit would include the compilers.
fn grade_watching_memory(grader: &Path, size: usize) -> Result<(f64, f64)> {
    let desk = class_of(grader, size)?;
    let start = Instant::now();
    let mut child = command(grader, &["grade", "class", "--no-locate"], desk.path())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    let mut peak = 0.0;
    loop {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let line = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
        peak = line.map_or(peak, |kilobytes: f64| kilobytes / 1024.0);
        match child.try_wait()? {
            Some(status) if status.success() => return Ok((start.elapsed().as_secs_f64(), peak)),
            Some(status) => return Err(format!("grading {size} ended with {status}").into()),
            None => std::thread::sleep(Duration::from_millis(10)),
        }
    }
}
