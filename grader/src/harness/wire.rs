//! The lines that pass between the grader and a driver; docs/languages.md gives the grammar.
//! A reply comes from a student's process, so nothing in it is trusted.

use std::fmt::Write;

use super::answer::{Answer, Outcome};
use crate::results::Verdict;
use crate::support::text::{abbreviate, printable_bytes, printable_line};
use crate::value::{Expression, Float, Layout, Operator, Slice, Type, Value};

const MAX_MESSAGE: usize = 200;
/// Every walk over a value recurses, so a deeper one could overflow the grader's own stack.
const MAX_DEPTH: usize = 500;

/// The arguments of a call.
pub fn encode(args: &[Value]) -> String {
    let mut line = String::new();
    args.iter().for_each(|arg| put(arg, &mut line));
    line
}

fn put(value: &Value, line: &mut String) {
    // Writing to a String cannot fail.
    let _ = match value {
        Value::Int(number) => write!(line, " {number}"),
        Value::Held(number) => write!(line, " {number}"),
        // Every language reads the long spelling.
        Value::Float(Float(number)) => {
            write!(line, " {}", format!("{number:?}").replace("inf", "Infinity"))
        }
        Value::Bool(truth) => write!(line, " {}", u8::from(*truth)),
        Value::Text(text) => write!(line, " s{}", crate::support::text::hex(text.as_bytes())),
        Value::List(_) | Value::Option(_) | Value::Variant(_) => write!(line, " {}", value.tag()),
        Value::Tuple(parts) if parts.is_empty() => write!(line, " 0"),
        Value::Tuple(_) | Value::Record(_) => Ok(()),
        Value::Function(lambda) => {
            write!(line, "{}", counted_words(&code(&lambda.body, &lambda.slices)))
        }
    };
    value.parts().into_iter().for_each(|part| put(part, line));
}

fn counted_words(words: &str) -> String {
    format!(" {}{words}", words.split_ascii_whitespace().count())
}

/// A function's body in prefix order. A driver evaluates it on the words of the arguments, and so
/// needs no knowledge of their types.
fn code(body: &Expression, slices: &[Slice]) -> String {
    let slice = |at: usize, skip: usize, is_one_word: bool| {
        format!(
            " {} {} {}",
            if is_one_word { "w" } else { "r" },
            slices[at].argument,
            slices[at].start + skip
        )
    };
    let all =
        |operands: &[Expression]| String::from_iter(operands.iter().map(|one| code(one, slices)));
    match body {
        Expression::Constant(value) => format!(" k{}", encode(std::slice::from_ref(value))),
        Expression::Parameter(at) => slice(*at, 0, slices[*at].is_one_word),
        Expression::Make { tag: Some(tag), parts } => {
            format!("{} k {tag}{}", " j".repeat(parts.len()), all(parts))
        }
        Expression::Make { tag: None, parts } => {
            " j".repeat(parts.len().saturating_sub(1)) + &all(parts)
        }
        Expression::Apply(operator, operands) => {
            let sign = match (operator, &operands[..]) {
                (Operator::ListLength, [Expression::Parameter(list)]) => {
                    return slice(*list, 0, true);
                }
                (Operator::Prepend, [head, Expression::Parameter(list)]) => {
                    let (length, items) = (slice(*list, 0, true), slice(*list, 1, false));
                    return format!(" j j + k 1{length}{}{items}", code(head, slices));
                }
                (Operator::StringLength | Operator::ListLength, _) => "z",
                (Operator::Concatenate | Operator::Prepend, _) => "^",
                (Operator::If, _) => "?",
                (Operator::Equal, _) => "=",
                (Operator::Less, _) => "<",
                (Operator::Add, _) => "+",
                (Operator::Subtract, _) => "-",
                (Operator::Multiply, _) => "*",
                (Operator::IsMultiple, _) => "%",
                (Operator::FloatLess, _) => "<.",
                (Operator::FloatAdd, _) => "+.",
                (Operator::FloatSubtract, _) => "-.",
                (Operator::FloatMultiply, _) => "*.",
            };
            format!(" {sign}{}", all(operands))
        }
    }
}

/// The reply to call number `sequence`, if it is well formed.
pub fn decode(reply: &[u8], sequence: u64, returns: &Type) -> Option<Answer> {
    let mut words = Words::of(reply)?;
    words.number::<u64>().filter(|&number| number == sequence)?;
    let answer = match words.0.next()? {
        "ok" => {
            let count = words.number()?;
            match words.value(&returns.encoded(), 0) {
                Ok(value) => {
                    let changed_arguments =
                        words.0.clone().next() == Some("changed") && words.0.next().is_some();
                    Answer { count, changed_arguments, ..Answer::of(Outcome::Returned(value)) }
                }
                Err(Unreadable::Malformed) => return None,
                Err(Unreadable::TooDeep) => {
                    let message = format!("returned a value nested more than {MAX_DEPTH} deep");
                    return Some(Answer {
                        count,
                        ..Answer::stopped(Verdict::WrongAnswer, message)
                    });
                }
            }
        }
        "raise" => {
            let (as_declared, name, message) = (words.flag()?, words.message()?, words.message()?);
            let named = message.strip_prefix(&name).and_then(|rest| rest.strip_prefix(" at line "));
            let named = named
                .and_then(|rest| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok());
            let line = if words.0.clone().next().is_some() { Some(words.number()?) } else { named };
            Answer { line, ..Answer::of(Outcome::Raised { as_declared, name, message }) }
        }
        "wrong" => {
            let message = format!("returned {}", words.message()?);
            let count = if words.0.clone().next().is_some() { words.number()? } else { 0 };
            Answer { count, ..Answer::stopped(Verdict::WrongAnswer, message) }
        }
        _ => return None,
    };
    words.0.next().is_none().then_some(answer)
}

/// A stand-in's question: the number of its function, and the arguments that it was given.
pub fn decode_question<'t>(
    line: &[u8],
    types_of: impl Fn(usize) -> Option<&'t [Type]>,
) -> Option<(usize, Vec<Value>)> {
    let mut words = Words::of(line.strip_prefix(b"ask ")?)?;
    let function = words.number()?;
    let args = types_of(function)?.iter().map(|of| words.value(&of.encoded(), 0).ok());
    Some((function, args.collect::<Option<_>>()?))
}

/// A driver's first line: the numbers of the functions that it could not bind, each with why.
pub fn decode_ready(reply: &[u8]) -> Option<Vec<(usize, String)>> {
    let mut words = Words::of(reply)?;
    words.0.next().filter(|&word| word == "ready")?;
    let mut unbound = Vec::new();
    while words.0.clone().next().is_some() {
        unbound.push((words.number()?, words.message()?));
    }
    Some(unbound)
}

enum Unreadable {
    Malformed,
    TooDeep,
}

struct Words<'a>(std::str::SplitAsciiWhitespace<'a>);

impl<'a> Words<'a> {
    fn of(line: &'a [u8]) -> Option<Self> {
        std::str::from_utf8(line).ok().map(|line| Self(line.split_ascii_whitespace()))
    }

    fn number<T: std::str::FromStr>(&mut self) -> Option<T> {
        self.0.next()?.parse().ok()
    }

    fn flag(&mut self) -> Option<bool> {
        self.number::<u8>().filter(|&flag| flag <= 1).map(|flag| flag == 1)
    }

    fn bytes(&mut self) -> Option<Vec<u8>> {
        let digit = |byte: &u8| char::from(*byte).to_digit(16);
        let pairs = self.0.next()?.strip_prefix('s')?.as_bytes().chunks(2);
        pairs.map(|pair| Some((digit(pair.first()?)? * 16 + digit(pair.get(1)?)?) as u8)).collect()
    }

    fn message(&mut self) -> Option<String> {
        Some(abbreviate(&printable_line(&printable_bytes(&self.bytes()?)), MAX_MESSAGE))
    }

    fn value(&mut self, of: &Type, depth: usize) -> Result<Value, Unreadable> {
        if depth > MAX_DEPTH {
            return Err(Unreadable::TooDeep);
        }
        let shape = match of {
            Type::List(_) | Type::Collection(..) => self.number().map(|length| (length, length)),
            Type::Option(_) => self.flag().map(|is_some| (is_some.into(), is_some.into())),
            Type::Tuple(parts) => Some((0, parts.len())),
            Type::Data(datatype) => {
                let tag = if datatype.layout == Layout::Record { Some(0) } else { self.number() };
                tag.and_then(|tag| Some((tag, datatype.constructors().get(tag)?.parts.len())))
            }
            _ => return self.simple(of).ok_or(Unreadable::Malformed),
        };
        let (tag, count) = shape.ok_or(Unreadable::Malformed)?;
        // Each part takes a word, so a false length fails before it can take memory.
        let mut parts = Vec::new();
        for part in of.part_types(tag).take(count) {
            parts.push(self.value(part, depth + 1)?);
        }
        Ok(of.make(tag, parts))
    }

    fn simple(&mut self, of: &Type) -> Option<Value> {
        Some(match of {
            Type::Int => Value::Int(self.number()?),
            Type::Abstract(_) => Value::Held(self.number()?),
            Type::Float => Value::Float(Float(self.number()?)),
            Type::Bool => Value::Bool(self.flag()?),
            Type::Unit => self.flag().map(|_| Value::UNIT)?,
            _ => {
                let text = String::from_utf8(self.bytes()?);
                Value::Text(text.unwrap_or_else(|invalid| printable_bytes(invalid.as_bytes())))
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::support::properties::{self, text_from};

    const PIECES: &[&str] = &[
        " ",
        " ",
        " 0",
        " 1",
        " 2",
        " -7",
        " s",
        " s61",
        " s1b5b",
        " sff",
        " s6",
        " ok",
        " raise",
        " wrong",
        " 18446744073709551615",
        " 99999999999999999999999",
    ];

    fn nested() -> Type {
        Type::List(Box::new(Type::Tuple(vec![Type::Int, Type::Option(Box::new(Type::String))])))
    }

    proptest! {
        #![proptest_config(properties::config())]

        #[test]
        fn fuzz_a_value_survives_the_wire(items: Vec<(i64, Option<String>)>) {
            let item = |(number, text): (i64, Option<String>)| Value::pair(Value::Int(number), Value::option(text.map(Value::Text)));
            let value = Value::List(items.into_iter().map(item).collect());
            let reply = format!("7 ok 3{}", encode(std::slice::from_ref(&value)));
            let answer = decode(reply.as_bytes(), 7, &nested()).unwrap();
            prop_assert_eq!((answer.outcome, answer.count), (Outcome::Returned(value), 3));
            prop_assert!(decode(reply.as_bytes(), 8, &nested()).is_none());
        }

        #[test]
        fn fuzz_any_reply_is_refused_or_small_and_printable(
            head in "(7 ok 0|7 raise [01]|7 wrong|ready|)", rest in text_from(PIECES), keep in 0..20usize
        ) {
            let reply = head + &rest.split(' ').take(keep).collect::<Vec<_>>().join(" ");
            let mut messages: Vec<String> = decode_ready(reply.as_bytes()).into_iter().flatten().map(|(_, why)| why).collect();
            match decode(reply.as_bytes(), 7, &nested()).map(|answer| (answer.outcome, answer.count)) {
                Some((Outcome::Returned(value), _)) => prop_assert!(value.size() <= 2 * reply.len()),
                Some((Outcome::Raised { name, message, .. }, _)) => messages.extend([name, message]),
                Some((Outcome::Stopped { message, .. }, _)) => messages.push(message),
                None => {}
            }
            prop_assert!(!messages.concat().contains(char::is_control));
        }
    }
}
