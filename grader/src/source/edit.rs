//! Removes parts of a text without moving any line.

use std::ops::Range;

/// The source with spaces in place of the `removed` bytes. Line ends stay, so line numbers hold.
pub fn blank(source: &str, removed: &[Range<usize>]) -> String {
    let mut bytes = source.as_bytes().to_vec();
    for range in removed {
        let blanked = bytes.get_mut(range.clone()).into_iter().flatten();
        blanked.filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
    }
    String::from_utf8_lossy(&bytes).into()
}
