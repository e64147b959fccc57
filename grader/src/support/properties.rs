//! Helpers for the seeded property tests of the parsers that read untrusted text. `make fuzz` runs
//! those tests for longer, from a fresh seed.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A fixed seed, unless `PROPTEST_RNG_SEED` gives one; `PROPTEST_CASES` sets the length.
pub fn config() -> ProptestConfig {
    let config = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    match config.rng_seed {
        RngSeed::Random => ProptestConfig { rng_seed: RngSeed::Fixed(1), ..config },
        RngSeed::Fixed(_) => config,
    }
}

/// Text glued together from the pieces that matter to a parser, with some noise between.
pub fn text_from(pieces: &'static [&'static str]) -> impl Strategy<Value = String> {
    let piece = prop_oneof![12 => prop::sample::select(pieces).prop_map(String::from), 1 => any::<char>().prop_map(String::from)];
    prop::collection::vec(piece, 0..60).prop_map(|pieces| pieces.concat())
}
