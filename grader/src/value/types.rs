//! The types of arguments and results.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::data::Value;
use super::written_type::WrittenType;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    Bool,
    String,
    Float,
    /// One ASCII character.
    Char,
    Unit,
    /// A natural number of any size.
    Number(Form),
    List(Box<Type>),
    /// Its values are lists of this item. A map's item is the pair of a key and a value.
    Collection(Collection, Box<Type>),
    /// It has at least two parts.
    Tuple(Vec<Type>),
    Option(Box<Type>),
    /// The arguments, and the result.
    Function(Vec<Type>, Box<Type>),
    Data(Arc<Datatype>),
    /// The student chooses how its values are made, and they never leave their process.
    Abstract(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Collection {
    Array,
    /// A list that cannot be changed, such as Python's `tuple[int, ...]`.
    Immutable,
    Set,
    Map,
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

/// A variant, a record or a union, with its parameters filled in.
pub struct Datatype {
    /// A union has none.
    pub name: String,
    pub args: Vec<Type>,
    pub layout: Layout,
    /// They are set after the type is made, because they may refer to it.
    pub constructors: OnceLock<Vec<Constructor>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Variant,
    /// It has one constructor, named as the type.
    Record,
    /// A value of any of its `args`, with nothing around it. Each has a constructor.
    Union,
}

pub struct Constructor {
    pub name: String,
    pub parts: Vec<Type>,
    /// For a record: the name of each part.
    pub fields: Vec<String>,
}

/// A function that students define.
#[derive(Clone, Debug)]
pub struct Signature {
    pub name: String,
    pub args: Vec<Type>,
    pub returns: Type,
    /// The label of each argument, if any has one. An empty label is none.
    pub labels: Vec<String>,
    /// The dotted path of the module that must hold it, if one must.
    pub module: Option<String>,
    /// Whether it is the first function to make an abstract value, so that a class may stand for it.
    pub is_constructor: bool,
}

/// An exception that students declare.
#[derive(Clone, Debug)]
pub struct Exception {
    pub name: String,
    pub carries_text: bool,
}

impl Type {
    /// The types that hold no others, by name.
    pub const SIMPLE: [(&str, Self); 10] = [
        ("int", Self::Int),
        ("bool", Self::Bool),
        ("string", Self::String),
        ("float", Self::Float),
        ("char", Self::Char),
        ("unit", Self::Unit),
        ("limbs", Self::Number(Form::Limbs)),
        ("decimal", Self::Number(Form::Decimal)),
        ("bits", Self::Number(Form::Bits)),
        ("natural", Self::Number(Form::Natural)),
    ];

    /// The types that are written inside this one.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Collection(Collection::Map, entry) => entry.parts(),
            Self::List(item) | Self::Option(item) | Self::Collection(_, item) => vec![item],
            Self::Tuple(parts) => parts.iter().collect(),
            Self::Function(args, result) => args.iter().chain([&**result]).collect(),
            Self::Data(datatype) => datatype.args.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// The type of each item, if its values are lists.
    pub fn item(&self) -> Option<&Self> {
        match self {
            Self::List(item) | Self::Collection(_, item) => Some(item),
            _ => None,
        }
    }

    /// The types of the parts of a value with this [tag](Value::tag), repeated without end.
    pub fn part_types(&self, tag: usize) -> impl Iterator<Item = &Self> {
        let types: &[Self] = match self {
            Self::List(item) | Self::Option(item) | Self::Collection(_, item) => {
                std::slice::from_ref(item)
            }
            Self::Tuple(parts) => parts,
            Self::Data(datatype) => datatype.constructors().get(tag).map_or(&[], |one| &one.parts),
            _ => &[],
        };
        types.iter().cycle()
    }

    /// The parts of one of its values, each with its type.
    pub fn typed_parts<'a>(
        &'a self,
        value: &'a Value,
    ) -> impl Iterator<Item = (&'a Self, &'a Value)> {
        self.part_types(value.tag()).zip(value.parts())
    }

    /// The value with this [tag](Value::tag) and these parts. A set or a map is put in order.
    pub fn make(&self, tag: usize, mut parts: Vec<Value>) -> Value {
        match self {
            Self::Option(_) => Value::option(parts.pop()),
            Self::Tuple(_) | Self::Unit => Value::Tuple(parts),
            Self::Data(datatype) => {
                let Constructor { name, fields, .. } = &datatype.constructors()[tag];
                match datatype.layout {
                    Layout::Record => Value::Record(fields.iter().cloned().zip(parts).collect()),
                    Layout::Variant => Value::variant(tag, name, parts, false),
                    Layout::Union => Value::variant(tag, name, parts, true),
                }
            }
            Self::Collection(Collection::Set | Collection::Map, _) => {
                parts.sort();
                Value::List(parts)
            }
            _ => Value::List(parts),
        }
    }

    /// What no two items of one of its values may share, if it is a set or a map.
    pub fn key_of<'v>(&self, item: &'v Value) -> Option<&'v Value> {
        match self {
            Self::Collection(Collection::Set, _) => Some(item),
            Self::Collection(Collection::Map, _) => item.parts().first().copied(),
            _ => None,
        }
    }

    /// Itself and every type that its values can hold, each once, the outer ones first.
    pub fn reachable(&self) -> Vec<&Self> {
        let (mut found, mut next) = (vec![self], 0);
        while let Some(&of) = found.get(next) {
            let mut inside = of.parts();
            if let Self::Data(datatype) = of {
                inside.splice(..0, datatype.constructors().iter().flat_map(|one| &one.parts));
            }
            for part in inside {
                if !found.contains(&part) {
                    found.push(part);
                }
            }
            next += 1;
        }
        found
    }

    pub fn has_limbs(&self) -> bool {
        self.has(&Self::Number(Form::Limbs))
    }

    /// Whether it is, or holds, the other type.
    pub fn has(&self, other: &Self) -> bool {
        self.reachable().contains(&other)
    }

    pub fn has_function(&self) -> bool {
        self.reachable().iter().any(|of| matches!(of, Self::Function(..)))
    }

    /// The first abstract type that it is or holds.
    pub fn first_abstract(&self) -> Option<&Self> {
        self.reachable().into_iter().find(|of| matches!(of, Self::Abstract(_)))
    }

    /// The depth of its shallowest value, or `None` if it has no finite value.
    pub fn least_depth(&self) -> Option<usize> {
        let depths = self.least_depths();
        depth_given(self, &depths)
    }

    /// The number of the constructor that gives its shallowest value.
    pub fn simplest_tag(&self) -> usize {
        let Self::Data(datatype) = self else { return 0 };
        let depths = self.least_depths();
        let depth = |one: &Constructor| deepest(&one.parts, &depths).unwrap_or(usize::MAX);
        let numbered = datatype.constructors().iter().enumerate();
        numbered.min_by_key(|(_, one)| depth(one)).map_or(0, |(tag, _)| tag)
    }

    /// Each round finds the datatypes that can be made from those found before.
    fn least_depths(&self) -> Vec<(&Self, usize)> {
        let (all, mut depths) = (self.reachable(), Vec::new());
        loop {
            let found = all.iter().filter_map(|&of| {
                let Self::Data(datatype) = of else { return None };
                let made = datatype.constructors().iter();
                let depth = made.filter_map(|one| deepest(&one.parts, &depths)).min()?;
                depth_given(of, &depths).is_none().then_some((of, depth + 1))
            });
            let found: Vec<(&Self, usize)> = found.collect();
            if found.is_empty() {
                return depths;
            }
            depths.extend(found);
        }
    }

    /// The type as a student's code sees it. Only `natural` remains of the number forms.
    pub fn encoded(&self) -> Self {
        let inner = |part: &Self| Box::new(part.encoded());
        match self {
            Self::Number(Form::Limbs) => Self::List(Box::new(Self::Int)),
            Self::Number(Form::Decimal | Form::Bits) => Self::String,
            Self::List(item) => Self::List(inner(item)),
            Self::Collection(kind, item) => Self::Collection(*kind, inner(item)),
            Self::Option(item) => Self::Option(inner(item)),
            Self::Tuple(parts) => Self::Tuple(parts.iter().map(Self::encoded).collect()),
            _ => self.clone(),
        }
    }

    /// What language profiles and templates call its outermost constructor.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::List(_) => "list",
            Self::Collection(Collection::Array, _) => "array",
            Self::Collection(Collection::Immutable, _) => "immutable_list",
            Self::Collection(Collection::Set, _) => "set",
            Self::Collection(Collection::Map, _) => "map",
            Self::Tuple(parts) if parts.len() == 2 => "pair",
            Self::Tuple(_) => "tuple",
            Self::Option(_) => "option",
            Self::Function(..) => "function",
            Self::Abstract(_) => "abstract",
            Self::Data(datatype) => match datatype.layout {
                Layout::Variant => "variant",
                Layout::Record => "record",
                Layout::Union => "union",
            },
            _ => Self::SIMPLE.iter().find(|(_, named)| named == self).map_or("", |(name, _)| name),
        }
    }

    pub fn written(&self) -> WrittenType {
        let parts = || self.parts().into_iter().map(Self::written).collect();
        match self {
            Self::Tuple(_) => WrittenType::Tuple(parts()),
            Self::Abstract(name) => WrittenType::Named(name.clone(), Vec::new()),
            Self::Function(args, result) => WrittenType::Function(
                args.iter().map(Self::written).collect(),
                Box::new(result.written()),
            ),
            Self::Data(datatype) if datatype.layout == Layout::Union => WrittenType::Union(parts()),
            Self::Data(datatype) => WrittenType::Named(datatype.name.clone(), parts()),
            Self::Collection(Collection::Immutable, _) => {
                WrittenType::Named("tuple".into(), parts())
            }
            _ => WrittenType::Named(self.kind().into(), parts()),
        }
    }
}

fn depth_given(of: &Type, known: &[(&Type, usize)]) -> Option<usize> {
    match of {
        Type::Data(_) => known.iter().find(|(other, _)| *other == of).map(|&(_, depth)| depth),
        Type::Tuple(parts) => deepest(parts, known),
        _ => Some(0),
    }
}

fn deepest(parts: &[Type], known: &[(&Type, usize)]) -> Option<usize> {
    parts.iter().try_fold(0, |most, part| Some(most.max(depth_given(part, known)?)))
}

impl Datatype {
    pub fn constructors(&self) -> &[Constructor] {
        self.constructors.get().map_or(&[], Vec::as_slice)
    }
}

impl PartialEq for Datatype {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.args == other.args
    }
}

impl Eq for Datatype {}

/// It gives every definition that the type reaches, because caches are named by this text.
impl fmt::Debug for Datatype {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = self.constructors().iter().flat_map(|one| &one.parts);
        let inner = parts.flat_map(Type::reachable).filter_map(|of| match of {
            Type::Data(datatype) => Some(&**datatype),
            _ => None,
        });
        for datatype in [self].into_iter().chain(inner) {
            for Constructor { name, parts, fields } in datatype.constructors() {
                let parts: Vec<String> = parts.iter().map(Type::to_string).collect();
                write!(f, "{} {name} {fields:?} {parts:?}; ", datatype.name)?;
            }
        }
        Ok(())
    }
}

impl Signature {
    pub fn new(name: &str, args: Vec<Type>, returns: Type) -> Self {
        Self {
            name: name.into(),
            args,
            returns,
            labels: Vec::new(),
            module: None,
            is_constructor: false,
        }
    }

    pub fn has_abstract(&self) -> bool {
        self.types().any(|of| of.first_abstract().is_some())
    }

    /// The same function with its arguments as one tuple, or with its one tuple's parts as arguments.
    pub fn reshaped(&self) -> Option<Self> {
        match &self.args[..] {
            [Type::Tuple(parts)] => Some(Self { args: parts.clone(), ..self.clone() }),
            _ => self.tupled().filter(|_| self.labels.is_empty()),
        }
    }

    /// The same function of one tuple, if it has several arguments.
    pub fn tupled(&self) -> Option<Self> {
        let args = vec![Type::Tuple(self.args.clone())];
        (self.args.len() > 1).then(|| Self { args, ..self.clone() })
    }

    pub fn types(&self) -> impl Iterator<Item = &Type> {
        self.args.iter().chain([&self.returns])
    }

    /// The definitions of its datatypes, as in `, where tree is Leaf | Node(tree, tree)`.
    pub fn where_clause(&self) -> String {
        let constructor = |layout: Layout, Constructor { name, parts, fields }: &Constructor| {
            let labels = fields
                .iter()
                .map(|field| format!("{field}: "))
                .chain(std::iter::repeat(String::new()));
            let parts = Vec::from_iter(labels.zip(parts).map(|(label, of)| format!("{label}{of}")))
                .join(", ");
            match layout {
                Layout::Record => format!("{{{parts}}}"),
                _ if parts.is_empty() => name.clone(),
                _ => format!("{name}({parts})"),
            }
        };
        let definitions = self.datatypes().into_iter().filter_map(|of| match of {
            Type::Data(data) if data.layout != Layout::Union => {
                let all = data.constructors().iter().map(|one| constructor(data.layout, one));
                Some(format!("{of} is {}", Vec::from_iter(all).join(" | ")))
            }
            _ => None,
        });
        let leads = [", where "].into_iter().chain(std::iter::repeat(", and "));
        leads.zip(definitions).map(|(lead, definition)| format!("{lead}{definition}")).collect()
    }

    /// The datatypes that it reaches, each once and after one that holds it.
    pub fn datatypes(&self) -> Vec<&Type> {
        let mut found = Vec::new();
        for of in self.types().flat_map(Type::reachable) {
            if matches!(of, Type::Data(_)) && !found.contains(&of) {
                found.push(of);
            }
        }
        found
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.written().fmt(f)
    }
}
