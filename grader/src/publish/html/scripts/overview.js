// The first view: the histogram, the groups' means and the class table.

import { counted, data, mean, nameOf, percent, present, tenths } from "./data.js";
import { bar, inBatches, linkedRow, make, nothing, studentLink, tinted } from "./dom.js";
import { select, selection, selectionNote, toggleFilter } from "./selection.js";

/** @typedef {import("./data.js").Student} Student */

/** Full marks have a bar of their own, after these. */
const BINS = 10;
/** Keeps a score that lies on an edge out of the bar below. */
const ROUNDING = 1e-9;
const MAX_TAGS = 3;

/** @param {Student} student */
function binOf({ score, perfect }) {
  if (score === null) return null;
  return perfect ? BINS : Math.min(BINS - 1, Math.floor((score * BINS) / (data.max || 1) + ROUNDING));
}

function histogram() {
  const bins = data.students.map(binOf);
  const counts = Array.from({ length: BINS + 1 }, (_, bin) => bins.filter((own) => own === bin).length);
  const edge = (/** @type {number} */ bin) => Number(((data.max * bin) / BINS).toFixed(2));
  const bars = counts.map((count, bin) => {
    const label = bin === BINS ? "with full marks" : `from ${edge(bin)} to below ${edge(bin + 1)}`;
    const column = make("span", "column", make("span", "", count ? `${count}` : ""));
    column.style.setProperty("--height", `${count / Math.max(1, ...counts)}`);
    const description = `${counted(count, "student")} ${label}`;
    return make("button", {
      id: `bin-${bin}`,
      title: description,
      ariaLabel: description,
      ariaPressed: `${selection.filter?.label === label}`,
      disabled: count === 0,
      onclick: () => toggleFilter({ label, admits: (student) => binOf(student) === bin }),
    }, column, make("span", "faint", bin === BINS ? "full" : `${edge(bin)}+`));
  });
  return make("section", "card", make("h2", "", "Scores"), make("div", "histogram", ...bars));
}

function figures() {
  const scores = present(data.students.map((student) => student.score)).sort((a, b) => a - b);
  const middle = (scores.length - 1) / 2;
  const rows = [
    [`${data.students.length}`, "students"],
    [`${data.students.filter((student) => student.perfect).length}`, "with full marks"],
    [tenths(mean(scores)), `mean, of ${data.max}`],
    [tenths(mean([scores[Math.floor(middle)], scores[Math.ceil(middle)]])), "median"],
  ];
  return make("section", "card figures",
    ...rows.map(([value, label]) => make("p", "faint", make("strong", "", value), label)));
}

function groupMeans() {
  const rows = data.groups.flatMap((group, at) => {
    const average = mean(present(data.students.map((student) => student.groups[at])));
    const share = group.max ? percent(average / group.max) : "–";
    return [make("span", "", group.name), bar(average, group.max), make("span", "faint", share)];
  });
  return make("section", "card", make("h2", "", "Marks earned, by group"), make("div", "means", ...rows));
}

/**
 * The faults that a row names: causes and findings, or failing that what went wrong.
 * @param {Student} student
 */
function remarks(student) {
  // A class often gets the file's name wrong all together.
  const faults = student.faults.filter((fault) => fault.title !== "file name" && fault.sort !== "behaviour");
  const known = faults.filter((fault) => fault.sort !== "symptom");
  const doubts = student.look.map(([title]) => title);
  const titles = [...new Set([...doubts, ...(known.length ? known : faults).map((fault) => fault.title)])];
  const tags = titles.slice(0, MAX_TAGS).map((title) => make("span", doubts.includes(title) ? "tag warn" : "tag", title));
  const more = titles.slice(MAX_TAGS);
  return make("td", "remarks", ...tags,
    more.length > 0 && make("span", { className: "faint", title: more.join(", ") }, `+${more.length}`));
}

/** @type {{title: string, note?: string, className: string, key: import("./selection.js").SortKey}[]} */
const COLUMNS = [
  { title: "Student", className: "", key: nameOf },
  { title: "Language", className: "", key: (student) => student.language || null },
  { title: "Score", note: `out of ${data.max}`, className: "number", key: (student) => student.score },
  ...data.groups.map(({ name, max }, at) => ({
    title: name,
    note: `out of ${max}`,
    className: "number",
    key: (/** @type {Student} */ student) => student.groups[at],
  })),
  { title: "Faults", className: "", key: (student) => student.faults.length },
];

function tableHead() {
  return make("thead", "", make("tr", "", ...COLUMNS.map(({ title, note = "", className, key }, at) => {
    const active = selection.sortKey === key;
    const ariaSort = active ? (selection.descending ? "descending" : "ascending") : null;
    const onclick = () => select({ sortKey: key, descending: active && !selection.descending });
    return make("th", { className, ariaSort, scope: "col", title: note }, make("button", { id: `sort-${at}`, onclick }, title));
  })));
}

/** @param {Student} student */
function tableRow(student) {
  const { score, name, entry, id } = student;
  const groups = student.groups.map((own, at) => {
    const lost = own === null ? 0 : 1 - own / data.groups[at].max;
    return make("td", "number faint", tinted(make("span", "", `${own ?? "–"}`), lost));
  });
  return linkedRow(
    make("th", { scope: "row" }, studentLink(student), name !== "" && make("span", "faint", ` ${entry || id}`)),
    make("td", "faint", student.language),
    make("td", `number score ${binOf(student) === BINS ? "full" : ""}`, bar(score ?? 0, data.max), make("strong", "", `${score ?? "–"}`)),
    ...groups,
    remarks(student));
}

/** @param {Student[]} students */
export function classView(students) {
  const body = make("tbody");
  const more = inBatches(body, students, tableRow);
  return [
    make("div", "summary", figures(), histogram(), groupMeans()),
    selectionNote(students),
    students.length ? make("div", "card table", make("table", { id: "class-table" }, tableHead(), body)) : nothing("Nobody matches."),
    more,
  ];
}
