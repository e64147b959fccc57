//! The check that a circuit has Karatsuba's structure.

use schemars::JsonSchema;
use serde::Deserialize;

use super::Bench;
use crate::support::error::Result;
use crate::support::units::Points;
use crate::support::yaml::Place;
use crate::value::Setup;

/// Holds the count of cross products against the school method's, which is the width squared.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct StructureCheck {
    /// The widths to count at. Leave it out for a fixed width.
    #[serde(default)]
    widths: Vec<u32>,
    /// The cut-off, if the module has that parameter.
    cutoff: Option<u32>,
    /// Up to this share of the school method's count passes.
    pass: Points,
    /// From this share up fails. Between the two, a person decides.
    fail: Points,
}

/// A [`StructureCheck`] that has been checked against its bench.
#[derive(Clone, Debug)]
pub struct Structure {
    /// The builds in which to count, narrowest first.
    pub setups: Vec<Setup>,
    pub pass: f64,
    pub fail: f64,
    /// A clocked design can use one multiplier many times, so a low count proves nothing.
    pub is_clocked: bool,
}

impl StructureCheck {
    pub fn resolve(&self, bench: &Bench, place: &Place) -> Result<Structure> {
        let (pass, fail) = (self.pass.0, self.fail.0);
        if pass >= fail {
            return Err(place.error("`pass` must be below `fail`"));
        }
        let mut widths = bench.widths(&self.widths, place)?;
        widths.sort_unstable();
        widths.dedup();
        let setups = widths.into_iter().map(|width| bench.setup(width, self.cutoff, place));
        let setups = setups.collect::<Result<_>>()?;
        Ok(Structure { setups, pass, fail, is_clocked: bench.clock.is_some() })
    }
}
