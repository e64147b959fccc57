//! Checks a case's `generate`, and draws its arguments. The order of the draws is fixed.

use std::fmt;

use super::file::{ArgumentOrder, Generator};
use crate::support::error::Result;
use crate::support::random::Random;
use crate::support::text::counted;
use crate::support::units::Span;
use crate::support::yaml::Place;
use crate::value::{
    Drawer, Form, Recipe, Representation, Signature, TooLarge, Type, Value, is_less,
};

const MAX_CASES: usize = 20_000;
const MAX_LENGTH: i64 = 1_000_000;

/// An assignment's generators ask for more than it may hold.
pub enum Excess {
    Cases,
    Size(TooLarge),
}

impl fmt::Display for Excess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Size(cause) => cause.fmt(f),
            Self::Cases => write!(
                f,
                "the assignment may generate at most {MAX_CASES} cases; lower `count` or the ranges"
            ),
        }
    }
}

type Drawn<T> = std::result::Result<T, Excess>;

pub fn check(generator: &Generator, signature: &Signature, place: &Place) -> Result<()> {
    let types = &signature.args;
    if !generator.args.is_empty() && generator.args.len() != types.len() {
        let wanted = counted(types.len(), "recipe");
        return Err(place
            .key("args")
            .error(format!("`{}` needs {wanted}, one an argument", signature.name)));
    }
    if generator.count == Some(0) {
        return Err(place.key("count").error("the count must be at least 1"));
    }
    if generator.order.is_some() && !matches!(&types[..], [first, second] if first == second) {
        return Err(place
            .key("order")
            .error("`order` needs a function of two arguments of one type"));
    }
    let mut recipes = generator.args.iter().zip(types).enumerate();
    recipes
        .try_for_each(|(at, (recipe, of))| check_recipe(recipe, of, &place.key("args").index(at)))
}

fn check_recipe(recipe: &Recipe, of: &Type, place: &Place) -> Result<()> {
    let allowed: &[&str] = match of {
        Type::Int => &["range"],
        Type::Bool => &[],
        Type::String => &["length", "alphabet"],
        Type::Number(Form::Bits) => &["range", "length", "pattern", "leading_zeros"],
        Type::Number(Form::Decimal) => &["range", "length", "limbs", "pattern", "leading_zeros"],
        Type::Number(_) => &["range", "length", "limbs", "pattern"],
        Type::List(_) => &["length", "of", "sorted"],
        Type::Option(_) => &["of"],
        Type::Pair(..) => &["parts"],
    };
    if let Some(crate::support::yaml::Node::Map(keys)) = place.node()
        && let Some((key, _)) = keys.iter().find(|(key, _)| !allowed.contains(&key.as_str()))
    {
        let cure =
            format!("`{key}` does not apply to `{of}`, which takes [{}]", allowed.join(", "));
        return Err(place.key(key).error(cure));
    }
    let is_number = matches!(of, Type::Number(_));
    let shortest = i64::from(is_number);
    for (key, span, low) in [
        ("length", recipe.length, shortest),
        ("limbs", recipe.limbs, shortest),
        ("leading_zeros", recipe.leading_zeros, 0),
    ] {
        if span.is_some_and(|span| span.low < low || span.high > MAX_LENGTH) {
            return Err(place
                .key(key)
                .error(format!("`{key}` must lie from {low} to {MAX_LENGTH}")));
        }
    }
    if is_number && recipe.range.is_some_and(|range| range.low < 0 || recipe.pattern.is_some()) {
        return Err(place.error("a number's `range` starts at 0 or above, and takes no `pattern`"));
    }
    if [recipe.range, recipe.length, recipe.limbs].iter().flatten().count() > 1 {
        return Err(place.error("give only one of `range`, `length` and `limbs`"));
    }
    if recipe.alphabet.as_deref() == Some("") {
        return Err(place.key("alphabet").error("the alphabet needs a character"));
    }
    match (of, &recipe.of, &recipe.parts) {
        (Type::List(of) | Type::Option(of), Some(inner), _) => {
            check_recipe(inner, of, &place.key("of"))
        }
        (Type::Pair(first, second), _, Some(parts)) => {
            check_recipe(&parts[0], first, &place.key("parts").index(0))?;
            check_recipe(&parts[1], second, &place.key("parts").index(1))
        }
        _ => Ok(()),
    }
}

/// Draws the cases of all of an assignment's generators, and limits their total.
pub struct Generation<'a> {
    seed: u64,
    drawer: Drawer<'a>,
    cases: usize,
}

impl<'a> Generation<'a> {
    pub fn new(seed: u64, representation: &'a dyn Representation) -> Self {
        Self { seed, drawer: Drawer::new(representation), cases: 0 }
    }

    /// The arguments of each case that the generator makes. `label` tells generators apart.
    pub fn arguments(
        &mut self,
        generator: &Generator,
        types: &[Type],
        label: &str,
    ) -> Drawn<Vec<Vec<Value>>> {
        let mut recipes = generator.args.clone();
        recipes.resize(types.len(), Recipe::default());
        let combinations = if generator.every { combinations(recipes)? } else { vec![recipes] };
        let mut cases = Vec::new();
        for recipes in combinations {
            for _ in 0..generator.count.unwrap_or(1) {
                let mut random = Random::new(self.seed, &format!("{label}/{}", cases.len()));
                let draw =
                    |(recipe, of)| self.drawer.value(recipe, of, &mut random).map_err(Excess::Size);
                let mut args: Vec<Value> =
                    recipes.iter().zip(types).map(draw).collect::<Drawn<_>>()?;
                if generator.order == Some(ArgumentOrder::Descending)
                    && is_less(&types[0], &args[0], &args[1])
                {
                    args.reverse();
                }
                cases.push(args.clone());
                if generator.order == Some(ArgumentOrder::Both) {
                    args.reverse();
                    cases.push(args);
                }
                if self.cases + cases.len() > MAX_CASES {
                    return Err(Excess::Cases);
                }
            }
        }
        self.cases += cases.len();
        Ok(cases)
    }
}

/// The recipes with each one's span narrowed to a single value, in every way.
fn combinations(recipes: Vec<Recipe>) -> Drawn<Vec<Vec<Recipe>>> {
    fn span(recipe: &mut Recipe) -> Option<&mut Span> {
        recipe.limbs.as_mut().or(recipe.length.as_mut()).or(recipe.range.as_mut())
    }
    let mut combinations = vec![recipes.clone()];
    for (at, mut recipe) in recipes.into_iter().enumerate() {
        let Some(&mut Span { low, high }) = span(&mut recipe) else { continue };
        if high.abs_diff(low) >= (MAX_CASES / combinations.len()) as u64 {
            return Err(Excess::Cases);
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
