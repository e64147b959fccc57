//! Runs commands and takes their wall-clock time.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use karatsuba_bench::Result;

pub type Contender<'a> = &'a dyn Fn() -> Result<()>;

pub fn command(program: impl AsRef<Path>, args: &[&str], folder: &Path) -> Command {
    let mut command = Command::new(program.as_ref());
    command.args(args).current_dir(folder).stdin(Stdio::null());
    command
}

/// The command's output. It must succeed, which for `grader check` means full marks.
pub fn run(program: impl AsRef<Path>, args: &[&str], folder: &Path) -> Result<String> {
    let mut command = command(program, args, folder);
    let output = command.output()?;
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    if !output.status.success() {
        return Err(format!(
            "{command:?} failed: {printed}{}",
            String::from_utf8_lossy(&output.stderr)
        )
        .into());
    }
    Ok(printed)
}

/// Each contender's median time in seconds. They take turns, so that they share any disturbance.
pub fn medians<const N: usize>(rounds: usize, contenders: [Contender<'_>; N]) -> Result<[f64; N]> {
    let mut times: [Vec<f64>; N] = std::array::from_fn(|_| Vec::new());
    for _ in 0..rounds {
        for (contender, times) in contenders.iter().zip(&mut times) {
            let start = Instant::now();
            contender()?;
            times.push(start.elapsed().as_secs_f64());
        }
    }
    Ok(times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    }))
}

/// The CPU seconds of all the processes that this one has waited for, with their descendants.
pub fn cpu_of_children() -> Result<f64> {
    // Linux counts them in hundredths of a second, in the 14th and 15th fields after the name.
    let status = std::fs::read_to_string("/proc/self/stat")?;
    let fields = status.rsplit(')').next().unwrap_or_default().split_whitespace().skip(13).take(2);
    fields.map(|ticks| Ok(ticks.parse::<f64>()? / 100.0)).sum()
}
