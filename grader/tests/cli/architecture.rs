//! The table of modules in docs/architecture.md is complete, and imports follow its order.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex::Regex;

use crate::support::{files_below, repository};

/// Each module's row in the table.
fn rows(page: &str) -> BTreeMap<&str, usize> {
    let table = page.lines().skip_while(|line| *line != "| module | job |");
    let first_cells = table.map_while(|line| line.strip_prefix('|')?.split('|').next());
    let named = first_cells.enumerate().flat_map(|(row, cell)| {
        cell.split('`').skip(1).step_by(2).map(move |module| (module, row))
    });
    named.collect()
}

/// The top-level modules that a source names.
fn imports(source: &str) -> Vec<String> {
    let path = Regex::new(r"\bcrate::(?:(\w+)|\{([^;]*)\};)").unwrap();
    let below_the_top = Regex::new(r"::(\w+|\{[^}]*\})|\s").unwrap();
    let each = path.captures_iter(source).flat_map(|found| {
        let (_, [list]) = found.extract();
        let tops = below_the_top.replace_all(list, "");
        Vec::from_iter(tops.split_terminator(',').map(String::from))
    });
    each.collect()
}

#[test]
fn every_form_of_import_is_seen() {
    let source = "use crate::a::{X, Y};\nuse crate::{b, c::{Z, W}};\nlet v = crate::d::e();";
    assert_eq!(imports(source), ["a", "b", "c", "d"]);
}

#[test]
fn a_module_imports_only_from_the_rows_above_its_own() {
    let page = fs::read_to_string(repository().join("docs/architecture.md")).unwrap();
    let rows = rows(&page);
    let mut modules = BTreeSet::new();
    for (path, bytes) in files_below(&repository().join("grader/src")) {
        let module = Path::new(path.iter().next().unwrap()).file_stem().unwrap().to_str().unwrap();
        if path.extension() != Some("rs".as_ref()) || ["lib", "main"].contains(&module) {
            continue;
        }
        let row = |name: &str| rows.get(name).unwrap_or_else(|| panic!("`{name}` has no row"));
        for used in imports(&String::from_utf8(bytes).unwrap()) {
            assert!(used == module || row(&used) < row(module), "{path:?} imports `{used}`");
        }
        modules.insert(module.to_string());
    }
    assert_eq!(Vec::from_iter(&modules), Vec::from_iter(rows.into_keys()));
}
