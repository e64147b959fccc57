//! Cases whose ints fit one toolchain of a language, and not another.

use crate::support::TestDir;

fn doubling(number: i64) -> TestDir {
    let dir = TestDir::new();
    dir.write("twice.sml", "fun twice x = 2 * x").write(
        "a.yaml",
        format!(
            "format: 1\nname: a\nlanguages: [sml]\nfunctions: {{twice: {{args: [int], returns: int}}}}
groups: [{{name: twice, points: 5, function: twice, cases: [{{args: [{number}], expect: {}}}]}}]",
            2 * number
        ),
    );
    dir
}

#[test]
fn the_installed_toolchain_decides_what_fits() {
    for toolchain in ["smlnj", "polyml"] {
        let flags = ["-a", "a.yaml", "--toolchain", toolchain];
        let doctor = doubling(1).run(&[&["doctor"], &flags[..]].concat()).stdout;
        let line = doctor.lines().find(|line| line.contains(&format!("({toolchain})"))).unwrap();
        let bits: u32 = line.rsplit(' ').nth(1).unwrap().parse().unwrap();
        let check = |number| doubling(number).run(&[&["check", "twice.sml"], &flags[..]].concat());
        let half = 1 << (bits - 2);
        check(half - 1).exits(0).says("5/5");
        check(half).exits(2).says(&format!("which has {bits} bits under this {toolchain}"));
    }
}
