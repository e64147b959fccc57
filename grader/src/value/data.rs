//! The values that cases and calls are made of.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use serde::{Deserialize, Serialize};

/// An argument or a result. In a case, a big number is `Text`. In a call to a student's code it
/// has the shape that a [`Representation`](super::Representation) gives it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Value {
    Int(i64),
    Bool(bool),
    /// A string, a character or a big number.
    Text(String),
    /// The items of any collection. Those of a set or a map are in rising order.
    List(Vec<Value>),
    /// With no parts it is the unit.
    Tuple(Vec<Value>),
    Option(Option<Box<Value>>),
    Float(Float),
    Variant(Box<Variant>),
    Record(Vec<(String, Value)>),
    Function(Box<Lambda>),
    /// An abstract value. In a [`Step`](super::Step) it is the number of the step that made it, and in
    /// a call it is the number under which the driver keeps it.
    Held(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Variant {
    tag: usize,
    name: String,
    parts: Vec<Value>,
    /// A union's one part is written without brackets.
    is_union: bool,
}

/// A float with a total order. It is stored by its bits, since JSON has no infinity.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(from = "u64", into = "u64")]
pub struct Float(pub f64);

/// A function that is passed as an argument.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Lambda {
    pub body: Expression,
    /// Where each parameter is found among the arguments.
    pub slices: Vec<Slice>,
    /// As an assignment file writes it.
    pub text: String,
}

/// Some of the words that carry one argument between the grader and a driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Slice {
    pub argument: usize,
    pub start: usize,
    /// Whether it is one word. Otherwise it runs to the argument's end.
    pub is_one_word: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Expression {
    /// A value that has no parts.
    Constant(Value),
    Parameter(usize),
    /// A value with parts. A tuple or a record has no [tag](Value::tag).
    Make {
        tag: Option<usize>,
        parts: Vec<Expression>,
    },
    Apply(Operator, Vec<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Operator {
    If,
    Equal,
    Less,
    Add,
    Subtract,
    Multiply,
    /// Whether the first is a multiple of the second. Unlike a remainder, all languages agree on it.
    IsMultiple,
    FloatLess,
    FloatAdd,
    FloatSubtract,
    FloatMultiply,
    Concatenate,
    StringLength,
    /// Its operand is a parameter.
    ListLength,
    /// Its second operand is a parameter.
    Prepend,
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
    pub const UNIT: Self = Self::Tuple(Vec::new());

    /// The number of an abstract value that no variable holds.
    pub const UNNAMED: usize = usize::MAX;

    pub fn pair(first: Self, second: Self) -> Self {
        Self::Tuple(vec![first, second])
    }

    pub(super) fn variant(tag: usize, name: &str, parts: Vec<Self>, is_union: bool) -> Self {
        Self::Variant(Box::new(Variant { tag, name: name.into(), parts, is_union }))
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

    /// The number of its constructor, or how many items a list or an option has.
    pub fn tag(&self) -> usize {
        match self {
            Self::Variant(variant) => variant.tag,
            Self::List(items) => items.len(),
            Self::Option(content) => content.iter().len(),
            _ => 0,
        }
    }

    /// The values directly inside this one.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::List(parts) | Self::Tuple(parts) => parts.iter().collect(),
            Self::Variant(variant) => variant.parts.iter().collect(),
            Self::Record(fields) => fields.iter().map(|(_, part)| part).collect(),
            Self::Option(Some(content)) => vec![content],
            _ => Vec::new(),
        }
    }

    /// The name of the variable with this number.
    pub fn variable(number: usize) -> String {
        if number == Self::UNNAMED {
            return "_".into();
        }
        "abcdefghijklmn".get(number..=number).map_or_else(|| format!("v{number}"), String::from)
    }

    /// The number of each abstract value in it.
    pub fn held(&self) -> Vec<usize> {
        match self {
            Self::Held(number) => vec![*number],
            _ => self.parts().into_iter().flat_map(Self::held).collect(),
        }
    }

    /// The value with each abstract one changed. `None` if one of them cannot be.
    pub fn with_held(&self, change: &mut dyn FnMut(usize) -> Option<usize>) -> Option<Self> {
        let mut changed = self.clone();
        let parts: Vec<&mut Self> = match &mut changed {
            Self::Held(number) => return change(*number).map(Self::Held),
            Self::List(parts) | Self::Tuple(parts) => parts.iter_mut().collect(),
            Self::Variant(variant) => variant.parts.iter_mut().collect(),
            Self::Record(fields) => fields.iter_mut().map(|(_, part)| part).collect(),
            Self::Option(Some(content)) => vec![content],
            _ => Vec::new(),
        };
        for part in parts {
            *part = part.with_held(change)?;
        }
        Some(changed)
    }

    /// Every int in it.
    pub fn ints(&self) -> Vec<i64> {
        match self {
            Self::Int(number) => vec![*number],
            _ => self.parts().into_iter().flat_map(Self::ints).collect(),
        }
    }

    pub fn depth(&self) -> usize {
        1 + self.parts().into_iter().map(Self::depth).max().unwrap_or(0)
    }

    /// About how many characters it takes to write.
    pub fn size(&self) -> usize {
        match self {
            Self::Int(number) => {
                let digits = number.unsigned_abs().checked_ilog10().unwrap_or(0) + 1;
                digits as usize + usize::from(*number < 0)
            }
            Self::Float(_) | Self::Function(_) => self.to_string().len(),
            Self::Text(text) => text.len(),
            _ => 1 + self.parts().into_iter().map(Self::size).sum::<usize>(),
        }
    }
}

impl Variant {
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn is_union(&self) -> bool {
        self.is_union
    }
}

/// As an assignment file writes it. Only text inside another value is quoted.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts =
            || Vec::from_iter(self.parts().iter().map(|part| format!("{part:#}"))).join(", ");
        match self {
            Self::Int(number) => number.fmt(f),
            Self::Float(Float(number)) => write!(f, "{number:?}"),
            Self::Bool(truth) => truth.fmt(f),
            Self::Held(step) => write!(f, "${}", Self::variable(*step)),
            Self::Text(text) if f.alternate() => write!(f, "{text:?}"),
            Self::Text(text) => f.write_str(text),
            Self::Function(lambda) => Self::Text(lambda.text.clone()).fmt(f),
            Self::Option(None) => f.write_str("null"),
            Self::Tuple(parts) if parts.is_empty() => f.write_str("null"),
            Self::Option(Some(content)) => write!(f, "{content:#}"),
            Self::List(_) | Self::Tuple(_) => write!(f, "[{}]", parts()),
            Self::Variant(one) if one.parts.is_empty() => f.write_str(&one.name),
            Self::Variant(one) if one.is_union => write!(f, "{{{}: {}}}", one.name, parts()),
            Self::Variant(one) => write!(f, "{{{}: [{}]}}", one.name, parts()),
            Self::Record(fields) => {
                let fields = fields.iter().map(|(name, part)| format!("{name}: {part:#}"));
                write!(f, "{{{}}}", Vec::from_iter(fields).join(", "))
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

impl From<u64> for Float {
    fn from(bits: u64) -> Self {
        Self(f64::from_bits(bits))
    }
}

impl From<Float> for u64 {
    fn from(Float(number): Float) -> Self {
        number.to_bits()
    }
}

impl Ord for Float {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Float {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Float {}

impl Hash for Float {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}
