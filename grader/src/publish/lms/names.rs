//! Compares the names in a download with those in a roster. Each platform leaves some characters
//! out of a file's name, and zips and code pages mangle those that are not ASCII.

use std::collections::BTreeSet;

use super::roster::Student;
use crate::support::sheet::key;

/// A name as Moodle puts it into a file's name. It escapes the name as HTML and then drops some
/// characters, so `A & B` becomes `A amp; B`. This gives the same for all three spellings.
pub fn as_in_moodle(name: &str) -> String {
    let escapes = [("&amp;", "&"), ("&quot;", ""), ("&#039;", ""), ("&lt;", "<"), ("&gt;", ">")];
    let escapes = escapes.iter().chain(&[("&", "amp;"), ("<", "lt;"), (">", "gt;"), ("_", " ")]);
    let name = escapes.fold(name.to_owned(), |name, (from, to)| name.replace(from, to));
    let name = name.replace(|character| "\"`|':\\/".contains(character), "");
    name.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Whether Moodle's name for a submission ends with this student's, or stands for it under blind
/// marking. Sites and older group assignments put more before it.
pub fn ends_with_student(name: &str, student: &Student) -> bool {
    let own = [&student.name, &student.pseudonym].map(|own| key(own));
    own.iter().any(|own| !own.is_empty() && key(name).ends_with(own))
}

/// Whether two names that both have ASCII words have none in common.
pub fn differ(a: &str, b: &str) -> bool {
    let (a, b) = (ascii_words(a), ascii_words(b));
    !a.is_empty() && !b.is_empty() && a.is_disjoint(&b)
}

/// Whether Canvas made `name`, which has no spaces, from the `listed` one and not from a group's.
pub fn is_own_in_canvas(name: &str, listed: &str) -> bool {
    let sorted = |name: &str| {
        let mut letters: Vec<char> = key(name).chars().collect();
        letters.sort_unstable();
        letters
    };
    let (name, words) = (key(name), ascii_words(listed));
    let ascii_letters = name.chars().filter(char::is_ascii).count();
    let fits_when_mangled = !words.is_empty()
        && (!listed.is_ascii() || listed.contains('?'))
        && words.iter().all(|word| name.contains(word))
        && ascii_letters <= listed.chars().filter(|&c| c.is_alphanumeric() || c == '?').count();
    sorted(&name) == sorted(listed) || fits_when_mangled
}

fn ascii_words(name: &str) -> BTreeSet<String> {
    let words = name.split([' ', '-', '_', ',', '.']);
    let words = words.filter(|word| word.is_ascii() && !word.contains('?'));
    words.map(key).filter(|word| !word.is_empty()).collect()
}
