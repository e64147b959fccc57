//! The table of folders in docs/architecture.md is complete, and imports run one way.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;

use crate::support::{files_below, repository};

/// Each folder's row in the table.
fn rows(page: &str) -> BTreeMap<&str, usize> {
    let table = page.lines().skip_while(|line| *line != "| folder | job |");
    let first_cells = table.map_while(|line| line.strip_prefix('|')?.split('|').next());
    let named = first_cells.filter_map(|cell| cell.split('`').nth(1));
    named.enumerate().map(|(row, folder)| (folder, row)).collect()
}

/// The Rust files below `root`, without their unit tests and comments.
fn sources(root: &str) -> BTreeMap<PathBuf, String> {
    let comment = Regex::new(r"(?m)^\s*//.*").unwrap();
    let mut sources = BTreeMap::new();
    for (path, bytes) in files_below(&repository().join(root)) {
        if path.extension() == Some("rs".as_ref()) && !path.ends_with("tests.rs") {
            let text = String::from_utf8(bytes).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            sources.insert(path, comment.replace_all(code, "").into());
        }
    }
    sources
}

/// Every path in a source that starts with `crate`, `super` or `self`, with braces expanded.
fn paths(source: &str) -> Vec<String> {
    let innermost = Regex::new(r"([\w:]+::)\{([^{}]*)\}").unwrap();
    let mut source = source.to_string();
    while innermost.is_match(&source) {
        let expand = |found: &regex::Captures| {
            let items = found[2].split(',').map(|item| format!("{}{}", &found[1], item.trim()));
            Vec::from_iter(items).join(", ")
        };
        source = innermost.replace_all(&source, expand).into();
    }
    let path = Regex::new(r"\b(crate|super|self)(::\w+)+").unwrap();
    path.find_iter(&source).map(|found| found.as_str().into()).collect()
}

/// The path of a file's module, from the crate's root.
fn module(file: &Path) -> Vec<String> {
    let steps = file.with_extension("");
    let steps = steps.iter().map(|step| step.to_str().unwrap().to_string());
    steps.filter(|step| !["mod", "lib"].contains(&step.as_str())).collect()
}

/// For each module, the others that it uses. A name counts where it is defined, not re-exported.
fn imports(sources: &BTreeMap<PathBuf, String>) -> BTreeMap<Vec<String>, BTreeSet<Vec<String>>> {
    let modules: BTreeMap<_, _> = sources.iter().map(|(path, text)| (module(path), text)).collect();
    let export = Regex::new(r"pub(?:\(\w+\))? use (?:self::)?(\w+)::([^;]*);").unwrap();
    let exporter = |at: &[String], name: &str| {
        let exports = export.captures_iter(modules[at]).map(|found| found.extract::<2>().1);
        let mut exports = exports.filter(|[_, names]| {
            names.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name)
        });
        exports.next().map(|[child, _]| [at, &[child.into()]].concat())
    };
    let resolve = |from: &Vec<String>, path: &str| {
        let mut at = from.clone();
        for step in path.split("::") {
            match step {
                "crate" => at.clear(),
                "super" => drop(at.pop()),
                "self" => {}
                _ if modules.contains_key(&[&at[..], &[step.into()]].concat()) => {
                    at.push(step.into())
                }
                _ => {
                    while let Some(child) =
                        exporter(&at, step).filter(|to| modules.contains_key(to))
                    {
                        at = child;
                    }
                    break;
                }
            }
        }
        at
    };
    let uses = |(from, text): (&Vec<String>, &&String)| {
        let code = export.replace_all(text, "");
        let mut used: BTreeSet<_> = paths(&code).iter().map(|path| resolve(from, path)).collect();
        let children = modules.keys().filter(|child| child.split_last().map(|x| x.1) == Some(from));
        let is_named = |child: &&Vec<String>| {
            Regex::new(&format!(r"[^:\w]{}::", child.last().unwrap())).unwrap().is_match(&code)
        };
        used.extend(children.filter(is_named).cloned());
        used.remove(from);
        (from.clone(), used)
    };
    modules.iter().map(uses).collect()
}

/// The modules that lie on a circle of imports.
fn circular(mut imports: BTreeMap<Vec<String>, BTreeSet<Vec<String>>>) -> Vec<String> {
    loop {
        let before = imports.clone();
        imports.retain(|module, used| {
            used.iter().any(|used| before.contains_key(used))
                && before.values().any(|used| used.contains(module))
        });
        if imports.len() == before.len() {
            return imports.into_keys().map(|module| module.join("::")).collect();
        }
    }
}

#[test]
fn a_circle_is_seen_through_braces_and_re_exports() {
    let files = [
        ("lib.rs", "mod a; mod d;"),
        ("a/mod.rs", "mod b; mod c; pub use b::B; pub use c::{C, X};"),
        ("a/b.rs", "use super::{X, c::{C}};"),
        ("a/c.rs", "fn f() { crate::a::B::new() }"),
        ("d.rs", "use crate::a::B;"),
    ];
    let sources = BTreeMap::from(files.map(|(path, text)| (path.into(), text.into())));
    assert_eq!(circular(imports(&sources)), ["a::b", "a::c"]);
}

#[test]
fn imports_run_one_way() {
    let page = fs::read_to_string(repository().join("docs/architecture.md")).unwrap();
    let rows = rows(&page);
    let mut imports = imports(&sources("grader/src"));
    imports.retain(|module, _| module.first().is_some_and(|folder| folder != "main"));
    let row = |module: &[String]| rows.get(module[0].as_str()).expect(&module[0]);
    for (module, used) in &imports {
        for used in used {
            assert!(row(used) <= row(module), "{module:?} imports {used:?}");
        }
    }
    let folders = BTreeSet::from_iter(imports.keys().map(|module| module[0].as_str()));
    assert_eq!(Vec::from_iter(folders), Vec::from_iter(rows.keys().copied()));
    assert_eq!(circular(imports), [""; 0]);
}
