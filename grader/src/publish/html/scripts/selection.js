// Which students the views show, and in what order.

import { counted, data, nameOf } from "./data.js";
import { make } from "./dom.js";

/**
 * @typedef {import("./data.js").Student} Student
 * @typedef {{label: string, admits: (student: Student) => boolean}} Filter
 * @typedef {(student: Student) => string | number | null} SortKey
 */

export const selection = {
  query: "",
  /** @type {Filter | null} */
  filter: null,
  /** @type {SortKey} */
  sortKey: nameOf,
  descending: false,
};

/**
 * Changes the selection, and has the view drawn again.
 * @param {Partial<typeof selection>} change
 */
export function select(change) {
  Object.assign(selection, change);
  dispatchEvent(new Event("selection"));
}

/**
 * Applies a filter, or lifts it if it is in force.
 * @param {Filter} filter
 */
export function toggleFilter(filter) {
  select({ filter: selection.filter?.label === filter.label ? null : filter });
}

/**
 * Search ignores case, accents, and the underscores in a finding's code.
 * @param {string} text
 */
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("_", " ").toLowerCase();

const searchable = data.students.map(({ id, name, entry, language, status, faults }) => {
  const unusual = status === "graded" ? "" : status;
  return folded([id, name, entry, language, unusual, ...faults.map((fault) => fault.title)].join(" "));
});

const collator = new Intl.Collator(undefined, { numeric: true });

/**
 * Blanks come last in either direction.
 * @param {Student} first
 * @param {Student} second
 */
function inOrder(first, second) {
  const [a, b] = [first, second].map(selection.sortKey);
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  const order = typeof a === "string" ? collator.compare(a, `${b}`) : a - Number(b);
  return selection.descending ? -order : order;
}

export function selected() {
  const words = folded(selection.query).split(/\s+/);
  return data.students
    .filter((student) => words.every((word) => searchable[student.index].includes(word)))
    .filter((student) => selection.filter?.admits(student) ?? true)
    .sort(inOrder);
}

/**
 * Says what narrows the view, with a way to undo it.
 * @param {Student[]} students
 */
export function selectionNote(students) {
  const { query, filter } = selection;
  const reasons = [filter?.label, query.trim() && `matching “${query.trim()}”`].filter(Boolean);
  const onclick = () => select({ query: "", filter: null });
  return make("p", { className: "note", role: "status", hidden: reasons.length === 0 },
    `${students.length} of ${counted(data.students.length, "student")}: ${reasons.join(", ")} `,
    make("button", { className: "tag", onclick }, "show all"));
}
