//! Says in words where two values first differ.

use super::{Type, Value};
use crate::support::text::{abbreviate, counted};

/// The width of a part that is shown.
const BRIEF: usize = 32;

/// `None` if the two are alike, or are short enough to be compared at a glance. `literal` writes a
/// part as the student's language does.
pub fn difference(
    of: &Type,
    due: &Value,
    got: &Value,
    literal: &dyn Fn(&Type, &Value) -> String,
) -> Option<String> {
    let (mut of, mut due, mut got, mut path) = (of, due, got, Vec::new());
    let is_short = |value: &Value| value.size() <= 12 && value.depth() <= 3;
    if due == got || is_short(due) && is_short(got) || of.has_limbs() {
        return None;
    }
    let brief = |of: &Type, value: &Value| abbreviate(&literal(of, value), BRIEF);
    let what = loop {
        let (due_parts, got_parts) = (due.parts(), got.parts());
        let at = due_parts.iter().zip(&got_parts).take_while(|(due, got)| due == got).count();
        let inner = of.part_types(due.tag()).nth(at);
        match (due, got, inner) {
            (Value::Text(due), Value::Text(got), _) => break in_text(due, got),
            (Value::List(_), _, Some(item)) if due.tag() != got.tag() => {
                let (extra, lacks) = (got.tag().abs_diff(due.tag()), got.tag() < due.tag());
                let (longer, shorter) =
                    if lacks { (&due_parts, &got_parts) } else { (&got_parts, &due_parts) };
                let first = brief(item, longer[at]);
                break match (longer[at + extra..] == shorter[at..], extra, lacks) {
                    (true, 1, true) => format!("item {}, {first}, is missing", at + 1),
                    (true, 1, false) => format!("item {}, {first}, is one too many", at + 1),
                    (true, _, true) => {
                        format!("{extra} items are missing, from item {}, {first}", at + 1)
                    }
                    (true, _, false) => {
                        format!("there are {extra} items too many, from item {}, {first}", at + 1)
                    }
                    _ => format!(
                        "there are {}, not {}; they differ from item {}",
                        counted(got.tag(), "item"),
                        due.tag(),
                        at + 1
                    ),
                };
            }
            (_, _, Some(inner)) if due.tag() == got.tag() && at < due_parts.len() => {
                path.extend(match due {
                    Value::List(_) => Some(format!("item {}", at + 1)),
                    Value::Record(fields) => Some(format!("the field {}", fields[at].0)),
                    Value::Variant(one) if !one.is_union() => {
                        Some(format!("part {} of {}", at + 1, one.name()))
                    }
                    Value::Tuple(_) => Some(format!("part {}", at + 1)),
                    _ => None,
                });
                (of, due, got) = (inner, due_parts[at], got_parts[at]);
            }
            _ if path.is_empty() => return None,
            _ => break format!("{}, not {}", brief(of, got), brief(of, due)),
        }
    };
    Some(if path.is_empty() {
        what
    } else {
        format!("in {}: {what}", abbreviate(&path.join(", then "), 120))
    })
}

fn in_text(due: &str, got: &str) -> String {
    let same = due.chars().zip(got.chars()).take_while(|(due, got)| due == got).count();
    let (due, got) = (due.chars().count(), got.chars().count());
    match (same == due, same == got) {
        (true, _) => {
            format!("it starts right, but is {} too long", counted(got - due, "character"))
        }
        (_, true) => {
            format!("it starts right, but is {} too short", counted(due - got, "character"))
        }
        _ => format!("from character {} of {due}; yours has {got}", same + 1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_are_compared_by_item() {
        let list =
            |items: &mut dyn Iterator<Item = i64>| Value::List(items.map(Value::Int).collect());
        let of = Type::List(Box::new(Type::Int));
        let told = |got: Value| {
            difference(&of, &list(&mut (1..=30)), &got, &|_, value| value.to_string()).unwrap()
        };
        assert_eq!(told(list(&mut (1..=30).filter(|&n| n != 21))), "item 21, 21, is missing");
        assert_eq!(told(list(&mut (1..=5000))), "there are 4970 items too many, from item 31, 31");
        assert_eq!(told(list(&mut (1..=30).map(|n| n % 30))), "in item 30: 0, not 30");
    }
}
