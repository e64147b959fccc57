//! Smaller values to try in place of one that fails. They follow the value's type.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Float, Representation, Type, Value, functions};

/// Of a longer list, only whole runs are removed.
const MAX_ITEMS_TO_SIMPLIFY: usize = 16;
/// Each option is a copy of the whole value, so a large tree must not list them all.
const MAX_OPTIONS: usize = 2_000;

/// Smaller arguments: first with all of them changed, then with each one changed alone.
pub fn smaller_arguments(
    types: &[Type],
    args: &[Value],
    numbers: &Arc<dyn Representation>,
) -> impl Iterator<Item = Vec<Value>> + use<> {
    let together = numbers.smaller_together(types, args);
    let (types, args, numbers) = (types.to_vec(), args.to_vec(), Arc::clone(numbers));
    let alone = types.into_iter().enumerate().flat_map(move |(at, of)| {
        let options = smaller(&of, &args[at], &*numbers);
        options.into_iter().map(|option| replaced(&args, at, option)).collect::<Vec<_>>()
    });
    together.into_iter().chain(alone)
}

fn replaced(items: &[Value], at: usize, item: Value) -> Vec<Value> {
    let mut items = items.to_vec();
    items[at] = item;
    items
}

/// Values below this one, smallest first.
fn smaller(of: &Type, value: &Value, numbers: &dyn Representation) -> Vec<Value> {
    let with_smaller_parts = || -> Vec<Vec<Value>> {
        let parts: Vec<Value> = value.parts().into_iter().cloned().collect();
        let each = of.typed_parts(value).enumerate().flat_map(|(at, (of, part))| {
            smaller(of, part, numbers).into_iter().map(move |option| (at, option))
        });
        each.take(MAX_OPTIONS).map(|(at, option)| replaced(&parts, at, option)).collect()
    };
    match (of, value) {
        (Type::Number(form), Value::Text(numeral)) => {
            numbers.smaller(*form, numeral).into_iter().map(Value::Text).collect()
        }
        (_, &Value::Int(number)) => {
            let steps = [0, 1, number / 2, number - number / 4, number - number.signum()];
            let nearer =
                steps.into_iter().filter(|step| step.unsigned_abs() < number.unsigned_abs());
            nearer.chain(number.checked_neg().filter(|_| number < 0)).map(Value::Int).collect()
        }
        (_, Value::Bool(true)) => vec![Value::Bool(false)],
        (_, &Value::Float(Float(number))) => {
            let steps = [0.0, 1.0, (number / 2.0).trunc(), number.trunc()];
            let nearer = steps.into_iter().filter(|step| step.abs() < number.abs());
            let positive = (number < 0.0).then_some(-number);
            // Adding zero turns a negative zero into a plain one.
            nearer.chain(positive).map(|step| Value::Float(Float(step + 0.0))).collect()
        }
        (Type::Char, Value::Text(text)) => {
            Vec::from_iter((text != "a").then(|| Value::Text("a".into())))
        }
        (Type::Function(args, result), Value::Function(lambda)) => {
            functions::smaller(args, result, &lambda.body)
        }
        (_, Value::Text(text)) => {
            let characters: Vec<char> = text.chars().collect();
            without_runs(&characters)
                .into_iter()
                .map(|rest| Value::Text(rest.into_iter().collect()))
                .collect()
        }
        (_, Value::List(items)) => {
            let mut lists = without_runs(items);
            if items.len() <= MAX_ITEMS_TO_SIMPLIFY {
                lists.extend(with_smaller_parts());
            }
            let has_distinct_keys = |items: &Vec<Value>| {
                let keys: Vec<&Value> = items.iter().filter_map(|item| of.key_of(item)).collect();
                BTreeSet::from_iter(&keys).len() == keys.len()
            };
            lists.into_iter().filter(has_distinct_keys).map(|items| of.make(0, items)).collect()
        }
        _ => {
            let mut options = match of {
                Type::Option(_) if value.tag() == 1 => vec![Value::Option(None)],
                Type::Data(_) => other_constructors(of, value),
                _ => Vec::new(),
            };
            options
                .extend(with_smaller_parts().into_iter().map(|parts| of.make(value.tag(), parts)));
            options
        }
    }
}

/// Earlier constructors without parts, and the nearest values of the same type inside this one.
fn other_constructors(of: &Type, value: &Value) -> Vec<Value> {
    fn collect(wanted: &Type, of: &Type, value: &Value, found: &mut Vec<Value>) {
        for (inner, part) in of.typed_parts(value) {
            match inner == wanted {
                true => found.push(part.clone()),
                false => collect(wanted, inner, part, found),
            }
        }
    }
    let Type::Data(datatype) = of else { return Vec::new() };
    let is_constant = value.parts().is_empty();
    let constants = datatype.constructors().iter().enumerate();
    let constants =
        constants.filter(|(tag, one)| one.parts.is_empty() && (!is_constant || *tag < value.tag()));
    let mut found: Vec<Value> = constants.map(|(tag, _)| of.make(tag, Vec::new())).collect();
    found.extend(Some(functions::simplest(of)).filter(|simplest| simplest.size() < value.size()));
    collect(of, of, value, &mut found);
    found
}

/// The items with a run left out: all of them, then halves, quarters and so on.
fn without_runs<T: Clone>(items: &[T]) -> Vec<Vec<T>> {
    let runs =
        std::iter::successors(Some(items.len()), |run| Some(run / 2)).take_while(|&run| run > 0);
    let cuts = runs
        .flat_map(|run| (0..=items.len() - run).step_by(run).map(move |start| start..start + run));
    cuts.take(2 * MAX_ITEMS_TO_SIMPLIFY)
        .map(|cut| [&items[..cut.start], &items[cut.end..]].concat())
        .collect()
}
