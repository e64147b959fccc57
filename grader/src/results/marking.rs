//! What an instructor adds to the record: where work came from, and the marks given by hand.

use serde::{Deserialize, Serialize};

use super::Status;

/// The learning platform whose download held a submission.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "platform", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Origin {
    /// The id is a participant's or a group's.
    Moodle,
    /// The id is a user's.
    Canvas {
        /// What Canvas put before the name of an uploaded file. Feedback goes back under it.
        prefix: Option<String>,
    },
}

/// The steps from the automatic mark to the final one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Marking {
    /// The status before these steps.
    pub automatic_status: Status,
    /// The mark before these steps.
    pub automatic_score: Option<f64>,
    /// The assignment's marks, without the rubric's.
    pub automatic_max_score: f64,
    /// The marker's points, item by item.
    pub rubric: Vec<RubricMark>,
    /// Marks that the marker added or, if negative, took off.
    pub adjustment: Option<f64>,
    /// The whole minutes by which the student's deadline was missed.
    pub minutes_late: Option<u64>,
    /// The marks taken off for that.
    pub late_penalty: f64,
    /// The final mark, where the marker set it.
    pub override_score: Option<f64>,
    /// The marker's words to the student.
    pub remark: Option<String>,
    /// Whether the mark still lacks rubric points, and so is not uploaded.
    pub incomplete: bool,
}

impl Marking {
    /// Whether any of it comes from the marker's own file.
    pub(crate) fn is_by_hand(&self) -> bool {
        let points = self.rubric.iter().find_map(|mark| mark.score);
        self.override_score.or(self.adjustment).or(points).is_some() || self.remark.is_some()
    }
}

/// The marker's points for one item of the rubric.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RubricMark {
    /// The item's name.
    pub name: String,
    /// The points given, once they are.
    pub score: Option<f64>,
    /// The item's points.
    pub max_score: f64,
}
