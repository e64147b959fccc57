//! Reads one student's files, folders and archives into memory, under limits.

use std::fs::{self, File};
use std::io::{self, Cursor, Read, Seek};
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use super::names;
use super::repack::{self, GZIP_MAGIC, is_tar};
use super::submission::Wanted;
use crate::support::text;

const MIB: u64 = 1 << 20;
/// The size of one source file.
const SOURCE_BYTES: u64 = MIB;
/// The size of all of a student's source files.
const ALL_SOURCE_BYTES: u64 = 4 * MIB;
/// The size of a student's archives and of what is unpacked from them, together.
const ARCHIVE_BYTES: u64 = 64 * MIB;
/// The number of a student's files and folders, not counting system files.
const ENTRIES: usize = 2000;
/// How deep a student's archives may lie in each other.
const NESTING: usize = 3;
/// The length of a path inside a submission.
const PATH_BYTES: usize = 1024;

/// A file in an accepted language.
pub struct Source<'a> {
    /// Its path inside the submission. An archive counts as a folder.
    pub path: String,
    pub language: &'a str,
    pub text: String,
    /// Whether the file began with a byte-order mark.
    pub is_marked: bool,
}

/// All that one student handed in.
pub struct Gathered<'a> {
    pub wanted: &'a Wanted,
    skip: &'a [PathBuf],
    pub sources: Vec<Source<'a>>,
    /// The paths of the files that are neither sources nor archives.
    pub others: Vec<String>,
    /// The files that were not read, and why. These are the student's doing.
    pub problems: Vec<String>,
    /// A failure of the machine to read a file.
    pub fault: Option<String>,
    entries: usize,
    source_bytes: u64,
    archive_bytes: u64,
    nesting: usize,
}

impl<'a> Gathered<'a> {
    /// Starts empty. `skip` holds the canonical paths to leave out.
    pub fn new(wanted: &'a Wanted, skip: &'a [PathBuf]) -> Self {
        Self {
            wanted,
            skip,
            sources: Vec::new(),
            others: Vec::new(),
            problems: Vec::new(),
            fault: None,
            entries: 0,
            source_bytes: 0,
            archive_bytes: 0,
            nesting: 0,
        }
    }

    /// Adds the file or folder at `location`, which the submission knows as `path`.
    pub fn add_path(&mut self, location: &Path, path: &str) {
        if let Err(cause) = self.try_path(location, path) {
            self.fault.get_or_insert(format!("cannot read {}: {cause}", location.display()));
        }
    }

    /// Adds a member of the class's zip. If it is damaged, the download is at fault and not the
    /// student.
    pub fn add_download(&mut self, zip: &mut ZipArchive<impl Read + Seek>, at: usize, path: &str) {
        if let Err(cause) = self.add_member(zip, at, path) {
            let cure = "download the submissions again";
            self.fault.get_or_insert(format!("cannot unpack {path}: {cause}; {cure}"));
        }
    }

    fn try_path(&mut self, location: &Path, path: &str) -> io::Result<()> {
        if self.skip.iter().any(|skipped| skipped == location) || !self.count_entry(path) {
            return Ok(());
        }
        let kind = fs::symlink_metadata(location)?.file_type();
        if kind.is_dir() {
            for (name, child) in children(location)? {
                if !names::is_system_file(&name, self.wanted) {
                    self.add_path(&child, &join(path, &name));
                }
            }
        } else if !kind.is_file() {
            self.refuse_special(path, kind.is_symlink());
        } else if self.needs_contents(path) {
            // The flags hold even if the entry was replaced since it was looked at.
            let flags = libc::O_NOFOLLOW | libc::O_NONBLOCK;
            self.add_file(
                path,
                &mut File::options().read(true).custom_flags(flags).open(location)?,
            )?;
        }
        Ok(())
    }

    fn add_member(
        &mut self,
        zip: &mut ZipArchive<impl Read + Seek>,
        at: usize,
        path: &str,
    ) -> io::Result<()> {
        let entry = zip.by_index_data(at)?;
        if entry.is_dir() || !self.count_entry(path) {
            return Ok(());
        }
        if entry.is_symlink() {
            self.refuse_special(path, true);
        } else if self.needs_contents(path) {
            self.add_file(path, &mut zip.by_index(at)?)?;
        }
        Ok(())
    }

    /// Counts an entry against the limits, and returns whether it may be read.
    fn count_entry(&mut self, path: &str) -> bool {
        self.entries += 1;
        if self.entries > ENTRIES {
            self.problem(format!(
                "there are more than {ENTRIES} files, and the rest were not read"
            ));
        } else if path.len() > PATH_BYTES {
            self.problem(format!("a path is longer than {PATH_BYTES} bytes, and was not read"));
        }
        self.entries <= ENTRIES && path.len() <= PATH_BYTES
    }

    /// Whether a file must be read. Any other is noted by its name alone.
    fn needs_contents(&mut self, path: &str) -> bool {
        let name = names::base(path);
        if names::source(name, self.wanted).is_some() || names::archive_stem(name).is_some() {
            return true;
        }
        if names::is_other_archive(name) {
            self.problem(format!(
                "{path} was not opened: only zip, tar, gzip, xz and 7z archives are"
            ));
        } else {
            self.others.push(path.into());
        }
        false
    }

    fn add_file(&mut self, path: &str, reader: &mut dyn Read) -> io::Result<()> {
        let Some((_, language)) = names::source(names::base(path), self.wanted) else {
            if let Some(bytes) = self.read_archive(path, reader)? {
                self.add_archive(path, &bytes);
            }
            return Ok(());
        };
        let bytes_left = SOURCE_BYTES.min(ALL_SOURCE_BYTES.saturating_sub(self.source_bytes));
        let Some(bytes) = read_up_to(reader, bytes_left)? else {
            let (one, all) = (SOURCE_BYTES / MIB, ALL_SOURCE_BYTES / MIB);
            self.problem(format!("{path} is over the limit: {one} MiB a source, {all} MiB in all"));
            return Ok(());
        };
        self.source_bytes += bytes.len() as u64;
        let text = text::decode(&bytes);
        match non_text_format(&bytes, &text) {
            Some(format) => self.problem(format!("{path} is {format}, not plain text")),
            None => self.sources.push(Source {
                path: path.into(),
                language,
                text,
                is_marked: bytes.starts_with("\u{feff}".as_bytes()),
            }),
        }
        Ok(())
    }

    /// Reads an archive or the contents of a compressed file, and counts it against the student's limit.
    fn read_archive(&mut self, path: &str, reader: &mut dyn Read) -> io::Result<Option<Vec<u8>>> {
        let bytes_left = ARCHIVE_BYTES - self.archive_bytes;
        let bytes = read_up_to(reader, bytes_left)?;
        self.archive_bytes += bytes.as_ref().map_or(bytes_left, |bytes| bytes.len() as u64);
        if bytes.is_none() {
            let limit = ARCHIVE_BYTES / MIB;
            self.problem(format!("{path} is over the limit of {limit} MiB for archives"));
        }
        Ok(bytes)
    }

    fn add_archive(&mut self, path: &str, bytes: &[u8]) {
        if self.nesting == NESTING {
            return self
                .problem(format!("{path} lies inside {NESTING} archives, which is the limit"));
        }
        self.nesting += 1;
        // Students rename archives, so the contents decide and not the extension.
        let outcome = if repack::is_zip(bytes) {
            self.add_zip(path, bytes)
        } else if is_tar(bytes) {
            self.add_tar(path, bytes)
        } else if repack::is_seven_zip(bytes) {
            self.add_seven_zip(path, bytes)
        } else {
            self.add_compressed(path, bytes)
        };
        self.nesting -= 1;
        if let Err(cause) = outcome {
            self.problem(format!("{path} cannot be unpacked: {cause}"));
        }
    }

    fn add_zip(&mut self, path: &str, bytes: &[u8]) -> io::Result<()> {
        let mut zip = ZipArchive::new(Cursor::new(bytes))?;
        for at in 0..zip.len() {
            let Some(inner) = self.inner_path(path, &member_name(&zip, at)?) else { continue };
            if let Err(cause) = self.add_member(&mut zip, at, &inner) {
                self.problem(format!("{inner} cannot be unpacked: {cause}"));
            }
        }
        Ok(())
    }

    fn add_seven_zip(&mut self, path: &str, bytes: &[u8]) -> io::Result<()> {
        let zip = repack::as_zip(
            Cursor::new(bytes),
            Cursor::new(Vec::new()),
            ARCHIVE_BYTES - self.archive_bytes,
        )?;
        self.archive_bytes = ARCHIVE_BYTES.min(self.archive_bytes + zip.get_ref().len() as u64);
        self.add_zip(path, zip.get_ref())
    }

    fn add_compressed(&mut self, path: &str, bytes: &[u8]) -> io::Result<()> {
        let unknown = || io::Error::other("it is not a zip, tar, gzip, xz or 7z archive");
        let Some(plain) =
            self.read_archive(path, &mut repack::decompressed(bytes)?.ok_or_else(unknown)?)?
        else {
            return Ok(());
        };
        if is_tar(&plain) {
            return self.add_tar(path, &plain);
        }
        let inner = names::archive_stem(path).unwrap_or(path);
        if self.needs_contents(inner) { self.add_file(inner, &mut &plain[..]) } else { Ok(()) }
    }

    fn add_tar(&mut self, path: &str, bytes: &[u8]) -> io::Result<()> {
        for entry in tar::Archive::new(bytes).entries()? {
            let mut entry = entry?;
            let kind = entry.header().entry_type();
            let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
            let Some(inner) = self.inner_path(path, &name) else { continue };
            if kind.is_dir() || kind.is_pax_global_extensions() || !self.count_entry(&inner) {
                continue;
            }
            if !kind.is_file() {
                self.refuse_special(&inner, kind.is_symlink() || kind.is_hard_link());
            } else if self.needs_contents(&inner) {
                self.add_file(&inner, &mut entry)?;
            }
        }
        Ok(())
    }

    /// The path in the submission of an archive's member, unless it is a system file.
    fn inner_path(&self, archive: &str, member: &str) -> Option<String> {
        let parts = names::safe_parts(member);
        let system_file = parts.iter().any(|part| names::is_system_file(part, self.wanted));
        (!system_file && !parts.is_empty()).then(|| join(archive, &parts.join("/")))
    }

    fn refuse_special(&mut self, path: &str, is_link: bool) {
        let what = if is_link { "a link, which is never followed" } else { "not a regular file" };
        self.problem(format!("{path} is {what}"));
    }

    fn problem(&mut self, problem: String) {
        if !self.problems.contains(&problem) {
            self.problems.push(problem);
        }
    }
}

/// The names and paths of a folder's entries, in order.
pub fn children(folder: &Path) -> io::Result<Vec<(String, PathBuf)>> {
    let mut children = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().replace(char::is_control, "_");
        children.push((name, entry.path()));
    }
    children.sort();
    Ok(children)
}

/// A zip member's path. Many programs write UTF-8 without setting the flag that says so.
pub fn member_name(zip: &ZipArchive<impl Read + Seek>, at: usize) -> io::Result<String> {
    let entry = zip.by_index_data(at)?;
    Ok(match (std::str::from_utf8(entry.name_raw()), entry.name()) {
        (Ok(name), _) => name.into(),
        (_, Ok(name)) => name.into_owned(),
        _ => String::from_utf8_lossy(entry.name_raw()).into_owned(),
    })
}

/// Joins two paths inside a submission, either of which may be empty.
pub fn join(folder: &str, name: &str) -> String {
    let separator = if folder.is_empty() || name.is_empty() { "" } else { "/" };
    format!("{folder}{separator}{name}")
}

/// All the bytes, unless there are more than `limit`. Sizes that headers declare are not trusted.
fn read_up_to(reader: &mut dyn Read, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    reader.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}

/// The real format of a file that is named like source code but is not plain text.
fn non_text_format(bytes: &[u8], text: &str) -> Option<&'static str> {
    if bytes.starts_with(b"%PDF-") {
        Some("a PDF")
    } else if bytes.starts_with(b"{\\rtf") {
        Some("rich text (RTF)")
    } else if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(GZIP_MAGIC) {
        Some("an archive or a word processor's document")
    } else if text.matches('\0').count() * 10 > text.len() {
        Some("binary data")
    } else {
        None
    }
}
