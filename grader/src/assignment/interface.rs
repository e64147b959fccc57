//! What a submission must define: functions, or a circuit.

use super::builtin::Builtin;
use super::circuit::Bench;
use crate::value::{Exception, Signature};

/// Each kind has a harness of its own.
///
/// A case tests one *target*: a function, or the circuit. Targets are numbered from 0.
pub enum Interface {
    Functions(Functions),
    Circuit(Box<Bench>),
}

pub struct Functions {
    /// In the order of their numbers as targets.
    pub list: Vec<Function>,
    pub exceptions: Vec<Exception>,
}

pub struct Function {
    pub signature: Signature,
    pub builtin: Option<Builtin>,
    /// The exception that is due when `builtin` is given text that is not a number.
    pub raises: Option<String>,
    /// Present when the grader chains the student's functions, and students do not define it.
    pub chain: Option<Chain>,
    pub shrink: bool,
    /// Whether its two arguments may be taken as a pair.
    pub tupled: bool,
}

pub enum Chain {
    Argument(usize),
    /// The number of a function, and its arguments.
    Call(usize, Vec<Chain>),
}

/// How a target's answers are compared with the right ones. Each way has a checker in `judge`.
#[derive(Clone, Copy)]
pub enum Compare {
    Equal,
    /// Lists of bit strings are equal apart from leading zeros.
    Bits,
}

impl Interface {
    /// The names of all targets, in the order of their numbers.
    pub fn names(&self) -> Vec<&str> {
        match self {
            Self::Functions(functions) => {
                functions.list.iter().map(|function| function.signature.name.as_str()).collect()
            }
            Self::Circuit(bench) => vec![&bench.module],
        }
    }

    pub fn name(&self, target: usize) -> &str {
        match self {
            Self::Functions(functions) => &functions.list[target].signature.name,
            Self::Circuit(bench) => &bench.module,
        }
    }

    /// The names that a submission's main file should define.
    pub fn names_to_define(&self) -> Vec<&str> {
        match self {
            Self::Functions(functions) => functions.names_to_define().collect(),
            Self::Circuit(_) => self.names(),
        }
    }

    pub fn compare(&self, _target: usize) -> Compare {
        match self {
            Self::Functions(_) => Compare::Equal,
            Self::Circuit(_) => Compare::Bits,
        }
    }

    /// The targets that are functions, by their numbers.
    pub fn functions(&self) -> &[Function] {
        match self {
            Self::Functions(functions) => &functions.list,
            Self::Circuit(_) => &[],
        }
    }

    /// The exceptions that students declare.
    pub fn exceptions(&self) -> &[Exception] {
        match self {
            Self::Functions(functions) => &functions.exceptions,
            Self::Circuit(_) => &[],
        }
    }
}

impl Functions {
    /// The functions that students define, each with its number.
    pub fn to_define(&self) -> impl Iterator<Item = (usize, &Function)> {
        self.list.iter().enumerate().filter(|(_, function)| function.chain.is_none())
    }

    pub fn names_to_define(&self) -> impl Iterator<Item = &str> {
        self.to_define().map(|(_, function)| function.signature.name.as_str())
    }
}

impl Function {
    /// The numbers of the student's functions that a call runs, in order. `own` is this one's.
    pub fn steps(&self, own: usize) -> Vec<usize> {
        fn collect(chain: &Chain, found: &mut Vec<usize>) {
            if let Chain::Call(function, args) = chain {
                args.iter().for_each(|arg| collect(arg, found));
                found.push(*function);
            }
        }
        let mut found = Vec::new();
        match &self.chain {
            Some(chain) => collect(chain, &mut found),
            None => found.push(own),
        }
        found
    }
}
