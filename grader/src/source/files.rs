//! The source files of one submission.

use crate::results::SourceFile;

/// A submission's files. There is always a main one, which defines what is graded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Files(Vec<SourceFile>);

impl Files {
    pub fn new(main: SourceFile, others: impl IntoIterator<Item = SourceFile>) -> Self {
        Self([main].into_iter().chain(others).collect())
    }

    pub fn main(&self) -> &SourceFile {
        &self.0[0]
    }

    pub fn others(&self) -> &[SourceFile] {
        &self.0[1..]
    }

    /// Every file, the main one first.
    pub fn all(&self) -> &[SourceFile] {
        &self.0
    }

    /// The same files, with another text in the main one.
    pub fn with_main_text(&self, text: String) -> Self {
        let main = SourceFile { name: self.main().name.clone(), text };
        Self::new(main, self.others().iter().cloned())
    }
}
