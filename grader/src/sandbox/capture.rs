//! Keeps the two ends of a stream in bounded memory.

/// The first `head` and last `tail` bytes of what it is fed.
pub struct Capture {
    head: usize,
    tail: usize,
    kept: Vec<u8>,
    /// Bytes fed so far, kept or not.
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
