//! Finds the vector at which a simulation went wrong, and the likely cause.

use karatsuba_reference::bits;

use crate::assignment::Bench;
use crate::harness::answer::Trial;
use crate::results::{Hint, HintCode};
use crate::value::{Input, Stimulus, Value, canonical, is_numeral, magnitude};

/// The first vector of a stimulus that did not give its product.
pub struct Fault<'a> {
    bench: &'a Bench,
    pub stimulus: &'a Stimulus,
    /// The vector's index.
    pub at: usize,
    /// The right output's bits.
    due: &'a str,
    /// The output's bits as the bench wrote them, unless the simulation stopped.
    output: Option<&'a str>,
}

impl<'a> Fault<'a> {
    pub fn find(bench: &'a Bench, trial: &'a Trial) -> Option<Self> {
        let Input::Stimulus(stimulus) = &trial.request.input else { return None };
        let texts = |list: Option<&'a Value>| -> Vec<&'a str> {
            list.into_iter().flat_map(Value::parts).filter_map(Value::as_text).collect()
        };
        let (outputs, products) = (texts(trial.answer.returned()), texts(trial.expected.value()));
        let is_wrong = |(got, due): (&&str, &&str)| got.is_empty() || canonical(got) != *due;
        let stopped_at = products.len().checked_sub(1)?.min(trial.answer.steps_finished as usize);
        let at = outputs.iter().zip(&products).position(is_wrong).unwrap_or(stopped_at);
        Some(Self { bench, stimulus, at, due: products[at], output: outputs.get(at).copied() })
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
        match self.bench.describe(self.stimulus.setup) {
            parameters if parameters.is_empty() => self.operands(),
            parameters => format!("{} with {parameters}", self.operands()),
        }
    }

    /// The vectors up to the faulty one, in decimal.
    pub fn vectors_so_far(&self) -> Vec<[String; 2]> {
        let vectors = self.stimulus.vectors[..=self.at].iter();
        vectors.map(|vector| vector.each_ref().map(|operand| decimal(operand))).collect()
    }

    pub fn expected(&self) -> String {
        decimal(self.due)
    }

    /// In decimal, or as bits if some are `x` or `z`.
    pub fn got(&self) -> Option<String> {
        Some(match self.output? {
            "" => self.never_done().unwrap_or_else(|| "nothing".into()),
            output if is_numeral(output, 2) => decimal(output),
            output => format!("{}'b{output}", output.len()),
        })
    }

    /// The likely cause, for a stimulus that has been shrunk.
    pub fn hint(&self) -> Option<Hint> {
        let (output, port) = (self.output?, &self.bench.output);
        if output.is_empty() {
            return Some(Hint::new(HintCode::NeverDone, self.never_done()?));
        }
        if let Some(bits) = span(port, output, 'z') {
            return Some(Hint::new(
                HintCode::ZOutput,
                format!("there is z in {bits}: nothing drives it"),
            ));
        }
        if let Some(bits) = span(port, output, 'x') {
            let causes = "look for a wire with no driver or two, a select out of range, or a reg that is not set";
            return Some(Hint::new(HintCode::XOutput, format!("there is x in {bits}: {causes}")));
        }
        if self.at > 0 {
            let cause = match self.bench.clock {
                Some(_) => "a register keeps something of the product before",
                None => "look for a latch, or an input missing from a sensitivity list",
            };
            let message =
                format!("it is wrong only after {}: {cause}", self.operands_at(self.at - 1));
            return Some(Hint::new(HintCode::StaleOutput, message));
        }
        let (due, got) = (self.due, canonical(output));
        if magnitude(got) >= magnitude(due) || got == "0" {
            return None;
        }
        let shortfall = shortfall(due, got);
        let bit = canonical(&shortfall).len() - 1;
        (shortfall.matches('1').count() == 1).then(|| {
            let cause = "a sum or a product on the way may be too narrow for its top bit";
            Hint::new(HintCode::LostCarry, format!("it is exactly 2^{bit} too small: {cause}"))
        })
    }

    fn operands_at(&self, at: usize) -> String {
        let ([a, b], [x, y]) = (&self.bench.inputs, &self.stimulus.vectors[at]);
        format!("{a} = {}, {b} = {}", decimal(x), decimal(y))
    }

    fn never_done(&self) -> Option<String> {
        self.bench.clock.as_ref()?.never_done()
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
