//! The seam between big numbers as a case writes them and as a student's code holds them.

use super::{Form, Recipe, Signature, Type, Value};
use crate::support::random::Random;

/// One way of holding big numbers, such as lists of nine-digit limbs with the highest first.
///
/// A case writes every big number as its digits. All that depends on how the student's code splits
/// those digits goes through this trait, so nothing else has to know.
pub trait Representation: std::fmt::Debug + Send + Sync {
    /// A case's value, in the shape that the student's code takes.
    fn encode(&self, of: &Type, value: &Value) -> Value;

    /// A function's arguments, in the shape that it takes.
    fn encode_all(&self, signature: &Signature, args: &[Value]) -> Vec<Value> {
        signature.args.iter().zip(args).map(|(of, arg)| self.encode(of, arg)).collect()
    }

    /// A returned value as a case writes it, or `None` if a number in it is malformed.
    fn decode(&self, of: &Type, value: &Value) -> Option<Value>;

    /// Representations with the same key draw the same cases.
    fn cases_key(&self) -> usize;

    /// The digits of a number whose recipe gives a length and a pattern.
    fn draw(&self, form: Form, recipe: &Recipe, random: &mut Random) -> String;

    /// What the size of a number counts, in the plural, such as `digits`.
    fn size_unit(&self, form: Form) -> &'static str;

    /// The digits of a random number whose size is this many of [`size_unit`](Self::size_unit).
    fn draw_of_size(&self, form: Form, size: usize, random: &mut Random) -> String;

    /// Smaller numbers to try in place of one that fails, smallest first.
    fn smaller(&self, form: Form, numeral: &str) -> Vec<String>;

    /// The arguments with every number shortened alike, for faults that need matching lengths.
    fn smaller_together(&self, types: &[Type], args: &[Value]) -> Vec<Vec<Value>>;
}
