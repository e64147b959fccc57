//! The instructor's checker, validator and generator.

use super::{graded, task, text};

const DIVISOR: &str = "import sys
n, words = int(open(sys.argv[1]).read()), sys.stdin.read().split()
if 1 < int(words[0]) < n and n % int(words[0]) == 0: sys.exit(42)
print('that is no divisor of', n)
sys.exit(43)";

#[test]
fn a_checker_decides_and_its_own_failure_is_no_zero() {
    let dir = task("languages: [python]\nprogram: {check: check.py}", "{stdin: '12', stdout: '2'}");
    dir.write("task/check.py", DIVISOR);
    assert_eq!(graded(&dir, "a.py", "print(6)")["score"], 6.0);
    let group = graded(&dir, "a.py", "print(5)");
    assert_eq!(group["score"], 0.0);
    assert_eq!(group["smallest_failing"]["hint"]["message"], "that is no divisor of 12");

    let result = dir.write("a.py", "print('x')").check("a.py", &["-a", "task"]);
    assert!(result["status"] == "internal_error" && result["score"].is_null(), "{result}");
}

const DRAW: &str = r#"#include <stdio.h>
#include <stdlib.h>
int main(int count, char **args) {
  srand(atoi(args[1]));
  printf("%s\n", args[3]);
  for (int i = atoi(args[3]); i > 0; i--) printf("%d ", rand() % 90 - 45);
}"#;
const VALID: &str = r#"#include <stdio.h>
int main(void) {
  int n, x;
  if (scanf("%d", &n) != 1 || n < 1) return 1;
  while (scanf("%d", &x) == 1) n--;
  return n != 0;
}"#;
const TOTAL: &str = r#"#include <stdio.h>
int main(void) {
  int x, total = 0;
  scanf("%d", &x);
  while (scanf("%d", &x) == 1) total += x;
  printf("%d\n", total);
}"#;

#[test]
fn a_generated_input_shrinks_only_where_requires_says_what_is_valid() {
    for (requires, is_shrunk) in [("requires: valid.c", true), ("", false)] {
        let head = format!("languages: [c]\nreference: total.c\nprogram: {{{requires}}}");
        let dir = task(&head, "{generate: {program: draw.c, count: 3, with: [9]}}");
        dir.write("task/draw.c", DRAW).write("task/valid.c", VALID).write("task/total.c", TOTAL);
        let group = graded(&dir, "a.c", &TOTAL.replace("+= x", "+= x < 0 ? -x : x"));
        let call = text(&group["smallest_failing"]["call"]);
        assert!(
            call.starts_with(if is_shrunk { "stdin \"1\\n-" } else { "stdin \"9\\n" }),
            "{call}"
        );
    }
}

#[test]
fn a_generator_that_ignores_its_seed_is_refused() {
    let dir =
        task("languages: [python]\nreference: a.py\nprogram: {}", "{generate: {program: draw.py}}");
    dir.write("task/a.py", "print(input())")
        .write("task/draw.py", "import os\nprint(os.urandom(9).hex())");
    dir.run(&["check", "task/a.py", "-a", "task"]).exits(2).says("seed it with its first argument");
}
