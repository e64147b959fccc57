//! Checks a design's ports and parameters against those that the bench asks for.

use super::link::Design;
use crate::assignment::Bench;
use crate::language::BenchSpec;
use crate::results::{Finding, FindingCode, SourceFile};
use crate::value::Setup;

const MAX_LISTED: usize = 6;

impl Design<'_> {
    /// What the test bench is generated from. A parameter that the module lacks is not set, since one
    /// simulator would only warn of it and another refuse.
    pub fn spec<'r>(&'r self, bench: &'r Bench, setup: Setup, dialect: &'r str) -> BenchSpec<'r> {
        let mut parameters = bench.parameters(setup);
        parameters.retain(|(name, _)| self.top_words.contains(name));
        BenchSpec {
            source: &self.text,
            dialect,
            module: Some(&bench.module),
            inputs: &bench.inputs,
            output: &bench.output,
            width: setup.width,
            parameters,
            clock: serde_json::to_value(&bench.clock).unwrap_or_default(),
        }
    }

    /// What can be said before any build. If the module is missing, that is the only finding.
    pub fn findings(&self, bench: &Bench, main: &SourceFile) -> Vec<Finding> {
        let module = &bench.module;
        let Some((file, line)) = self.top else {
            let own: Vec<&str> = self.modules.iter().copied().take(MAX_LISTED).collect();
            let others = match own.is_empty() {
                true => String::new(),
                false => format!("; there is {}, but the name must match exactly", own.join(", ")),
            };
            let message = format!("the module {module} is not defined{others}");
            return vec![Finding::new(FindingCode::MissingFunction, message)];
        };
        let parameters = bench.setups.first().map(|&setup| bench.parameters(setup));
        let parameters = parameters.into_iter().flatten().map(|(name, _)| ("parameter", name));
        let lacking: Vec<String> = (parameters.chain(bench.ports().map(|name| ("port", name))))
            .filter(|(_, name)| !self.top_words.contains(name))
            .map(|(kind, name)| format!("no {kind} {name}"))
            .collect();
        let mut findings = Vec::new();
        if !lacking.is_empty() {
            let message = format!("{module} in {} has {}", file.name, lacking.join(", "));
            let header = file.text.lines().nth(line - 1).unwrap_or_default();
            let finding = Finding::new(FindingCode::WrongType, message).at(line, header);
            findings.push(Finding { line: finding.line.filter(|_| file == main), ..finding });
        }
        if !self.other_definitions.is_empty() {
            let others =
                self.other_definitions[..self.other_definitions.len().min(MAX_LISTED)].join(", ");
            let message =
                format!("several files define {module}: {} was graded, not {others}", file.name);
            findings.push(Finding::new(FindingCode::SeveralFiles, message).for_review());
        }
        findings
    }
}
