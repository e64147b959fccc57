// One fault: a remark for all who share it, beside the source of each.
//
// A shared remark is a line of each member's own remark. So the marks file needs nothing new, and
// the line can be found and taken back after any number of runs.

import { counted, data, faultAddress, nameOf } from "./data.js";
import { pager, pane } from "./detail.js";
import { inBatches, live, make, rendered, studentLink } from "./dom.js";
import { adjustField, numberIn, refusal, remarkField, setValue, valueOf } from "./edits.js";
import { stateTags } from "./marking.js";

/** @typedef {import("./data.js").Student} Student */

/** The end of a line that came with an adjustment. */
const ADJUSTED = / \(adjusted by ([+-][\d.]+)\)$/;

/** @param {Student} student */
const remarkLines = (student) => valueOf(student, remarkField).split("\n").filter(Boolean);

/**
 * Gives the line, with its adjustment, to those who lack it, or takes it from those who have it.
 * @param {Student[]} members
 * @param {string} line
 * @param {1 | -1} direction
 */
function share(members, line, direction) {
  const change = direction * Number(ADJUSTED.exec(line)?.[1] ?? 0);
  for (const student of members.filter((one) => remarkLines(one).includes(line) === direction < 0)) {
    const others = valueOf(student, remarkField).split("\n").filter((own) => own !== line);
    setValue(student, remarkField, (direction > 0 ? [...others, line] : others).join("\n"));
    if (change) setValue(student, adjustField, `${Number((Number(valueOf(student, adjustField)) + change).toFixed(2)) || ""}`);
  }
}

/**
 * Why an adjustment cannot be added to everybody's, or "".
 * @param {Student[]} members
 * @param {string} amount
 */
function obstacle(members, amount) {
  const faulty = amount && members.find((student) => Number.isNaN(Number(valueOf(student, adjustField))));
  return faulty ? `first correct the adjustment of ${nameOf(faulty)}` : refusal(adjustField, amount);
}

/** @param {Student[]} members */
function sharedForm(members) {
  const remark = make("input", { id: "shared-remark", autocomplete: "off", required: true, pattern: ".*\\S.*", placeholder: "Each of them reads this" });
  const amount = make("input", { id: "shared-adjust", autocomplete: "off", placeholder: "±0" });
  const [problem, given] = [make("p", { className: "bad", role: "status" }), make("div", "given")];
  const fields = make("form", "fields",
    make("label", "remark", make("span", "faint", "remark"), remark),
    make("label", "", make("span", "faint", "adjust each by"), amount),
    make("button", "button", `Add to all ${members.length}`));
  fields.onsubmit = (event) => {
    event.preventDefault();
    problem.textContent = obstacle(members, amount.value.trim());
    if (problem.textContent) return;
    const change = numberIn(amount.value);
    share(members, remark.value.trim() + (change ? ` (adjusted by ${change > 0 ? "+" : ""}${change})` : ""), 1);
    fields.reset();
  };
  const card = make("section", "card marking", make("h2", "", "One remark for all of them"), fields, problem, given);
  return live(card, () => {
    const common = [...new Set(remarkLines(members[0]))].filter((line) => members.every((student) => remarkLines(student).includes(line)));
    given.replaceChildren(...common.map((line) =>
      make("p", "", make("span", "", line), " ", make("button", { className: "tag", onclick: () => share(members, line, -1) }, "take back"))));
  });
}

/**
 * @param {import("./data.js").Fault} fault
 * @param {Student[]} students those that the search and the filter admit
 * @param {string} back
 */
export function faultPage(fault, students, back) {
  const chosen = students.filter((student) => student.faults.includes(fault));
  const members = chosen.length ? chosen : fault.students.map((index) => data.students[index]);
  const sources = pane("Source");
  /** @param {Student} student */
  const show = (student) => sources.replaceChildren(make("h2", "", make("bdi", "", nameOf(student))), rendered("files", student.index));
  const rows = make("div", "card members");
  const more = inBatches(rows, members, (student) => {
    const state = make("span", "tags");
    const row = make("p", "", studentLink(student), make("span", "faint", `${student.score ?? "–"}`), state,
      make("button", { className: "tag", onclick: () => show(student) }, "source"));
    row.addEventListener("focusin", () => show(student));
    return live(row, () => state.replaceChildren(...stateTags(student)));
  });
  show(members[0]);
  const neighbours = data.faults.filter((other) => students.some((student) => student.faults.includes(other)));
  const narrowed = members.length < fault.students.length ? ` of ${fault.students.length}, as the search or filter leaves out the rest` : "";
  return [
    make("header", "who",
      make("div", "",
        make("h1", { tabIndex: -1 }, fault.title),
        make("p", "faint", counted(members.length, "student"), narrowed, fault.example !== "" && ` · ${fault.example}`)),
      pager(back, neighbours.map(faultAddress), faultAddress(fault))),
    make("div", "panes beside-source", pane("Students", sharedForm(members), rows, more), sources),
  ];
}
