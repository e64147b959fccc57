//! What a hang may cost, in time and in marks.

use serde_json::json;

use crate::support::{TestDir, drafted, each, group, samples, submission};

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
fn hangs_in_one_group_take_no_time_from_another() {
    let dir = TestDir::new();
    let group = |name: &str, from: u8| {
        let cases = Vec::from_iter((from..from + 3).map(|n| json!({"args": [n], "expect": n})));
        json!({"name": name, "points": 3, "function": "same", "cases": cases})
    };
    let assignment = json!({
        "format": 2, "name": "week", "languages": ["python"], "limits": {"time": "200ms"},
        "functions": {"same": {"args": ["int"], "returns": "int"}},
        "groups": [group("low", 0), group("high", 10)],
    });
    dir.write("week.yaml", assignment.to_string());
    // Its answers take more than the tenth of a limit that a hanging function gets.
    let slow = "import time\ndef same(n):\n  end = time.process_time() + 0.06\n  \
                while n <= 10 or time.process_time() < end: pass\n  return n";
    dir.write("a.py", slow);
    assert_eq!(dir.check("a.py", &["-a", "week.yaml", "--no-locate"])["score"], 2.0);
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

#[test]
fn regrades_and_shards_reuse_the_limits_and_merge_refuses_a_stricter_shard() {
    let dir = drafted("s.py", "def twice(x: int) -> int: return 2 * x");
    dir.edit_week("count: 60", "count: 1");
    dir.write("class/a.py", "def twice(x): return x + x");
    dir.write("class/b.py", "def twice(x):\n  while True: pass");
    let shard = |share, out| {
        dir.run(&["grade", "class", "-a", "week", "--no-locate", "--shard", share, "--out", out])
            .exits(0)
    };
    shard("1/2", "slow");
    // As if the first machine had been slower.
    let cache = dir.path("slow/.cache").read_dir().unwrap().map(|entry| entry.unwrap().path());
    for path in cache.filter(|path| path.to_str().unwrap().contains("time-limits")) {
        std::fs::write(
            &path,
            std::fs::read_to_string(&path).unwrap().replace("250000000", "400000000"),
        )
        .unwrap();
    }
    shard("1/2", "slow");
    shard("2/2", "quick");
    dir.run(&["merge", "slow", "quick"]).exits(2).says("in shard 2/2");

    shard("2/2", "slow");
    dir.run(&["merge", "slow"]).exits(0);
    assert_eq!(dir.read("marked/results.json").matches(r#""time_limit":"0.4 s""#).count(), 2);
}

#[test]
#[ignore = "it runs the slowest samples ten times over"]
fn the_slowest_right_samples_lose_nothing_when_ten_times_as_slow() {
    const OCAML: &str = "
        let ten f x = for _ = 2 to 10 do ignore (f x) done; f x
        let karatsuba x = ten (karatsuba x)
        let fromString = ten fromString
        let toString = ten toString
        let factorial = ten factorial";
    const SML: &str = ";
        fun ten f x = let fun times 1 = f x | times n = (f x; times (n - 1)) in times 10 end
        val karatsuba = fn x => ten (karatsuba x)
        val fromString = ten fromString
        val toString = ten toString
        val factorial = ten factorial";
    for (extension, slowed) in [("ml", OCAML), ("sml", SML)] {
        let (dir, file) = (TestDir::new(), format!("2019MCS0001.{extension}"));
        let sample =
            samples("karatsuba-extra").join(format!("{extension}-correct-slow-lists.{extension}"));
        dir.write(&file, [std::fs::read(sample).unwrap(), slowed.into()].concat());
        let graded = dir.check(&file, &[]);
        assert_eq!(graded["score"], 100.0, "{}", graded["findings"]);
    }
}
