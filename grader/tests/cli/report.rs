//! The marker's report and the students' pages, in a real browser.

mod browser;
mod marking;

use serde_json::{Value, json};

use self::browser::Browser;
use crate::support::{TestDir, sample_text};

const ASSIGNMENT: &str = "format: 1
name: double
languages: [ocaml]
reference: solution.ml
forbidden: {ocaml: [Obj]}
functions:
  double: {args: [int], returns: int}
groups:
  - {name: small, points: 4, function: double, cases: [{name: two, args: [2]}]}
  - name: large
    points: 6
    function: double
    cases: [{name: nine, args: [9]}, {name: a secret, args: [7654321], hidden: true}]
";
const RIGHT: &str = "let double n = n + n\n";
const SQUARE: &str = "let double n = n * n\n";
const MARKUP: &str = "<img src=x onerror=alert(1)> & <!--<script>";
const GRADE: [&str; 6] = ["grade", "class", "--assignment", "double", "--seed", "918273645"];
const NAMES: &str = "#list tbody th a";

fn test_dir() -> TestDir {
    let dir = TestDir::new();
    dir.write("double/assignment.yaml", ASSIGNMENT).write("double/solution.ml", RIGHT);
    dir
}

/// A Moodle download: two with the same long code, markup everywhere, a doubt, and no code.
fn graded_class() -> TestDir {
    let dir = test_dir();
    let long = sample_text("ml-correct-handout.ml");
    let markup = "let double n = print_string \"</script><img src=y>\"; if n = 2 then 4 else 0\n";
    for (name, id, file, text) in [
        ("Student Ä", 11, "work.ml", format!("{long}{RIGHT}")),
        ("Student B", 12, "work.ml", format!("{SQUARE}{}", long.replace("xs", "left"))),
        (MARKUP, 13, "<img src=z>.ml", markup.into()),
        ("Student D", 14, "work.ml", "\n\nlet double n = Obj.magic (2 * n)\n".into()),
        ("Student E", 15, "essay.pdf", "%PDF".into()),
    ] {
        dir.write(&format!("class/{name}_{id}_assignsubmission_file/{file}"), text);
    }
    dir.run(&GRADE).exits(0).says("report.html");
    dir
}

fn open(dir: &TestDir, page: &str) -> Browser {
    let mut browser = Browser::start();
    browser.open(&dir.path(page));
    browser
}

/// One class and one browser serve every step, as each costs a second or two.
#[test]
fn a_marker_goes_through_a_class() {
    let dir = graded_class();
    let browser = &mut open(&dir, "marked/report.html");
    sorts_and_filters(browser);
    searches_and_opens_by_keyboard(browser);
    keeps_markup_as_text(browser);
    shows_the_map_the_faults_and_the_doubts(browser);
    shows_a_pair_side_by_side(browser);
    follows_and_switches_the_theme(browser);
    gives_each_student_only_their_own(browser, &dir);
    assert_eq!(browser.complaints(), [] as [&Value; 0]);
}

fn sorts_and_filters(browser: &mut Browser) {
    assert_eq!(browser.texts(".figures strong"), ["5", "2", "5.6", "4"]);
    browser.click("#sort-2");
    assert_eq!(browser.texts("td.score"), ["0", "4", "4", "10", "10"]);
    browser.press(&["Enter"]);
    assert_eq!(browser.texts("td.score"), ["10", "10", "4", "4", "0"]);
    assert_eq!(browser.texts("[aria-sort=descending]"), ["Score"]);
    browser.click("#bin-10");
    assert_eq!(browser.texts(NAMES), ["Student Ä", "Student D"]);
    browser.press(&["Escape"]);
    browser.click("#sort-0");
    assert_eq!(browser.texts(NAMES), [MARKUP, "Student Ä", "Student B", "Student D", "Student E"]);
}

fn searches_and_opens_by_keyboard(browser: &mut Browser) {
    browser.press(&["/", "1", "2"]);
    assert_eq!(browser.texts(NAMES), ["Student B"]);
    browser.press(&["Enter"]);
    assert_eq!(browser.texts("h1, .total"), ["Student B", "4 / 10"]);
    assert_eq!(browser.texts(".code b")[0], "let");
    assert_eq!(browser.texts(".code li")[0], SQUARE.trim_end());
    assert!(browser.texts(".lost dd").iter().any(|text| text.starts_with("double ")));
    browser.press(&["Escape", "Escape", "/"]);
    browser.type_text("Forbidden_library");
    assert_eq!(browser.texts(NAMES), ["Student D"]);
    browser.press(&["Escape", "j", "j", "Enter"]);
    assert_eq!(browser.texts("h1"), ["Student Ä"]);
    browser.press(&["j", "j", "k", "Escape"]);
    assert_eq!(browser.texts(":focus"), ["Student B"]);
}

fn keeps_markup_as_text(browser: &mut Browser) {
    browser.click(NAMES);
    assert_eq!(browser.texts("h1, .file h2"), [MARKUP, "<img src=z>.ml"]);
    assert_eq!(browser.texts(".code q"), ["\"</script><img src=y>\""]);
    assert!(browser.texts("dd code").contains(&"</script><img src=y>".into()));
    assert_eq!(browser.value("document.images.length"), 0);
}

fn shows_the_map_the_faults_and_the_doubts(browser: &mut Browser) {
    browser.press(&["2"]);
    assert_eq!(browser.texts(".map .kind"), ["two", "nine", "hidden"]);
    let failed = "[...document.querySelectorAll('.map tbody tr')]
        .map(row => [...row.querySelectorAll('td')].map(cell => +cell.matches('.tinted')))";
    assert_eq!(browser.value(failed), json!([[0, 1, 1], [0, 1, 1], [0, 0, 0], [0, 0, 0]]));
    browser.press(&["3"]);
    assert_eq!(browser.texts(".fault h3").last().unwrap(), "double: wrong answer");
    assert_eq!(browser.texts(".faults:last-child .tag"), [MARKUP, "Student B"]);
    browser.press(&["4"]);
    assert_eq!(browser.texts(NAMES), ["Student D", "Student E"]);
    browser.press(&["j", "Enter"]);
    browser.click("[data-line]");
    assert_eq!(browser.texts(".flagged.current"), ["let double n = Obj.magic (2 * n)"]);
}

fn shows_a_pair_side_by_side(browser: &mut Browser) {
    browser.press(&["5"]);
    assert_eq!(browser.texts("#list td bdi"), ["Student Ä", "Student B"]);
    browser.press(&["j", "Enter", "Tab", "Enter"]);
    assert_eq!(browser.texts("h1"), ["100% alike"]);
    let [one, other] =
        [1, 2].map(|side| browser.texts(&format!(".pane:nth-child({side}) .current")));
    assert!(one.len() > 20 && one != other);
    assert_eq!(one.join("\n").replace("xs", "left"), other.join("\n"));
}

fn follows_and_switches_the_theme(browser: &mut Browser) {
    let is_dark = "getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0] < 128";
    for scheme in ["light", "dark"] {
        let features = json!([{"name": "prefers-color-scheme", "value": scheme}]);
        browser.call("Emulation.setEmulatedMedia", json!({"features": features}));
        assert_eq!(browser.value(is_dark), scheme == "dark");
    }
    browser.press(&["t"]);
    assert_eq!(browser.value(is_dark), false);
}

fn gives_each_student_only_their_own(browser: &mut Browser, dir: &TestDir) {
    let (page, report) = (dir.read("marked/feedback/12.html"), dir.read("marked/report.html"));
    assert!(page.contains("(1 hidden)") && page.contains("nine"));
    for private in ["(hidden)", "918273645", "Student Ä", "alike", "<script"] {
        assert!(report.contains(private) && !page.contains(private), "{private}");
    }
    assert!(!page.contains("7654321") && !page.contains("a secret"));
    browser.open(&dir.path("marked/feedback/13.html"));
    assert_eq!(browser.texts("h1, .total"), [MARKUP, "4 / 10"]);
    assert_eq!(browser.value("document.images.length + document.scripts.length"), 0);
}

#[test]
fn a_thousand_students_are_drawn_on_demand_and_all_can_be_found() {
    let dir = test_dir();
    for number in 1..1000 {
        dir.write(&format!("class/s{number}.ml"), "");
    }
    dir.write("class/s1000.ml", RIGHT).run(&GRADE).exits(0);
    let browser = &mut open(&dir, "marked/report.html");
    assert_eq!(browser.texts(NAMES).len(), 100);
    assert_eq!(browser.texts(NAMES)[8..10], ["s9", "s10"]);
    browser.value("scrollTo(0, document.body.scrollHeight)");
    browser.value("null");
    assert_eq!(browser.texts(NAMES).len(), 200);
    browser.click("#sort-2");
    browser.press(&["Enter"]);
    assert_eq!(browser.texts(NAMES)[0], "s1000");
    browser.press(&["/", "s", "9", "9", "9", "Enter"]);
    assert_eq!(browser.texts("h1, .total"), ["s999", "0 / 10"]);
    assert_eq!(browser.complaints(), [] as [&Value; 0]);
}

#[test]
fn the_plot_has_a_point_for_each_size() {
    let dir = TestDir::new();
    let assignment = "format: 1\nextends: karatsuba\ngroups:\n  - {name: method, points: 1, \
        function: karatsuba, cases: [{growth: {sizes: [8, 16, 32], pass: 1.75, fail: 1.9}}]}\n";
    dir.write("method.yaml", assignment).write("class/a.ml", sample_text("ml-four-products.ml"));
    dir.run(&["grade", "class", "--assignment", "method.yaml"]).exits(0);
    for page in ["marked/report.html", "marked/feedback/a.html"].map(|page| dir.read(page)) {
        assert_eq!(page.matches("<circle").count(), 3);
        assert!(page.contains("n<sup>2.00</sup>"));
    }
}

#[test]
fn starter_code_changes_the_pairs_and_no_mark() {
    let dir = test_dir();
    let given = sample_text("ml-correct-handout.ml");
    dir.write("double/given.ml", &given);
    dir.write("class/a.ml", format!("{given}{RIGHT}")).write("class/b.ml", given + SQUARE);
    let grade = |flags: &[&str]| {
        dir.run(&[&GRADE, flags].concat()).exits(0);
        let results: Value = serde_json::from_str(&dir.read("marked/results.json")).unwrap();
        (results["similarity"].clone(), dir.read("marked/grades.csv"))
    };
    let (pairs, marks) = grade(&[]);
    assert_eq!(pairs[0]["ids"], json!(["a", "b"]));
    assert_eq!(grade(&["--starter", "double/given.ml"]), (json!([]), marks.clone()));
    dir.write("double/assignment.yaml", format!("{ASSIGNMENT}starter: [given.ml]\n"));
    assert_eq!(grade(&[]), (json!([]), marks));

    dir.run(&[&GRADE[..], &["--starter", "given.zip"]].concat()).exits(2).says("ending in .ml");
    dir.write("double/assignment.yaml", format!("{ASSIGNMENT}starter: [lost.ml]\n"));
    dir.run(&GRADE).exits(2).says("assignment.yaml:14").says("lost.ml");
}
