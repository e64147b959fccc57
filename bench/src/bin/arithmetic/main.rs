//! Measures the reference beside GMP, Python's `decimal`, `num-bigint` and `malachite`, and prints
//! the tables of `docs/performance.md`.
//!
//! Exits 1 if two answers differ or a peer cannot run.

mod libraries;
mod memory;
mod race;
mod worker;

use std::process::ExitCode;

use karatsuba_bench::{Result, machine, print_table, ratio, time};
use karatsuba_reference::tuning::Kernel;

use libraries::{InProcess, Library};
use race::{Contender, Task, operand, paired, race};
use worker::Worker;

const TABLES: [&str; 6] =
    ["products", "factorials", "threads", "multiplication", "kernels", "memory"];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &[String]) -> Result<()> {
    if let [first, digits, threads] = arguments
        && first == memory::PROBE
    {
        return memory::probe(digits.parse()?, threads.parse()?);
    }
    if let Some(unknown) = arguments.iter().find(|name| !TABLES.contains(&name.as_str())) {
        return Err(format!("no table {unknown:?}; name any of: {}", TABLES.join(", ")).into());
    }
    if cfg!(debug_assertions) {
        return Err("the peers are not optimised in this build; add --release".into());
    }
    let wanted = |table: &str| arguments.is_empty() || arguments.iter().any(|name| name == table);

    let mut bench = Bench::new()?;
    let (kernel, gmp, decimal) = (bench.kernel.name(), bench.gmp.name(), bench.decimal.name());
    println!("Measured on {}, with the {kernel} kernel; {gmp}; {decimal}.", machine());
    if wanted("products") {
        bench.products()?;
    }
    if wanted("factorials") {
        bench.factorials()?;
    }
    if wanted("threads") {
        bench.threads()?;
    }
    if wanted("multiplication") {
        bench.multiplication()?;
    }
    if wanted("kernels") {
        bench.kernels()?;
    }
    if wanted("memory") && cfg!(target_os = "linux") {
        memory::table(bench.cores)?;
    }
    Ok(())
}

struct Bench {
    cores: usize,
    kernel: Kernel,
    gmp: Worker,
    decimal: Worker,
}

impl Bench {
    fn new() -> Result<Self> {
        Ok(Self {
            cores: std::thread::available_parallelism()?.get(),
            kernel: Kernel::available()[0],
            gmp: Worker::gmp()?,
            decimal: Worker::python_decimal()?,
        })
    }

    fn products(&mut self) -> Result<()> {
        let mut rows = Vec::new();
        for power in 2..=6 {
            let (x, y) = operands(power, power);
            rows.push(with_ratios(format!("10^{power}"), &self.race_all(&Task::Product(x, y))?));
        }
        let (x, y) = operands(6, 3);
        rows.push(with_ratios("10^6 by 10^3".to_owned(), &self.race_all(&Task::Product(x, y))?));
        self.print_all("Products, text to text", "digits", &rows);
        Ok(())
    }

    fn factorials(&mut self) -> Result<()> {
        let mut rows = Vec::new();
        for n in [1_000, 10_000, 100_000] {
            let times = self.race_all(&Task::Factorial(n.to_string()))?;
            rows.push(with_ratios(format!("{n}!"), &times));
        }
        // The other peers would take too long here.
        let mut row =
            with_ratios("1000000!".to_owned(), &self.race_gmp(&Task::Factorial("1000000".into()))?);
        row.resize(rows[0].len(), "not run".to_owned());
        rows.push(row);
        self.print_all("Factorials, text to text", "n!", &rows);
        Ok(())
    }

    fn threads(&self) -> Result<()> {
        let mut rows = Vec::new();
        for power in 5..=6 {
            let (x, y) = operands(power, power);
            let [mut alone, mut threaded] = [1, self.cores].map(|n| reference(self.kernel, n));
            let quartiles = paired(&Task::Product(x, y), [&mut alone, &mut threaded])?;
            rows.push([format!("10^{power}")].into_iter().chain(quartiles.map(ratio)).collect());
        }
        let header = ["digits", "lower quartile", "median", "upper quartile"];
        print_table("Gain from threads in paired runs, text to text", &header, &rows);
        Ok(())
    }

    fn multiplication(&mut self) -> Result<()> {
        let mut rows = Vec::new();
        for power in 2..=6 {
            let (x, y) = operands(power, power);
            let times @ [ours, _, gmp] = self.race_gmp(&Task::Multiplication(x, y))?;
            rows.push([row(format!("10^{power}"), &times), vec![ratio(gmp / ours)]].concat());
        }
        let threaded = format!("{} threads", self.cores);
        let header = ["digits", "1 thread", &threaded, "GMP", "speed against GMP, 1 thread"];
        print_table("Multiplication alone, with no conversion", &header, &rows);
        Ok(())
    }

    fn kernels(&mut self) -> Result<()> {
        let kernels = Kernel::available();
        let products = (3..=6).map(|power| {
            let (x, y) = operands(power, power);
            (format!("10^{power} digits"), Task::Product(x, y))
        });
        let mut rows = Vec::new();
        for (label, task) in products.chain([("100000!".into(), Task::Factorial("100000".into()))])
        {
            let mut ours: Vec<_> = kernels.iter().map(|&kernel| reference(kernel, 1)).collect();
            let mut contenders: Vec<&mut dyn Contender> = Vec::new();
            contenders.extend(ours.iter_mut().map(|one| one as &mut dyn Contender));
            contenders.push(&mut self.gmp);
            let times = race(&task, &mut contenders)?;
            let (portable, gmp) = (times[kernels.len() - 1], times[kernels.len()]);
            rows.push([row(label, &times), vec![ratio(gmp / portable)]].concat());
        }
        let names = kernels.iter().map(|kernel| kernel.name());
        let header: Vec<_> = ["task"]
            .into_iter()
            .chain(names)
            .chain(["GMP", "portable's speed against GMP"])
            .collect();
        print_table("Each kernel on one thread, text to text", &header, &rows);
        Ok(())
    }

    /// The reference on one thread and on all, then GMP, `decimal`, `num-bigint` and `malachite`.
    fn race_all(&mut self, task: &Task) -> Result<[f64; 6]> {
        let contenders: &mut [&mut dyn Contender] = &mut [
            &mut reference(self.kernel, 1),
            &mut reference(self.kernel, self.cores),
            &mut self.gmp,
            &mut self.decimal,
            &mut InProcess::new(Library::NumBigint),
            &mut InProcess::new(Library::Malachite),
        ];
        Ok(race(task, contenders)?[..].try_into()?)
    }

    /// The reference on one thread and on all, then GMP.
    fn race_gmp(&mut self, task: &Task) -> Result<[f64; 3]> {
        let (mut alone, mut threaded) =
            (reference(self.kernel, 1), reference(self.kernel, self.cores));
        Ok(race(task, &mut [&mut alone, &mut threaded, &mut self.gmp])?[..].try_into()?)
    }

    fn print_all(&self, title: &str, corner: &str, rows: &[Vec<String>]) {
        let threaded = format!("{} threads", self.cores);
        let ratios = ["speed against GMP", "gain from threads"];
        let times = ["1 thread", &threaded, "GMP", "`decimal`", "`num-bigint`", "`malachite`"];
        print_table(title, &[&[corner], &ratios[..], &times].concat(), rows);
    }
}

fn reference(kernel: Kernel, threads: usize) -> InProcess {
    InProcess::new(Library::Reference { kernel, threads })
}

fn operands(x_power: u32, y_power: u32) -> (String, String) {
    (operand(10_usize.pow(x_power), 1), operand(10_usize.pow(y_power), 2))
}

fn row(label: String, times: &[f64]) -> Vec<String> {
    [label].into_iter().chain(times.iter().map(|&seconds| time(seconds))).collect()
}

/// The times begin with the reference on one thread and on all, and then GMP.
fn with_ratios(label: String, times: &[f64]) -> Vec<String> {
    let mut cells = row(label, times);
    cells.splice(1..1, [ratio(times[2] / times[0]), ratio(times[0] / times[1])]);
    cells
}
