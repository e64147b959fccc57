//! The names that Moodle and Canvas give to the entries of a download.

use std::collections::BTreeSet;

/// The owner of an entry, as read from its name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Label {
    /// The platform's id of the student or the group.
    pub id: String,
    /// Their name, unless Canvas marks anonymously.
    pub name: Option<String>,
    /// The student's own name for the file. It is empty for a folder.
    pub file: String,
    /// Whether the entry is text typed into the platform, not an uploaded file.
    pub typed: bool,
    /// Whether Canvas marks it as late.
    pub late: bool,
}

/// Reads `Full Name_123_assignsubmission_file[_[main.ml]]`.
pub fn moodle(entry: &str) -> Option<Label> {
    // Sites change what comes before the id, and students what comes after the plugin.
    let (owner, rest) = entry.split_once("_assignsubmission_")?;
    let (plugin, file) = rest.split_once('_').unwrap_or((rest, ""));
    let is_id = |id: &str| !id.is_empty() && id.bytes().all(|byte| byte.is_ascii_digit());
    let (name, id) = match owner.rsplit_once('_') {
        Some((name, id)) if is_id(id) => (name, id),
        // The default group has no id.
        _ => (owner.trim_end_matches('_'), owner.trim_end_matches('_')),
    };
    (!id.is_empty()).then(|| Label {
        id: id.into(),
        name: (!name.is_empty()).then(|| name.into()),
        file: file.into(),
        typed: plugin == "onlinetext",
        late: false,
    })
}

/// Reads `lastfirst[_LATE]_userid_attachmentid_main.ml` or `[LATE_]anon_id_attachmentid_main.ml`.
/// A name may hold `_` and digits too, so an id among the gradebook's `users` is preferred.
pub fn canvas(entry: &str, users: &BTreeSet<String>) -> Option<Label> {
    let parts = Vec::from_iter(entry.split('_'));
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let with_id_at = |at: usize| {
        let (owner, id) = (&parts[..at], parts[at]);
        let (file, typed) = match &parts[at + 1..] {
            [page @ ("text.html" | "link.html")] => (page.to_string(), true),
            [attachment, file @ ..] if is_number(attachment) => (file.join("_"), false),
            _ => return None,
        };
        let is_code = !id.is_empty() && id.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let (name, late) = match owner {
            ["anon"] | ["LATE", "anon"] if is_code => (String::new(), owner.len() == 2),
            _ if !is_number(id) => return None,
            [name @ .., "LATE" | "late"] if !name.is_empty() => (name.join("_"), true),
            name => (name.join("_"), false),
        };
        (!file.is_empty()).then(|| Label {
            id: id.into(),
            name: Some(name).filter(|name| !name.is_empty()),
            file,
            typed,
            late,
        })
    };
    (1..parts.len()).filter_map(with_id_at).min_by_key(|label| !users.contains(&label.id))
}

/// What Canvas put before the student's own name for an uploaded file.
pub fn canvas_prefix<'a>(entry: &'a str, users: &BTreeSet<String>) -> Option<&'a str> {
    entry.strip_suffix(&canvas(entry, users).filter(|label| !label.typed)?.file)
}

/// Whether these files are Canvas's download.
///
/// Canvas's names have no fixed word, and a class named `hw_2019_01_x.ml`, `hw_2019_02_x.ml` fits
/// its pattern too. Mistaking that for Canvas would merge students. So most files must fit, they
/// must not all start with the same name unless the gradebook has that one user, and each id must have
/// one name.
pub fn is_canvas(entries: &[&str], users: &BTreeSet<String>) -> bool {
    let labels: Vec<Label> = entries.iter().filter_map(|entry| canvas(entry, users)).collect();
    let ids: BTreeSet<_> = labels.iter().map(|label| &label.id).collect();
    let names: BTreeSet<_> = labels.iter().filter_map(|label| label.name.as_ref()).collect();
    let owners: BTreeSet<_> = labels.iter().map(|label| (&label.id, &label.name)).collect();
    let begin_alike =
        labels.len() > 1 && names.len() == 1 && !(ids.len() == 1 && users.contains(&labels[0].id));
    labels.len() * 2 > entries.len() && !begin_alike && owners.len() == ids.len()
}
