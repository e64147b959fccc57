//! The values that cases and calls are made of.

use std::fmt;

use serde::{Deserialize, Serialize};

/// An argument or a result. In a case, a big number is `Text`. In a call to a student's code it
/// has the shape that a [`Representation`](super::Representation) gives it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Value {
    Int(i64),
    Bool(bool),
    Text(String),
    List(Vec<Value>),
    Pair(Box<Value>, Box<Value>),
    Option(Option<Box<Value>>),
}

/// What a call should do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expected {
    Returns(Value),
    Raises(String),
}

impl Expected {
    pub fn value(&self) -> Option<&Value> {
        match self {
            Self::Returns(value) => Some(value),
            Self::Raises(_) => None,
        }
    }
}

impl Value {
    pub fn pair(first: Self, second: Self) -> Self {
        Self::Pair(Box::new(first), Box::new(second))
    }

    pub fn option(content: Option<Self>) -> Self {
        Self::Option(content.map(Box::new))
    }

    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The values directly inside this one.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::List(items) => items.iter().collect(),
            Self::Pair(first, second) => vec![first, second],
            Self::Option(Some(content)) => vec![content],
            _ => Vec::new(),
        }
    }

    /// About how many characters it takes to write.
    pub fn size(&self) -> usize {
        match self {
            Self::Int(number) => number.to_string().len(),
            Self::Text(text) => text.len(),
            _ => 1 + self.parts().into_iter().map(Self::size).sum::<usize>(),
        }
    }
}

/// As an assignment file writes it. Only text inside another value is quoted.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(number) => number.fmt(f),
            Self::Bool(truth) => truth.fmt(f),
            Self::Text(text) if f.alternate() => write!(f, "{text:?}"),
            Self::Text(text) => f.write_str(text),
            Self::Option(None) => f.write_str("null"),
            Self::Option(Some(content)) => write!(f, "{content:#}"),
            Self::List(_) | Self::Pair(..) => {
                let parts: Vec<String> =
                    self.parts().iter().map(|part| format!("{part:#}")).collect();
                write!(f, "[{}]", parts.join(", "))
            }
        }
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Returns(value) => value.fmt(f),
            Self::Raises(name) => write!(f, "raises {name}"),
        }
    }
}
