//! A pack and the grader's executable together, as a zip or a tar archive.

use std::io::{self, Cursor, Write};

use zip::write::SimpleFileOptions;

use super::binary::Binary;
use crate::assignment::pack::Pack;
use crate::support::files;

/// A zip of the files and the grader. It is not compressed: the services accept this size.
pub fn zip(pack: &Pack, grader: &Binary) -> io::Result<Vec<u8>> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, bytes) in members(pack, grader) {
        zip.start_file(name, stored.unix_permissions(mode(bytes)))?;
        zip.write_all(bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}

/// A tar archive of the files and the grader, inside `folder`.
pub fn tar(pack: &Pack, folder: &str, grader: &Binary) -> io::Result<Vec<u8>> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, bytes) in members(pack, grader) {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        header.set_mode(mode(bytes));
        // A fixed time keeps the bundle reproducible; `tar` warns of a time of zero.
        header.set_mtime(946_684_800);
        header.set_uid(0);
        header.set_gid(0);
        tar.append_data(&mut header, format!("{folder}/{name}"), bytes)?;
    }
    tar.into_inner()
}

fn members<'a>(pack: &'a Pack, grader: &'a Binary) -> impl Iterator<Item = (&'a str, &'a [u8])> {
    let files = pack.files().map(|(name, text)| (name, text.as_bytes()));
    files.chain([("grader", grader.bytes.as_slice())])
}

fn mode(bytes: &[u8]) -> u32 {
    if files::is_program(bytes) { 0o755 } else { 0o644 }
}
