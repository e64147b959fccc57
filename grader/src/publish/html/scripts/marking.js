// The form in which one student is marked, and the table of all that has been given.

import { data } from "./data.js";
import { inBatches, linkedRow, live, make, nothing, studentLink } from "./dom.js";
import { clashes, discardEdits, form, inFile, isChanged, isUnsaved, lacksPoints, numberIn, problemOf, remarkField, rubric, setValue, valueOf } from "./edits.js";
import { selection, selectionNote, toggleFilter } from "./selection.js";

/**
 * @typedef {import("./data.js").Student} Student
 * @typedef {import("./data.js").Field} Field
 */

/** @type {{label: string, tone: string, admits: (student: Student) => boolean}[]} */
const STATES = [
  { label: "to correct", tone: "bad", admits: (student) => form.fields.some((field) => problemOf(student, field)) },
  { label: "changed in the file too", tone: "bad", admits: (student) => form.fields.some((field) => clashes(student, field)) },
  { label: "not saved", tone: "warn", admits: isUnsaved },
  { label: "saved, not graded yet", tone: "good", admits: (student) => !isUnsaved(student) && form.fields.some((field) => isChanged(student, field)) },
  { label: "to mark", tone: "faint", admits: lacksPoints },
];

/** @param {Student} student */
export const stateTags = (student) => STATES.filter(({ admits }) => admits(student)).map(({ label, tone }) => make("span", `tag ${tone}`, label));

/** @param {Field} field */
const titleOf = (field) => (field.kind === "points" ? `${field.name} (out of ${field.max})` : field.name);

/**
 * What `grade` will make of the form.
 * @param {Student} student
 */
function forecast(student) {
  const { automatic, overridden, late } = form.students[student.index];
  if (overridden) return `The override in ${form.file} sets this mark, so points do not change it.`;
  if (automatic === null) return `There is no automatic mark to add to. Grade again, or give an override in ${form.file}.`;
  const numbers = form.fields.filter((field) => field !== remarkField).map((field) => Number(valueOf(student, field)));
  const total = Math.min(data.max, Math.max(0, numbers.reduce((sum, number) => sum + number, automatic)));
  return `${automatic} from the cases; ${Number(total.toFixed(2))} of ${data.max} with your marks${late ? ", before any late penalty" : ""}`;
}

/**
 * @param {Student} student
 * @param {Field} field
 */
function control(student, field) {
  const properties = { id: `field-${field.index}`, value: valueOf(student, field), autocomplete: /** @type {const} */ ("off") };
  const input = field === remarkField
    ? make("textarea", { ...properties, rows: 2, placeholder: "The student reads this" })
    : make("input", { ...properties, placeholder: field.kind === "adjust" ? "±0" : "" });
  input.oninput = () => setValue(student, field, input.value);
  return input;
}

/**
 * @param {Student} student
 * @param {Field} field
 */
function warnings(student, field) {
  const problem = problemOf(student, field);
  const filed = inFile(student, field);
  const choice = (/** @type {string} */ label, /** @type {string} */ value) =>
    make("button", { className: "tag", onclick: () => setValue(student, field, value) }, label);
  return [
    ...(problem ? [make("p", "bad", problem)] : []),
    ...(clashes(student, field)
      ? [make("p", "bad", `For ${field.name}, ${form.file} now has “${filed}”. `, choice("take that", filed), " ", choice("keep mine", valueOf(student, field)))]
      : []),
  ];
}

/** @param {Student} student */
export function markingForm(student) {
  const inputs = form.fields.map((field) => control(student, field));
  const [state, outcome] = [make("span", "tags"), make("div", { role: "status" })];
  const card = make("section", { className: "card marking", ariaLabel: "Your marks" },
    make("header", "", make("h2", "", "Your marks"), state),
    make("div", "fields", ...form.fields.map((field) => make("label", field.kind, make("span", "faint", titleOf(field)), inputs[field.index]))),
    outcome);
  return live(card, () => {
    for (const field of form.fields) {
      // The value may have been changed in another tab. What is being typed keeps its spelling.
      const [input, value] = [inputs[field.index], valueOf(student, field)];
      if (![input.value.trim(), `${numberIn(input.value)}`].includes(value)) input.value = value;
      input.ariaInvalid = `${problemOf(student, field) !== ""}`;
    }
    state.replaceChildren(...stateTags(student));
    const said = form.fields.flatMap((field) => warnings(student, field));
    outcome.replaceChildren(...(said.length ? said : [make("p", "faint", forecast(student))]));
  });
}

/** @param {Student} student */
function markingRow(student) {
  const row = linkedRow(make("th", { scope: "row" }, studentLink(student)), make("td", "number faint", `${form.students[student.index].automatic ?? "–"}`));
  const cells = form.fields.map((field) => make("td", field === remarkField ? "said" : "number"));
  const state = make("td", "state");
  row.append(...cells, state);
  return live(row, () => {
    form.fields.forEach((field) => (cells[field.index].textContent = valueOf(student, field)));
    state.replaceChildren(...stateTags(student));
  });
}

/** How many students are in each state. Each count filters the table. */
function progressLine() {
  const line = make("p", "tags");
  const discard = () => confirm(`Discard all that you typed here and ${form.file} does not hold?`) && discardEdits();
  return live(line, () => {
    const counts = STATES.flatMap(({ label, tone, admits }, at) => {
      // The members are fixed, so that marking a student does not take them out of the list.
      const members = new Set(data.students.filter(admits));
      const onclick = () => toggleFilter({ label, admits: (student) => members.has(student) });
      const properties = { id: `state-${at}`, className: `tag ${tone}`, ariaPressed: `${selection.filter?.label === label}`, onclick };
      return members.size ? [make("button", properties, `${members.size} ${label}`)] : [];
    });
    const isEdited = data.students.some((student) => form.fields.some((field) => isChanged(student, field)));
    line.replaceChildren(...counts, ...(isEdited ? [make("button", { id: "discard", className: "tag", onclick: discard }, "discard my changes")] : []));
  });
}

/** @param {Student[]} students */
export function markingView(students) {
  const heading = (/** @type {string} */ title, className = "") => make("th", { scope: "col", className }, title);
  const head = make("tr", "", heading("Student"), heading("From the cases", "number"),
    ...form.fields.map((field) => heading(titleOf(field), field === remarkField ? "said" : "number")), heading("State"));
  const body = make("tbody");
  const more = inBatches(body, students, markingRow);
  const advice = rubric.length ? "" : ` For rubric points, give ${form.file} a column headed like “comments (out of 5)” and grade again.`;
  return [
    make("p", "faint", `Open a student and press m. This browser keeps what you type. It counts once you save ${form.file} and grade again.${advice}`),
    progressLine(),
    selectionNote(students),
    students.length ? make("div", "card table", make("table", "", make("thead", "", head), body)) : nothing("Nobody matches."),
    more,
  ];
}
