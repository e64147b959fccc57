//! Draws the arguments of an assignment's generators. The order of the draws is fixed.

use super::case::Case;
use super::file::ArgumentOrder;
use super::sampler::{Generated, Prober, Sampler};
use super::steps::Sequences;
use crate::support::error::{Error, Result};
use crate::support::random::Random;
use crate::support::units::Span;
use crate::support::yaml::Place;
use crate::value::{Drawer, Recipe, Representation, Step, Value};

const MAX_CASES: usize = 20_000;

/// Draws the cases of all of an assignment's generators, and limits their total.
pub struct Generation<'a> {
    seed: u64,
    drawer: Drawer<'a>,
    prober: &'a dyn Prober,
    cases: usize,
}

impl<'a> Generation<'a> {
    pub fn sequences(
        &mut self,
        sequences: &Sequences,
        case: &Case,
        label: &str,
    ) -> Result<Vec<Vec<Step>>> {
        self.cases = self.cases.saturating_add(sequences.count);
        if self.cases > MAX_CASES {
            return Err(too_many(&case.place));
        }
        sequences.draw(case, &mut self.drawer, self.prober, &mut Random::new(self.seed, label))
    }

    pub fn new(seed: u64, representation: &'a dyn Representation, prober: &'a dyn Prober) -> Self {
        Self { seed, drawer: Drawer::new(representation), prober, cases: 0 }
    }

    /// The arguments of each case that the generator makes. `label` tells generators apart.
    pub fn arguments(
        &mut self,
        generated: &Generated,
        case: &Case,
        label: &str,
    ) -> Result<Vec<Vec<Value>>> {
        let Generated { generator, types, sampled } = generated;
        let (recipes, count) = (generator.args.clone(), generator.count.unwrap_or(1));
        let combinations =
            if generator.every { combinations(recipes, &case.place)? } else { vec![recipes] };
        let each = 1 + usize::from(generator.order == Some(ArgumentOrder::Both));
        self.cases = self.cases.saturating_add(count.saturating_mul(each * combinations.len()));
        if self.cases > MAX_CASES {
            return Err(too_many(&case.place));
        }
        let mut cases = Vec::new();
        for recipes in &combinations {
            let random = |drawn: usize| Random::new(self.seed, &format!("{label}/{drawn}"));
            if let Some(limits) = *sampled {
                let (drawer, prober, random) = (&mut self.drawer, self.prober, random(cases.len()));
                cases.extend(
                    Sampler { generated, recipes, case, limits, drawer, prober, random }
                        .draw(count)?,
                );
                continue;
            }
            for _ in 0..count {
                let mut random = random(cases.len());
                let args = recipes
                    .iter()
                    .zip(types)
                    .map(|(recipe, of)| self.drawer.value(recipe, of, &mut random));
                let args = args.collect::<std::result::Result<_, _>>();
                cases.extend(generated.ordered(args.map_err(|cause| case.place.error(cause))?));
            }
        }
        Ok(cases)
    }
}

fn too_many(place: &Place) -> Error {
    place.error(format!(
        "the assignment may generate at most {MAX_CASES} cases; lower `count` or the ranges"
    ))
}

/// The recipes with each one's span narrowed to a single value, in every way.
fn combinations(recipes: Vec<Recipe>, place: &Place) -> Result<Vec<Vec<Recipe>>> {
    fn span(recipe: &mut Recipe) -> Option<&mut Span> {
        recipe.limbs.as_mut().or(recipe.length.as_mut()).or(recipe.range.as_mut())
    }
    let mut combinations = vec![recipes.clone()];
    for (at, mut recipe) in recipes.into_iter().enumerate() {
        let Some(&mut Span { low, high }) = span(&mut recipe) else { continue };
        if high.abs_diff(low) >= (MAX_CASES / combinations.len()) as u64 {
            return Err(too_many(place));
        }
        let narrowed = |mut recipes: Vec<Recipe>, only: i64| {
            if let Some(span) = span(&mut recipes[at]) {
                *span = Span { low: only, high: only };
            }
            recipes
        };
        combinations = combinations
            .iter()
            .flat_map(|recipes| (low..=high).map(|only| narrowed(recipes.clone(), only)))
            .collect();
    }
    Ok(combinations)
}
