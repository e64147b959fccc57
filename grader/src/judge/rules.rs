//! The rules that are checked in the source text: forbidden libraries, comments and the file's name.

use std::path::Path;

use crate::assignment::Rules;
use crate::language::Language;
use crate::results::{Finding, FindingCode, SourceFile};
use crate::source::{Files, Kind, Outline, Role, Syntax, Token};

pub fn check(rules: &Rules, language: &Language, files: &Files) -> Vec<Finding> {
    let mut findings = Vec::new();
    let main = files.main();
    if let Some(names) = rules.forbidden.get(&language.name) {
        let outline = language.outline(&main.text);
        if let Some((name, line)) = forbidden_use(language, &outline, names) {
            let finding = Finding::new(
                FindingCode::ForbiddenLibrary,
                format!("{name} is not allowed in this assignment"),
            );
            findings.push(finding.at(line, outline.line(line)).for_review());
        }
    }
    let has_comment = |file: &SourceFile| {
        language.tokens(&file.text).iter().any(|token| token.kind == Kind::Comment)
    };
    if rules.comments && !files.all().iter().any(has_comment) {
        let finding =
            Finding::new(FindingCode::NoComments, "there is no comment to explain the algorithm");
        let evidence = format!("0 comments in {} lines", main.text.lines().count());
        findings.push(Finding { evidence: Some(evidence), ..finding });
    }
    let names = files.layout().names().chain([main.name.as_str()]);
    let mut stems =
        names.map(|name| Path::new(name).file_stem().unwrap_or_default().to_string_lossy());
    if let Some(pattern) = &rules.file_name
        && !stems.any(|stem| pattern.matches(&stem))
    {
        let finding = Finding::new(
            FindingCode::FileName,
            format!("{} is not named as the handout asks", main.name),
        );
        findings.push(Finding {
            evidence: Some(match pattern.example() {
                Some(example) => {
                    format!("the name must match {}, as {example} does", pattern.written)
                }
                None => format!("the name must match {}", pattern.written),
            }),
            ..finding
        });
    }
    findings
}

/// The first use of a forbidden name, with its line.
fn forbidden_use<'n>(
    language: &Language,
    outline: &Outline<'_>,
    names: &'n [String],
) -> Option<(&'n str, usize)> {
    let syntax = &language.profile.syntax;
    let all = language.uses(outline);
    let reach = all.of_file();
    let uses = names.iter().filter_map(|name| {
        // A capital may start a constructor of the student's own, which `in_code` tells apart.
        let is_plain = !name.starts_with(char::is_uppercase) || name.contains('.');
        let line = [
            in_code(syntax, outline, name),
            reach.find(name).filter(|found| found.is_certain && is_plain).map(|found| found.line),
            in_directive(outline, name),
            in_import(syntax, outline, name),
        ];
        Some((name.as_str(), line.into_iter().flatten().min()?))
    });
    uses.min_by_key(|&(_, line)| line)
}

fn in_code(syntax: &Syntax, outline: &Outline<'_>, name: &str) -> Option<usize> {
    let tokens = &outline.tokens;
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    let after = |at: usize, words: &[String]| at > 0 && tokens[at - 1].is_any(words);
    let in_type = |at: usize| {
        let mut around =
            outline.declarations.iter().filter(|declaration| declaration.tokens.contains(&at));
        around.any(|declaration| tokens[declaration.tokens.start].is_any(&syntax.declares_type))
    };
    if name.contains('.') {
        let path: Vec<&str> = name.split('.').flat_map(|part| [".", part]).skip(1).collect();
        let spelt =
            |window: &&[Token<'_>]| window.iter().map(|token| token.text).eq(path.iter().copied());
        return tokens.windows(path.len()).find(spelt).map(|window| window[0].line);
    }
    // Any variable may be called `num`, so such a name counts only where it is imported.
    if name.starts_with(char::is_lowercase) {
        let imported = (0..tokens.len()).find(|&at| text(at) == name && after(at, &syntax.imports));
        return imported.map(|at| tokens[at].line);
    }
    // A value or a constructor of the student's own hides the name, except where a module is meant.
    let mut is_own_value = false;
    for at in (0..tokens.len()).filter(|&at| tokens[at].kind == Kind::Word && text(at) == name) {
        let is_alias_of_itself = text(at + 1) == "=" && text(at + 2) == name;
        let is_parameter = at > 0 && text(at - 1) == "(" && text(at + 1) == ":";
        // As in `module rec Nat`, a keyword may stand between.
        let is_declared = after(at, &syntax.declares_module)
            || (at > 0
                && tokens[at - 1].kind == Kind::Keyword
                && after(at - 1, &syntax.declares_module));
        if (is_declared && !is_alias_of_itself) || is_parameter {
            return None;
        }
        let is_alias = at > 2 && text(at - 1) == "=" && after(at - 2, &syntax.declares_module);
        let as_module = text(at + 1) == "." || after(at, &syntax.imports) || is_alias;
        is_own_value |= !as_module
            && (after(at, &syntax.declares_value) || (in_type(at) && text(at - 1) != "."));
        if as_module || !is_own_value {
            return Some(tokens[at].line);
        }
    }
    None
}

fn in_directive(outline: &Outline<'_>, name: &str) -> Option<usize> {
    let mut tokens =
        outline.with_role(Role::Directive).flat_map(|directive| outline.tokens_of(directive));
    tokens.find(|token| quotes(token, name)).map(|token| token.line)
}

/// As in `require("name")`.
fn in_import(syntax: &Syntax, outline: &Outline<'_>, name: &str) -> Option<usize> {
    let tokens: Vec<&Token<'_>> = outline.tokens.iter().filter(|token| token.text != "(").collect();
    tokens
        .windows(2)
        .find(|pair| pair[0].is_any(&syntax.imports) && quotes(pair[1], name))
        .map(|pair| pair[1].line)
}

/// Whether a string names the library, as `"lib/nums.cma"` names `nums`.
fn quotes(token: &Token<'_>, name: &str) -> bool {
    token.kind == Kind::Text
        && token.text.split(['"', '\'', '/', '.', ',']).any(|part| part == name)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(language: &str, source: &str) -> bool {
        let assignment = crate::assignment::load("karatsuba").unwrap();
        let language = assignment.languages.iter().find(|known| known.name == language).unwrap();
        let file = SourceFile { name: "a".into(), text: source.into() };
        check(&assignment.rules, language, &Files::new(file, []))
            .iter()
            .any(|finding| finding.is(FindingCode::ForbiddenLibrary))
    }

    #[test]
    fn a_library_is_found_however_it_is_reached() {
        for (language, source) in [
            ("ocaml", "let f x = Z.(x * x)"),
            ("ocaml", "let f x = let open Big_int in x"),
            ("ocaml", "type t = Num of int\nopen Num"),
            ("ocaml", "type t = Z | S of t\nmodule M = Z"),
            ("ocaml", "module Z = Z"),
            ("ocaml", "module M = Make (Z)"),
            ("ocaml", "#require \"zarith\";;"),
            ("ocaml", "#load \"/opt/lib/nums.cma\""),
            ("ocaml", "let num = 1\nlet f x = Num.mult_num x x"),
            ("sml", "open List IntInf"),
            ("sml", "structure B : INTEGER = LargeInt"),
            ("sml", "type t = IntInf.int"),
            ("sml", "fun f x = Int.toLarge x * 2"),
        ] {
            assert!(found(language, source), "{source}");
        }
    }

    #[test]
    fn a_students_own_names_are_innocent() {
        for (language, source) in [
            ("ocaml", "(* Big_int *) let s = \"Z.mul\" let toBig_int x = x"),
            ("ocaml", "let f num nums = num.size + nums.(0)"),
            ("ocaml", "type t = Z | Num of int\nlet f = function Z -> Num 0 | n -> n"),
            ("ocaml", "module Z = struct let one = 1 end\nlet x = Z.one"),
            ("ocaml", "module F (Num : S) = struct let x = Num.one end"),
            ("ocaml", "let x = `Z"),
            ("ocaml", "module type Big_int = sig end\nmodule rec Z : Big_int = struct end"),
            ("sml", "(* IntInf *) fun toBigInt x = \"LargeInt\""),
            ("sml", "fun toLarge x = [x] val y = toLarge 1"),
            ("sml", "fun f toLarge = if toLarge then 1 else 2"),
            ("sml", "datatype IntInf = IntInf of int list fun f (IntInf x) = x"),
        ] {
            assert!(!found(language, source), "{source}");
        }
    }
}
