//! Types, written as in ML: `(int * string) list`.

use std::fmt;
use std::iter::Peekable;
use std::str::{FromStr, SplitWhitespace};

use crate::support::units::written_as_scalar;

/// Bounds the nesting too, so that no walk over a type can overflow the stack.
const MAX_LENGTH: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    Bool,
    String,
    /// A natural number of any size.
    Number(Form),
    List(Box<Type>),
    Pair(Box<Type>, Box<Type>),
    Option(Box<Type>),
}

/// How a student's code holds a natural number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A list of ints in a base that is a power of ten.
    Limbs,
    /// A string of digits. As an argument it may be any text; as a result it has no leading zeros.
    Decimal,
    /// A string of `0` and `1`.
    Bits,
    /// Whatever integer type, or decimal text, the student likes.
    Natural,
}

/// A function that students define.
#[derive(Clone, Debug)]
pub struct Signature {
    pub name: String,
    pub args: Vec<Type>,
    pub returns: Type,
}

/// An exception that students declare.
#[derive(Clone, Debug)]
pub struct Exception {
    pub name: String,
    pub carries_text: bool,
}

const NAMED: [(&str, Type); 7] = [
    ("int", Type::Int),
    ("bool", Type::Bool),
    ("string", Type::String),
    ("limbs", Type::Number(Form::Limbs)),
    ("decimal", Type::Number(Form::Decimal)),
    ("bits", Type::Number(Form::Bits)),
    ("natural", Type::Number(Form::Natural)),
];

impl Type {
    /// The types directly inside this one.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::List(item) | Self::Option(item) => vec![item],
            Self::Pair(first, second) => vec![first, second],
            _ => Vec::new(),
        }
    }

    pub fn has_limbs(&self) -> bool {
        self.has(&Self::Number(Form::Limbs))
    }

    /// Whether it is, or holds, the other type.
    pub fn has(&self, other: &Self) -> bool {
        self == other || self.parts().into_iter().any(|part| part.has(other))
    }

    /// The type as a student's code sees it. Only `natural` remains of the number forms.
    pub fn encoded(&self) -> Self {
        let inner = |part: &Self| Box::new(part.encoded());
        match self {
            Self::Number(Form::Limbs) => Self::List(Box::new(Self::Int)),
            Self::Number(Form::Decimal | Form::Bits) => Self::String,
            Self::List(item) => Self::List(inner(item)),
            Self::Option(item) => Self::Option(inner(item)),
            Self::Pair(first, second) => Self::Pair(inner(first), inner(second)),
            _ => self.clone(),
        }
    }

    /// The name of its outermost constructor.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::List(_) => "list",
            Self::Pair(..) => "pair",
            Self::Option(_) => "option",
            _ => NAMED.iter().find(|(_, named)| named == self).map_or("", |(name, _)| name),
        }
    }
}

impl Signature {
    /// The same function of one pair, if it has two arguments.
    pub fn tupled(&self) -> Option<Self> {
        let [first, second] = self.args.clone().try_into().ok()?;
        Some(Self { args: vec![Type::Pair(Box::new(first), Box::new(second))], ..self.clone() })
    }

    pub fn types(&self) -> impl Iterator<Item = &Type> {
        self.args.iter().chain([&self.returns])
    }
}

written_as_scalar!(Type);

impl FromStr for Type {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.len() > MAX_LENGTH {
            return Err(format!("a type may have at most {MAX_LENGTH} characters"));
        }
        let spaced = text.replace('(', " ( ").replace(')', " ) ").replace('*', " * ");
        let mut words = spaced.split_whitespace().peekable();
        pair(&mut words).filter(|_| words.next().is_none()).ok_or_else(|| {
            let names = NAMED.map(|(name, _)| name).join(", ");
            format!("`{text}` is not a type; use {names}, `T list`, `T option` (not of an option) or `T * U`")
        })
    }
}

type Words<'a> = Peekable<SplitWhitespace<'a>>;

fn pair(words: &mut Words<'_>) -> Option<Type> {
    let first = applied(words)?;
    match words.next_if_eq(&"*") {
        Some(_) => Some(Type::Pair(Box::new(first), Box::new(applied(words)?))),
        None => Some(first),
    }
}

fn applied(words: &mut Words<'_>) -> Option<Type> {
    let mut built = match words.next()? {
        "(" => pair(words).filter(|_| words.next() == Some(")"))?,
        word => NAMED.into_iter().find(|(name, _)| *name == word)?.1,
    };
    while let Some(word) = words.next_if(|word| matches!(*word, "list" | "option")) {
        built = match (word, built) {
            ("list", item) => Type::List(Box::new(item)),
            // A file's `null` could not say which of the two is empty.
            (_, Type::Option(_)) => return None,
            (_, item) => Type::Option(Box::new(item)),
        };
    }
    Some(built)
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::List(item) | Self::Option(item) => write!(f, "{item} {}", self.kind()),
            Self::Pair(first, second) => write!(f, "({first} * {second})"),
            _ => f.write_str(self.kind()),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::support::properties;

    #[test]
    fn a_constructor_binds_tighter_than_a_pair() {
        let parsed: Type = "int*string list".parse().unwrap();
        assert_eq!(parsed.to_string(), "(int * string list)");
        assert!("int * int * int".parse::<Type>().is_err());
    }

    proptest! {
        #![proptest_config(properties::config())]

        #[test]
        fn fuzz_a_type_that_parses_prints_as_itself(
            text in r"[( ]{0,3}(int|bool|limbs|x)( list| option| ?\* ?[( ]?(int|bits)|\)|.){0,6}"
        ) {
            if let Ok(parsed) = text.parse::<Type>() {
                prop_assert_eq!(parsed.to_string().parse(), Ok(parsed));
            }
        }
    }
}
