//! Turns the other kinds of archive into a zip, so that one reader serves them all.

use std::io::{self, BufRead, Read, Seek, Write};

use flate2::read::MultiGzDecoder;
use lzma_rust2::XzReader;
use sevenz_rust2::{ArchiveReader, Password};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

pub const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
const XZ_MAGIC: &[u8] = b"\xfd7zXZ\0";
const SEVEN_ZIP_MAGIC: &[u8] = b"7z\xbc\xaf\x27\x1c";
const MAX_ENTRIES: usize = 500_000;
/// The bits of a 7z entry's attributes that hold a Unix file's type, and their value for a link.
const TYPE_BITS: u32 = 0o170_000 << 16;
const LINK: u32 = 0o120_000 << 16;

pub fn is_zip(start: &[u8]) -> bool {
    start.starts_with(b"PK") && !is_tar(start)
}

pub fn is_tar(start: &[u8]) -> bool {
    start.get(257..262) == Some(b"ustar")
}

pub fn is_seven_zip(start: &[u8]) -> bool {
    start.starts_with(SEVEN_ZIP_MAGIC)
}

/// The plain bytes, if these are gzip or xz.
pub fn decompressed<'a>(mut packed: impl BufRead + 'a) -> io::Result<Option<Box<dyn Read + 'a>>> {
    let start = packed.fill_buf()?;
    Ok(match (start.starts_with(GZIP_MAGIC), start.starts_with(XZ_MAGIC)) {
        (true, _) => Some(Box::new(MultiGzDecoder::new(packed))),
        (_, true) => Some(Box::new(XzReader::new(packed, true))),
        _ => None,
    })
}

/// Writes a 7z archive, or a tar with any compression, as a zip. It fails past `limit` plain bytes.
pub fn as_zip<W: Write + Seek>(
    mut archive: impl BufRead + Seek,
    out: W,
    limit: u64,
) -> io::Result<W> {
    let mut copy = Repacked { zip: ZipWriter::new(out), limit, bytes: 0, entries: 0 };
    let start = archive.fill_buf()?;
    if is_seven_zip(start) {
        let mut reader =
            ArchiveReader::new(archive, Password::empty()).map_err(io::Error::other)?;
        reader.set_thread_count(1);
        let copied = reader.for_each_entries(|entry, contents| {
            let name = format!("{}{}", entry.name(), if entry.is_directory() { "/" } else { "" });
            Ok(copy
                .add(&name, entry.windows_attributes() & TYPE_BITS == LINK, contents)
                .map(|()| true)?)
        });
        copied.map_err(io::Error::other)?;
    } else if is_tar(start) {
        copy.add_tar(&mut archive)?;
    } else {
        let plain = decompressed(archive)?
            .ok_or_else(|| io::Error::other("it is not a zip, tar or 7z archive"))?;
        // The tar reader holds a long name in memory, so the stream itself is bounded too.
        let mut plain = plain.take(2 * limit);
        copy.add_tar(&mut plain)?;
        // The checksum stands at the end.
        io::copy(&mut plain, &mut io::sink())?;
    }
    Ok(copy.zip.finish()?)
}

struct Repacked<W: Write + Seek> {
    zip: ZipWriter<W>,
    limit: u64,
    bytes: u64,
    entries: usize,
}

impl<W: Write + Seek> Repacked<W> {
    fn add_tar(&mut self, bytes: &mut dyn Read) -> io::Result<()> {
        for entry in tar::Archive::new(bytes).entries()? {
            let mut entry = entry?;
            let (kind, name) = (
                entry.header().entry_type(),
                String::from_utf8_lossy(&entry.path_bytes()).into_owned(),
            );
            if kind.is_dir() {
                self.add(&format!("{}/", name.trim_end_matches('/')), false, &mut io::empty())?;
            } else if !kind.is_pax_global_extensions() {
                self.add(&name, !kind.is_file(), &mut entry)?;
            }
        }
        Ok(())
    }

    fn add(&mut self, name: &str, is_link: bool, contents: &mut dyn Read) -> io::Result<()> {
        let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        let mut contents = contents.take(self.limit - self.bytes + 1);
        if is_link {
            self.zip.add_symlink(name, "", options)?;
            self.bytes += io::copy(&mut contents, &mut io::sink())?;
        } else {
            self.zip.start_file(name, options)?;
            self.bytes += io::copy(&mut contents, &mut self.zip)?;
        }
        self.entries += 1;
        if self.bytes > self.limit || self.entries > MAX_ENTRIES {
            return Err(io::Error::other(format!(
                "it holds more than {} MiB, or {MAX_ENTRIES} files",
                self.limit >> 20
            )));
        }
        Ok(())
    }
}
