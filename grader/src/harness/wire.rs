//! The lines that pass between the grader and a driver; docs/languages.md gives the grammar.
//! A reply comes from a student's process, so nothing in it is trusted.

use std::fmt::Write;

use super::answer::Outcome;
use crate::results::Verdict;
use crate::support::text::{abbreviate, printable_bytes, printable_line};
use crate::value::{Type, Value};

const MAX_MESSAGE: usize = 200;

/// The arguments of a call.
pub fn encode(args: &[Value]) -> String {
    fn put(value: &Value, line: &mut String) {
        // Writing to a String cannot fail.
        let _ = match value {
            Value::Int(number) => write!(line, " {number}"),
            Value::Bool(truth) => write!(line, " {}", u8::from(*truth)),
            Value::Text(text) => write!(line, " s{}", crate::support::text::hex(text.as_bytes())),
            Value::List(_) | Value::Option(_) => write!(line, " {}", value.parts().len()),
            Value::Pair(..) => Ok(()),
        };
        value.parts().into_iter().for_each(|part| put(part, line));
    }
    let mut line = String::new();
    args.iter().for_each(|arg| put(arg, &mut line));
    line
}

/// The reply to call number `sequence`, with what a build for counting counted, if it is well formed.
pub fn decode(reply: &[u8], sequence: u64, returns: &Type) -> Option<(Outcome, u64)> {
    let mut words = Words::of(reply)?;
    words.number::<u64>().filter(|&number| number == sequence)?;
    let decoded = match words.0.next()? {
        "ok" => {
            let count = words.number()?;
            (Outcome::Returned(words.value(&returns.encoded())?), count)
        }
        "raise" => {
            let as_declared = words.flag()?;
            (Outcome::Raised { as_declared, name: words.message()?, message: words.message()? }, 0)
        }
        "wrong" => {
            let message = format!("returned {}", words.message()?);
            let count = if words.0.clone().next().is_some() { words.number()? } else { 0 };
            (Outcome::Stopped { verdict: Verdict::WrongAnswer, message }, count)
        }
        _ => return None,
    };
    words.0.next().is_none().then_some(decoded)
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

    fn value(&mut self, of: &Type) -> Option<Value> {
        Some(match of {
            Type::Int => Value::Int(self.number()?),
            Type::Bool => Value::Bool(self.flag()?),
            Type::String | Type::Number(_) => {
                let text = String::from_utf8(self.bytes()?);
                Value::Text(text.unwrap_or_else(|invalid| printable_bytes(invalid.as_bytes())))
            }
            // Each item takes a word, so a false length fails before it can take memory.
            Type::List(of) => Value::List(
                (0..self.number::<u64>()?).map(|_| self.value(of)).collect::<Option<_>>()?,
            ),
            Type::Pair(first, second) => Value::pair(self.value(first)?, self.value(second)?),
            Type::Option(of) => {
                Value::option(if self.flag()? { Some(self.value(of)?) } else { None })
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
        "(int * string option) list".parse().unwrap()
    }

    proptest! {
        #![proptest_config(properties::config())]

        #[test]
        fn fuzz_a_value_survives_the_wire(items: Vec<(i64, Option<String>)>) {
            let item = |(number, text): (i64, Option<String>)| Value::pair(Value::Int(number), Value::option(text.map(Value::Text)));
            let value = Value::List(items.into_iter().map(item).collect());
            let reply = format!("7 ok 3{}", encode(std::slice::from_ref(&value)));
            prop_assert_eq!(decode(reply.as_bytes(), 7, &nested()), Some((Outcome::Returned(value), 3)));
            prop_assert_eq!(decode(reply.as_bytes(), 8, &nested()), None);
        }

        #[test]
        fn fuzz_any_reply_is_refused_or_small_and_printable(
            head in "(7 ok 0|7 raise [01]|7 wrong|ready|)", rest in text_from(PIECES), keep in 0..20usize
        ) {
            let reply = head + &rest.split(' ').take(keep).collect::<Vec<_>>().join(" ");
            let mut messages: Vec<String> = decode_ready(reply.as_bytes()).into_iter().flatten().map(|(_, why)| why).collect();
            match decode(reply.as_bytes(), 7, &nested()) {
                Some((Outcome::Returned(value), _)) => prop_assert!(value.size() <= 2 * reply.len()),
                Some((Outcome::Raised { name, message, .. }, _)) => messages.extend([name, message]),
                Some((Outcome::Stopped { message, .. }, _)) => messages.push(message),
                None => {}
            }
            prop_assert!(!messages.concat().contains(char::is_control));
        }
    }
}
