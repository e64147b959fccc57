//! Quotes users' text for shell commands, so that the shell never interprets it.

/// The text in single quotes.
pub fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

/// One word of a script, quoted only if it needs to be.
pub fn word(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-./".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) { text.into() } else { quoted(text) }
}

/// A file's name as one word that is never taken for an option. People read these commands, so
/// letters of any alphabet are left unquoted.
pub fn file(name: &str) -> String {
    let name = if name.starts_with('-') { format!("./{name}") } else { name.into() };
    let is_plain = |c: char| c.is_alphanumeric() || "_-./".contains(c);
    if name.chars().all(is_plain) { name } else { quoted(&name) }
}
