//! One submission's marks in the forms that Gradescope and Autolab read. Students see all of it.

use serde_json::{Value, json};

use super::terminal::{Feedback, plain_group};
use crate::results::{Graded, GroupResult};

/// The name of the problem that gets the mark on Autolab.
pub const DEFAULT_PROBLEM: &str = "Score";

/// Shown in place of the cause, which could quote a hidden case.
const NO_MARK: &str = "The grader failed, so there is no mark. This is not your fault, and a zero \
                       shown for it does not stand. Tell the course staff.";

/// Gradescope's `results.json`. Without a mark it has no `score`.
pub fn gradescope(graded: Option<&Graded>) -> Value {
    let Some((graded, score)) = marked(graded) else {
        return json!({"output": NO_MARK, "output_format": "text", "stdout_visibility": "hidden"});
    };
    let test = |group: &GroupResult| {
        json!({
            "name": group.name,
            "score": group.score,
            "max_score": group.max_score,
            "status": if group.failed_cases().next().is_none() { "passed" } else { "failed" },
            "output": plain_group(group),
            "output_format": "text",
            "visibility": "visible",
        })
    };
    // The groups have their own boxes; what is left is the findings and the total.
    let summary = Graded { groups: Vec::new(), ..graded.clone() };
    json!({
        "score": score,
        "output": Feedback(&summary).plain(),
        "output_format": "text",
        "stdout_visibility": "hidden",
        "tests": graded.groups.iter().map(test).collect::<Vec<_>>(),
    })
}

/// The feedback, then the line that Autolab reads. Without a mark there is no such line.
pub fn autolab(graded: Option<&Graded>, problem: &str) -> String {
    let Some((graded, score)) = marked(graded) else { return format!("{NO_MARK}\n") };
    // Autolab takes a word before a colon for a key, even inside a string.
    let problem = json!(problem).to_string().replace(':', "\\u003a");
    format!("{}\n{{\"scores\": {{{problem}: {score}}}}}\n", Feedback(graded).plain())
}

fn marked(graded: Option<&Graded>) -> Option<(&Graded, f64)> {
    graded.and_then(|graded| Some((graded, graded.score?)))
}
