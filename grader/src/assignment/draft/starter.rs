//! Writes the file that students start from: the solution's types, and a stub for each function.

use super::declarations::{Body, Declaration, Declared, Part};
use super::plan::Draft;
use crate::language::StarterProfile;
use crate::source::Kind;

impl Draft<'_> {
    pub(super) fn starter(&self) -> String {
        let Some(forms) = &self.language.profile.starter else { return String::new() };
        let types = Vec::from_iter(self.types().into_iter().filter_map(|(.., at)| *at));
        let continues =
            |at: usize| self.declarations.get(at).is_some_and(|one| one.source.starts_with("and "));
        // Types that are declared together stay together.
        let first_of = |at: usize| (0..=at).rfind(|&at| !continues(at));
        let piece = |(at, one): (usize, &Declaration)| {
            let text = match &one.declared {
                Declared::Type { .. }
                    if !types.iter().any(|&needed| first_of(needed) == first_of(at)) =>
                {
                    None
                }
                Declared::Type { body: Body::Abstract, .. } if !one.source.trim().is_empty() => {
                    Some(
                        forms
                            .abstract_type
                            .replace("{}", one.source.split_once(' ').unwrap_or_default().1),
                    )
                }
                Declared::Exception(_) if !self.exceptions.contains_key(&one.name) => None,
                Declared::Value(_)
                    if self.functions.iter().all(|function| function.declaration != at) =>
                {
                    None
                }
                Declared::Value(parts) if one.source.is_empty() => {
                    Some(self.stub(forms, &one.name, parts))
                }
                Declared::Skipped(_) => None,
                _ => Some(one.source.clone()),
            };
            Some((one.module.clone(), text.filter(|text| !text.trim().is_empty())?))
        };
        let pieces = Vec::from_iter(self.declarations.iter().enumerate().filter_map(piece));
        let module = |pieces: &[(String, String)]| {
            let text = Vec::from_iter(pieces.iter().map(|(_, text)| text.as_str())).join("\n\n");
            pieces[0].0.rsplit('.').filter(|name| !name.is_empty()).fold(text, |text, name| {
                let indented = Vec::from_iter(
                    text.lines().map(|line| format!("  {line}").trim_end().to_string()),
                )
                .join("\n");
                forms.module.replace("{name}", name).replace("{}", &indented)
            })
        };
        Vec::from_iter(pieces.chunk_by(|a, b| a.0 == b.0).map(module)).join("\n\n") + "\n"
    }

    fn stub(&self, forms: &StarterProfile, name: &str, parts: &[Part]) -> String {
        let Some((returns, args)) = parts.split_last() else { return String::new() };
        let own = self.parameters(name).filter(|own| own.len() == args.len());
        let parameter = |(at, Part { label, text, .. }): (usize, &Part)| match label.as_str() {
            "" => forms
                .parameter
                .replace(
                    "{name}",
                    &own.as_ref().map_or(format!("x{}", at + 1), |own| own[at].into()),
                )
                .replace("{}", text),
            label => forms.labelled.replace("{name}", label).replace("{}", text),
        };
        let form = if args.is_empty() { &forms.value } else { &forms.function };
        let args = Vec::from_iter(args.iter().enumerate().map(parameter)).join(" ");
        form.replace("{name}", name).replace("{}", &args).replace("{returns}", &returns.text)
    }

    /// The names of the function's parameters in the solution, if each is a plain name.
    fn parameters(&self, name: &str) -> Option<Vec<&str>> {
        let outline = self.language.outline(&self.solution.text);
        let head = outline
            .tokens_of(outline.definition(name)?)
            .iter()
            .skip_while(|token| token.text != name)
            .skip(1);
        let head = head.take_while(|token| token.text != "=");
        let is_plain = |text: &str| text.starts_with(char::is_lowercase) && text != "nil";
        head.map(|token| (token.kind == Kind::Word && is_plain(token.text)).then_some(token.text))
            .collect()
    }
}
