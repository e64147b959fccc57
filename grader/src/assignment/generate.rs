//! Draws the arguments of generated cases. The order of draws is fixed for good.

use super::file::{ArgumentOrder, Generator, Recipe};
use crate::bignum;
use crate::support::error::Result;
use crate::support::random::Random;
use crate::support::text::counted;
use crate::support::units::Span;
use crate::support::yaml::Place;
use crate::value::{Form, Signature, Type, Value};

const MAX_CASES: usize = 20_000;
const MAX_LENGTH: i64 = 1_000_000;
/// Digits and characters in all generated values together; a list's item counts as 16.
const MAX_SIZE: usize = 50_000_000;

const DEFAULT_LENGTH: Span = Span { low: 0, high: 8 };
const DEFAULT_DIGITS: Span = Span { low: 1, high: 20 };
const DEFAULT_RANGE: Span = Span { low: -100, high: 100 };
const DEFAULT_ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz";

/// What an assignment's generators have made so far.
#[derive(Default)]
pub struct Budget {
    cases: usize,
    size: usize,
}

type Drawn<T> = std::result::Result<T, String>;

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

/// One entry's source of values.
pub struct Draw {
    pub seed: u64,
    pub label: String,
    pub limb_digits: usize,
}

impl Draw {
    pub fn arguments(
        &self,
        generator: &Generator,
        types: &[Type],
        budget: &mut Budget,
    ) -> Drawn<Vec<Vec<Value>>> {
        let mut recipes = generator.args.clone();
        recipes.resize(types.len(), Recipe::default());
        let combinations = if generator.every { combinations(recipes)? } else { vec![recipes] };
        let mut cases = Vec::new();
        for recipes in combinations {
            for _ in 0..generator.count.unwrap_or(1) {
                let mut random = Random::new(self.seed, &format!("{}/{}", self.label, cases.len()));
                let values = recipes.iter().zip(types);
                let values = values.map(|(recipe, of)| self.value(recipe, of, &mut random, budget));
                let mut args: Vec<Value> = values.collect::<Drawn<_>>()?;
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
                if budget.cases + cases.len() > MAX_CASES {
                    return Err(too_many());
                }
            }
        }
        budget.cases += cases.len();
        Ok(cases)
    }

    fn value(
        &self,
        recipe: &Recipe,
        of: &Type,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Drawn<Value> {
        let inner = recipe.of.as_deref().cloned().unwrap_or_default();
        let value = match of {
            Type::Int => Value::Int(random.within(recipe.range.unwrap_or(DEFAULT_RANGE))),
            Type::Bool => Value::Bool(random.pick(&[false, true])),
            Type::String => {
                let alphabet: Vec<char> =
                    recipe.alphabet.as_deref().unwrap_or(DEFAULT_ALPHABET).chars().collect();
                let length = random.within(recipe.length.unwrap_or(DEFAULT_LENGTH));
                Value::Text((0..length).map(|_| random.pick(&alphabet)).collect())
            }
            Type::Number(form) => Value::Text(self.number(recipe, *form, random)),
            Type::List(of) => {
                let length = random.within(recipe.length.unwrap_or(DEFAULT_LENGTH));
                let items = (0..length).map(|_| self.value(&inner, of, random, budget));
                let mut items: Vec<Value> = items.collect::<Drawn<_>>()?;
                if recipe.sorted == Some(true) {
                    items.sort_by(|a, b| is_less(of, b, a).cmp(&is_less(of, a, b)));
                }
                Value::List(items)
            }
            Type::Option(_) if random.between(0, 4) == 0 => Value::Option(None),
            Type::Option(of) => Value::option(Some(self.value(&inner, of, random, budget)?)),
            Type::Pair(first, second) => {
                let parts = recipe.parts.as_deref().cloned().unwrap_or_default();
                let first = self.value(&parts[0], first, random, budget)?;
                Value::pair(first, self.value(&parts[1], second, random, budget)?)
            }
        };
        budget.size += 16 + value.as_text().map_or(0, str::len);
        if budget.size > MAX_SIZE {
            return Err(format!(
                "the generated values pass {MAX_SIZE} characters in all; make them smaller"
            ));
        }
        Ok(value)
    }

    fn number(&self, recipe: &Recipe, form: Form, random: &mut Random) -> String {
        let digits = match recipe.range.map(|range| random.within(range)) {
            Some(number) if form == Form::Bits => format!("{number:b}"),
            Some(number) => number.to_string(),
            None => {
                let length =
                    random.within(recipe.limbs.or(recipe.length).unwrap_or(DEFAULT_DIGITS));
                let width = if recipe.limbs.is_some() { self.limb_digits } else { 1 };
                let radix = if form == Form::Bits { 2 } else { 10 };
                bignum::generate(
                    recipe.pattern.unwrap_or_default(),
                    length as usize,
                    radix,
                    width,
                    random,
                )
            }
        };
        let zeros = recipe.leading_zeros.map_or(0, |zeros| random.within(zeros));
        "0".repeat(zeros as usize) + &digits
    }
}

fn is_less(of: &Type, first: &Value, second: &Value) -> bool {
    match (of, first, second) {
        (Type::Number(_), Value::Text(x), Value::Text(y)) => {
            bignum::magnitude(x) < bignum::magnitude(y)
        }
        _ => first < second,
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
            return Err(too_many());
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

fn too_many() -> String {
    format!("the assignment may generate at most {MAX_CASES} cases; lower `count` or the ranges")
}
