//! The other builds of a submission: for counting, with stand-ins, and with edits.

use std::ops::Range;

use super::{FunctionHarness, FunctionProgram};
use crate::assignment::Compile;
use crate::harness::functions::record::BuildRecord;
use crate::harness::functions::stand_ins;
use crate::harness::functions::variants::Reloader;
use crate::harness::program::{Inspect, Program, StandIn, Variants};
use crate::source::{Counting, blank, edit};
use crate::support::error::Result;

impl Inspect for FunctionProgram<'_> {
    fn counting(&mut self, way: &Counting) -> Result<Option<Box<dyn Program + '_>>> {
        let is_asked_for = |ready: &mut Box<Self>| ready.counting.as_ref() == Some(&way.name);
        if let Some(ready) = self.counting_build.take_if(is_asked_for) {
            return Ok(Some(ready));
        }
        let program = self.harness.build_for_counting(&self.files, self.cache.build(), way)?;
        Ok(program.map(|program| Box::new(program) as Box<dyn Program>))
    }

    fn lacks_exception(&self, name: &str) -> bool {
        let mut both = self
            .harness
            .functions
            .exceptions
            .iter()
            .zip(&self.harness.builder.functions.exceptions);
        both.any(|(asked, own)| {
            asked.name == name && self.cache.build().unavailable.contains_key(&own.name)
        })
    }

    fn defined_as(&self, target: usize) -> Option<&str> {
        Some(&self.harness.builder.functions.list[target].signature.name)
    }

    fn variants(&self) -> Result<Option<Box<dyn Variants + '_>>> {
        let (harness, record) = (&self.harness, self.cache.build());
        let source = edit(&self.files.main().text, &record.removed, &record.inserted);
        Ok(Reloader::start(harness.functions, &harness.builder, record, &source)?
            .map(|one| Box::new(one) as _))
    }

    fn text_as_built(&self) -> Option<String> {
        let BuildRecord { removed, inserted, .. } = self.cache.build();
        // What only hides a name changes nothing in a call that is shown.
        let has_stubs = self.harness.builder.executor.language.profile.members.is_some();
        Some(edit(&self.files.main().text, removed, if has_stubs { inserted } else { &[] }))
    }

    fn with_stand_in<'s>(
        &'s self,
        stand_in: &'s dyn StandIn,
    ) -> Result<Option<Box<dyn Program + 's>>> {
        let harness = FunctionHarness { stand_in: Some(stand_in), ..self.harness.clone() };
        let text = stand_ins::insert(
            &harness.builder,
            self.cache.build(),
            &self.files.main().text,
            stand_in.targets(),
        )?;
        Ok(Some(Box::new(harness.recover(self.files.with_main_text(text), Compile::Partial)?)))
    }

    fn without(&self, removed: &[Range<usize>]) -> Result<Option<Box<dyn Program + '_>>> {
        let removed = [&self.cache.build().removed, removed].concat();
        let files = self.files.with_main_text(blank(&self.files.main().text, &removed));
        Ok(Some(Box::new(self.harness.recover(files, Compile::Partial)?)))
    }
}
