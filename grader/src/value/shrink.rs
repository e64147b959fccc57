//! Smaller values to try in place of one that fails. They follow the value's type.

use std::sync::Arc;

use super::{Representation, Type, Value};

/// Of a longer list, only whole runs are removed.
const MAX_ITEMS_TO_SIMPLIFY: usize = 16;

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
    let within = |of: &Type, part: &Value| smaller(of, part, numbers).into_iter();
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
        (_, Value::Text(text)) => {
            let characters: Vec<char> = text.chars().collect();
            without_runs(&characters)
                .into_iter()
                .map(|rest| Value::Text(rest.into_iter().collect()))
                .collect()
        }
        (Type::List(of), Value::List(items)) => {
            let mut lists = without_runs(items);
            for (at, item) in
                items.iter().enumerate().filter(|_| items.len() <= MAX_ITEMS_TO_SIMPLIFY)
            {
                lists.extend(within(of, item).map(|option| replaced(items, at, option)));
            }
            lists.into_iter().map(Value::List).collect()
        }
        (Type::Pair(left, right), Value::Pair(first, second)) => {
            let firsts = within(left, first).map(|first| Value::pair(first, (**second).clone()));
            firsts
                .chain(within(right, second).map(|second| Value::pair((**first).clone(), second)))
                .collect()
        }
        (Type::Option(of), Value::Option(Some(content))) => {
            [None].into_iter().chain(within(of, content).map(Some)).map(Value::option).collect()
        }
        _ => Vec::new(),
    }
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
