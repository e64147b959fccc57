//! `grader similar`.

use crate::support::TestDir;

const ODD: &str = "def total(items):\n    return -sum(-q for q in reversed(items[::-1]))\n";

fn pairs(dir: &TestDir, flags: &[&str]) -> Vec<String> {
    let mut command = dir.command(&[&["similar", "class", "--format", "json"], flags].concat());
    let listed =
        crate::support::Run::from(command.env("PATH", "").output().unwrap()).exits(0).json();
    listed["pairs"]
        .as_array()
        .unwrap()
        .iter()
        .map(|pair| format!("{} {}", pair["ids"][0], pair["ids"][1]).replace('"', ""))
        .collect()
}

#[test]
fn short_copies_are_listed_and_short_ordinary_work_is_not() {
    let dir = TestDir::new();
    let sum = |name: &str| {
        format!(
            "def total(xs):\n    {name} = 0\n    for x in xs:\n        {name} += x\n    return {name}\n"
        )
    };
    dir.write("class/a.py", ODD)
        .write("class/b.py", format!("# mine\n{ODD}"))
        .write("class/c.py", sum("s"))
        .write("class/d.py", sum("acc"));
    assert_eq!(pairs(&dir, &[]), ["a b"]);
    assert!(
        dir.write("given.py", ODD).path("given.py").exists()
            && pairs(&dir, &["--starter", "given.py"]).is_empty()
    );
    dir.run(&["similar", "class"]).exits(0).says("the same code, name for name (2 of 4 have it)");
    dir.run(&["similar", "class", "--min-score", "50"]).exits(2).says("from 0 to 1");
}

#[test]
fn a_rewritten_copy_is_known_by_its_strings_and_constants() {
    let dir = TestDir::new();
    dir.write(
        "class/a.js",
        "function f(x) { if (x > 86421) throw new Error('that is way to big for me'); return x; }",
    );
    dir.write("class/b.js", "const g = (n) => 86421 >= n ? n : fail('that is way to big for me');");
    dir.write(
        "class/c.js",
        "function f(x) { if (x > 99999) throw new Error('the number is too large'); return x; }",
    );
    assert_eq!(pairs(&dir, &[]), ["a b"]);
    dir.run(&["similar", "class"]).exits(0).says("the constant 86421").says("way to big");
}

#[test]
fn past_work_is_compared_only_with_this_years() {
    let dir = TestDir::new();
    let other = ODD.replace("items", "things").replace("total", "add");
    dir.write("class/a.py", ODD)
        .write("old/a.py", ODD)
        .write("old/x.py", &other)
        .write("old/y.py", &other);
    assert_eq!(pairs(&dir, &["--against", "old"]), ["a old/a"]);
}
