//! Fills in shell scripts so that users' text stays text.

use crate::support::shell;

pub fn words(words: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    Vec::from_iter(words.into_iter().map(|word| shell::word(word.as_ref()))).join(" ")
}

/// Replaces each `@NAME@` in one pass, so that a value is never searched for names.
pub fn fill(template: &str, values: &[(&str, String)]) -> String {
    let (mut script, mut rest) = (String::new(), template);
    while let Some((before, after)) = rest.split_once('@') {
        let named = |(name, value)| Some((value, after.strip_prefix(name)?.strip_prefix('@')?));
        let found = values.iter().map(|(name, value)| (*name, value.as_str())).find_map(named);
        let (value, after) = found.unwrap_or(("@", after));
        script.extend([before, value]);
        rest = after;
    }
    script + rest
}
