//! What the instructor is told when the marks are final.

/// Lines for the terminal. They hold names and ids as they were given, unescaped.
#[derive(Debug, Default)]
pub struct Notes {
    /// What was done and written.
    pub messages: Vec<String>,
    /// What may not be as the instructor meant it.
    pub warnings: Vec<String>,
}

/// How many students a line names.
pub const NAMED: usize = 5;

/// The first few names, and the number of the rest.
pub fn some_of(names: &[String]) -> String {
    let named = names[..names.len().min(NAMED)].join(", ");
    match names.len().saturating_sub(NAMED) {
        0 => named,
        more => format!("{named} and {more} more"),
    }
}
