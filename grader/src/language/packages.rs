//! Tells when the system's packages have changed, and which programs are theirs.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::support::digest::stamp;

/// What each package manager changes with an installation, and how to ask it who owns a file.
const MANAGERS: [(&str, &[&str]); 5] = [
    ("/var/lib/dpkg/status", &["dpkg-query", "--search"]),
    ("/var/lib/rpm/rpmdb.sqlite", &["rpm", "--query", "--file"]),
    ("/var/lib/rpm/Packages", &["rpm", "--query", "--file"]),
    ("/var/lib/pacman/local", &["pacman", "--query", "--owns"]),
    ("/lib/apk/db/installed", &["apk", "info", "--who-owns"]),
];
const LINKER_RECORD: &str = "/etc/ld.so.cache";

/// Text that changes when these programs or the system's packages do.
pub fn stamps<'a>(programs: impl Iterator<Item = &'a PathBuf>) -> Vec<String> {
    let records = MANAGERS.iter().map(|(record, _)| record).chain([&LINKER_RECORD]).map(Path::new);
    programs.map(PathBuf::as_path).chain(records).filter_map(stamp).collect()
}

/// Whether only a package manager that leaves a record changes this program. A link from outside
/// `/usr/bin` does not count, as a virtual environment or a compiler cache is one.
pub fn hold(program: &Path) -> bool {
    let folder = program.parent().and_then(|folder| folder.canonicalize().ok());
    folder.is_some_and(|folder| folder == Path::new("/usr/bin"))
        && program.canonicalize().is_ok_and(|real| is_owned(&real))
}

fn is_owned(file: &Path) -> bool {
    MANAGERS.iter().filter(|(record, _)| Path::new(record).exists()).any(|(_, query)| {
        let asked =
            Command::new(query[0]).args(&query[1..]).arg(file).stdin(Stdio::null()).output();
        asked.is_ok_and(|answer| answer.status.success())
    })
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn a_file_under_usr_is_owned_only_if_a_package_lists_it() {
        assert!(is_owned(Path::new("/usr/bin/env")));
        assert!(!is_owned(Path::new("/usr/share/unpacked-toolchain/compiler")));
    }
}
