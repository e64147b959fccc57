//! The source files of one submission.

use std::sync::Arc;

use super::linking::{Graph, Layout, Linker};
use crate::results::SourceFile;

/// A submission's files. There is always a main one, which defines what is graded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Files {
    files: Vec<SourceFile>,
    layout: Arc<Layout>,
    /// Whether the main file was saved with a byte-order mark, which its text here lacks.
    is_marked: bool,
}

impl Files {
    pub fn new(main: SourceFile, others: impl IntoIterator<Item = SourceFile>) -> Self {
        Self {
            files: [main].into_iter().chain(others).collect(),
            layout: Arc::default(),
            is_marked: false,
        }
    }

    pub fn marked(self, is_marked: bool) -> Self {
        Self { is_marked, ..self }
    }

    pub fn is_marked(&self) -> bool {
        self.is_marked
    }

    pub fn main(&self) -> &SourceFile {
        &self.files[0]
    }

    pub fn others(&self) -> &[SourceFile] {
        &self.files[1..]
    }

    /// Every file, the main one first.
    pub fn all(&self) -> &[SourceFile] {
        &self.files
    }

    /// The same files, with another text in the main one.
    pub fn with_main_text(&self, text: String) -> Self {
        let main = SourceFile { name: self.main().name.clone(), text };
        Self {
            layout: self.layout.clone(),
            is_marked: self.is_marked,
            ..Self::new(main, self.others().iter().cloned())
        }
    }

    /// The same program, with the text of all the student's files in the main one.
    pub fn joined(&self, linker: Linker<'_>) -> Self {
        if self.others().is_empty() && linker.provided.is_empty() {
            return self.clone();
        }
        let (text, layout) = Graph::new(linker, self.all()).join();
        let name = layout.units.last().map_or(&self.main().name, |entry| &entry.name).clone();
        Self {
            files: vec![SourceFile { name, text }],
            layout: Arc::new(layout),
            is_marked: self.is_marked,
        }
    }

    /// Where the files stand in the main one, if it is [`joined`](Self::joined).
    pub fn layout(&self) -> &Arc<Layout> {
        &self.layout
    }
}
