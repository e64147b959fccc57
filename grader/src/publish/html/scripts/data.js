// The class, as class.rs writes it.

/**
 * @typedef {object} Student
 * @property {number} index its place in `data.students`
 * @property {string} id
 * @property {string} name
 * @property {string} entry
 * @property {string} language
 * @property {"graded" | "no_submission" | "internal_error"} status
 * @property {number | null} score
 * @property {(number | null)[]} groups the score in each group
 * @property {number[]} failed the failed cases of each kind; empty if nothing ran
 * @property {[string, string][]} look why a person should look: a title and the details
 * @property {Fault[]} faults
 *
 * @typedef {object} Fault
 * @property {"cause" | "finding" | "symptom"} sort
 * @property {string} title
 * @property {string} example
 * @property {number[]} students
 *
 * @typedef {[file: number, first: number, last: number]} Lines
 *
 * @typedef {object} Pair
 * @property {number} index its place in `data.pairs`
 * @property {[number, number]} students
 * @property {number} score
 * @property {[number, number]} shares
 * @property {[Lines, Lines][]} passages
 *
 * @typedef {object} Class
 * @property {number} max
 * @property {{name: string, max: number}[]} groups
 * @property {{group: number, name: string, cases: number}[]} kinds
 * @property {Student[]} students
 * @property {Fault[]} faults
 * @property {Pair[]} pairs
 */

/** @type {Class} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

data.students.forEach((student, index) => Object.assign(student, { index, faults: [] }));
data.pairs.forEach((pair, index) => Object.assign(pair, { index }));
for (const fault of data.faults) {
  for (const index of fault.students) data.students[index].faults.push(fault);
}

/** @param {Student} student */
export const nameOf = (student) => student.name || student.id;

/** @param {Student} student */
export const addressOf = (student) => `#${new URLSearchParams({ student: student.id })}`;

/** @param {(number | null)[]} values */
export const present = (values) => values.filter((value) => value !== null);

/** @param {number[]} values */
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** @param {number} value */
export const tenths = (value) => (Number.isNaN(value) ? "–" : `${Number(value.toFixed(1))}`);

/**
 * Only the whole is 100%.
 * @param {number} share
 */
export const percent = (share) => `${Math.min(share < 1 ? 99 : 100, Math.round(share * 100))}%`;

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
