//! Chooses the ints for which a function has the same answer in all of an assignment's languages.

use super::interface::IntLimits;
use super::model::Solution;
use crate::language::Language;
use crate::source::Arithmetic;
use crate::value::{Signature, Type};

/// The largest int for a function that may multiply it, or count up to it.
const ORDINARY: i64 = 1_000;
/// A result that has wrapped around in 63 bits is seldom as narrow as this.
const TRUSTED_BITS: u32 = 54;

/// `name` is the function's in the solution.
pub fn for_function(
    signature: &Signature,
    name: &str,
    languages: &[Language],
    solution: Option<&Solution>,
) -> IntLimits {
    let named = signature.types().flat_map(Type::reachable).map(Type::to_string);
    let named = Vec::from_iter(named.chain(Type::SIMPLE.map(|(name, _)| name.into())));
    let is_type = |word: &str| {
        word.starts_with('\'') || named.iter().any(|name| name.rsplit(' ').next() == Some(word))
    };
    let arithmetic = match solution {
        Some(own) if !signature.args.iter().any(Type::has_function) => {
            Arithmetic::of(&own.language.outline(&own.file.text), name, &is_type)
        }
        Some(own) => {
            let read = Arithmetic::of(&own.language.outline(&own.file.text), name, &is_type);
            Arithmetic { divides: read.divides, ..Arithmetic::ANY }
        }
        None => Arithmetic::ANY,
    };
    let profiles =
        languages.iter().chain(solution.map(|own| &own.language)).map(|one| &one.profile);
    let bits =
        profiles.clone().map(|one| one.int_bits.unwrap_or(64).clamp(16, 64)).min().unwrap_or(64);
    let largest = |spare_bits: u32| i64::MAX >> (64 - bits + spare_bits);
    let (bare, contained) = match arithmetic {
        Arithmetic { multiplies: true, .. } | Arithmetic { divides: true, .. } => {
            (ORDINARY, ORDINARY)
        }
        // A thousand of these can be added.
        Arithmetic { adds: true, .. } => (ORDINARY, largest(10).max(ORDINARY)),
        // A student may compare two by their difference.
        _ => (largest(1), largest(1)),
    };
    let rounds_alike =
        profiles.clone().all(|one| one.rounds_down) || profiles.clone().all(|one| !one.rounds_down);
    let answer = largest(if arithmetic.multiplies { bits.saturating_sub(TRUSTED_BITS) } else { 0 });
    IntLimits {
        bare,
        contained,
        negatives: rounds_alike || !arithmetic.divides,
        one_at_a_time: arithmetic.multiplies,
        answer: answer.unsigned_abs(),
    }
}
