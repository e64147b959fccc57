//! Which of the machine's files a sandboxed program may read.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use crate::job::Job;

const SYSTEM: &[&str] = &[
    "/usr",
    "/bin",
    "/sbin",
    "/lib",
    "/lib32",
    "/lib64",
    "/libx32",
    "/nix/store",
    "/gnu/store",
    "/var/lib/ghc",
    "/etc/ssl/openssl.cnf",
];

/// The beginnings of the names in /etc that toolchains need. The rest may hold secrets.
const SETTINGS: &[&str] = &[
    "alternatives",
    "crypto-policies",
    "java",
    "ld-musl",
    "ld.so.cache",
    "mono",
    "ocaml",
    "python",
];

static SYSTEM_ROOTS: LazyLock<Vec<Root>> = LazyLock::new(|| {
    let settings = fs::read_dir("/etc").into_iter().flatten().flatten().filter(|entry| {
        SETTINGS.iter().any(|start| entry.file_name().to_string_lossy().starts_with(start))
    });
    let paths = SYSTEM.iter().map(PathBuf::from).chain(settings.map(|entry| entry.path()));
    paths.filter_map(Root::find).collect()
});

#[derive(Clone)]
struct Root {
    named: PathBuf,
    real: PathBuf,
}

impl Root {
    fn find(named: PathBuf) -> Option<Self> {
        Some(Self { real: named.canonicalize().ok()?, named: std::path::absolute(named).ok()? })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Readable,
    Hidden,
}

pub struct View {
    /// Real paths at which access changes, parents first. All else is hidden.
    pub boundaries: Vec<(PathBuf, Access)>,
    /// Other names of readable roots, such as /bin, each with its real path.
    pub aliases: BTreeMap<PathBuf, PathBuf>,
}

impl View {
    pub fn of(job: &Job, scratch: &Path) -> Self {
        let home = std::env::home_dir()
            .and_then(|home| home.canonicalize().ok())
            // Service accounts have homes such as /usr/sbin.
            .filter(|home| SYSTEM_ROOTS.iter().all(|root| root.real != *home));
        let mut roots = SYSTEM_ROOTS.clone();
        for root in job.toolchain.iter().cloned().filter_map(Root::find) {
            if Some(&root.real) == home.as_ref() || root.real.parent().is_none() {
                // A compiler in ~/bin is no reason to show the whole home.
                roots.extend(
                    ["bin", "lib"].iter().filter_map(|sub| Root::find(root.named.join(sub))),
                );
            } else {
                roots.push(root);
            }
        }

        let mut requested: BTreeMap<PathBuf, Access> =
            roots.iter().map(|root| (root.real.clone(), Access::Readable)).collect();
        let private = job.private.iter().filter_map(|path| path.canonicalize().ok());
        let other_scratches = scratch.parent().map(Path::to_owned);
        requested
            .extend(private.chain(home).chain(other_scratches).map(|path| (path, Access::Hidden)));

        let mut view = Self { boundaries: Vec::new(), aliases: BTreeMap::new() };
        for (path, access) in requested {
            if view.access(&path) != access {
                view.boundaries.push((path, access));
            }
        }
        roots.sort_by(|one, other| one.named.cmp(&other.named));
        for Root { named, real } in roots {
            let is_covered = view.access(&named) == Access::Readable
                || view.aliases.keys().any(|alias| named.starts_with(alias));
            if named != real && !is_covered && named.iter().all(|step| step != "..") {
                view.aliases.insert(named, real);
            }
        }
        view
    }

    fn access(&self, path: &Path) -> Access {
        let nearest = self.boundaries.iter().rfind(|(boundary, _)| path.starts_with(boundary));
        nearest.map_or(Access::Hidden, |&(_, access)| access)
    }

    pub fn paths(&self, wanted: Access) -> impl Iterator<Item = &Path> {
        let matching = self.boundaries.iter().filter(move |(_, access)| *access == wanted);
        matching.map(|(path, _)| path.as_path())
    }
}
