//! Definitions that are put into a file so that a name means the student's own code, or nothing.

use std::collections::HashMap;

use super::{Insertion, Kind, Removals};

impl Removals<'_> {
    /// A useless definition for each lost one that later code names. It hides any library function
    /// or earlier draft of that name, so the compiler rejects exactly the code that used it.
    pub fn placeholders(&self) -> Vec<Insertion> {
        let Self { outline, exports, .. } = self;
        let Some(forms) = outline.rules.and_then(|rules| rules.placeholders.as_ref()) else {
            return Vec::new();
        };
        let gone = self.gone();
        let is_name = |kind: Kind| matches!(kind, Kind::Word | Kind::Operator);
        let live = outline.tokens.iter().filter(|token| is_name(token.kind) && !gone[token.offset]);
        let last_use: HashMap<_, usize> =
            live.map(|token| (outline.syntax.plain(token.text), token.offset)).collect();
        let mut insertions = Vec::new();
        for at in 0..outline.declarations.len() {
            if exports.holders[at].is_some_and(|holder| self.is_gone(holder)) {
                continue;
            }
            let (bytes, margin) = (outline.bytes(at), outline.tokens_of(at)[0].column);
            let mut hide = |form: &str, name: &str, offset: usize| {
                if last_use.get(&outline.syntax.plain(name)).is_some_and(|&used| used > offset) {
                    let form = form.replace("{number}", &insertions.len().to_string());
                    let form = form.replace('\n', &format!("\n{:margin$}", ""));
                    insertions.push(Insertion { offset, text: form.replace("{name}", name) });
                }
            };
            for (name, export) in self.exports_of(at) {
                if self.is_removed(at) || (export.definition == at && self.has_lost(at, name)) {
                    hide(&forms.value, name, bytes.start);
                } else if export.entry.is_some_and(|entry| gone[entry]) {
                    hide(&forms.value, name, bytes.end);
                }
            }
            if let (Some(form), Some(name), true) =
                (&forms.module, exports.modules[at], self.is_removed(at))
            {
                hide(form, name, bytes.start);
            }
        }
        insertions
    }

    /// For each of these definitions that an import follows: one alias that saves it before the
    /// import, which may hide it, and one that gives it its name back at the end of the file.
    pub fn aliases(&self, names: &[&str]) -> Vec<Insertion> {
        let Self { outline, exports, .. } = self;
        let (Some(form), Some(last)) =
            (outline.rules.and_then(|rules| rules.alias.as_ref()), outline.tokens.last())
        else {
            return Vec::new();
        };
        let alias =
            |name: &str, value: &str| form.replace("{name}", name).replace("{value}", value);
        let is_import = |&at: &usize| {
            exports.holders[at].is_none()
                && !self.is_removed(at)
                && outline.tokens_of(at)[0].is_any(&outline.syntax.imports)
        };
        let mut insertions = Vec::new();
        for (number, name) in names.iter().enumerate() {
            let Some((source, _)) = self.export(name) else { continue };
            if let Some(import) = (source + 1..outline.declarations.len()).find(is_import) {
                let saved = format!("own{number}__");
                insertions.extend([
                    Insertion { offset: outline.bytes(import).start, text: alias(&saved, name) },
                    Insertion { offset: last.bytes().end, text: alias(name, &saved) },
                ]);
            }
        }
        insertions
    }
}
