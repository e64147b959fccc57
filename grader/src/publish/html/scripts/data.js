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
 * @property {boolean} perfect whether it has full marks
 * @property {(number | null)[]} groups the score in each group
 * @property {number[]} failed the failed cases of each kind; empty if nothing ran
 * @property {[string, string][]} look why a person should look: a title and the details
 * @property {Fault[]} faults
 *
 * @typedef {object} Fault
 * @property {number} index its place in `data.faults`
 * @property {"cause" | "behaviour" | "finding" | "symptom"} sort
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
 * @property {string[]} reasons
 * @property {[Lines, Lines][]} passages
 *
 * @typedef {object} Field a column of the marks file that the report fills in
 * @property {number} index its place in `data.form.fields`
 * @property {"points" | "adjust" | "remark"} kind
 * @property {string} name
 * @property {number} column
 * @property {number} max a rubric item's points
 *
 * @typedef {object} Form the marks file, as form.rs writes it
 * @property {string} file
 * @property {string} digest
 * @property {string} separator
 * @property {string[][]} rows
 * @property {Field[]} fields
 * @property {{id: string, row: number, values: string[], automatic: number | null, overridden: boolean, late: boolean}[]} students
 *
 * @typedef {object} Class
 * @property {number} max
 * @property {{name: string, max: number}[]} groups
 * @property {{group: number, name: string, cases: number}[]} kinds
 * @property {Student[]} students
 * @property {Fault[]} faults
 * @property {Pair[]} pairs
 * @property {Form} form
 */

/** @type {Class} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

data.students.forEach((student, index) => Object.assign(student, { index, faults: [] }));
for (const items of [data.pairs, data.faults, data.form.fields]) items.forEach((item, index) => Object.assign(item, { index }));
for (const fault of data.faults) {
  for (const index of fault.students) data.students[index].faults.push(fault);
}

/** @param {Student} student */
export const nameOf = (student) => student.name || student.id;

/** @param {Student} student */
export const addressOf = (student) => `#${new URLSearchParams({ student: student.id })}`;

/** @param {Fault} fault */
export const faultAddress = (fault) => `#fault=${fault.index + 1}`;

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
