//! `grader ref`: the reference's own answers.

use karatsuba_reference::{Invalid_Input, bits, factorial, from_string, karatsuba, to_string};

use super::exit::Exit;
use super::output;
use super::shared::Shared;
use crate::assignment::pack::yaml_text::flow;
use crate::assignment::{self, Assignment};
use crate::pipeline::Grader;
use crate::support::error::{Error, Result};
use crate::support::{lossless, text};
use crate::value::{Expected, Input, Output, Run};

const EXAMPLES: &str = "\
Examples:
  grader ref karatsuba 1234 5678
  grader ref factorial 30
  grader ref bits 1101 11 --value
  grader ref --assignment week2 mirror '{Node: [Leaf, 1, Leaf]}'
  grader ref --assignment sums program < 1.in";

#[derive(clap::Args)]
#[command(allow_negative_numbers = true, after_help = EXAMPLES)]
pub struct Args {
    /// karatsuba, factorial or bits; or a function of the assignment, or `program`
    function: String,
    /// The arguments, each written as in an assignment's file
    args: Vec<String>,
    /// For `bits`: print the product's value in decimal
    #[arg(long)]
    value: bool,
}

pub fn run(args: &Args, shared: &Shared) -> Result<Exit> {
    let is_arithmetic = matches!(args.function.as_str(), "karatsuba" | "factorial" | "bits");
    let is_own = || {
        let has_it = |own: Assignment| {
            own.solution.is_some() && own.interface.names().contains(&args.function.as_str())
        };
        shared.assignment.is_some() && shared.assignment().is_ok_and(has_it)
    };
    if args.value && args.function != "bits" {
        return Err(Error::usage("--value is for `bits`", "leave it out"));
    }
    let answer = if is_arithmetic && !is_own() {
        arithmetic(args)? + "\n"
    } else {
        of_assignment(args, shared)?
    };
    output::print(answer).map(|()| Exit::Done)
}

fn arithmetic(Args { function, args, value }: &Args) -> Result<String> {
    let invalid = |name: &'static str| {
        move |cause: Invalid_Input| Error::invalid(format!("Invalid_Input in {name}: {cause}"))
    };
    match (function.as_str(), &args[..]) {
        ("karatsuba", [x, y]) => Ok(to_string(&karatsuba(
            &from_string(x).map_err(invalid("X"))?,
            &from_string(y).map_err(invalid("Y"))?,
        ))),
        ("factorial", [n]) => factorial(n).map_err(invalid("N")),
        ("bits", [x, y]) => {
            bits::value(x).map_err(invalid("X"))?;
            let product = bits::multiply(x, y).map_err(invalid("Y"))?;
            if *value { bits::value(&product).map_err(invalid("the product")) } else { Ok(product) }
        }
        ("factorial", _) => {
            Err(Error::usage("`factorial` takes one number", "run `grader ref factorial <N>`"))
        }
        _ => Err(Error::usage(
            format!("`{function}` takes two numbers"),
            format!("run `grader ref {function} <X> <Y>`"),
        )),
    }
}

fn of_assignment(Args { function, args, .. }: &Args, shared: &Shared) -> Result<String> {
    let setting = shared.or_assignment_here().setting(&[])?;
    let interface = &setting.assignment.interface;
    let unknown = || {
        Error::usage(
            format!("{} has no function `{function}`", setting.assignment.name),
            format!("it has {}", interface.names().join(", ")),
        )
    };
    let target = interface.names().iter().position(|name| name == function).ok_or_else(unknown)?;
    let input = match (interface.functions().get(target), interface.program()) {
        (Some(function), _) if !function.signature.has_abstract() => {
            Input::Arguments(assignment::typed_arguments(&function.signature, args)?)
        }
        (_, Some(_)) => {
            let stdin = text::read_bytes("/dev/stdin".as_ref(), 16 << 20)?;
            Input::Run(Run {
                args: args.clone(),
                stdin: lossless::text(&stdin).into(),
                ..Run::default()
            })
        }
        _ => {
            return Err(Error::usage(
                format!("`{function}` cannot be called alone"),
                "write a case, and run `grader verify`",
            ));
        }
    };
    let due = Grader::new(&setting, &[])?.oracle().answer_in_full(target, &input)?;
    Ok(match (due, input) {
        (Expected::Raises(name), _) => format!("raises {name}\n"),
        (Expected::Returns(value), Input::Run(_)) => {
            text::printable(Output::of(&value).stdout.unwrap_or_default())
        }
        (Expected::Returns(value), _) => flow(&assignment::written_value(&value)) + "\n",
    })
}
