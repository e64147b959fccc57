// Students against kinds of case. A red column is a hard case; like rows are like faults.

import { counted, data, mean, nameOf, percent } from "./data.js";
import { inBatches, linkedRow, make, nothing, studentLink, tinted } from "./dom.js";
import { selection, selectionNote, toggleFilter } from "./selection.js";

/** @typedef {import("./data.js").Student} Student */

/** @param {number} at */
const edgeClass = (at) => (data.kinds[at - 1]?.group === data.kinds[at].group ? "" : "edge");

/** @param {Student[]} students */
function mapHead(students) {
  const groups = data.groups.map(({ name }, group) => {
    const colSpan = data.kinds.filter((kind) => kind.group === group).length;
    return colSpan > 0 && make("th", { colSpan, className: "edge group", title: name }, name);
  });
  const kinds = data.kinds.map((kind, at) => {
    const label = `failing “${kind.name}” in ${data.groups[kind.group].name}`;
    return make("th", { className: `kind ${edgeClass(at)}`, scope: "col" }, make("button", {
      id: `kind-${at}`,
      title: `Show those ${label}`,
      ariaPressed: `${selection.filter?.label === label}`,
      onclick: () => toggleFilter({ label, admits: (student) => student.failed[at] > 0 }),
    }, kind.name));
  });
  const totals = data.kinds.map((kind, at) => {
    const share = mean(students.map((student) => Number(student.failed[at] > 0)));
    return tinted(make("td", { className: edgeClass(at), title: `${kind.name}: ${percent(share)} fail` }), share);
  });
  return make("thead", "",
    make("tr", "", make("th", "corner"), ...groups),
    make("tr", "", make("th"), ...kinds),
    make("tr", "totals", make("th", { scope: "row" }, "Share who fail"), ...totals));
}

/** @param {Student} student */
function mapRow(student) {
  const cells = data.kinds.map((kind, at) => {
    const failed = student.failed[at];
    const cell = make("td", edgeClass(at));
    if (failed) cell.title = `${nameOf(student)}, ${kind.name}: ${failed} of ${counted(kind.cases, "case")} failed`;
    return tinted(cell, failed / kind.cases);
  });
  return linkedRow(make("th", { scope: "row" }, make("span", "faint", `${student.score ?? "–"}`), studentLink(student)), ...cells);
}

/**
 * Those whose code ran, the lowest score first.
 * @param {Student[]} students
 */
export function mapOrder(students) {
  return students.filter((student) => student.failed.length > 0).sort((a, b) => (a.score ?? 0) - (b.score ?? 0));
}

/** @param {Student[]} students */
export function mapView(students) {
  const rows = mapOrder(students);
  if (rows.length === 0) return [selectionNote(students), nothing("No code was run for these students.")];
  const body = make("tbody");
  const more = inBatches(body, rows, mapRow);
  const table = make("table", "map", mapHead(rows), body);
  table.style.setProperty("--kinds", `${data.kinds.length}`);
  return [
    make("p", "faint", "Green is passed. The deeper the red, the more cases of that kind failed. Choose a kind to see who fails it."),
    selectionNote(students),
    make("div", "card table", table),
    more,
  ];
}
