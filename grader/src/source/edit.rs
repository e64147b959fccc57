//! Removes parts of a text without moving any line, and inserts others.

use std::ops::Range;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Insertion {
    /// The byte of the original text before which it goes.
    pub offset: usize,
    pub text: String,
}

/// The source with the `removed` bytes blanked, and the `inserted` texts in their places.
pub fn edit(source: &str, removed: &[Range<usize>], inserted: &[Insertion]) -> String {
    let mut text = blank(source, removed);
    let mut inserted: Vec<&Insertion> = inserted.iter().collect();
    inserted.sort_by_key(|insertion| insertion.offset);
    for insertion in inserted.into_iter().rev() {
        if text.is_char_boundary(insertion.offset) {
            text.insert_str(insertion.offset, &insertion.text);
        }
    }
    text
}

/// Stands between two files in their joined text. It is white space, and no edit removes it.
pub const BOUNDARY: char = '\x0b';

/// The source with spaces in place of the `removed` bytes. Line ends stay, so line numbers hold.
pub fn blank(source: &str, removed: &[Range<usize>]) -> String {
    let mut bytes = source.as_bytes().to_vec();
    for range in removed {
        let blanked = bytes.get_mut(range.clone()).into_iter().flatten();
        blanked
            .filter(|byte| ![b'\n', BOUNDARY as u8].contains(byte))
            .for_each(|byte| *byte = b' ');
    }
    String::from_utf8_lossy(&bytes).into()
}
