//! YAML files, read exactly, with errors that name the line. No other module sees the parser.
//!
//! The parser turns a bare 40-digit number into a float unless it is asked for a string, and it
//! can be asked only when the node is known to be a scalar. So a document is walked twice: once
//! for its shape, once for the text of each scalar.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::fmt::{self, Display};
use std::sync::{Arc, OnceLock};

use serde::de::{
    self, Deserialize, DeserializeOwned, DeserializeSeed, Deserializer, IgnoredAny, MapAccess,
    SeqAccess, Visitor,
};

use crate::support::error::{Error, Result};

/// Aliases can multiply a small file, so both limits count a node each time it is used.
const MAX_NODES: usize = 1_000_000;
const MAX_TEXT: usize = 64 << 20;
/// The parser's time grows with the square of the nesting.
const MAX_OPEN_BRACKETS: usize = 1_000;

/// A part of a document, with scalars as they were typed.
#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// A bare `null`, `~` or nothing.
    Null(String),
    Scalar(String),
    List(Vec<Node>),
    Map(Vec<(String, Node)>),
}

#[derive(Debug)]
struct Document {
    origin: String,
    text: String,
    /// A built-in file is read for this only when a node is asked for.
    root: OnceLock<Option<Node>>,
}

#[derive(Clone, Debug, PartialEq)]
enum Step {
    Key(String),
    Index(usize),
}

/// A position in a document. It gives the node there, or an error that names its line.
#[derive(Clone, Debug)]
pub struct Place {
    document: Arc<Document>,
    path: Vec<Step>,
}

/// Parses a file that starts with `format: 1`, and gives the place of its root too.
pub fn parse<T: DeserializeOwned>(origin: &str, text: &str) -> Result<(T, Place)> {
    parse_up_to(1, origin, text)
}

/// Like [`parse`], for a kind of file whose formats run from 1 to `latest`.
pub fn parse_up_to<T: DeserializeOwned>(
    latest: u32,
    origin: &str,
    text: &str,
) -> Result<(T, Place)> {
    let place = read(origin, text)?;
    let format = place.key("format");
    match format.node() {
        Some(Node::Scalar(version)) if (1..=latest).any(|known| known.to_string() == *version) => {}
        Some(_) => {
            let cure = format!(
                "this release reads up to `format: {latest}`; a later format needs a newer grader"
            );
            return Err(format.error(cure));
        }
        None => return Err(place.error(format!("the file needs the line `format: {latest}`"))),
    }
    Ok((typed(origin, text)?, place))
}

/// Like [`parse`] for a built-in file. The tests have checked those, so it is parsed only once.
pub fn parse_built_in<T: DeserializeOwned>(origin: &str, text: &str) -> Result<(T, Place)> {
    Ok((typed(origin, text)?, Place::root(origin, text, OnceLock::new())))
}

fn typed<T: DeserializeOwned>(origin: &str, text: &str) -> Result<T> {
    T::deserialize(serde_yaml::Deserializer::from_str(text))
        .map_err(|error| locate(origin, text, &error))
}

/// The root of any document.
pub fn read(origin: &str, text: &str) -> Result<Place> {
    Ok(Place::root(origin, text, Some(nodes(origin, text)?).into()))
}

fn nodes(origin: &str, text: &str) -> Result<Node> {
    let located = |error: serde_yaml::Error| locate(origin, text, &error);
    let reader = || serde_yaml::Deserializer::from_str(text);
    check_nesting(origin, text)?;
    let budget = Cell::new((MAX_NODES, MAX_TEXT));
    let mut root = ReadShape(&budget).deserialize(reader()).map_err(located)?;
    ReadScalars(&mut root, &budget).deserialize(reader()).map_err(located)?;
    Ok(root)
}

fn check_nesting(origin: &str, text: &str) -> Result<()> {
    let mut open = 0usize;
    for (index, line) in text.lines().enumerate() {
        for byte in line.bytes() {
            match byte {
                b'[' | b'{' => open += 1,
                b']' | b'}' => open = open.saturating_sub(1),
                _ => {}
            }
            if open > MAX_OPEN_BRACKETS {
                let problem =
                    format!("more than {MAX_OPEN_BRACKETS} brackets are open; close some");
                return Err(Error::in_file(origin, Some(index + 1), problem));
            }
        }
    }
    Ok(())
}

fn locate(origin: &str, text: &str, error: &serde_yaml::Error) -> Error {
    let mut message = error.to_string();
    let Some(at) = error.location() else { return Error::in_file(origin, None, message) };
    message = message.replacen(&format!(" at line {} column {}", at.line(), at.column()), "", 1);
    let line = text.lines().nth(at.line().saturating_sub(1)).unwrap_or_default();
    if line.trim_start_matches(' ').starts_with('\t') {
        message += "; indent with spaces, not tabs";
    }
    let nearby = text.lines().enumerate().take(at.line()).skip(at.line().saturating_sub(2));
    if let Some((index, _)) = nearby.filter(|(_, line)| line.contains('\u{a0}')).last() {
        message +=
            &format!("; line {} has a non-breaking space, so type a plain one there", index + 1);
    }
    Error::in_file(origin, Some(at.line()), message)
}

impl Place {
    fn root(origin: &str, text: &str, root: OnceLock<Option<Node>>) -> Self {
        let document = Arc::new(Document { origin: origin.into(), text: text.into(), root });
        Self { document, path: Vec::new() }
    }

    /// How messages name the file.
    pub fn file(&self) -> &str {
        &self.document.origin
    }

    pub fn key(&self, key: &str) -> Self {
        self.then(Step::Key(key.into()))
    }

    pub fn index(&self, index: usize) -> Self {
        self.then(Step::Index(index))
    }

    fn then(&self, step: Step) -> Self {
        let mut place = self.clone();
        place.path.push(step);
        place
    }

    pub fn node(&self) -> Option<&Node> {
        let Document { origin, text, root } = &*self.document;
        let root = root.get_or_init(|| nodes(origin, text).ok()).as_ref()?;
        self.path.iter().try_fold(root, |node, step| match (node, step) {
            (Node::Map(entries), Step::Key(key)) => {
                entries.iter().find(|(name, _)| name == key).map(|(_, node)| node)
            }
            (Node::List(items), Step::Index(index)) => items.get(*index),
            _ => None,
        })
    }

    /// Whether both are the same position in the same document.
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.document, &other.document) && self.path == other.path
    }

    pub fn error(&self, message: impl Display) -> Error {
        Error::in_file(&self.document.origin, Some(self.line()), message)
    }

    fn line(&self) -> usize {
        self.position().0
    }

    /// The line and the column, from 1. The parser reports them only in errors, so this parses again
    /// and fails at the place.
    pub fn position(&self) -> (usize, usize) {
        let reader = serde_yaml::Deserializer::from_str(&self.document.text);
        let stop = StopAt(&self.path).deserialize(reader).err();
        stop.and_then(|error| error.location()).map_or((1, 1), |at| (at.line(), at.column()))
    }

    /// The whole document's text.
    pub fn text(&self) -> &str {
        &self.document.text
    }

    /// The same position in another text.
    pub fn in_text(&self, text: &str) -> Result<Self> {
        Ok(Self { path: self.path.clone(), ..read(self.file(), text)? })
    }
}

/// `file:line`.
impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.document.origin, self.line())
    }
}

type Budget = Cell<(usize, usize)>;

fn spend<E: de::Error>(budget: &Budget, nodes: usize, text: usize) -> std::result::Result<(), E> {
    let (nodes_left, text_left) = budget.get();
    let left = nodes_left.checked_sub(nodes).zip(text_left.checked_sub(text));
    budget.set(left.ok_or_else(|| E::custom("the file is too large with its aliases expanded"))?);
    Ok(())
}

/// The first walk: the tree, with empty scalars.
#[derive(Clone, Copy)]
struct ReadShape<'a>(&'a Budget);

impl<'de> DeserializeSeed<'de> for ReadShape<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> std::result::Result<Node, D::Error> {
        spend(self.0, 1, 0)?;
        reader.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($visit:ident($type:ty)),*) => {$(
        fn $visit<E>(self, _: $type) -> std::result::Result<Node, E> {
            Ok(Node::Scalar(String::new()))
        }
    )*};
}

impl<'de> Visitor<'de> for ReadShape<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value with no tag; quote text that starts with `!`")
    }

    scalars!(visit_bool(bool), visit_i64(i64), visit_u64(u64), visit_i128(i128));
    scalars!(visit_u128(u128), visit_f64(f64));

    fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<Node, E> {
        spend(self.0, 0, text.len()).map(|()| Node::Scalar(String::new()))
    }

    fn visit_unit<E>(self) -> std::result::Result<Node, E> {
        Ok(Node::Null(String::new()))
    }

    fn visit_none<E>(self) -> std::result::Result<Node, E> {
        Ok(Node::Map(Vec::new()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<Node, A::Error> {
        let mut nodes = Vec::new();
        while let Some(node) = items.next_element_seed(self)? {
            nodes.push(node);
        }
        Ok(Node::List(nodes))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<Node, A::Error> {
        let mut entries = Vec::new();
        let mut seen = BTreeSet::new();
        while let Some(key) = map.next_key_seed(NewKey(&mut seen))? {
            spend(self.0, 0, key.len())?;
            entries.push((key, map.next_value_seed(self)?));
        }
        Ok(Node::Map(entries))
    }
}

/// Reads a key and refuses a duplicate. Failing inside the parser gives the error its line.
struct NewKey<'a>(&'a mut BTreeSet<String>);

impl<'de> DeserializeSeed<'de> for NewKey<'_> {
    type Value = String;

    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> std::result::Result<String, D::Error> {
        reader.deserialize_str(self)
    }
}

impl Visitor<'_> for NewKey<'_> {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key")
    }

    fn visit_str<E: de::Error>(self, key: &str) -> std::result::Result<String, E> {
        let is_new = self.0.insert(key.into());
        is_new
            .then(|| key.into())
            .ok_or_else(|| E::custom(format!("`{key}` stands twice here; keep one")))
    }
}

/// The second walk: each scalar's own text.
struct ReadScalars<'a>(&'a mut Node, &'a Budget);

impl<'de> DeserializeSeed<'de> for ReadScalars<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> std::result::Result<(), D::Error> {
        match self.0 {
            Node::Null(text) | Node::Scalar(text) => {
                *text = String::deserialize(reader)?;
                spend(self.1, 0, text.len())
            }
            Node::List(_) => reader.deserialize_seq(self),
            Node::Map(_) => reader.deserialize_map(self),
        }
    }
}

impl<'de> Visitor<'de> for ReadScalars<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the same shape as before")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<(), A::Error> {
        if let Node::List(nodes) = self.0 {
            for node in nodes {
                items.next_element_seed(ReadScalars(node, self.1))?;
            }
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<(), A::Error> {
        if let Node::Map(entries) = self.0 {
            for (_, node) in entries {
                map.next_key::<IgnoredAny>()?;
                map.next_value_seed(ReadScalars(node, self.1))?;
            }
        }
        Ok(())
    }
}

/// Follows a path as far as it exists and fails there, so that the parser reports the line.
struct StopAt<'a>(&'a [Step]);

impl<'de> DeserializeSeed<'de> for StopAt<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> std::result::Result<(), D::Error> {
        reader.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for StopAt<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("nothing")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<(), A::Error> {
        if let [Step::Index(index), rest @ ..] = self.0 {
            for _ in 0..*index {
                items.next_element::<IgnoredAny>()?;
            }
            items.next_element_seed(StopAt(rest))?;
        }
        Err(de::Error::custom("here"))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<(), A::Error> {
        if let [Step::Key(wanted), rest @ ..] = self.0 {
            while let Some(key) = map.next_key::<String>()? {
                if key == *wanted {
                    return map.next_value_seed(StopAt(rest));
                }
                map.next_value::<IgnoredAny>()?;
            }
        }
        Err(de::Error::custom("here"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_any_length_keep_their_digits_and_their_line() {
        for length in 1..60 {
            let digits: String =
                "0719283746".chars().cycle().skip(length % 2).take(length).collect();
            let text = format!("format: 1\nargs:\n  - 1\n  - {digits}\n");
            let (IgnoredAny, root) = parse("a.yaml", &text).unwrap();
            let place = root.key("args").index(1);
            assert!(matches!(place.node(), Some(Node::Scalar(read)) if *read == digits));
            assert_eq!(place.to_string(), "a.yaml:4");
        }
    }

    #[test]
    fn an_alias_bomb_is_refused() {
        let mut text = "format: 1\na0: &a0 [x, x, x, x, x, x, x, x]\n".to_string();
        for level in 1..12 {
            text += &format!(
                "a{level}: &a{level} [{}]\n",
                vec![format!("*a{}", level - 1); 8].join(", ")
            );
        }
        assert!(parse::<IgnoredAny>("a.yaml", &text).is_err());
    }
}
