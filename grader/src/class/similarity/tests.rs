//! The independently written samples against disguised copies of them.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use super::*;
use crate::source::{Kind, Role};
use crate::support::random::Random;
use crate::support::text;

fn language(name: &str) -> Language {
    Language::load(name, &[]).unwrap().unwrap()
}

fn file(text: &str) -> SourceFile {
    SourceFile { name: "work".into(), text: text.into() }
}

fn student(id: &str, text: &str) -> Graded {
    Graded { id: id.into(), sources: vec![file(text)], ..Graded::default() }
}

fn read_sample(path: &Path) -> String {
    let submissions = Path::new(env!("CARGO_MANIFEST_DIR")).join("../submissions");
    text::decode(&fs::read(submissions.join(path)).unwrap())
}

/// Six correct samples that were each written from nothing.
fn originals(language: &Language) -> Vec<Graded> {
    let files = [
        ("arrays", "karatsuba/2019MCS0004.ml"),
        ("handout", "karatsuba/2019MCS0001.ml"),
        ("innocent-names", "karatsuba/2019MCS0009.ml"),
        ("noisy", "karatsuba/2019MCS0018.ml"),
        ("slow-lists", "karatsuba-extra/ml-correct-slow-lists.ml"),
        ("sum-form", "karatsuba/2019MCS0014.ml"),
        ("arrays", "karatsuba/2019MCS0012.sml"),
        ("handout", "karatsuba/2019MCS0006.sml"),
        ("innocent-names", "karatsuba/2019MCS0019.sml"),
        ("noisy", "karatsuba-extra/sml-correct-noisy.sml"),
        ("slow-lists", "karatsuba-extra/sml-correct-slow-lists.sml"),
        ("sum-form", "karatsuba/2019MCS0002.sml"),
    ];
    let extension = format!(".{}", language.profile.extensions[0]);
    let own = files.into_iter().filter(|(_, path)| path.ends_with(&extension));
    own.map(|(name, path)| student(name, &read_sample(Path::new(path)))).collect()
}

fn source(graded: &Graded) -> &str {
    &graded.sources[0].text
}

fn listed(language: &Language, class: &[Graded], starter: &[SourceFile]) -> Vec<SimilarPair> {
    let in_language =
        |graded: &Graded| Graded { language: Some(language.name.clone()), ..graded.clone() };
    let submissions = &Vec::from_iter(class.iter().map(in_language));
    compare(language, &Class { submissions, starter, min_score: MIN_SCORE, ..Class::default() })
}

fn alike(language: &Language, a: &str, b: &str) -> f64 {
    let both = [a, b].map(|text| features(language, &[file(text)], &Graded::default()));
    Comparison { sides: both.each_ref(), index: &Index::new(both.iter().map(Features::hashes)) }
        .score()
}

/// New names, other line breaks and other comments.
fn respell(language: &Language, source: &str, random: &mut Random) -> String {
    let mut names = BTreeMap::new();
    let mut copy = String::new();
    for token in language.tokens(source) {
        let fresh = format!("v{}", names.len());
        match token.kind {
            Kind::Comment => continue,
            Kind::Word => copy.push_str(names.entry(token.text).or_insert(fresh)),
            _ => copy.push_str(token.text),
        }
        copy.push_str(random.pick(&[" ", " ", " ", "  ", "\n  ", " (* mine *) "]));
    }
    copy
}

/// The functions that stand in no other, last first.
fn reorder(language: &Language, source: &str) -> String {
    let outline = language.outline(source);
    let (mut copy, mut moved, mut end) = (source.to_string(), String::new(), usize::MAX);
    for function in outline.declarations.iter().rev() {
        if function.role == Role::Function && function.tokens.end <= end {
            end = function.tokens.start;
            let bytes =
                outline.tokens[end].offset..outline.tokens[function.tokens.end - 1].bytes().end;
            moved.extend(copy.drain(bytes).chain(['\n']));
        }
    }
    format!("{copy}\n{moved}")
}

/// Changes one operator in `one_in`, as somebody would who reworks a copy.
fn edit(language: &Language, source: &str, one_in: u32, random: &mut Random) -> String {
    let mut copy = source.to_string();
    for token in language.tokens(source).iter().rev() {
        if matches!(token.text, "+" | "-" | "*" | "<" | ">" | "::")
            && random.between(0, one_in) == 0
        {
            copy.replace_range(token.bytes(), random.pick(&["+ 0 +", "* 1 -", "@ [] @", "<>"]));
        }
    }
    copy
}

#[test]
fn every_disguised_copy_ranks_above_every_independent_pair() {
    for language in ["ocaml", "sml"].map(language) {
        let (originals, random) = (originals(&language), &mut Random::new(1, "disguise"));
        let mut highest_independent: f64 = 0.0;
        let (mut lowest_exact, mut lowest_edited): (f64, f64) = (1.0, 1.0);
        let mut class = originals.clone();
        for (at, original) in originals.iter().enumerate() {
            let text = source(original);
            for other in &originals[..at] {
                highest_independent =
                    highest_independent.max(alike(&language, text, source(other)));
            }
            assert_eq!(alike(&language, text, &respell(&language, text, random)), 1.0);
            let exact = respell(&language, &reorder(&language, text), random);
            let edited = edit(&language, &exact, 4, random);
            lowest_exact = lowest_exact.min(alike(&language, text, &exact));
            lowest_edited = lowest_edited.min(alike(&language, text, &edited));
            class.push(student(&format!("{}/exact", original.id), &exact));
            class.push(student(&format!("{}/edited", original.id), &edited));
        }
        println!(
            "{}: independent <= {highest_independent}, disguised >= {lowest_exact}, \
             edited too >= {lowest_edited}",
            language.name
        );
        assert!(lowest_exact > 0.95 && lowest_edited > highest_independent);

        // In a class, the three of each family pair with each other, and nobody else is listed.
        let pairs = listed(&language, &class, &[]);
        let family = |id: &String| id.split('/').next().unwrap().to_string();
        assert!(pairs.iter().all(|pair| family(&pair.ids[0]) == family(&pair.ids[1])), "{pairs:?}");
        assert_eq!(pairs.len(), 3 * originals.len());
    }
}

#[test]
fn in_the_sample_class_only_the_planted_copy_is_listed() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../submissions/karatsuba");
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut pairs = Vec::new();
    for language in ["ocaml", "sml"].map(language) {
        let extension = language.profile.extensions[0].as_str();
        let class: Vec<Graded> = paths
            .iter()
            .filter(|path| path.extension().unwrap() == extension)
            .map(|path| student(path.file_stem().unwrap().to_str().unwrap(), &read_sample(path)))
            .collect();
        pairs.extend(listed(&language, &class, &[]).into_iter().map(|pair| pair.ids));
    }
    assert_eq!(pairs, [["2019MCS0003", "2019MCS0017"]]);
}

#[test]
fn a_profile_that_cannot_find_functions_still_sees_through_their_order() {
    let (ocaml, mut plain) = (language("ocaml"), language("ocaml"));
    std::sync::Arc::get_mut(&mut plain.profile).unwrap().declarations = None;
    let copied =
        |original: &Graded| alike(&plain, source(original), &reorder(&ocaml, source(original)));
    let lowest = originals(&ocaml).iter().map(copied).fold(1.0, f64::min);
    println!("without declarations: reordered >= {lowest}");
    assert!(lowest > 0.9);
}

#[test]
fn starter_code_is_left_out() {
    let ocaml = language("ocaml");
    let originals = originals(&ocaml);
    let given = source(&originals[0]);
    let with_given = |own: &Graded| student(&own.id, &format!("{given}\n{}", source(own)));
    let class = [with_given(&originals[1]), with_given(&originals[2])];
    assert_eq!(listed(&ocaml, &class, &[]).len(), 1);
    assert_eq!(listed(&ocaml, &class, &[file(given)]), []);
}

#[test]
fn what_most_of_the_class_shares_is_left_out_and_a_copy_still_shows() {
    let sml = language("sml");
    let originals = originals(&sml);
    let given = source(&originals[0]);
    let with_given = |id: &str, own| student(id, &format!("{given}\n{}", source(own)));
    let mut class: Vec<Graded> =
        originals[1..].iter().map(|own| with_given(&own.id, own)).collect();
    class.push(with_given("copy", &originals[1]));
    let pairs = listed(&sml, &class, &[]);
    assert_eq!(pairs.iter().map(|pair| &pair.ids).collect::<Vec<_>>(), [&["handout", "copy"]]);
    let start = given.lines().count() as u32;
    assert!(pairs[0].passages.iter().flatten().all(|lines| lines.first > start));
}

#[test]
fn a_passage_names_its_file_and_lines_in_both() {
    let ocaml = language("ocaml");
    let originals = originals(&ocaml);
    let text = source(&originals[1]);
    let copy = Graded {
        sources: vec![file(source(&originals[0])), file(&format!("\n\n\n{text}"))],
        ..student("copy", "")
    };
    let pair = &listed(&ocaml, &[originals[1].clone(), copy], &[])[0];
    assert!(pair.score == 1.0 && pair.shares[1] < 0.7, "padding hides nothing: {pair:?}");
    let [own, copied] = pair.passages.iter().max_by_key(|[own, _]| own.last - own.first).unwrap();
    assert_eq!(*copied, Lines { file: 1, first: own.first + 3, last: own.last + 3 });
    assert!(own.last - own.first > 40);
}

#[test]
fn each_in_a_crowd_of_copies_is_listed_and_the_pairs_stay_few() {
    let (ocaml, random) = (language("ocaml"), &mut Random::new(1, "crowd"));
    let mut program = || {
        let mut term = || [&["a", "b", "c", "1"], &["+", "-", "*", "/"]].map(|of| random.pick(of));
        format!("let f a b c = {} 0", (0..70).flat_map(|_| term()).collect::<Vec<_>>().join(" "))
    };
    let copied = program();
    let mut text = |at| if at % 3 == 0 { copied.clone() } else { program() };
    let class: Vec<Graded> = (0..150).map(|at| student(&at.to_string(), &text(at))).collect();
    let pairs = listed(&ocaml, &class, &[]);
    let named: BTreeSet<usize> =
        pairs.iter().flat_map(|pair| &pair.ids).map(|id| id.parse().unwrap()).collect();
    assert!(named.into_iter().eq((0..150).step_by(3)));
    assert!(pairs.len() <= KEPT_IN_ALL / 3);
    assert_eq!(pairs, listed(&ocaml, &class, &[]));
}

#[test]
fn tiny_files_and_files_that_are_no_code_pair_with_nothing() {
    let texts = ["", "let add a b c = a + b + c + 1", "(* never closed", "\"\u{0}é)))"];
    let class: Vec<Graded> = texts.repeat(2).into_iter().map(|text| student(text, text)).collect();
    assert_eq!(listed(&language("ocaml"), &class, &[]), []);
}

#[test]
fn the_same_prompts_count_for_less_where_the_details_differ() {
    let language = language("python");
    let program = |details: &str| {
        format!("print('Enter the first number, please')\nprint('The answer is')\n{details}")
    };
    let original = program("x = math.floor(y, 2)");
    let copy = alike(&language, &original, &program("z = 2\nw = math.floor(q, z)"));
    let own_work = alike(&language, &original, &program("z = 7\nw = math.trunc(q, z)"));
    assert!(copy > own_work + 0.2, "{copy} {own_work}");
}
