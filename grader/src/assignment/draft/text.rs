//! Writes a draft as an assignment's files.

use super::declarations::Declared;
use super::plan::{Draft, Function};
use crate::assignment::FILE;
use crate::assignment::pack::yaml_text::{flow, list, scalar};
use crate::support::text::printable_line;
use crate::support::yaml::Node;

const POINTS: usize = 10;
const CASES: usize = 60;
/// A longer type has a line for each constructor.
const WIDTH: usize = 96;

impl Draft<'_> {
    /// Each file's name and text.
    pub fn files(&self) -> Vec<(String, String)> {
        let extension = &self.language.profile.extensions[0];
        let (solution, starter) = (format!("solution.{extension}"), format!("starter.{extension}"));
        vec![
            (FILE.into(), self.yaml(&solution, &starter)),
            (solution, self.solution.text.clone()),
            (starter, self.starter()),
        ]
    }

    fn yaml(&self, solution: &str, starter: &str) -> String {
        let mut text = format!(
            "# yaml-language-server: $schema=assignment.schema.json\nformat: 2\nlanguages: [{}]\n\n\
             # The solution gives the answers, and students never see it. They get the starter.\n\
             reference: {solution}\nstarter: [{starter}]\n",
            self.language.name
        );
        let types = self.types().into_iter().map(|(key, entry, _)| type_entry(key, entry));
        text += &section("types:", types);
        let exception = |(name, &carries_text): (&String, &bool)| {
            format!("  {name}: {}\n", if carries_text { "string" } else { "nothing" })
        };
        text += &section(
            "# Where the solution raises one of these, students must too.\nexceptions:",
            self.exceptions.iter().map(exception),
        );
        text += &section(
            "# `requires: NAME` keeps inputs valid, and `check: NAME` accepts any right answer; both name a\n\
             # function of the solution. `compare: any_order` frees the order of a list.\nfunctions:",
            self.functions.iter().map(|function| self.function_entry(function)),
        );
        text += &Vec::from_iter(self.left_out.iter().map(|(name, why)| {
            format!("  # {}\n", printable_line(&format!("Left out: {name}, as {why}.")))
        }))
        .concat();
        text += "\n# rules:\n#   - {forbid: [loops, mutation], costs: 50%}\n";
        let groups = self.functions.iter().filter(|function| function.subject.is_none()).map(|Function { name, .. }| {
            let name = flow(&scalar(name));
            format!("  - name: {name}\n    points: {POINTS}\n    function: {name}\n    cases:\n      - generate: {{count: {CASES}}}\n")
        });
        let stateful =
            Vec::from_iter(self.functions.iter().filter_map(|function| function.subject.as_ref()));
        let steps = stateful.first().map(|name| {
            format!("  - name: {name}\n    points: {}\n    cases:\n      - generate: {{steps: 1..16, count: {CASES}}}\n", POINTS * stateful.len())
        });
        let title = "# A case of your own is `- {args: [...]}`. `hidden: true` keeps a group's cases from students.\ngroups:";
        text + &section(title, groups.chain(steps))
    }

    fn function_entry(&self, function: &Function) -> String {
        let declaration = &self.declarations[function.declaration];
        let mut entries = vec![
            ("args".to_string(), list(&function.args)),
            ("returns".into(), scalar(&function.returns)),
        ];
        if let Declared::Value(parts) = &declaration.declared
            && parts.iter().any(|part| !part.label.is_empty())
        {
            entries.push((
                "labels".into(),
                list(parts[..function.args.len()].iter().map(|part| &part.label)),
            ));
        }
        entries.extend(
            (!declaration.module.is_empty())
                .then(|| ("module".into(), scalar(&declaration.module))),
        );
        format!("  {}: {}\n", flow(&scalar(&function.name)), flow(&Node::Map(entries)))
    }
}

fn section(title: &str, entries: impl Iterator<Item = String>) -> String {
    let entries = String::from_iter(entries);
    if entries.is_empty() { entries } else { format!("\n{title}\n{entries}") }
}

fn type_entry(key: &str, entry: &Node) -> String {
    let key = flow(&scalar(key));
    let line = format!("  {key}: {}\n", flow(entry));
    let Node::Map(layout) = entry else { return line };
    match &layout[..] {
        [(kind, Node::Map(parts))] if line.len() > WIDTH => {
            let parts = parts
                .iter()
                .map(|(name, of)| format!("      {}: {}\n", flow(&scalar(name)), flow(of)));
            format!("  {key}:\n    {kind}:\n{}", String::from_iter(parts))
        }
        _ => line,
    }
}
