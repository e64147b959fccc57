//! Keeps the start and the end of a stream, in bounded memory.

/// The first `head` and the last `tail` bytes of a stream.
pub struct Capture {
    head: usize,
    tail: usize,
    kept: Vec<u8>,
    /// How many bytes were pushed, including those that were dropped.
    pub total: u64,
}

impl Capture {
    pub fn new(head: usize, tail: usize) -> Self {
        Self { head, tail, kept: Vec::new(), total: 0 }
    }

    pub fn push(&mut self, bytes: &[u8]) {
        self.total += bytes.len() as u64;
        self.kept.extend_from_slice(bytes);
        if self.kept.len() > self.head + self.tail {
            self.kept.drain(self.head..self.kept.len() - self.tail);
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.kept
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.kept
    }
}
