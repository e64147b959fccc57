//! Checks a case's `generate` against the types of its function.

use super::file::Generator;
use super::values::{self, Role};
use crate::support::error::Result;
use crate::support::text::counted;
use crate::support::yaml::{Node, Place};
use crate::value::{Collection, Form, Layout, Recipe, Signature, Type, WrittenType};

const MAX_LENGTH: i64 = 1_000_000;
const MAX_DEPTH: usize = 40;

/// The generator with a recipe for every argument, and with the values of each `one_of`.
pub fn read(generator: &Generator, signature: &Signature, place: &Place) -> Result<Generator> {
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
    let mut generator = generator.clone();
    generator.args.resize(types.len(), Recipe::default());
    for (at, (recipe, of)) in generator.args.iter_mut().zip(types).enumerate() {
        read_recipe(recipe, of, &place.key("args").index(at))?;
    }
    Ok(generator)
}

fn keys_for(of: &Type) -> Vec<&'static str> {
    let own: &[&str] = match of {
        Type::Int | Type::Float => &["range"],
        Type::Bool | Type::Unit | Type::Function(..) | Type::Abstract(_) => &[],
        Type::Char => &["alphabet"],
        Type::String => &["length", "alphabet"],
        Type::Number(Form::Bits) => &["range", "length", "pattern", "leading_zeros"],
        Type::Number(Form::Decimal) => &["range", "length", "limbs", "pattern", "leading_zeros"],
        Type::Number(_) => &["range", "length", "limbs", "pattern"],
        Type::Collection(Collection::Set, _) => &["length", "of"],
        Type::Collection(Collection::Map, _) => &["length", "parts"],
        Type::List(_) | Type::Collection(..) => &["length", "of", "sorted", "unique"],
        Type::Option(_) => &["of"],
        Type::Tuple(_) => &["parts"],
        Type::Data(datatype) => match datatype.layout {
            Layout::Variant => &["depth", "inside"],
            Layout::Record => &["parts", "depth", "inside"],
            Layout::Union => {
                let mut shared = keys_for(&datatype.args[0]);
                shared.retain(|key| datatype.args.iter().all(|one| keys_for(one).contains(key)));
                return shared;
            }
        },
    };
    [own, &["one_of"]].concat()
}

fn read_recipe(recipe: &mut Recipe, of: &Type, place: &Place) -> Result<()> {
    let Some(Node::Map(keys)) = place.node() else { return Ok(()) };
    let allowed = keys_for(of);
    if let Some((key, _)) = keys.iter().find(|(key, _)| !allowed.contains(&key.as_str())) {
        let cure =
            format!("`{key}` does not apply to `{of}`, which takes [{}]", allowed.join(", "));
        return Err(place.key(key).error(cure));
    }
    let choices = place.key("one_of");
    match choices.node() {
        None => {}
        Some(Node::List(listed)) if !listed.is_empty() && keys.len() == 1 => {
            let each =
                (0..listed.len()).map(|at| values::read(of, &choices.index(at), Role::Argument));
            recipe.choices = each.collect::<Result<_>>()?;
            return Ok(());
        }
        Some(_) => {
            return Err(
                choices.error("`one_of` is a list of values, and takes no other key beside it")
            );
        }
    }
    check_sizes(recipe, of, place)?;
    match of {
        Type::Data(union) if union.layout == Layout::Union => {
            union.args.iter().try_for_each(|one| read_recipe(recipe, one, place))
        }
        _ => read_inner(recipe, of, place),
    }
}

fn check_sizes(recipe: &Recipe, of: &Type, place: &Place) -> Result<()> {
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
    if *of == Type::Char && recipe.alphabet.as_ref().is_some_and(|alphabet| !alphabet.is_ascii()) {
        return Err(place
            .key("alphabet")
            .error("a `char` is ASCII; use a `string` for other letters"));
    }
    let least = of.least_depth().unwrap_or(1);
    if recipe.depth.is_some_and(|depth| !(least..=MAX_DEPTH).contains(&depth)) {
        return Err(place
            .key("depth")
            .error(format!("`depth` must lie from {least} to {MAX_DEPTH}")));
    }
    Ok(())
}

/// The recipes inside this one.
fn read_inner(recipe: &mut Recipe, of: &Type, place: &Place) -> Result<()> {
    if let Some(inner) = &mut recipe.of {
        read_recipe(inner, of.parts()[0], &place.key("of"))?;
    }
    if let Some(parts) = &mut recipe.parts {
        let types = match of {
            Type::Data(record) => record.constructors().iter().flat_map(|one| &one.parts).collect(),
            _ => of.parts(),
        };
        if parts.len() != types.len() {
            return Err(place
                .key("parts")
                .error(format!("`{of}` needs {}, one a part", counted(types.len(), "recipe"))));
        }
        for (at, (part, of)) in parts.iter_mut().zip(types).enumerate() {
            read_recipe(part, of, &place.key("parts").index(at))?;
        }
    }
    for (key, mut inner) in std::mem::take(&mut recipe.inside) {
        let (place, held) = (place.key("inside").key(&key), of.reachable());
        let name = key.parse::<WrittenType>().map_err(|cause| place.error(cause))?.to_string();
        let Some(found) = held[1..].iter().find(|one| one.to_string() == name) else {
            let names = Vec::from_iter(held[1..].iter().map(|one| format!("`{one}`"))).join(", ");
            return Err(place.error(format!("`{of}` holds no `{name}`; it holds [{names}]")));
        };
        read_recipe(&mut inner, found, &place)?;
        recipe.inside.insert(name, inner);
    }
    Ok(())
}
