//! Draws the arguments of one call as format 2 does: it favours the values at which faults show.
//! Those are empty and single values, duplicates, sorted lists, very large ints, and arguments that
//! share parts with each other.

use std::collections::BTreeSet;

use super::data::{Float, Value};
use super::functions;
use super::generate::{Drawer, TooLarge, is_less};
use super::recipe::{Recipe, Scoped};
use super::types::{Collection, Datatype, Type};
use crate::support::random::Random;
use crate::support::units::Span;

/// Ints up to this size are taken to be safe for any function.
pub const SMALL_INT: i64 = 6;
/// Above this, ints are either ordinary or very large, with none between.
const ORDINARY_INT: i64 = 1_000;
/// Only the first values of a call are offered again, so that long lists cost no more.
const MAX_REMEMBERED: usize = 64;

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
const MIXED: &str = "abeAZ01 .";

/// The ints that may be drawn for one argument where its recipe gives no range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntBounds {
    pub largest: i64,
    pub negatives: bool,
}

/// Which ints one call has.
#[derive(Clone, Copy, PartialEq)]
enum Ints {
    /// So few that many are equal.
    Few,
    Ordinary,
    /// Some are as large as the bounds allow.
    SomeExtreme,
    AllExtreme,
}

/// The draws of one call.
pub struct Edges<'a, 'd> {
    drawer: &'a mut Drawer<'d>,
    random: &'a mut Random,
    /// The usual length of a list, and the usual number of constructors in a tree.
    size: usize,
    ints: Ints,
    /// 1 or -1 if all ints have that sign, or else 0.
    sign: i64,
    alphabet: &'static str,
    /// One in this many values repeats an earlier one.
    repeats: u32,
    bounds: IntBounds,
    earlier: Vec<(Type, Value)>,
}

type Drawn<T> = Result<T, TooLarge>;

impl<'a, 'd> Edges<'a, 'd> {
    pub fn new(drawer: &'a mut Drawer<'d>, random: &'a mut Random, size: usize) -> Self {
        use Ints::*;

        let ints = match size {
            0 => Few,
            _ => random.pick(&[Few, Few, Ordinary, Ordinary, Ordinary, SomeExtreme, AllExtreme]),
        };
        let sign = random.pick(&[0, 0, 0, 1, 1, -1, if ints == AllExtreme { -1 } else { 1 }]);
        let alphabet = random.pick(&["ab", "ab", "abc", LETTERS, MIXED]);
        let repeats = random.pick(&[3, 4, 8, 1000]);
        let bounds = IntBounds { largest: SMALL_INT, negatives: false };
        Self { drawer, random, size, ints, sign, alphabet, repeats, bounds, earlier: Vec::new() }
    }

    /// `bounds` has an entry for each argument.
    pub fn arguments(
        mut self,
        recipes: &[Recipe],
        types: &[Type],
        bounds: &[IntBounds],
    ) -> Drawn<Vec<Value>> {
        let mut args = vec![Value::UNIT; types.len()];
        for at in containers_first(types) {
            self.bounds = bounds[at];
            args[at] = self.part(Scoped::new(&recipes[at]), &types[at], self.size, 2)?;
        }
        Ok(args)
    }

    fn one_in(&mut self, chances: u32) -> bool {
        self.random.between(0, chances) == 0
    }

    fn up_to(&mut self, most: usize) -> usize {
        self.random.within(Span { low: 0, high: most as i64 }) as usize
    }

    /// A new value, or one time in `repeats` an earlier one.
    fn part(&mut self, recipe: Scoped<'_>, of: &Type, size: usize, repeats: u32) -> Drawn<Value> {
        // A repeated container could double the size at each level, so that is rarer.
        let repeats = if of.parts().is_empty() && !matches!(of, Type::Data(_)) {
            repeats
        } else {
            3 * repeats
        };
        let repeated = if self.one_in(repeats) { self.repeated(recipe, of, size) } else { None };
        let value = repeated.map_or_else(|| self.value(recipe, of, size), Ok)?;
        self.drawer.count(value.as_text().map_or(0, str::len))?;
        if self.earlier.len() < MAX_REMEMBERED {
            self.earlier.push((of.clone(), value.clone()));
            // An index or a count matters most near a list's length.
            if matches!(value, Value::List(_)) && self.one_in(2) {
                self.earlier.push((Type::Int, Value::Int(value.tag() as i64)));
            }
        }
        Ok(value)
    }

    fn repeated(&mut self, recipe: Scoped<'_>, of: &Type, size: usize) -> Option<Value> {
        let is_in_bounds = |value: &Value| {
            let IntBounds { largest, negatives } = self.bounds;
            let least = if negatives { -largest - 1 } else { 0 };
            recipe.own.range.is_some()
                || value.ints().iter().all(|int| (least..=largest).contains(int))
        };
        let is_usable = |value: &Value| {
            value.depth() <= 2 + size
                && recipe.own.depth.is_none()
                && recipe.allows(of, value)
                && is_in_bounds(value)
        };
        let earlier = self.earlier.iter().filter(|(own, value)| own == of && is_usable(value));
        let earlier: Vec<&Value> = earlier.map(|(_, value)| value).collect();
        let value = (!earlier.is_empty()).then(|| self.random.pick(&earlier))?;
        let near = match value {
            Value::Int(number) => {
                number.checked_add(self.random.pick(&[-1, 1, 0, 0, 0, 0])).map(Value::Int)
            }
            _ => None,
        };
        Some(near.filter(is_usable).unwrap_or_else(|| value.clone()))
    }

    fn value(&mut self, recipe: Scoped<'_>, of: &Type, size: usize) -> Drawn<Value> {
        let own = recipe.own;
        if !own.choices.is_empty() {
            // With few to choose from, many are equal.
            let most =
                if self.ints == Ints::Few { own.choices.len().min(3) } else { own.choices.len() };
            return Ok(own.choices[self.up_to(most - 1)].clone());
        }
        Ok(match of {
            Type::Int => Value::Int(self.int(own.range)),
            Type::Float => Value::Float(Float(self.float(own.range))),
            Type::Bool => Value::Bool(self.one_in(2)),
            Type::Unit | Type::Abstract(_) => functions::simplest(of),
            Type::Char => Value::Text(self.text(own, 1)),
            Type::String => {
                let length = self.length(own.length, size);
                Value::Text(self.text(own, length))
            }
            Type::Number(form) => Value::Text(self.drawer.number(own, *form, self.random)),
            Type::Function(args, result) => functions::draw(args, result, self.random),
            Type::Option(_) if size == 0 || self.one_in(5) => Value::Option(None),
            Type::Option(item) => Value::option(Some(self.part(
                recipe.part(of, 0, item),
                item,
                size,
                self.repeats,
            )?)),
            Type::List(item) | Type::Collection(_, item) => self.list(recipe, of, item, size)?,
            Type::Tuple(types) => {
                let mut parts = vec![Value::UNIT; types.len()];
                for at in containers_first(types) {
                    let recipe = recipe.part(of, at, &types[at]);
                    // The parts of a tuple at the top are the arguments of a tupled function.
                    let repeats = if size == self.size { 2 } else { self.repeats.min(4) };
                    parts[at] = self.part(recipe, &types[at], size, repeats)?;
                }
                Value::Tuple(parts)
            }
            Type::Data(datatype) => {
                let tree =
                    self.data(recipe, of, datatype, size, own.depth.unwrap_or(usize::MAX))?;
                // A `requires` that asks for a search tree would meet few large ones by chance.
                let sorted = self.one_in(4).then(|| as_search_tree(of, &tree));
                sorted.filter(|sorted| recipe.allows(of, sorted)).unwrap_or(tree)
            }
        })
    }

    fn int(&mut self, range: Option<Span>) -> i64 {
        let is_extreme =
            self.ints == Ints::AllExtreme || self.ints == Ints::SomeExtreme && self.one_in(3);
        if let Some(span @ Span { low, high }) = range {
            let edge = match (is_extreme, self.ints) {
                (true, _) => self.random.pick(&[
                    low,
                    low,
                    low.saturating_add(1),
                    high.saturating_sub(1),
                    high,
                    high,
                ]),
                (_, Ints::Few) => {
                    0.clamp(low, high).saturating_add(self.random.pick(&[-1, 0, 0, 1, 2]))
                }
                _ => self.random.within(span),
            };
            return edge.clamp(low, high);
        }
        let IntBounds { largest, negatives } = self.bounds;
        let ints = self.ints;
        let size = match ints {
            _ if is_extreme && largest > ORDINARY_INT && self.one_in(2) => {
                (largest >> self.random.between(1, largest.ilog2() / 2)) - self.up_to(9) as i64
            }
            _ if is_extreme => largest - self.up_to((largest / 4).min(3) as usize) as i64,
            Ints::Few => self.up_to(self.size.min(3)) as i64,
            _ if self.size > 4 && self.one_in(4) => self.up_to(largest.min(100) as usize) as i64,
            _ => self.up_to((2 * self.size + 1).min(largest as usize)) as i64,
        };
        let is_negative = negatives && (self.sign < 0 || self.sign == 0 && self.one_in(2));
        match is_negative {
            true if self.sign < 0 => -size.max(1),
            true => -size,
            false => size,
        }
    }

    /// Quarters are exact in binary, so no tie between two results depends on rounding.
    fn float(&mut self, range: Option<Span>) -> f64 {
        let most = if self.ints == Ints::Few { 1 } else { 2 * self.size as i64 + 1 };
        let unstated = Span {
            low: if self.sign > 0 { 0 } else { -most },
            high: if self.sign < 0 { 0 } else { most },
        };
        let Span { low, high } = range.unwrap_or(unstated);
        let whole = self.int(Some(Span { low, high })) as f64;
        (whole + self.random.pick(&[0.0, 0.0, 0.25, 0.5, 0.75])).min(high as f64)
    }

    fn text(&mut self, recipe: &Recipe, length: usize) -> String {
        let mut alphabet: Vec<char> =
            recipe.alphabet.as_deref().unwrap_or(self.alphabet).chars().collect();
        if self.ints == Ints::Few && self.one_in(2) {
            alphabet.truncate(2);
        }
        let mut text: Vec<char> = (0..length).map(|_| self.random.pick(&alphabet)).collect();
        if self.one_in(8) {
            (0..length / 2).for_each(|at| text[length - 1 - at] = text[at]);
        }
        text.into_iter().collect()
    }

    fn length(&mut self, stated: Option<Span>, size: usize) -> usize {
        match stated {
            Some(Span { low, .. }) if self.size == 0 => low as usize,
            Some(Span { low, high }) if self.one_in(4) => {
                self.random.pick(&[low, (low + 1).min(high), high]) as usize
            }
            Some(span) => self.random.within(span) as usize,
            None if self.one_in(10) => self.up_to(size.min(1)),
            None => size - self.up_to(size / 2),
        }
    }

    fn list(&mut self, recipe: Scoped<'_>, of: &Type, item: &Type, size: usize) -> Drawn<Value> {
        let is_keyed = matches!(of, Type::Collection(Collection::Set | Collection::Map, _));
        let is_nested = item
            .reachable()
            .iter()
            .any(|inner| matches!(inner, Type::Data(_)) || inner.item().is_some());
        let wanted = self.length(recipe.own.length, if is_nested { size.min(4) } else { size });
        let must_differ = is_keyed || recipe.own.unique == Some(true);
        let differs = must_differ || self.one_in(4);
        let (mut items, mut keys) = (Vec::new(), BTreeSet::new());
        for attempt in 0..20 * wanted {
            // An item that holds the list's own type must be smaller, or the draw would not end.
            let inner = match is_nested {
                true if item.has(of) => size.saturating_sub(1) / wanted.div_ceil(2),
                _ => size.div_ceil(2).min(3),
            };
            let repeats = if differs { 1000 } else { self.repeats };
            let next = self.part(recipe.part(of, 0, item), item, inner, repeats)?;
            let is_new = !differs || keys.insert(of.key_of(&next).unwrap_or(&next).clone());
            if is_new || !must_differ && attempt > 2 * wanted {
                items.push(next);
            }
            if items.len() == wanted {
                break;
            }
        }
        let order = self.random.between(0, 8);
        if recipe.own.sorted == Some(true) || order < 3 {
            items.sort_by(|a, b| is_less(item, b, a).cmp(&is_less(item, a, b)));
        }
        if recipe.own.sorted != Some(true) && order == 0 {
            items.reverse();
        }
        Ok(of.make(items.len(), items))
    }

    fn data(
        &mut self,
        recipe: Scoped<'_>,
        of: &Type,
        datatype: &Datatype,
        size: usize,
        depth: usize,
    ) -> Drawn<Value> {
        let size = if depth <= 1 { 0 } else { size };
        let all = datatype.constructors();
        let grows = |part: &Type| part.reachable().iter().any(|inner| is_recursive(inner));
        let (growing, ending): (Vec<usize>, Vec<usize>) =
            (0..all.len()).partition(|&tag| all[tag].parts.iter().any(grows));
        let tag = match size {
            0 if ending.is_empty() => of.simplest_tag(),
            _ if growing.is_empty()
                || size == 0
                || !ending.is_empty() && self.one_in(2 + 2 * size as u32) =>
            {
                self.random.pick(&ending)
            }
            _ => self.random.pick(&growing),
        };
        let types = &all[tag].parts;
        let (mut left, mut sharing) =
            (size.saturating_sub(1), types.iter().filter(|part| grows(part)).count());
        let mut parts = Vec::new();
        for (at, part) in types.iter().enumerate() {
            let share = match part {
                _ if datatype.name.is_empty() => size,
                // A name inside a tree is short, so that names meet.
                Type::String if is_recursive(of) => 1,
                _ if !grows(part) => self.size.min(4),
                // A list of subtrees would otherwise be empty at the first level.
                _ if sharing == 1 && part.item().is_some() => size,
                _ if sharing == 1 => left,
                _ => self.up_to(left),
            };
            if grows(part) {
                (left, sharing) = (left.saturating_sub(share), sharing - 1);
            }
            let recipe = recipe.part(of, at, part);
            parts.push(match part {
                Type::Data(inner) if grows(part) && (depth != usize::MAX || !self.one_in(8)) => {
                    let depth = if depth == usize::MAX { depth } else { depth.saturating_sub(1) };
                    let value = self.data(recipe, part, inner, share, depth)?;
                    self.earlier.extend(
                        (self.earlier.len() < MAX_REMEMBERED)
                            .then(|| (part.clone(), value.clone())),
                    );
                    value
                }
                _ if grows(part) => {
                    self.part(recipe, part, share.min(depth.saturating_sub(1)), 1)?
                }
                _ => self.part(recipe, part, share, self.repeats)?,
            });
        }
        self.drawer.count(0)?;
        Ok(of.make(tag, parts))
    }
}

fn is_recursive(of: &Type) -> bool {
    let Type::Data(datatype) = of else { return false };
    datatype.constructors().iter().flat_map(|one| &one.parts).any(|part| part.has(of))
}

/// The order of drawing. A key can only be taken from a list that was drawn before it.
fn containers_first(types: &[Type]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..types.len()).collect();
    order.sort_by_key(|&at| types[at].reachable().len() == 1);
    order
}

/// The same shape with its ints rising from left to right.
fn as_search_tree(of: &Type, tree: &Value) -> Value {
    fn relabel(of: &Type, value: &Value, ints: &mut impl Iterator<Item = i64>) -> Value {
        if let Value::Int(own) = value {
            return Value::Int(ints.next().unwrap_or(*own));
        }
        let typed: Vec<(&Type, &Value)> = of.typed_parts(value).collect();
        if typed.is_empty() || of.key_of(typed[0].1).is_some() {
            return value.clone();
        }
        // The first subtree goes before the node's own key, wherever the constructor has them.
        let left = typed.iter().position(|(part, _)| part.has(of)).unwrap_or(0);
        let mut parts = vec![Value::UNIT; typed.len()];
        for at in [left].into_iter().chain((0..typed.len()).filter(|&at| at != left)) {
            parts[at] = relabel(typed[at].0, typed[at].1, ints);
        }
        of.make(value.tag(), parts)
    }
    let mut ints = tree.ints();
    ints.sort_unstable();
    for at in 1..ints.len() {
        if ints[at] <= ints[at - 1] && ints[at - 1] < ORDINARY_INT {
            ints[at] = ints[at - 1] + 1;
        }
    }
    relabel(of, tree, &mut ints.into_iter())
}
