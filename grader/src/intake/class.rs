//! Sorts the entries of a class folder or a download by student.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use super::gather::{self, Gathered};
use super::platform::{self, Label};
use super::submission::{Content, Submission, Wanted};
use super::{choose, names, repack};
use crate::results::{Finding, FindingCode, Origin};
use crate::support::error::{Error, Result};

type Download = ZipArchive<BufReader<File>>;

/// The size of a whole class that is not a plain zip, once it is unpacked.
const CLASS_BYTES: u64 = 2 << 30;

/// A file or folder at the top of a class.
struct Entry {
    name: String,
    is_folder: bool,
    location: Location,
}

enum Location {
    Disk(PathBuf),
    /// The members of the download that make up the entry, each with its path below it.
    Zip(Vec<(usize, String)>),
}

/// A submission whose id may not be unique yet. `entry` and `class` are used to lengthen it.
struct Candidate {
    submission: Submission,
    entry: String,
    class: String,
}

/// Reads a class. Each path is a class folder, a download (packed or not) or one student's file.
///
/// The submissions come sorted by id, and no two share one.
pub fn class(paths: &[PathBuf], wanted: &Wanted, skip: &[PathBuf]) -> Result<Vec<Submission>> {
    let skip: Vec<PathBuf> = skip.iter().filter_map(|path| path.canonicalize().ok()).collect();
    let mut seen = BTreeSet::new();
    let mut candidates = Vec::new();
    for path in paths {
        let (entries, mut download) = list(path, wanted, &skip)?;
        if entries.is_empty() {
            let cure = "name a folder with a file or subfolder for each student, or a download";
            return Err(Error::bad_path(path, "holds no submissions", cure));
        }
        let entries = entries.into_iter().filter(|entry| match &entry.location {
            Location::Disk(location) => seen.insert((location.clone(), String::new())),
            Location::Zip(_) => seen.insert((path.clone(), entry.name.clone())),
        });
        for entries in by_student(entries.collect(), wanted) {
            let submission = read(&entries, download.as_mut(), Gathered::new(wanted, &skip));
            let class = path.to_string_lossy().trim_end_matches('/').to_owned();
            candidates.push(Candidate { submission, entry: entries[0].0.name.clone(), class });
        }
    }
    Ok(with_unique_ids(candidates))
}

/// The entries of the class at `path`, and the zip that holds them if there is one.
fn list(path: &Path, wanted: &Wanted, skip: &[PathBuf]) -> Result<(Vec<Entry>, Option<Download>)> {
    let unreadable = |cause: io::Error| Error::unreadable(path, cause);
    let real = path.canonicalize().map_err(unreadable)?;
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let is_folder = real.is_dir();
    // `grade class/*` names students' own folders and archives.
    let one_student = wanted.asks_for(names::stem(&name, wanted));
    if is_folder && !one_student && platform::moodle(&name).is_none() {
        let entries = list_folder(&real, wanted, skip).map_err(unreadable)?;
        // A folder that holds only a download is not a class of one.
        if let [Entry { name, is_folder: false, location: Location::Disk(only) }] =
            entries.as_slice()
            && platform::moodle(name).is_none()
            && !only.is_symlink()
            && let Ok((inner, Some(download))) = list(only, wanted, skip)
            && labels(&inner, wanted).iter().any(Option::is_some)
        {
            return Ok((inner, Some(download)));
        }
        return Ok((entries, None));
    }
    if real.is_file() && !one_student && names::archive_stem(&name).is_some() {
        let listed = File::open(&real).and_then(|file| list_archive(file, wanted, true));
        return listed.map(|(entries, download)| (entries, Some(download))).map_err(|cause| {
            let kind = if name.to_lowercase().ends_with(".zip") { "zip" } else { "archive" };
            let cure = "download it again, or unpack it and name the folder";
            Error::unreadable(path, format!("it is not a whole {kind} ({cause}); {cure}"))
        });
    }
    if real.is_file() && !one_student && names::is_other_archive(&name) {
        return Err(Error::bad_path(
            path,
            "is a kind of archive that is not opened",
            "unpack it and name the folder",
        ));
    }
    let location = Location::Disk(if path.is_symlink() { path.into() } else { real });
    Ok((vec![Entry { name, is_folder, location }], None))
}

/// With `may_wrap`, an archive that holds only the archive of a class counts as that one.
fn list_archive(file: File, wanted: &Wanted, may_wrap: bool) -> io::Result<(Vec<Entry>, Download)> {
    let mut file = BufReader::new(file);
    if !repack::is_zip(file.fill_buf()?) {
        file = BufReader::new(
            repack::as_zip(file, BufWriter::new(tempfile::tempfile()?), CLASS_BYTES)?
                .into_inner()?,
        );
    }
    let mut download = ZipArchive::new(file)?;
    let entries = list_zip(&download, wanted)?;
    if let [Entry { name, is_folder: false, location: Location::Zip(members) }] = &entries[..]
        && let [(at, _)] = members[..]
        && may_wrap
        && names::archive_stem(name).is_some_and(|stem| !wanted.asks_for(stem))
        && labels(&entries, wanted)[0].is_none()
    {
        let mut inner = tempfile::tempfile()?;
        io::copy(&mut download.by_index(at)?.take(CLASS_BYTES), &mut inner)?;
        inner.rewind()?;
        let is_class = |(inner, _): &(Vec<Entry>, Download)| {
            inner.len() > 1 || labels(inner, wanted).iter().any(Option::is_some)
        };
        if let Some(class) = list_archive(inner, wanted, false).ok().filter(is_class) {
            return Ok(class);
        }
    }
    Ok((entries, download))
}

fn list_folder(folder: &Path, wanted: &Wanted, skip: &[PathBuf]) -> io::Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for (name, path) in gather::children(folder)? {
        if !names::is_system_file(&name, wanted) && !skip.contains(&path) {
            let is_folder = fs::symlink_metadata(&path).is_ok_and(|about| about.is_dir());
            entries.push(Entry { name, is_folder, location: Location::Disk(path) });
        }
    }
    // Unpacking a download often wraps it in a folder of its own.
    if let [Entry { name, is_folder: true, location: Location::Disk(wrapper) }] = entries.as_slice()
        && platform::moodle(name).is_none()
        && let Ok(inner) = list_folder(wrapper, wanted, skip)
        && labels(&inner, wanted).iter().any(Option::is_some)
    {
        return Ok(inner);
    }
    Ok(entries)
}

fn list_zip(download: &Download, wanted: &Wanted) -> io::Result<Vec<Entry>> {
    let mut members = Vec::new();
    for at in 0..download.len() {
        let name = gather::member_name(download, at)?;
        let mut parts = names::safe_parts(&name);
        if let Some(system_file) = parts.iter().position(|part| names::is_system_file(part, wanted))
        {
            // A student's folder counts even if it holds nothing else.
            parts.truncate(system_file);
            members.push((None, parts));
        } else {
            members.push(((!name.ends_with(['/', '\\'])).then_some(at), parts));
        }
    }
    members.retain(|(_, parts)| !parts.is_empty());
    while let Some(wrapper) = members.first().map(|(_, parts)| parts[0].clone())
        && platform::moodle(&wrapper).is_none()
        && !wanted.asks_for(&wrapper)
        && members
            .iter()
            .all(|(at, parts)| parts[0] == wrapper && (parts.len() > 1 || at.is_none()))
    {
        members.retain_mut(|(_, parts)| {
            parts.remove(0);
            !parts.is_empty()
        });
    }
    let mut tops: BTreeMap<(String, bool), Vec<(usize, String)>> = BTreeMap::new();
    for (at, parts) in members {
        let top = tops.entry((parts[0].clone(), parts.len() > 1 || at.is_none())).or_default();
        top.extend(at.map(|at| (at, parts[1..].join("/"))));
    }
    let entry =
        |((name, is_folder), members)| Entry { name, is_folder, location: Location::Zip(members) };
    Ok(tops.into_iter().map(entry).collect())
}

/// The owner of each entry, if a learning platform named it.
fn labels(entries: &[Entry], wanted: &Wanted) -> Vec<Option<Label>> {
    let names: Vec<&str> = entries.iter().map(|entry| entry.name.as_str()).collect();
    let moodle: Vec<_> = names.iter().map(|name| platform::moodle(name)).collect();
    if moodle.iter().any(Option::is_some) || !platform::is_canvas(&names, &wanted.canvas_users) {
        return moodle;
    }
    names.iter().map(|name| platform::canvas(name, &wanted.canvas_users)).collect()
}

/// Groups the entries by student. Only a platform's id groups them; equal file stems do not.
fn by_student(mut entries: Vec<Entry>, wanted: &Wanted) -> Vec<Vec<(Entry, Option<Label>)>> {
    let present: BTreeSet<String> = entries.iter().map(|entry| entry.name.clone()).collect();
    entries.retain(|entry| !names::backed_up(&entry.name).is_some_and(|of| present.contains(of)));
    let labels = labels(&entries, wanted);
    let mut students: BTreeMap<_, Vec<_>> = BTreeMap::new();
    let uploaded = BTreeSet::from_iter(
        labels.iter().flatten().map(|label| (label.id.clone(), label.file.clone())),
    );
    let mut renamed = BTreeSet::new();
    for (at, (entry, mut label)) in entries.into_iter().zip(labels).enumerate() {
        if let Some(label) = &mut label
            && platform::moodle(&entry.name).is_none()
        {
            let own = (label.id.clone(), without_attempt(&label.file, wanted));
            if !uploaded.contains(&own) && renamed.insert(own.clone()) {
                label.file = own.1;
            }
        }
        // The name is part of the key since a group and a participant can have the same id.
        let key = label.as_ref().map(|label| (label.id.clone(), label.name.clone())).ok_or(at);
        students.entry(key).or_default().push((entry, label));
    }
    students.into_values().collect()
}

/// Canvas renames a second upload of `x.ml` to `x-1.ml`, which is not the student's doing.
fn without_attempt(file: &str, wanted: &Wanted) -> String {
    let stem = names::stem(file, wanted);
    match stem.rsplit_once('-') {
        Some((own, attempt))
            if attempt.parse::<u8>().is_ok() && !own.is_empty() && !wanted.asks_for(stem) =>
        {
            format!("{own}{}", &file[stem.len()..])
        }
        _ => file.into(),
    }
}

/// Reads one student's entries, of which there is at least one.
fn read(
    entries: &[(Entry, Option<Label>)],
    mut download: Option<&mut Download>,
    mut gathered: Gathered,
) -> Submission {
    for (entry, label) in entries {
        let path = match label {
            Some(label) if label.typed => {
                gathered.others.push("text typed into the submission page".into());
                continue;
            }
            Some(label) if !label.file.is_empty() => &label.file,
            _ if entry.is_folder => "",
            _ => &entry.name,
        };
        match (&entry.location, &mut download) {
            (Location::Disk(location), _) => gathered.add_path(location, path),
            (Location::Zip(members), Some(download)) => {
                for (at, below) in members {
                    gathered.add_download(download, *at, &gather::join(path, below));
                }
            }
            (Location::Zip(_), None) => unreachable!("members are listed from a download"),
        }
    }
    let wanted = gathered.wanted;
    let (entry, label) = &entries[0];
    let Some(label) = label else {
        let id = if entry.is_folder { &entry.name } else { names::stem(&entry.name, wanted) };
        return choose::submission(id, gathered);
    };
    let mut submission = choose::submission(&label.id, gathered);
    submission.name = label.name.clone();
    submission.origin = Some(match platform::moodle(&entry.name) {
        Some(_) => Origin::Moodle,
        None => Origin::Canvas {
            prefix: platform::canvas_prefix(&entry.name, &wanted.canvas_users).map(String::from),
        },
    });
    if submission.entry_number.is_none() {
        let in_name = label.name.as_ref().and_then(|name| wanted.entry_number_in(name));
        submission.entry_number = in_name.map(String::from);
    }
    if entries.iter().any(|(_, label)| label.as_ref().is_some_and(|label| label.late)) {
        submission
            .findings
            .push(Finding::new(FindingCode::MarkedLate, "Canvas marks this as late"));
    }
    submission
}

/// Lengthens ids until they differ: first to the entry's whole name, then to its path.
fn with_unique_ids(mut candidates: Vec<Candidate>) -> Vec<Submission> {
    let has_code =
        |candidate: &Candidate| !matches!(candidate.submission.content, Content::Nothing(_));
    // If `a.pdf` and `a.ml` clash, `a.ml` keeps the id, so that adding a report does not change it.
    for clash in clashes(&mut candidates) {
        let keeps_id = clash.iter().filter(|candidate| has_code(candidate)).count() == 1;
        for candidate in clash {
            if keeps_id && has_code(candidate) {
                continue;
            }
            let message = format!("another submission also has the id {}", candidate.submission.id);
            candidate
                .submission
                .findings
                .push(Finding::new(FindingCode::SameId, message).for_review());
            candidate.submission.id = candidate.entry.clone();
        }
    }
    for candidate in clashes(&mut candidates).flatten() {
        let named_alone = names::base(&candidate.class) == candidate.entry;
        candidate.submission.id =
            gather::join(&candidate.class, if named_alone { "" } else { &candidate.entry });
    }
    // Only names that differ in bytes that are not text get this far.
    while clashes(&mut candidates).next().is_some() {
        for clash in clashes(&mut candidates) {
            for (at, candidate) in clash.iter_mut().enumerate().skip(1) {
                candidate.submission.id += &format!("#{}", at + 1);
            }
        }
    }
    candidates.into_iter().map(|candidate| candidate.submission).collect()
}

/// Sorts the candidates by id, and yields each group that shares one.
fn clashes(candidates: &mut [Candidate]) -> impl Iterator<Item = &mut [Candidate]> {
    candidates.sort_by(|a, b| a.submission.id.cmp(&b.submission.id));
    candidates.chunk_by_mut(|a, b| a.submission.id == b.submission.id).filter(|run| run.len() > 1)
}
