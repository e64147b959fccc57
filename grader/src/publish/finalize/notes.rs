//! What the instructor is told when the marks are final.

/// Lines for the terminal. They hold names and ids as they were given, unescaped.
#[derive(Debug, Default)]
pub struct Notes {
    /// What was done and written.
    pub messages: Vec<String>,
    /// What may not be as the instructor meant it.
    pub warnings: Vec<String>,
}
