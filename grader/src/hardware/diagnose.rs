//! Finds the vector at which a simulation went wrong, and the likely cause.

use karatsuba_reference::bits;

use super::stimulus::product;
use super::{Bench, Stimulus};
use crate::bignum::{canonical, is_numeral, magnitude};
use crate::results::Hint;
use crate::value::Value;

/// The first vector of a stimulus that did not give its product.
pub struct Fault<'a> {
    bench: &'a Bench,
    pub stimulus: Stimulus,
    pub at: usize,
    /// The output's bits as the bench wrote them, unless the simulation stopped.
    output: Option<&'a str>,
}

impl<'a> Fault<'a> {
    /// Without `outputs` the simulation stopped, after `finished` vectors.
    pub fn find(
        bench: &'a Bench,
        args: &[Value],
        outputs: Option<&'a Value>,
        finished: u64,
    ) -> Option<Self> {
        let stimulus = Stimulus::of(args)?;
        let outputs = outputs.map(Value::parts).unwrap_or_default();
        let output = |at: usize| outputs.get(at).and_then(|output| output.as_text());
        let is_wrong = |&at: &usize| {
            let due = product(&stimulus.vectors[at]);
            output(at).is_some_and(|got| got.is_empty() || canonical(got) != due)
        };
        let last = stimulus.vectors.len().checked_sub(1)?;
        let at = (0..=last).find(is_wrong).unwrap_or(last.min(finished as usize));
        Some(Self { bench, output: output(at), stimulus, at })
    }

    /// The parameters' values, then the operands in decimal.
    pub fn args(&self) -> Vec<String> {
        let parameters = self.bench.parameters(self.stimulus.setup).into_iter();
        let operands = self.stimulus.vectors[self.at].iter().map(|operand| decimal(operand));
        parameters.map(|(_, value)| value.to_string()).chain(operands).collect()
    }

    /// `a = 5, b = 7`.
    pub fn operands(&self) -> String {
        self.operands_at(self.at)
    }

    /// The operands and the parameters.
    pub fn call(&self) -> String {
        match self.bench.spell(self.stimulus.setup) {
            parameters if parameters.is_empty() => self.operands(),
            parameters => format!("{} with {parameters}", self.operands()),
        }
    }

    /// The vectors up to the faulty one, in decimal.
    pub fn run_up(&self) -> Vec<[String; 2]> {
        let vectors = self.stimulus.vectors[..=self.at].iter();
        vectors.map(|vector| vector.each_ref().map(|operand| decimal(operand))).collect()
    }

    pub fn expected(&self) -> String {
        decimal(&product(&self.stimulus.vectors[self.at]))
    }

    /// In decimal, or as bits if some are `x` or `z`.
    pub fn got(&self) -> Option<String> {
        Some(match self.output? {
            "" => self.lateness().unwrap_or_else(|| "nothing".into()),
            output if is_numeral(output, 2) => decimal(output),
            output => format!("{}'b{output}", output.len()),
        })
    }

    /// The likely cause, for a stimulus that has been shrunk.
    pub fn hint(&self) -> Option<Hint> {
        let (output, port) = (self.output?, &self.bench.output);
        if output.is_empty() {
            return Some(Hint::new("never_done", self.lateness()?));
        }
        if let Some(bits) = span(port, output, 'z') {
            return Some(Hint::new("z_output", format!("there is z in {bits}: nothing drives it")));
        }
        if let Some(bits) = span(port, output, 'x') {
            let causes = "look for a wire with no driver or two, a select out of range, or a reg that is not set";
            return Some(Hint::new("x_output", format!("there is x in {bits}: {causes}")));
        }
        if self.at > 0 {
            let cause = match self.bench.clock {
                Some(_) => "a register keeps something of the product before",
                None => "look for a latch, or an input missing from a sensitivity list",
            };
            let message =
                format!("it is wrong only after {}: {cause}", self.operands_at(self.at - 1));
            return Some(Hint::new("stale_output", message));
        }
        let (due, got) = (product(&self.stimulus.vectors[0]), canonical(output));
        if magnitude(got) >= magnitude(&due) || got == "0" {
            return None;
        }
        let shortfall = shortfall(&due, got);
        let bit = canonical(&shortfall).len() - 1;
        (shortfall.matches('1').count() == 1).then(|| {
            let cause = "a sum or a product on the way may be too narrow for its top bit";
            Hint::new("lost_carry", format!("it is exactly 2^{bit} too small: {cause}"))
        })
    }

    fn operands_at(&self, at: usize) -> String {
        let ([a, b], [x, y]) = (&self.bench.inputs, &self.stimulus.vectors[at]);
        format!("{a} = {}, {b} = {}", decimal(x), decimal(y))
    }

    fn lateness(&self) -> Option<String> {
        self.bench.clock.as_ref()?.lateness()
    }
}

fn decimal(bits: &str) -> String {
    bits::value(bits).unwrap_or_default()
}

/// The bits from the first to the last that have this value, as in `c[7:4]`.
fn span(port: &str, output: &str, value: char) -> Option<String> {
    let top = output.len() - 1;
    Some(match (top - output.find(value)?, top - output.rfind(value)?) {
        (high, low) if high == low => format!("{port}[{high}]"),
        (high, low) => format!("{port}[{high}:{low}]"),
    })
}

/// `due − got` as bits, where `got` is the smaller.
fn shortfall(due: &str, got: &str) -> String {
    let mut borrow = false;
    let taken = got.bytes().rev().chain(std::iter::repeat(b'0'));
    let bits = due.bytes().rev().zip(taken).map(|(from, taken)| {
        let difference = i16::from(from) - i16::from(taken) - i16::from(borrow);
        borrow = difference < 0;
        if difference % 2 == 0 { '0' } else { '1' }
    });
    bits.collect::<Vec<_>>().into_iter().rev().collect()
}
