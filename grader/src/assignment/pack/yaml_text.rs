//! Edits a YAML tree and writes it again. A scalar keeps its text, so numbers stay exact; comments
//! and anchors are not in the tree, so they cannot leak.

use std::fmt::Write;

use crate::support::yaml::{Node, Place};

pub type Entries = Vec<(String, Node)>;

/// A part that fits in this many bytes goes on one line.
const LINE: usize = 90;

pub fn scalar(text: impl ToString) -> Node {
    Node::Scalar(text.to_string())
}

pub fn list(items: impl IntoIterator<Item = impl ToString>) -> Node {
    Node::List(items.into_iter().map(scalar).collect())
}

/// A copy of the map at `place`, without the `dropped` keys.
pub fn entries(place: &Place, dropped: &[&str]) -> Entries {
    let Some(Node::Map(entries)) = place.node() else { return Vec::new() };
    entries.iter().filter(|(key, _)| !dropped.contains(&key.as_str())).cloned().collect()
}

/// Gives `key` a new value, as the last entry.
pub fn set(entries: &mut Entries, key: &str, value: Node) {
    remove(entries, key);
    entries.push((key.into(), value));
}

pub fn remove(entries: &mut Entries, key: &str) {
    entries.retain(|(name, _)| name != key);
}

pub fn document(entries: &Entries) -> String {
    let mut text = String::new();
    entries.iter().for_each(|(key, value)| entry(key, value, "", &mut text));
    text
}

fn entry(key: &str, value: &Node, indent: &str, text: &mut String) {
    *text += &format!("{indent}{}:", quoted(key));
    nested(value, indent, text);
}

/// Writes what follows a `key:` or a `-`.
fn nested(node: &Node, indent: &str, text: &mut String) {
    let (line, deeper) = (flow(node), format!("{indent}  "));
    let holds_maps = |items: &[Node]| items.iter().any(|item| matches!(item, Node::Map(_)));
    match node {
        Node::Map(entries) if line.len() > LINE => {
            let mut block = String::new();
            entries.iter().for_each(|(key, value)| entry(key, value, &deeper, &mut block));
            match text.ends_with('-') {
                true => *text += &format!(" {}", block.trim_start()),
                false => *text += &format!("\n{block}"),
            }
        }
        Node::List(items) if line.len() > LINE && holds_maps(items) => {
            text.push('\n');
            for item in items {
                *text += &format!("{deeper}-");
                nested(item, &deeper, text);
            }
        }
        _ => *text += &format!(" {line}\n"),
    }
}

/// The node on one line.
pub fn flow(node: &Node) -> String {
    match node {
        Node::Null(text) if text.is_empty() => "null".into(),
        Node::Null(text) => text.clone(),
        Node::Scalar(text) => quoted(text),
        Node::List(items) => format!("[{}]", Vec::from_iter(items.iter().map(flow)).join(", ")),
        Node::Map(entries) => {
            let pair = |(key, value): &(String, Node)| format!("{}: {}", quoted(key), flow(value));
            format!("{{{}}}", Vec::from_iter(entries.iter().map(pair)).join(", "))
        }
    }
}

/// Numbers and truth values must stay bare, or the typed reader would take them for text.
fn quoted(text: &str) -> String {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let unsigned = unsigned.strip_prefix('.').unwrap_or(unsigned);
    let is_bare = unsigned.starts_with(|c: char| c.is_ascii_alphanumeric())
        && unsigned.chars().all(|c| c.is_ascii_alphanumeric() || "_-+./%*>|() ".contains(c))
        && !text.ends_with(' ')
        && !text.eq_ignore_ascii_case("null");
    if is_bare {
        return text.into();
    }
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '\n' => quoted += "\\n",
            c if c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric() => quoted.push(c),
            c => write!(quoted, "\\U{:08x}", u32::from(c)).unwrap_or_default(),
        }
    }
    quoted + "\""
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use serde::de::IgnoredAny;

    use super::*;

    fn tree() -> impl Strategy<Value = Node> {
        let text = "[-+.0-9]{0,50}|null|NULL|~|true|[ -~]{0,6}|(?s).{0,6}";
        text.prop_map(Node::Scalar).prop_recursive(4, 40, 5, move |inner| {
            let map = prop::collection::btree_map(text, inner.clone(), 0..5);
            prop_oneof![
                prop::collection::vec(inner, 0..5).prop_map(Node::List),
                map.prop_map(|map| Node::Map(map.into_iter().collect())),
            ]
        })
    }

    proptest! {
        #![proptest_config(crate::support::properties::config())]

        #[test]
        fn any_tree_reads_back_the_same(tree in tree()) {
            let text = document(&vec![("format".into(), scalar(1)), ("tree".into(), tree.clone())]);
            let (IgnoredAny, root) = crate::support::yaml::parse("a.yaml", &text).unwrap();
            let read = root.key("tree");
            prop_assert_eq!(read.node(), Some(&tree), "{}", text);
        }
    }
}
