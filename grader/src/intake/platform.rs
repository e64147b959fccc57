//! The names that Moodle and Canvas give to the entries of a download.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use regex::Regex;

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
pub fn canvas(entry: &str) -> Option<Label> {
    static PATTERNS: LazyLock<[Regex; 2]> = LazyLock::new(|| {
        let anonymous = "(?<late>LATE_)?anon_(?<id>[0-9A-Za-z]+)";
        let named = "(?<name>[^_]*)(?<late>_LATE|_late)?_(?<id>[0-9]+)";
        let upload = r"(?:[0-9]+_(?<file>.+)|(?<typed>(?:text|link)\.html))";
        [anonymous, named]
            .map(|owner| Regex::new(&format!("^{owner}_{upload}$")).expect("a valid pattern"))
    });
    let parts = PATTERNS.iter().find_map(|pattern| pattern.captures(entry))?;
    let part = |name| parts.name(name).map(|found| found.as_str().to_owned());
    Some(Label {
        id: part("id")?,
        name: part("name").filter(|name| !name.is_empty()),
        file: part("file").or(part("typed"))?,
        typed: part("typed").is_some(),
        late: part("late").is_some(),
    })
}

/// What Canvas put before the student's own name for an uploaded file.
pub fn canvas_prefix(entry: &str) -> Option<&str> {
    entry.strip_suffix(&canvas(entry).filter(|label| !label.typed)?.file)
}

/// Whether these files are Canvas's download.
///
/// Canvas's names have no fixed word, and a class named `hw_2019_01_x.ml`, `hw_2019_02_x.ml` fits
/// its pattern too. Mistaking that for Canvas would merge students. So most files must fit, they
/// must not all start with the same name, and each id must have one name.
pub fn is_canvas(entries: &[&str]) -> bool {
    let labels: Vec<Label> = entries.iter().filter_map(|entry| canvas(entry)).collect();
    let ids: BTreeSet<_> = labels.iter().map(|label| &label.id).collect();
    let names: BTreeSet<_> = labels.iter().filter_map(|label| label.name.as_ref()).collect();
    let owners: BTreeSet<_> = labels.iter().map(|label| (&label.id, &label.name)).collect();
    let begin_alike = labels.len() > 1 && names.len() == 1;
    labels.len() * 2 > entries.len() && !begin_alike && owners.len() == ids.len()
}
