//! Divides a file into declarations and modules by its indentation.

use std::ops::Range;

use super::syntax::{Declarations, Layout};
use super::tokens::{Kind, Token};

/// Modules nested deeper than this stay part of the one around them.
const MAX_DEPTH: usize = 8;

#[derive(Debug, Default)]
pub struct Modules {
    /// The name that the file gives itself.
    pub header: Option<String>,
    /// Each dotted path with its tokens; one that holds others precedes them.
    spans: Vec<(String, Range<usize>)>,
}

impl Modules {
    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.spans.iter().map(|(path, _)| path.as_str())
    }

    /// The innermost module that holds a token.
    pub fn around(&self, token: usize) -> Option<&str> {
        self.spans.iter().rfind(|(_, span)| span.contains(&token)).map(|(path, _)| path.as_str())
    }
}

impl Layout {
    fn is_attribute(&self, token: &Token<'_>) -> bool {
        self.attribute.as_ref().is_some_and(|start| token.text.starts_with(start))
    }

    pub(super) fn without_attributes<'t, 'a>(&self, tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
        &tokens[tokens.iter().take_while(|token| self.is_attribute(token)).count()..]
    }
}

/// The declarations' tokens, ordered by where they end, and the modules that they stand in.
pub fn split(
    rules: &Declarations,
    layout: &Layout,
    tokens: &[Token<'_>],
) -> (Vec<Range<usize>>, Modules) {
    let mut splitter =
        Splitter { rules, layout, tokens, ranges: Vec::new(), modules: Modules::default() };
    splitter.block(0..tokens.len(), None, 0);
    (splitter.ranges, splitter.modules)
}

struct Splitter<'a> {
    rules: &'a Declarations,
    layout: &'a Layout,
    tokens: &'a [Token<'a>],
    ranges: Vec<Range<usize>>,
    modules: Modules,
}

impl Splitter<'_> {
    fn block(
        &mut self,
        Range { mut start, end }: Range<usize>,
        mut path: Option<String>,
        depth: usize,
    ) {
        let tokens = self.tokens;
        while start < end {
            let first = end - self.layout.without_attributes(&tokens[start..end]).len();
            let mut next =
                (first + 1..end).find(|&at| self.begins(at, tokens[start].column)).unwrap_or(end);
            if first < end && tokens[first].is_any(&self.layout.modules) && depth < MAX_DEPTH {
                let in_head =
                    |at: &usize| tokens[*at].line == tokens[first].line && tokens[*at].text != "=";
                let head_end = (first..next).find(|at| !in_head(at)).unwrap_or(next);
                let name = dotted_name(&tokens[first + 1..head_end]);
                if head_end < next && tokens[head_end].text == "=" {
                    // An abbreviation of another module has nothing below its first line.
                    if tokens[next - 1].line > tokens[first].line {
                        let inner =
                            path.as_ref().map_or(name.clone(), |outer| format!("{outer}.{name}"));
                        self.modules.spans.push((inner.clone(), head_end..next));
                        self.block(head_end + 1..next, Some(inner), depth + 1);
                    }
                } else if depth == 0 && !name.is_empty() {
                    // What follows a header may stand at any margin.
                    next = head_end;
                    self.modules.header.get_or_insert(name.clone());
                    self.modules.spans.push((name.clone(), head_end..end));
                    path = Some(name);
                }
            }
            self.ranges.push(start..next);
            start = next;
        }
    }

    /// Whether a token begins the next declaration at this margin.
    fn begins(&self, at: usize, margin: usize) -> bool {
        let (previous, token) = (&self.tokens[at - 1], &self.tokens[at]);
        let starts_line = previous.line + previous.text.matches('\n').count() < token.line;
        let is_infix = token.kind == Kind::Operator && !self.layout.is_attribute(token);
        let continues = is_infix
            || token.text == self.rules.joins
            || token.is_any(&self.layout.continues)
            || self.rules.closes_block(token.text);
        starts_line && token.column <= margin && !continues
    }
}

fn dotted_name(head: &[Token<'_>]) -> String {
    let words = head.iter().filter(|token| token.kind == Kind::Word);
    words.map(|token| token.text).collect::<Vec<_>>().join(".")
}

#[cfg(test)]
mod tests {
    use crate::language::Language;

    fn fsharp() -> Language {
        Language::load("fsharp", &[]).unwrap().unwrap()
    }

    #[test]
    fn indentation_divides_declarations() {
        let source = "\
let rec even n =
    let half = n / 2
    odd half
and odd n =
    match n with
| 0 -> false
| _ -> List.fold (*) 1 [n] > 0
[<EntryPoint>]
let main _ = 0
printfn \"%b\" (even 2)
";
        let language = fsharp();
        let outline = language.outline(source);
        let declarations = outline.declarations.iter().enumerate();
        let found: Vec<_> =
            declarations.map(|(at, one)| (outline.lines(at), one.names.join(" "))).collect();
        assert_eq!(
            found,
            [(1..=7, "even odd".into()), (8..=9, "main".into()), (10..=10, String::new())]
        );
    }

    #[test]
    fn a_function_is_found_in_its_module() {
        let language = fsharp();
        for (source, header, module) in [
            ("let f x = x", None, None),
            ("module L = List\nlet f x = x", None, None),
            ("module A =\n  let g x = x\nlet f x = x", None, None),
            ("module A =\n  module B =\n    let f x = x", None, Some("A.B")),
            ("module rec A.B\nlet f x = x", Some("A.B"), Some("A.B")),
            ("[<AutoOpen>]\nmodule A\n    let g x = x\n    let f x = x", Some("A"), Some("A")),
            ("namespace N\r\n\r\nmodule public A =\r\n  let f x = x", Some("N"), Some("N.A")),
            ("module", None, None),
            ("[<AutoOpen>]", None, None),
        ] {
            let outline = language.outline(source);
            assert_eq!(
                (outline.modules.header.as_deref(), outline.module_of("f")),
                (header, module),
                "{source}"
            );
        }
    }
}
