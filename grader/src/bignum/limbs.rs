//! Converts between a number's digits and its list of limbs.

use crate::assignment::{Limbs, MAX_LIMB_DIGITS, Order};
use crate::value::{Value, canonical};

/// How one function lays a number out as a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Convention {
    /// The base is ten to this power.
    pub digits: usize,
    pub order: Order,
    /// Zero is passed as `[]`, not `[0]`.
    pub empty_zero: bool,
    /// A result may not have leading zero limbs.
    pub strict: bool,
}

/// The limbs of a numeral as text, most significant first; only the first may be short.
pub(super) fn chunks(numeral: &str, digits: usize) -> Vec<&str> {
    let limbs = numeral.as_bytes().rchunks(digits).rev();
    limbs.map(|limb| std::str::from_utf8(limb).unwrap_or_default()).collect()
}

impl Convention {
    /// The layout that an assignment asks for in a language.
    pub fn asked(limbs: &Limbs, language: &str) -> Self {
        let digits = limbs.digits.get(language).or(limbs.digits.get("default"));
        Self {
            digits: *digits.unwrap_or(&MAX_LIMB_DIGITS),
            order: limbs.order.unwrap_or(Order::MostFirst),
            empty_zero: limbs.strict,
            strict: limbs.strict,
        }
    }

    pub(super) fn base(self) -> i64 {
        10i64.pow(self.digits as u32)
    }

    /// What a student calls an item of the list.
    pub(super) fn unit(self) -> &'static str {
        if self.digits == 1 { "digit" } else { "limb" }
    }

    /// The limbs of a numeral, most significant first.
    pub(super) fn split(self, numeral: &str) -> Vec<i64> {
        let limbs = chunks(canonical(numeral), self.digits);
        limbs.iter().map(|limb| limb.parse().unwrap_or_default()).collect()
    }

    /// The ints of a student's list, most significant first.
    pub(super) fn limbs(self, list: &Value) -> Vec<i64> {
        let int = |item: &Value| if let Value::Int(limb) = item { Some(*limb) } else { None };
        self.arranged(list.parts().into_iter().filter_map(int).collect())
    }

    pub(super) fn join(self, limbs: &[i64]) -> String {
        let padded: String = limbs.iter().map(|limb| format!("{limb:00$}", self.digits)).collect();
        canonical(&padded).into()
    }

    pub(super) fn holds(self, limb: i64) -> bool {
        (0..self.base()).contains(&limb)
    }

    fn arranged(self, mut limbs: Vec<i64>) -> Vec<i64> {
        if self.order == Order::LeastFirst {
            limbs.reverse();
        }
        limbs
    }

    pub(super) fn list(self, numeral: &str) -> Value {
        let mut limbs = self.arranged(self.split(numeral));
        if self.empty_zero && limbs == [0] {
            limbs.clear();
        }
        Value::List(limbs.into_iter().map(Value::Int).collect())
    }

    pub(super) fn numeral(self, list: &Value) -> Option<String> {
        let limbs = self.limbs(list);
        let padded = self.strict && limbs.first() == Some(&0);
        (!padded && limbs.iter().all(|&limb| self.holds(limb))).then(|| self.join(&limbs))
    }
}
