//! The marker's report: one file with the class as data and the script that shows it.
//!
//! Each student's marks and source are in `<script type="text/html">` blocks, which the browser
//! does not parse until that student is opened. They are written one at a time to save memory.

use std::io::{self, Write};

use serde_json::json;

use super::class::Class;
use super::marks::{Marks, Reader};
use super::{listing, page};
use crate::class::marks::Form;
use crate::language::Language;
use crate::results::Results;

const STYLE: &str = concat!(include_str!("styles/base.css"), include_str!("styles/report.css"));

/// The script's modules, each listed after those that it imports.
const MODULES: &[&str] = &[
    include_str!("scripts/data.js"),
    include_str!("scripts/dom.js"),
    include_str!("scripts/selection.js"),
    include_str!("scripts/edits.js"),
    include_str!("scripts/save.js"),
    include_str!("scripts/marking.js"),
    include_str!("scripts/overview.js"),
    include_str!("scripts/map.js"),
    include_str!("scripts/lists.js"),
    include_str!("scripts/detail.js"),
    include_str!("scripts/fault.js"),
    include_str!("scripts/main.js"),
];

/// Writes the report. `languages` are used to highlight the sources.
pub fn write(
    results: &Results,
    form: &Form,
    languages: &[Language],
    out: &mut dyn Write,
) -> io::Result<()> {
    let script = script();
    let context = json!({
        "assignment": results.assignment,
        "version": results.grader_version,
        "seed": results.seed.to_string(),
        "sandbox": results.sandbox,
        "toolchains": results.toolchains.values().collect::<Vec<_>>(),
        "style": STYLE,
        "policy": page::policy(STYLE, Some(&script)),
    });
    writeln!(out, "{}", page::render("report.html", &context))?;
    // Every `<` of a student's is escaped by now, so nothing in a block can end it.
    for (at, graded) in results.submissions.iter().enumerate() {
        let language = languages.iter().find(|known| Some(&known.name) == graded.language.as_ref());
        let context = json!({
            "marks": Marks::new(graded, Reader::Marker),
            "files": listing::files(graded, language),
        });
        for part in ["marks", "files"] {
            let markup = page::render(&format!("{part}.html"), &context);
            writeln!(out, "<script type=\"text/html\" id=\"{part}-{at}\">{markup}</script>")?;
        }
    }
    let data = serde_json::to_string(&Class::new(results, form))?.replace('<', "\\u003c");
    writeln!(out, "<script type=\"application/json\" id=\"data\">{data}</script>")?;
    writeln!(out, "<script type=\"module\">{script}</script>\n</html>")
}

/// Joins the modules into one script by dropping their imports. So an import must be on one line,
/// and must not rename anything.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    lines.filter(|line| !line.starts_with("import ")).collect::<Vec<_>>().join("\n")
}
