//! Each language runs a whole program, and names the line at which one dies.

use std::fs;

use super::{graded, task, text};
use crate::support::{each, repository};

/// The source prints its first argument and then 12 divided by its input, on its second line.
fn divides(language: &str, file: &str, source: &str, more: &str) {
    let cases =
        r#"{args: [a b], stdin: "4\n", stdout: "a b 3"}, {args: [x], stdin: "0\n", stdout: "no"}"#;
    let dir =
        task(&format!("languages: [{language}]\nprogram: {{compare: tokens}}\n{more}"), cases);
    let group = graded(&dir, file, source);
    assert_eq!(each(&group["cases"], "verdict"), ["passed", "crashed"], "{group:#}");
    assert!(text(&group["smallest_failing"]["got"]).contains("at line 2"), "{group:#}");

    let broken = dir.write(file, source.replacen("12", "12 )", 1)).check(file, &["-a", "task"]);
    assert_eq!(broken["findings"][0]["code"], "compile_error", "{broken:#}");
    assert_eq!(broken["findings"][0]["line"], 2, "{broken:#}");
}

#[test]
fn c() {
    let source = "#include <stdio.h>\nint main(int n, char **a) { scanf(\"%d\", &n); printf(\"%s %d\", a[1], 12 / n); }";
    divides("c", "a.c", source, "");
}

#[test]
fn python_and_ocaml() {
    divides("python", "a.py", "import sys\nprint(sys.argv[1], 12 // int(input()))", "");
    let source = "let n = read_int ()\nlet () = Printf.printf \"%s %d\" Sys.argv.(1) (if n = 0 then failwith \"zero\" else 12 / n)";
    divides("ocaml", "a.ml", source, "");
}

#[test]
fn javascript() {
    let source = "const n = BigInt(require('fs').readFileSync(0, 'utf8'));\nconsole.log(process.argv[2], String(BigInt(12) / n));";
    divides("javascript", "a.js", source, "");
}

#[test]
fn sml() {
    let source = "val n = valOf (Int.fromString (TextIO.inputAll TextIO.stdIn))\nfun main () = print (hd (CommandLine.arguments ()) ^ \" \" ^ Int.toString (if n = 0 then raise Div else 12 div n))";
    divides("sml", "a.sml", source, "");
    divides("sml", "a.sml", source, "toolchains: [polyml]");
}

#[test]
#[ignore = "these compilers take seconds"]
fn the_slower_languages() {
    let source = "#include <iostream>\nint main(int n, char **a) { std::cin >> n; std::cout << a[1] << ' ' << 12 / n; }";
    divides("cpp", "a.cpp", source, "");
    let source = "package week1; public class Divide { public static void main(String[] a) {\nSystem.out.println(a[0] + \" \" + 12 / new java.util.Scanner(System.in).nextInt()); } }";
    divides("java", "Divide.java", source, "");
    let source = "using System; class P { static void Main(string[] a) {\nConsole.WriteLine(a[0] + \" \" + 12 / int.Parse(Console.ReadLine())); } }";
    divides("csharp", "a.cs", source, "");
    let source = "module Divide where { import System.Environment;\nmain = do { [a] <- getArgs; n <- readLn; putStrLn (a ++ \" \" ++ show (if n == 0 then error \"zero\" else 12 `div` n)) } }";
    divides("haskell", "a.hs", source, "");
}

#[test]
fn the_manuals_short_profile_is_a_whole_language() {
    let profile =
        fs::read_to_string(repository().join("examples/languages/awk/language.yaml")).unwrap();
    let manual = fs::read_to_string(repository().join("docs/languages.md")).unwrap();
    assert!(profile.lines().count() < 30 && manual.contains(&profile));
    let dir = task("languages: [awk]\nprogram: {}", "{stdin: 2 3, stdout: 5}");
    dir.write("task/languages/awk/language.yaml", profile);
    assert_eq!(graded(&dir, "a.awk", "{ print $1 + $2 }")["score"], 6.0);
    assert_eq!(graded(&dir, "a.awk", "{ print $1 + }")["cases"][0]["verdict"], "unavailable");
}

#[test]
fn flags_reach_the_compiler() {
    let source = "int main(void) {\n  int unused;\n  return 0;\n}\n";
    for (flags, score) in [("-Wall", 6.0), ("-Wall, -Werror", 0.0)] {
        let dir = task(
            &format!("languages: [c]\nprogram: {{}}\nflags: {{c: [{flags}]}}"),
            "{stdout: ''}",
        );
        assert_eq!(graded(&dir, "a.c", source)["score"], score);
    }
}

#[test]
fn unset_memory_reads_alike_in_every_run() {
    let (usual, cases) = ("languages: [c]\nprogram: {}", "{stdout: 0 0}, {stdin: a, stdout: 0 0}");
    let dir = task(&format!("{usual}\nflags: {{c: [-ftrivial-auto-var-init=pattern]}}"), cases);
    let source = "#include <stdio.h>\n#include <stdlib.h>\nint main(void) { int a, *b = malloc(4); printf(\"%d %d %p\", a, *b, &a); }";
    let group = graded(&dir, "a.c", source);
    assert!(
        text(&group["smallest_failing"]["got"]).starts_with("-16843010 -16843010"),
        "{group:#}"
    );
    assert_eq!(group["smallest_failing"]["hint"]["code"], "unset_memory");
    assert_eq!(group, graded(&dir, "a.c", source));
    let zeroed = graded(&task(usual, cases), "a.c", source);
    assert!(text(&zeroed["smallest_failing"]["got"]).starts_with("0 0 "), "{zeroed:#}");
}
