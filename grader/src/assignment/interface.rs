//! What a submission must define: functions, a whole program, or a circuit.

use std::collections::BTreeMap;

use super::builtin::Builtin;
use super::circuit::Bench;
use super::program::ProgramSpec;
use crate::value::{Exception, Signature};

/// Each kind has a harness of its own.
///
/// A case tests one *target*: a function, the program, or the circuit. Targets are numbered from 0.
pub enum Interface {
    Functions(Functions),
    Program(Box<ProgramSpec>),
    Circuit(Box<Bench>),
}

#[derive(Clone)]
pub struct Functions {
    /// In the order of their numbers as targets.
    pub list: Vec<Function>,
    pub exceptions: Vec<Exception>,
    /// By language: the names that functions and exceptions have there, where they differ.
    pub names: BTreeMap<String, BTreeMap<String, String>>,
    /// Whether a function in another letter case, or tupled for curried, is graded.
    pub takes_other_shapes: bool,
}

#[derive(Clone)]
pub struct Function {
    pub signature: Signature,
    pub builtin: Option<Builtin>,
    /// The exception that is due when `builtin` is given text that is not a number.
    pub raises: Option<String>,
    /// Present when the grader chains the student's functions, and students do not define it.
    pub chain: Option<Chain>,
    pub shrink: bool,
    /// Whether its arguments may be taken as one tuple.
    pub tupled: bool,
    pub compare: Compare,
    /// The number, among the solution's functions, of the one that says which inputs may be given.
    pub requires: Option<usize>,
    pub ints: IntLimits,
}

/// How large a function's ints may be without an overflow in any of the assignment's languages.
#[derive(Clone, Copy, Debug, Default)]
pub struct IntLimits {
    /// For an int outside every collection and datatype. It is often a count.
    pub bare: i64,
    pub contained: i64,
    pub negatives: bool,
    /// Whether only one argument of a call may be large.
    pub one_at_a_time: bool,
    pub answer: u64,
}

#[derive(Clone)]
pub enum Chain {
    Argument(usize),
    /// The number of a function, and its arguments.
    Call(usize, Vec<Chain>),
}

/// How a target's answers are compared with the right ones. Each way has a checker in `judge`.
#[derive(Clone, Copy)]
pub enum Compare {
    /// Floats may differ by `within`. With `any_order`, the outermost list may be in any order.
    Equal { any_order: bool, within: f64 },
    /// Each step of a sequence is compared as its own function's answers are. Students do not define
    /// a target that has this.
    Steps,
    /// The solution's function with this number decides.
    Approved(usize),
    /// Lists of bit strings are equal apart from leading zeros.
    Bits,
    /// What a program leaves is compared as its [`ProgramSpec`] says.
    Output,
}

impl Interface {
    /// The names of all targets, in the order of their numbers.
    pub fn names(&self) -> Vec<&str> {
        match self {
            Self::Functions(functions) => {
                functions.list.iter().map(|function| function.signature.name.as_str()).collect()
            }
            Self::Program(_) => vec![ProgramSpec::NAME],
            Self::Circuit(bench) => vec![&bench.module],
        }
    }

    pub fn name(&self, target: usize) -> &str {
        match self {
            Self::Functions(functions) => &functions.list[target].signature.name,
            Self::Program(_) => ProgramSpec::NAME,
            Self::Circuit(bench) => &bench.module,
        }
    }

    /// The names that a submission's main file should define.
    pub fn names_to_define(&self) -> Vec<&str> {
        match self {
            Self::Functions(functions) => functions.names_to_define().collect(),
            Self::Program(_) => vec!["main"],
            Self::Circuit(_) => self.names(),
        }
    }

    /// The name that a target or an exception has in a language.
    pub fn name_in<'n>(&'n self, language: &str, name: &'n str) -> &'n str {
        match self {
            Self::Functions(functions) => functions.name_in(language, name),
            _ => name,
        }
    }

    pub fn compare(&self, target: usize) -> Compare {
        match self {
            Self::Functions(functions) => functions.list[target].compare,
            Self::Program(_) => Compare::Output,
            Self::Circuit(_) => Compare::Bits,
        }
    }

    /// The targets that are functions, by their numbers.
    pub fn functions(&self) -> &[Function] {
        match self {
            Self::Functions(functions) => &functions.list,
            Self::Program(_) | Self::Circuit(_) => &[],
        }
    }

    pub fn program(&self) -> Option<&ProgramSpec> {
        if let Self::Program(spec) = self { Some(spec) } else { None }
    }

    /// The exceptions that students declare.
    pub fn exceptions(&self) -> &[Exception] {
        match self {
            Self::Functions(functions) => &functions.exceptions,
            Self::Program(_) | Self::Circuit(_) => &[],
        }
    }
}

impl Functions {
    /// The same functions and exceptions, under the names that they have in a language.
    pub fn in_language(&self, language: &str) -> Self {
        let mut own = self.clone();
        let functions = own.list.iter_mut().map(|function| &mut function.signature.name);
        for name in functions.chain(own.exceptions.iter_mut().map(|exception| &mut exception.name))
        {
            *name = self.name_in(language, name).into();
        }
        own
    }

    pub fn name_in<'n>(&'n self, language: &str, name: &'n str) -> &'n str {
        self.names.get(language).and_then(|names| names.get(name)).map_or(name, String::as_str)
    }

    /// The number of the target that sequences of steps test.
    pub fn sequences(&self) -> Option<usize> {
        self.list.iter().position(|function| matches!(function.compare, Compare::Steps))
    }

    /// The functions that students define, each with its number.
    pub fn to_define(&self) -> impl Iterator<Item = (usize, &Function)> {
        self.list.iter().enumerate().filter(|(_, function)| function.is_defined_by_students())
    }

    pub fn names_to_define(&self) -> impl Iterator<Item = &str> {
        self.to_define().map(|(_, function)| function.signature.name.as_str())
    }
}

impl Compare {
    pub const DEFAULT_WITHIN: f64 = 1e-9;
}

impl Function {
    /// A function with nothing but its types.
    pub(super) fn plain(signature: Signature) -> Self {
        Self {
            signature,
            builtin: None,
            raises: None,
            chain: None,
            shrink: true,
            tupled: false,
            compare: Compare::Equal { any_order: false, within: Compare::DEFAULT_WITHIN },
            requires: None,
            ints: IntLimits::default(),
        }
    }

    pub fn is_defined_by_students(&self) -> bool {
        self.chain.is_none() && !matches!(self.compare, Compare::Steps)
    }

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
