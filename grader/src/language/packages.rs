//! Tells when the system's packages have changed, and which programs are theirs.

use std::path::{Path, PathBuf};

use crate::support::digest::stamp;

/// The system's package managers change these with each installation.
const PACKAGE_RECORDS: [&str; 5] = [
    "/var/lib/dpkg/status",
    "/var/lib/rpm/rpmdb.sqlite",
    "/var/lib/rpm/Packages",
    "/var/lib/pacman/local",
    "/lib/apk/db/installed",
];
const LINKER_RECORD: &str = "/etc/ld.so.cache";

/// Text that changes when these programs or the system's packages do.
pub fn stamps<'a>(programs: impl Iterator<Item = &'a PathBuf>) -> Vec<String> {
    let records = PACKAGE_RECORDS.iter().chain([&LINKER_RECORD]).map(Path::new);
    programs.map(PathBuf::as_path).chain(records).filter_map(stamp).collect()
}

/// Whether only a package manager that leaves a record changes this program. A link from elsewhere
/// does not count, as a virtual environment is one.
pub fn hold(program: &Path) -> bool {
    let is_theirs = |path: &Path| {
        let real = path.canonicalize();
        real.is_ok_and(|real| real.starts_with("/usr") && !real.starts_with("/usr/local"))
    };
    is_theirs(program)
        && program.parent().is_some_and(is_theirs)
        && PACKAGE_RECORDS.iter().any(|record| Path::new(record).exists())
}
