//! Self-contained pages: one for each student, and the marker's report on the class.

mod class;
mod faults;
mod listing;
mod marks;
mod page;
mod plot;
mod report;

use serde_json::json;

pub use report::write as write_report;

use self::marks::{Marks, Reader};
use crate::results::Graded;

/// One student's feedback. It has no script, so a learning platform can show it as it is.
pub fn feedback_page(assignment: &str, graded: &Graded) -> String {
    let context = json!({
        "assignment": assignment,
        "id": graded.id,
        "name": graded.name,
        "entry_number": graded.entry_number,
        "score": graded.score.map(|score| score.to_string()),
        "max_score": graded.max_score.to_string(),
        "perfect": graded.is_perfect(),
        "marks": Marks::new(graded, Reader::Student),
        "files": listing::files(graded, None),
        "style": page::BASE_STYLE,
        "policy": page::policy(page::BASE_STYLE, None),
    });
    page::render("feedback.html", &context)
}
