//! Has a program's inputs printed by a generator, and checked by the assignment's `requires`.

use std::time::Duration;

use super::tool::{ACCEPTS, BuiltTool};
use crate::judge::oracle::{Reference, ReferenceAnswer};
use crate::support::error::Result;
use crate::value::{Draw, Input, Run};

/// The seeds that one generated case may try, until `requires` accepts an input.
const MAX_SEEDS: u64 = 20;

/// It gives no answers, but says which inputs have none.
pub struct ProgramInputs<'a> {
    pub requires: Option<BuiltTool<'a>>,
    pub generators: Vec<BuiltTool<'a>>,
}

impl ProgramInputs<'_> {
    /// Why the input is not valid, if it is not.
    fn objection(&self, run: &Run) -> Result<Option<String>> {
        let Some(validator) = &self.requires else { return Ok(None) };
        let ended = validator.run(Run { writes: Vec::new(), ..run.clone() })?;
        let name = &validator.tool.file.name;
        Ok((![0, ACCEPTS].contains(&ended.exit))
            .then(|| format!("it is not a valid input, since {name} {}", ended.describe())))
    }
}

/// The run with what the generator prints for this seed.
fn generate(generator: &BuiltTool<'_>, draw: &Draw, seed: u64) -> Result<Run> {
    let args = [seed.to_string(), draw.number.to_string()].into_iter().chain(draw.with.clone());
    let call = Run { args: args.collect(), ..Run::default() };
    let fault = |what: String| {
        generator.tool.place.error(format!("with {call}, {} {what}", generator.tool.file.name))
    };
    let ended = generator.run(call.clone())?;
    if ended.exit != 0 {
        return Err(fault(ended.describe()));
    }
    // Otherwise each shard, and each student's own check, would have other cases.
    if draw.number == 1 && generator.run_again(call.clone())?.stdout != ended.stdout {
        return Err(fault(
            "prints something else each time; seed it with its first argument".into(),
        ));
    }
    Ok(Run { stdin: ended.stdout.into(), ..draw.run.clone() })
}

impl Reference for ProgramInputs<'_> {
    fn draw(&self, input: &Input) -> Result<Option<Input>> {
        let Input::Draw(draw) = input else { return Ok(None) };
        let Some(generator) = self.generators.iter().find(|one| one.tool.path == draw.generator)
        else {
            return Ok(None);
        };
        let mut run = Run::default();
        for seed in draw.seed..draw.seed + MAX_SEEDS {
            run = generate(generator, draw, seed)?;
            if self.objection(&run)?.is_none() {
                break;
            }
        }
        Ok(Some(Input::Run(run)))
    }

    fn answer(&self, _: usize, input: &Input, _: Duration) -> Result<Option<ReferenceAnswer>> {
        let Some(run) = input.run() else { return Ok(None) };
        Ok(self.objection(run)?.map(ReferenceAnswer::Undefined))
    }

    fn finish(self: Box<Self>) -> Result<()> {
        self.requires.into_iter().chain(self.generators).try_for_each(BuiltTool::finish)
    }
}
