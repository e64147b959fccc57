//! One submission: against the floor, and against check50.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use karatsuba_bench::{Result, print_table, ratio, time};
use karatsuba_reference::{from_string, karatsuba, to_string};
use tempfile::TempDir;

use crate::bare::{OCAML, SML};
use crate::timing::{medians, run};

const ROUNDS: usize = 21;
const CHECK50_ROUNDS: usize = 3;

/// Two operands of up to 300 digits, and their product.
type Product = [String; 3];

fn products() -> Result<Vec<Product>> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut number = || -> String {
        let first = random.char('1'..='9');
        std::iter::once(first).chain((0..random.usize(0..300)).map(|_| random.digit(10))).collect()
    };
    let product = |_| {
        let (x, y) = (number(), number());
        let product = to_string(&karatsuba(&from_string(&x)?, &from_string(&y)?));
        Ok([x, y, product])
    };
    (0..100).map(product).collect()
}

pub fn hundred_products(grader: &Path, check50: &Path) -> Result<()> {
    let products = products()?;
    let desk = TempDir::new()?;
    let desk = desk.path();
    let mut assignment = "format: 1\nextends: karatsuba\ngroups:\n- name: products\n  points: 1\n  function: product\n  cases:\n".to_string();
    let (mut calls, mut answers) = (String::new(), String::new());
    for [x, y, product] in &products {
        writeln!(assignment, "  - args: [{x}, {y}]")?;
        writeln!(calls, "p {x} {y}")?;
        writeln!(answers, "{product}")?;
    }
    fs::write(desk.join("products.yaml"), assignment)?;
    let check = |file: &str| run(grader, &["check", file, "-a", "products.yaml"], desk).map(drop);
    let mut rows = Vec::new();
    for language in [OCAML, SML] {
        let folder = desk.join(language.extension);
        language.prepare(&folder, &calls)?;
        fs::write(desk.join(language.file()), language.sample()?)?;
        if !language.play(&folder)?.ends_with(&answers) {
            return Err("the floor's answers are wrong".into());
        }
        let [floor, ours] =
            medians(ROUNDS, [&|| language.play(&folder).map(drop), &|| check(&language.file())])?;
        let times = [time(ours), time(floor), ratio(ours / floor), "not run".into()];
        rows.push([&[language.title.into()], &times[..]].concat());
    }
    let peer = prepare_check50(desk, &products)?;
    let run_peer = || match run(check50, &["--dev", "../checks", "-o", "ansi"], &peer)?
        .matches(":)")
        .count()
    {
        101 => Ok(()),
        passed => Err(format!("check50 passed {passed} of 101 checks").into()),
    };
    let [theirs, ours] = medians(CHECK50_ROUNDS, [&run_peer, &|| check(&OCAML.file())])?;
    rows[0][4] = ratio(theirs / ours);
    print_table(
        "One submission, 100 products",
        &["language", "`grader check`", "floor", "against the floor", "speed against check50"],
        &rows,
    );
    Ok(())
}

/// Writes checks that build once and run a process a product, and gives the submission's folder.
fn prepare_check50(desk: &Path, products: &[Product]) -> Result<std::path::PathBuf> {
    let mut checks =
        "import check50\n\n@check50.check()\ndef builds():\n    \"\"\"builds\"\"\"\n    \
                      check50.run('ocamlopt -w -a bare.ml -o bare').exit(0, timeout=60)\n"
            .to_string();
    for (at, [x, y, product]) in products.iter().enumerate() {
        writeln!(
            checks,
            "\n@check50.check(builds)\ndef product_{at}():\n    \"\"\"product {at}\"\"\""
        )?;
        writeln!(
            checks,
            "    check50.run('echo p {x} {y} > calls && ./bare').stdout('{product}\\n', regex=False)"
        )?;
    }
    fs::create_dir(desk.join("checks"))?;
    fs::write(desk.join("checks/__init__.py"), checks)?;
    fs::write(desk.join("checks/.cs50.yml"), "check50: true\n")?;
    let submission = desk.join("submission");
    OCAML.prepare(&submission, "").map(|()| submission)
}

pub fn whole_assignment(grader: &Path) -> Result<()> {
    let mut rows = Vec::new();
    for language in [OCAML, SML] {
        let desk = TempDir::new()?;
        let desk = desk.path();
        let builds = language.record(grader, desk)?;
        let folders: Vec<_> = (0..builds.len()).map(|build| desk.join(build.to_string())).collect();
        folders
            .iter()
            .zip(&builds)
            .try_for_each(|(folder, calls)| language.prepare(folder, calls))?;
        fs::write(desk.join(language.file()), language.sample()?)?;
        let bare = || folders.iter().try_for_each(|folder| language.play(folder).map(drop));
        let [floor, ours] = medians(
            ROUNDS,
            [&bare, &|| run(grader, &["check", &language.file()], desk).map(drop)],
        )?;
        let calls: usize = builds.iter().map(|calls| calls.lines().count()).sum();
        rows.push(vec![
            language.title.into(),
            builds.len().to_string(),
            calls.to_string(),
            time(ours),
            time(floor),
            ratio(ours / floor),
        ]);
    }
    print_table(
        "One submission, the default assignment",
        &["language", "builds", "calls", "`grader check`", "bare", "against bare"],
        &rows,
    );
    Ok(())
}
