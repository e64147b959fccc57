//! What linking needs to know of a language and an assignment.

use super::rules::Linking;
use crate::results::SourceFile;
use crate::source::{Declarations, Outline, Syntax};

#[derive(Clone, Copy)]
pub struct Linker<'a> {
    pub syntax: &'a Syntax,
    pub declarations: Option<&'a Declarations>,
    pub linking: &'a Linking,
    /// The name under which the entry file is built.
    pub source: &'a str,
    /// The graded functions.
    pub functions: &'a [String],
    pub starter: &'a [SourceFile],
    pub provided: &'a [SourceFile],
}

impl<'a> Linker<'a> {
    pub(super) fn outline(&self, text: &'a str) -> Outline<'a> {
        Outline::new(self.syntax, self.declarations, text)
    }
}
