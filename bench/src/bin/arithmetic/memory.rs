//! How the reference's peak memory grows with the operands. Linux only.

use std::process::Command;

use karatsuba_bench::{Result, print_table};
use karatsuba_reference::tuning::with_threads;
use karatsuba_reference::{from_string, karatsuba, to_string};

use crate::race::operand;

/// The first argument with which the benchmark calls itself, for a fresh heap.
pub const PROBE: &str = "memory-probe";

pub fn table(cores: usize) -> Result<()> {
    let mut rows = Vec::new();
    for millions in [1, 2, 4, 8] {
        let digits = millions * 1_000_000;
        let peaks = [peak(digits, 1)?, peak(digits, cores)?];
        let mut row = vec![format!("{millions}·10^6")];
        for bytes in peaks {
            row.extend([format!("{:.1} MB", bytes / 1e6), format!("{:.1}", bytes / digits as f64)]);
        }
        rows.push(row);
    }
    let header =
        ["digits", "1 thread", "bytes a digit", &format!("{cores} threads"), "bytes a digit"];
    print_table("Peak memory of a product, text to text", &header, &rows);
    Ok(())
}

fn peak(digits: usize, threads: usize) -> Result<f64> {
    let arguments = [PROBE, &digits.to_string(), &threads.to_string()];
    let output = Command::new(std::env::current_exe()?).args(arguments).output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}

/// Prints how many bytes one product adds to the resident set of a process that holds its operands.
pub fn probe(digits: usize, threads: usize) -> Result<()> {
    let (x, y) = (operand(digits, 1), operand(digits, 2));
    let before = status_bytes("VmRSS:")?;
    let product = {
        let (x, y) = (from_string(&x)?, from_string(&y)?);
        to_string(&with_threads(threads, || karatsuba(&x, &y)))
    };
    println!("{}", status_bytes("VmHWM:")? - before);
    std::hint::black_box(product);
    Ok(())
}

fn status_bytes(key: &str) -> Result<u64> {
    let status = std::fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix(key));
    let kilobytes = line.ok_or_else(|| format!("cannot find {key} in /proc/self/status"))?;
    Ok(kilobytes.trim_end_matches("kB").trim().parse::<u64>()? * 1024)
}
