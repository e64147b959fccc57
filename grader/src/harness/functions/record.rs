//! How a submission's build went. It is kept in the cache, so a regrade need not build again.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::language::Fallbacks;
use crate::results::Finding;
use crate::source::Insertion;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct BuildRecord {
    /// The bytes of the main file that had to be removed for it to build.
    pub removed: Vec<Range<usize>>,
    /// What had to be put in, so that nothing stands in for the student's own code.
    #[serde(default)]
    pub inserted: Vec<Insertion>,
    /// Names that the driver does not bind, each with the reason as a sentence.
    pub unavailable: BTreeMap<String, String>,
    pub findings: Vec<Finding>,
    pub fallbacks: Fallbacks,
}

impl BuildRecord {
    /// Whether the submission was built just as it stands.
    pub fn is_unchanged(&self) -> bool {
        self.removed.is_empty()
            && self.inserted.is_empty()
            && self.unavailable.is_empty()
            && self.fallbacks == Fallbacks::default()
    }
}
