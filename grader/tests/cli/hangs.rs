//! What a hang may cost, in time and in marks.

use serde_json::json;

use crate::support::{TestDir, drafted, each, group, submission};

#[test]
fn a_hang_gets_a_limit_from_the_reference_and_few_tries() {
    let dir = drafted("s.py", "def twice(x: int) -> int: return 2 * x");
    let graded = dir.hand_in("a.py", "def twice(x):\n  while True: pass");
    let cases = &graded["groups"][0]["cases"];
    assert_eq!(
        (cases[0]["verdict"].as_str(), cases[0]["time_limit"].as_str()),
        (Some("timeout"), Some("0.25 s")),
        "{}",
        cases[0]
    );
    assert_eq!(graded["score"], 0.0);
    assert_eq!(cases[59]["verdict"], "skipped");
}

#[test]
fn a_function_that_hangs_on_the_first_cases_still_earns_the_later_ones() {
    let dir = TestDir::new();
    let cases = Vec::from_iter((0..30).map(|n| json!({"args": [n], "expect": n})));
    let assignment = json!({
        "format": 2, "languages": ["python"], "limits": {"time": "100ms"},
        "functions": {"same": {"args": ["int"], "returns": "int"}},
        "groups": [{"name": "all", "points": 30, "function": "same", "cases": cases}],
    });
    dir.write("week.yaml", assignment.to_string());
    dir.write("a.py", "def same(n):\n  while n < 10: pass\n  return n");
    assert_eq!(dir.check("a.py", &["-a", "week.yaml"])["score"], 20.0);
}

#[test]
fn a_hang_is_carried_past_a_helper_with_the_name_of_a_chain() {
    // The sample has a helper `product`, and so does the assignment.
    const HEAD: &str = "let karatsuba xs ys = ";
    let source = submission("karatsuba/2019MCS0001.ml");
    let dir = TestDir::new();
    dir.write("2019MCS0001.ml", source.replace(HEAD, &format!("{HEAD}while true do () done; ")));
    let graded = dir.check("2019MCS0001.ml", &[]);
    assert_eq!(each(&graded["findings"], "code"), ["carried_forward"]);
    assert_eq!(group(&graded, "factorial")["score"], 15.0);
}
