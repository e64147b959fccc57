use std::sync::LazyLock;

use proptest::prelude::*;

use super::*;
use crate::source::Member;
use crate::support::properties::{self, text_from};

static LANGUAGES: LazyLock<Vec<Language>> = LazyLock::new(|| {
    Language::names(&[]).iter().map(|name| Language::load(name, &[]).unwrap().unwrap()).collect()
});

const PIECES: &[&str] = &[
    " ", "\n", "\n", "(*", "*)", "/*", "*/", "//", "#", "\"", "'", "\\", "{|", "|}", "`", "(", ")",
    "[", "]", "{", "}", ";", ";;", "=", "*", ",", ":", "|", ".", "1", "x ", "'a ", "_ ", "let ",
    "rec ", "in ", "and ", "end ", "fun ", "val ", "op ", "local ", "struct ", "type ", "module ",
    "é",
];

fn language(name: &str) -> &'static Language {
    LANGUAGES.iter().find(|language| language.name == name).unwrap()
}

#[test]
fn comments_and_strings_hide_what_they_hold() {
    let code = |name: &str, source: &'static str| Vec::from_iter(language(name).words(source));
    assert_eq!(
        code("ocaml", "a (* b (* c *) \"*)\" '\"' d *) e \"(*\" f {x|g|x} '\"' h"),
        ["a", "e", "f", "h"]
    );
    assert_eq!(code("sml", "a (* \" b *) c #\"\\\"\" d \"e\\\n \\f\" g"), ["a", "c", "d", "g"]);
}

#[test]
fn declarations_are_found_with_their_names() {
    let names = |name: &str, source: &'static str| -> Vec<String> {
        language(name)
            .outline(source)
            .declarations
            .iter()
            .map(|declaration| declaration.names.join("+"))
            .collect()
    };
    let ocaml = "let rec f x = let a = 1 and b = 2 in g a and g y = f y\nlet (p, q) = 1, 2 let ( +! ) a b = a;; f 1";
    assert_eq!(names("ocaml", ocaml), ["f+g", "p+q", "+!", ""]);
    let with_module = "let f x = let module M = struct\nlet y = 1\nend in M.y";
    assert_eq!(names("ocaml", with_module), ["y", "f"]);
    let sml = "local fun f x = let val y = 1 in y end in val rec g = fn x => x fun a ++ b = a end";
    assert_eq!(names("sml", sml), ["f", "g", "++", ""]);
}

#[test]
fn counting_rewrites_products_and_leaves_types_alone() {
    let sml = language("sml");
    let source = "type t = int fun f (p : (int list) * t * 'a) = (a) * 2.0 val b = 100 val c = b * 3 + 4 * 10";
    let rewritten = sml.instrument(&sml.profile.counting[1], source).unwrap();
    assert_eq!(rewritten, source.replace("* 2.0", "* Grader__.tick  2.0"));
}

proptest! {
    #![proptest_config(properties::config())]

    #[test]
    fn fuzz_tokens_cover_any_text_and_declarations_nest(source in text_from(PIECES)) {
        for language in LANGUAGES.iter() {
            let mut end = 0;
            for token in language.tokens(&source) {
                prop_assert!(source[end..token.offset].trim().is_empty());
                prop_assert_eq!(token.line, source[..token.offset].matches('\n').count() + 1);
                end = token.bytes().end;
            }
            prop_assert!(source[end..].trim().is_empty());
            let outline = language.outline(&source);
            for later in 0..outline.declarations.len() {
                let strays = outline.stray_lines(later, &["x"]).into_iter().map(|stray| stray.bytes);
                let whole = outline.bytes(later);
                for cut in Member::all_but(&outline.members(later), &[1].into()).into_iter().chain(strays) {
                    prop_assert!(whole.start <= cut.start && cut.start <= cut.end && cut.end <= whole.end);
                }
                for earlier in 0..later {
                    let (earlier, later) = (outline.bytes(earlier), outline.bytes(later));
                    let is_inside = later.start <= earlier.start && earlier.end <= later.end;
                    prop_assert!(is_inside || earlier.end <= later.start, "{earlier:?} {later:?}");
                }
            }
            for counted in language.profile.counting.iter().filter_map(|way| language.instrument(way, &source)) {
                prop_assert_eq!(counted.matches('\n').count(), source.matches('\n').count());
            }
        }
    }
}
