// The lists of shared faults, of students who need a look, and of similar pairs.

import { counted, data, faultAddress, mean, nameOf, percent, present, tenths } from "./data.js";
import { bar, inBatches, linkedRow, make, nothing, studentLink } from "./dom.js";
import { select, selectionNote } from "./selection.js";

/** @typedef {import("./data.js").Student} Student */

const NAMED = 8;
const FAULT_HEADINGS = { cause: "Likely causes", behaviour: "The same cases fail in the same way", finding: "Findings", symptom: "Other failures, by function" };

/**
 * @param {import("./data.js").Fault} fault
 * @param {Student[]} members
 */
function faultCard(fault, members) {
  const onclick = () => select({ filter: { label: fault.title, admits: (student) => student.faults.includes(fault) } });
  const average = mean(present(members.map((student) => student.score)));
  const rest = members.length > NAMED ? `all ${members.length} in the table` : "in the table";
  return make("section", "card fault",
    make("header", "", make("h3", "", make("a", { href: faultAddress(fault), className: "stop", title: "Write one remark for all of them" }, fault.title)), make("span", "faint", `${counted(members.length, "student")}, mean ${tenths(average)}`)),
    bar(members.length, data.students.length),
    fault.example !== "" && make("p", "faint", `For example: ${fault.example}`),
    make("p", "tags", ...members.slice(0, NAMED).map((student) => studentLink(student, "tag")),
      make("a", { href: "#class", onclick }, `${rest} →`)));
}

/** @param {Student[]} students */
export function faultsView(students) {
  const sections = Object.entries(FAULT_HEADINGS).flatMap(([sort, heading]) => {
    const cards = data.faults.filter((fault) => fault.sort === sort).flatMap((fault) => {
      const members = students.filter((student) => student.faults.includes(fault));
      return members.length ? [faultCard(fault, members)] : [];
    });
    return cards.length ? [make("h2", "heading", heading), make("div", "faults", ...cards)] : [];
  });
  return [selectionNote(students), ...(sections.length ? sections : [nothing("No faults.")])];
}

/**
 * @template Item
 * @param {string[]} titles
 * @param {Item[]} items
 * @param {(item: Item) => Node} row
 */
function plainTable(titles, items, row) {
  const head = make("thead", "", make("tr", "", ...titles.map((title) => make("th", { scope: "col" }, title))));
  const body = make("tbody");
  return [make("div", "card table", make("table", "", head, body)), inBatches(body, items, row)];
}

/**
 * Those who need a look. Missing rubric points are routine, so they come last.
 * @param {Student[]} students
 */
export function lookOrder(students) {
  const routine = (/** @type {Student} */ student) => Number(student.look[0][0] === "rubric points missing");
  return students.filter((student) => student.look.length > 0).sort((a, b) => routine(a) - routine(b));
}

/** @param {Student[]} students */
export function lookView(students) {
  const rows = lookOrder(students);
  const table = plainTable(["Student", "Score", "Why"], rows, (student) => linkedRow(
    make("th", { scope: "row" }, studentLink(student)),
    make("td", "", `${student.score ?? "–"}`),
    make("td", "reasons", ...student.look.map(([title, details]) => make("p", "", make("span", "tag warn", title), ` ${details}`)))));
  return [
    make("p", "faint", "These marks should not stand until a person has seen them. Open a student to adjust the mark."),
    selectionNote(students),
    ...(rows.length ? table : [nothing("Nobody needs a look.")]),
  ];
}

/**
 * The pairs that any of the students is in.
 * @param {Student[]} students
 */
export function pairsAmong(students) {
  const indices = new Set(students.map((student) => student.index));
  return data.pairs.filter((pair) => pair.students.some((index) => indices.has(index)));
}

/** @param {Student[]} students */
export function similarView(students) {
  const pairs = pairsAmong(students);
  const table = plainTable(["Alike", "One", "The other", "Passages"], pairs, (pair) => linkedRow(
    make("th", { scope: "row", className: "alike" },
      make("a", { href: `#pair=${pair.index + 1}`, className: "stop" }, percent(pair.score)), bar(pair.score, 1)),
    ...pair.students.map((index, side) => make("td", "",
      make("bdi", "", nameOf(data.students[index])), make("span", "faint", ` ${percent(pair.shares[side])} matched`))),
    make("td", "faint", `${pair.passages.length}`)));
  return [
    make("p", "faint", "Code in common, whatever the names, layout and comments, without starter code and what most of the class shares. It is a reason to read both, not proof, and changes no mark."),
    selectionNote(students),
    ...(pairs.length ? table : [nothing("No submissions are alike.")]),
  ];
}
