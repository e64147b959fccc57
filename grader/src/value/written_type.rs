//! A type as it is written, in the manner of ML: `(int * string) list`. Its names have no meaning
//! yet.

use std::fmt;
use std::iter::Peekable;
use std::str::{FromStr, SplitWhitespace};

use crate::support::units::written_as_scalar;

/// Bounds the nesting too, so that no walk over a type can overflow the stack.
const MAX_LENGTH: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WrittenType {
    /// A name, with the types that it is applied to.
    Named(String, Vec<Self>),
    Tuple(Vec<Self>),
    /// The arguments, and the result.
    Function(Vec<Self>, Box<Self>),
    Union(Vec<Self>),
}

written_as_scalar!(WrittenType);

impl FromStr for WrittenType {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.len() > MAX_LENGTH {
            return Err(format!("a type may have at most {MAX_LENGTH} characters"));
        }
        let spaced = ["(", ")", "*", ",", "|", "->"]
            .iter()
            .fold(text.to_string(), |text, sign| text.replace(sign, &format!(" {sign} ")));
        let mut words = spaced.split_whitespace().peekable();
        function(&mut words).filter(|_| words.next().is_none()).ok_or_else(|| {
            let is_split = text.matches('(').count() > text.matches(')').count();
            let cure = match is_split {
                true => "close its bracket, and put a type that has a comma in quotes",
                false => "write it like `int list`, `int * string` or `int -> bool`",
            };
            format!("`{text}` is not a type; {cure}")
        })
    }
}

type Words<'a> = Peekable<SplitWhitespace<'a>>;

fn separated(
    words: &mut Words<'_>,
    sign: &str,
    part: fn(&mut Words<'_>) -> Option<WrittenType>,
) -> Option<Vec<WrittenType>> {
    let mut parts = vec![part(words)?];
    while words.next_if_eq(&sign).is_some() {
        parts.push(part(words)?);
    }
    Some(parts)
}

fn function(words: &mut Words<'_>) -> Option<WrittenType> {
    let mut args = separated(words, "->", union)?;
    let result = args.pop()?;
    Some(if args.is_empty() { result } else { WrittenType::function(args, result) })
}

fn union(words: &mut Words<'_>) -> Option<WrittenType> {
    let mut parts = separated(words, "|", tuple)?;
    if parts.len() == 1 { parts.pop() } else { Some(WrittenType::Union(parts)) }
}

fn tuple(words: &mut Words<'_>) -> Option<WrittenType> {
    let mut parts = separated(words, "*", applied)?;
    if parts.len() == 1 { parts.pop() } else { Some(WrittenType::Tuple(parts)) }
}

fn applied(words: &mut Words<'_>) -> Option<WrittenType> {
    let is_name = |word: &&str| {
        word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '\'')
            && word.chars().all(|c| c.is_ascii_alphanumeric() || "_'.".contains(c))
    };
    let mut args = match words.next_if_eq(&"(") {
        Some(_) => separated(words, ",", function).filter(|_| words.next() == Some(")"))?,
        None => Vec::new(),
    };
    while let Some(name) = words.next_if(is_name) {
        args = vec![WrittenType::Named(name.into(), args)];
    }
    args.pop().filter(|_| args.is_empty())
}

impl WrittenType {
    /// `a -> (b -> c)` is the same as `a -> b -> c`.
    fn function(mut args: Vec<Self>, result: Self) -> Self {
        match result {
            Self::Function(more, result) => {
                args.extend(more);
                Self::Function(args, result)
            }
            _ => Self::Function(args, Box::new(result)),
        }
    }

    /// How tightly its outermost sign binds.
    fn precedence(&self) -> u8 {
        match self {
            Self::Function(..) => 0,
            Self::Union(_) => 1,
            Self::Tuple(_) => 2,
            Self::Named(..) => 3,
        }
    }
}

impl fmt::Display for WrittenType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined = |parts: &[Self], sign: &str, above: u8| {
            let part = |one: &Self| match one.precedence() < above {
                true => format!("({one})"),
                false => one.to_string(),
            };
            parts.iter().map(part).collect::<Vec<_>>().join(sign)
        };
        match self {
            Self::Named(name, args) if args.is_empty() => f.write_str(name),
            Self::Named(name, args) if args.len() == 1 => {
                write!(f, "{} {name}", joined(args, "", 3))
            }
            Self::Named(name, args) => write!(f, "({}) {name}", joined(args, ", ", 0)),
            Self::Tuple(parts) => f.write_str(&joined(parts, " * ", 3)),
            Self::Union(parts) => f.write_str(&joined(parts, " | ", 2)),
            Self::Function(args, result) => write!(f, "{} -> {result}", joined(args, " -> ", 1)),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::support::properties;

    #[test]
    fn signs_bind_as_they_do_in_ml() {
        for (text, due) in [
            ("(int*(string list))", "int * string list"),
            ("((int*int)*int) list", "((int * int) * int) list"),
            ("(int->int)->((int * int)->bool)", "(int -> int) -> int * int -> bool"),
            ("(string,(int list)) map", "(string, int list) map"),
        ] {
            assert_eq!(text.parse::<WrittenType>().unwrap().to_string(), due);
        }
        assert!("(int, int)".parse::<WrittenType>().is_err());
    }

    proptest! {
        #![proptest_config(properties::config())]

        #[test]
        fn fuzz_a_type_that_parses_prints_as_itself(
            text in r"[( ]{0,3}(int|bool|limbs|x)( list| map| ?(\*|,|->|\|) ?[( ]?(int|bits)|\)|.){0,6}"
        ) {
            if let Ok(parsed) = text.parse::<WrittenType>() {
                prop_assert_eq!(parsed.to_string().parse(), Ok(parsed));
            }
        }
    }
}
