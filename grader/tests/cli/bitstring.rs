//! The two bit-string assignments, in their seven languages.

use crate::support::{TestDir, each, lost, submission};

#[test]
fn a_replay_works_in_a_file_that_reads_the_console() {
    let dir = TestDir::new();
    for (name, right, wrong) in [
        ("bitstring/py-correct.py", "return \"1\"\n", "return \"10101\"\n"),
        ("bitstring/js-correct.js", "return \"1\";", "return \"10101\";"),
        ("bitstring/cpp-correct.cpp", "return \"1\";", "return \"10101\";"),
        ("bitstring-value/js-correct.mjs", "return x * y;", "return x * y * 10101n;"),
        ("bitstring-value/ml-correct.ml", "= to_text (", "= (fun _ -> \"10101\") ("),
    ] {
        let (assignment, file) = name.split_once('/').unwrap();
        let source = submission(name);
        let one_case = format!(
            "format: 1\nextends: {assignment}\ngroups: [{{name: one, points: 1, function: multiply, cases: [args: [1, 1]]}}]"
        );
        dir.write("task/assignment.yaml", one_case).write(file, source.replace(right, wrong));
        let graded = dir.check(file, &["-a", "task"]);
        dir.replay(&graded["groups"][0]["smallest_failing"]["replay"]).says("10101");
    }
}

#[test]
fn a_type_that_no_binding_takes_is_told_as_the_student_wrote_it() {
    let dir = TestDir::new();
    dir.write("k.ml", "let multiply x y = float_of_string (x ^ y)");
    let told = "multiply has the type string -> string -> float, but must have";
    dir.run(&["check", "k.ml", "-a", "bitstring-value"]).exits(1).says(told);
}

/// Three products a level, with a cut-off and a helper that is slow in the square of the length.
const WASTEFUL: &str = "
def value(bits):
    return sum(int(bit) << sum(1 for _ in bits[at + 1:]) for at, bit in enumerate(bits))

def multiply(x, y):
    n = max(len(x), len(y))
    if n <= CUT_OFF:
        return value(x) * value(y)
    x, y, m = x.zfill(n), y.zfill(n), n // 2
    high, low = multiply(x[:-m], y[:-m]), multiply(x[-m:], y[-m:])
    both = multiply(f'{value(x[:-m]) + value(x[-m:]):b}', f'{value(y[:-m]) + value(y[-m:]):b}')
    return (high << 2 * m) + ((both - high - low) << m) + low
";

#[test]
fn a_true_karatsuba_never_loses_the_marks_for_its_method() {
    let dir = TestDir::new();
    for cut_off in [3, 16, 17, 32, 33, 64, 65, 1536] {
        dir.write("k.py", WASTEFUL.replace("CUT_OFF", &cut_off.to_string()));
        let graded = dir.check("k.py", &["-a", "bitstring-value"]);
        assert_eq!(graded["score"], 100.0, "{cut_off}: {}", graded["findings"]);
    }
}

#[test]
fn a_product_that_a_library_makes_goes_to_a_marker() {
    let dir = TestDir::new();
    dir.write("k.py", "def multiply(x, y):\n    return int(x, 2) * int(y, 2)\n");
    let graded = dir.check("k.py", &["-a", "bitstring-value"]);
    assert_eq!(each(&graded["findings"], "code"), ["method_undecided"]);
}

#[test]
fn long_multiplication_is_found_in_loops_of_every_kind() {
    let braces = "var bits = new int[x.LENGTH + y.LENGTH];
        for (int i = x.LENGTH - 1; i >= 0; i--)
            for (int j = y.LENGTH - 1; j >= 0; j--) if (x.AT(i) == '1' && y.AT(j) == '1') bits[i + j + 1]++;
        var text = \"\"; int carry = 0, k = x.LENGTH + y.LENGTH;
        do { carry += bits[--k]; text = carry % 2 + text; carry /= 2; } while (k > 0);
        return text;";
    let spelled = |length: &str, at: &str| braces.replace("LENGTH", length).replace("AT", at);
    let script = spelled("length", "charAt")
        .replace("new int[x.length + y.length]", "Array(x.length + y.length).fill(0)")
        .replace("int ", "let ")
        .replace("/= 2", ">>= 1");
    let native = spelled("size()", "at")
        .replace("var bits", "auto bits")
        .replace("y.size()]", "y.size()]()")
        .replace("var text", "std::string text")
        .replace("carry % 2", "char('0' + carry % 2)");
    let dir = TestDir::new();
    for (name, source) in [
        ("k.java", format!("class K {{ String multiply(String x, String y) {{ {} }} }}", spelled("length()", "charAt"))),
        ("k.cs", format!("using System.Linq; class K {{ string multiply(string x, string y) {{ {} }} }}", spelled("Length", "ElementAt"))),
        ("k.js", format!("function multiply(x, y) {{ {script} }}")),
        ("k.cpp", format!("#include <string>\nstd::string multiply(std::string x, std::string y) {{ {native} }}")),
        (
            "k.ml",
            "let multiply x y =
               let n = String.length x + String.length y in
               let bits = Array.make n 0 in
               for i = 0 to String.length x - 1 do for j = 0 to String.length y - 1 do
                 if x.[i] = '1' && y.[j] = '1' then bits.(i + j + 1) <- bits.(i + j + 1) + 1 done done;
               for k = n - 1 downto 1 do bits.(k - 1) <- bits.(k - 1) + bits.(k) / 2 done;
               String.init n (fun k -> \"01\".[bits.(k) mod 2])"
                .into(),
        ),
    ] {
        let graded = dir.write(name, source).check(name, &["-a", "bitstring"]);
        assert_eq!(each(&graded["findings"], "code"), ["not_karatsuba"], "{name}: {}", graded["findings"]);
        assert_eq!(lost(&graded), ["algorithm"], "{name}");
    }
}
