// Saves the marks file, and says in the page's bar what is not saved yet.

import { addressOf, counted, data, nameOf } from "./data.js";
import { byId, make } from "./dom.js";
import { form, isChanged, isUnsaved, noteSaved, problemOf, remarkField, store, valueOf } from "./edits.js";

/** @param {string} cell */
const quoted = (cell) => (/["\r\n]/.test(cell) || cell.includes(form.separator) ? `"${cell.replaceAll('"', '""')}"` : cell);

/**
 * @param {import("./data.js").Field} field
 * @param {string} value
 */
function cellOf(field, value) {
  // A leading `'` stops a spreadsheet from running the text, and `grade` takes one off.
  if (field === remarkField) return /^['=+@-]/.test(value) ? `'${value}` : value;
  // Where spreadsheets separate with semicolons, they take 2.5 for a date.
  return form.separator === ";" ? value.replace(".", ",") : value;
}

/** The file as `grade` last read it, with only the edited cells changed. */
function csv() {
  const rows = structuredClone(form.rows);
  for (const student of data.students) {
    for (const field of form.fields.filter((one) => isChanged(student, one))) {
      rows[form.students[student.index].row][field.column] = cellOf(field, valueOf(student, field));
    }
  }
  // Excel needs the byte-order mark to recognise UTF-8.
  return `\ufeff${rows.map((row) => `${row.map(quoted).join(form.separator)}\n`).join("")}`;
}

/** @param {import("./dom.js").Child[]} words */
function notify(...words) {
  const notice = byId("notice");
  const close = make("button", { className: "tag", onclick: () => notify() }, "close");
  notice.replaceChildren(make("span", "", ...words), close);
  notice.hidden = words.length === 0;
}

export function save() {
  for (const student of data.students) {
    const problem = form.fields.map((field) => problemOf(student, field)).find(Boolean);
    if (problem) {
      notify(make("strong", "bad", "Not saved. "), "For ", make("a", { href: addressOf(student) }, make("bdi", "", nameOf(student))), `, ${problem}.`);
      return;
    }
  }
  const href = URL.createObjectURL(new Blob([csv()], { type: "text/csv" }));
  make("a", { href, download: form.file }).click();
  noteSaved();
  notify(make("strong", "", `${form.file} is in your downloads. `), "Move it over your marks file, and run ", make("code", "", "grader grade"),
    " again. If that file has changed since this report was written, run it first and save again: your work here is kept.");
}

const unsavedCount = () => data.students.filter(isUnsaved).length;

export function drawSaveButton() {
  const count = unsavedCount();
  const button = byId("save");
  button.textContent = count ? `Save · ${counted(count, "student")} not saved` : "Save marks";
  button.classList.toggle("unsaved", count > 0);
  if (count && store.broken) notify(make("strong", "warn", "This browser does not keep your work. "), "Save before you close the tab.");
}

addEventListener("marks", drawSaveButton);
addEventListener("beforeunload", (event) => {
  if (store.broken && unsavedCount()) event.preventDefault();
});
