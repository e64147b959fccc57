//! Peers that run in a process of their own and time themselves there.
//!
//! A worker prints its version, and then answers each line with one line:
//!
//! | request | reply |
//! |---|---|
//! | `product X Y`, `multiplication X Y` or `factorial N` | `ready` |
//! | `time RUNS` | the seconds that the task took, `RUNS` times over |
//! | `answer` | the last result |

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use karatsuba_bench::Result;

use crate::race::{Contender, Task};

pub struct Worker {
    version: String,
    process: Child,
    replies: BufReader<ChildStdout>,
}

impl Worker {
    pub fn gmp() -> Result<Self> {
        let folder = tempfile::tempdir()?;
        let (source, program) = (folder.path().join("gmp.c"), folder.path().join("gmp"));
        std::fs::write(&source, include_str!("gmp.c"))?;
        let mut cc = Command::new("cc");
        cc.arg("-O2").arg(&source).arg("-o").arg(&program).arg("-lgmp");
        if !cc.status().is_ok_and(|status| status.success()) {
            return Err("cannot build the GMP peer: install gcc and libgmp-dev".into());
        }
        Self::start(&mut Command::new(program))
    }

    pub fn python_decimal() -> Result<Self> {
        Self::start(Command::new("python3").args(["-c", include_str!("python_decimal.py")]))
            .map_err(|cause| {
                format!("cannot start the decimal peer: {cause}; install python3").into()
            })
    }

    fn start(command: &mut Command) -> Result<Self> {
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let replies = BufReader::new(process.stdout.take().ok_or("no pipe from the worker")?);
        let mut worker = Self { version: "a worker".to_owned(), process, replies };
        worker.version = worker.reply()?;
        Ok(worker)
    }

    fn ask(&mut self, request: &str) -> Result<String> {
        writeln!(self.process.stdin.as_mut().ok_or("no pipe to the worker")?, "{request}")?;
        self.reply()
    }

    fn reply(&mut self) -> Result<String> {
        let line = self.replies.by_ref().lines().next();
        Ok(line.ok_or_else(|| format!("{} ended early", self.version))??)
    }
}

impl Contender for Worker {
    fn name(&self) -> &str {
        &self.version
    }

    fn prepare(&mut self, task: &Task) -> Result<()> {
        let request = match task {
            Task::Product(x, y) => format!("product {x} {y}"),
            Task::Multiplication(x, y) => format!("multiplication {x} {y}"),
            Task::Factorial(n) => format!("factorial {n}"),
        };
        self.ask(&request).map(drop)
    }

    fn time(&mut self, runs: u32) -> Result<f64> {
        Ok(self.ask(&format!("time {runs}"))?.parse()?)
    }

    fn answer(&mut self) -> Result<String> {
        self.ask("answer")
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Waiting closes the worker's input, which ends it.
        let _ = self.process.wait();
    }
}
