//! `grader ref`: the reference's own answers.

use karatsuba_reference::{Invalid_Input, bits, factorial, from_string, karatsuba, to_string};

use super::exit::Exit;
use super::output;
use crate::support::error::{Error, Result};

#[derive(clap::Subcommand)]
pub enum Args {
    /// The product of two decimal numbers
    #[command(allow_negative_numbers = true)]
    Karatsuba {
        /// Decimal digits
        x: String,
        /// Decimal digits
        y: String,
    },
    /// The factorial of a decimal number
    #[command(allow_negative_numbers = true)]
    Factorial {
        /// Decimal digits
        n: String,
    },
    /// The product of two bit strings, as a bit string
    Bits {
        /// Zeros and ones
        x: String,
        /// Zeros and ones
        y: String,
        /// Print the product's value in decimal
        #[arg(long)]
        value: bool,
    },
}

pub fn run(args: &Args) -> Result<Exit> {
    let invalid = |name: &'static str| {
        move |cause: Invalid_Input| Error::invalid(format!("Invalid_Input in {name}: {cause}"))
    };
    let answer = match args {
        Args::Karatsuba { x, y } => to_string(&karatsuba(
            &from_string(x).map_err(invalid("X"))?,
            &from_string(y).map_err(invalid("Y"))?,
        )),
        Args::Factorial { n } => factorial(n).map_err(invalid("N"))?,
        Args::Bits { x, y, value } => {
            bits::value(x).map_err(invalid("X"))?;
            let product = bits::multiply(x, y).map_err(invalid("Y"))?;
            if *value { bits::value(&product).map_err(invalid("the product"))? } else { product }
        }
    };
    output::print(answer + "\n").map(|()| Exit::Done)
}
