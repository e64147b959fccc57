//! What the benchmarks share: Markdown tables, and figures in the form that the docs use.

/// The benchmarks' errors are only ever printed.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Prints a Markdown table under a heading, with every column but the first aligned right.
pub fn print_table(title: &str, header: &[&str], rows: &[Vec<String>]) {
    println!("\n### {title}\n");
    println!("| {} |", header.join(" | "));
    println!("|---|{}", "--:|".repeat(header.len() - 1));
    for row in rows {
        println!("| {} |", row.join(" | "));
    }
}

/// A time to three significant digits, in the unit that suits it.
pub fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= size).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", three_digits(seconds / size))
}

/// A ratio to three significant digits.
pub fn ratio(ratio: f64) -> String {
    format!("{}×", three_digits(ratio))
}

/// The processor's name and the number of cores that this process may use.
pub fn machine() -> String {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info.lines().find_map(|line| line.strip_prefix("model name")?.split(": ").nth(1));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{}, {cores} cores", model.unwrap_or(std::env::consts::ARCH))
}

fn three_digits(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_keep_three_digits_in_a_fitting_unit() {
        assert_eq!([time(2.5), time(0.012_34), time(1.5e-7)], ["2.50 s", "12.3 ms", "150 ns"]);
        assert_eq!(ratio(0.456), "0.46×");
    }
}
