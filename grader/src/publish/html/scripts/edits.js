// What the marker has typed, on top of what the marks file held. The browser keeps it.
//
// Each edit is stored by itself, so two tabs never overwrite each other's work. An edit is not
// removed when it reaches the file, as a tab with the older report still needs it to save.

import { data } from "./data.js";

/**
 * @typedef {import("./data.js").Student} Student
 * @typedef {import("./data.js").Field} Field
 *
 * @typedef {object} Edit
 * @property {string} value
 * @property {string} base what the file said when it was typed
 * @property {string} digest that file's
 * @property {string} [saved] the value when the marker last saved
 * @property {boolean} [settled] whether a later file has taken its place
 */

export const { form } = data;
export const [adjustField, remarkField] = form.fields.slice(-2);
export const rubric = form.fields.slice(0, -2);

/** All local pages may share one store, so the key names this report. */
const PREFIX = JSON.stringify([location.pathname, document.title]);
const NUMBER = /^[+-]?(\d+([.,]\d{0,2})?|[.,]\d{1,2})$/;

/** @type {Map<string, Edit>} */
const edits = new Map();
/** It is broken if the browser refuses to keep anything, or is full. */
export const store = { broken: false };

/** @type {(student: Student, field: Field) => string} */
const keyOf = (student, field) => PREFIX + JSON.stringify([form.students[student.index].id, field.kind, field.name]);

/** @type {(student: Student, field: Field) => string} */
export const inFile = (student, field) => form.students[student.index].values[field.index];

/**
 * @param {Student} student
 * @param {Field} field
 */
function editOf(student, field) {
  const edit = edits.size ? edits.get(keyOf(student, field)) : undefined;
  return edit?.settled && edit.digest !== form.digest ? undefined : edit;
}

/** @type {(student: Student, field: Field) => string} */
export const valueOf = (student, field) => editOf(student, field)?.value ?? inFile(student, field);

/**
 * @param {string} key
 * @param {Edit | null} edit
 */
function keep(key, edit) {
  if (edit) edits.set(key, edit);
  else edits.delete(key);
  try {
    if (edit) localStorage.setItem(key, JSON.stringify(edit));
    else localStorage.removeItem(key);
  } catch {
    store.broken = true;
  }
}

let announced = false;

/** Tells the page of a change, once for a whole batch. */
function announce() {
  if (announced) return;
  announced = true;
  queueMicrotask(() => {
    announced = false;
    dispatchEvent(new Event("marks"));
  });
}

/**
 * A typed number, with either decimal mark; NaN if it is none.
 * @param {string} text
 */
export function numberIn(text) {
  const plain = text.trim().replace("−", "-");
  return NUMBER.test(plain) ? Number(plain.replace(",", ".")) : NaN;
}

/**
 * Text that is no number is kept too. Otherwise a slip such as "4x" would leave 4 behind.
 * @param {Student} student
 * @param {Field} field
 * @param {string} text
 */
export function setValue(student, field, text) {
  const number = field === remarkField ? NaN : numberIn(text);
  const value = Number.isNaN(number) ? text.trim() : `${number}`;
  const [base, saved] = [inFile(student, field), editOf(student, field)?.saved];
  keep(keyOf(student, field), value === base && saved === undefined ? null : { value, base, digest: form.digest, saved });
  announce();
}

/**
 * Why `grade` would refuse this value, or "".
 * @param {Field} field
 * @param {string} value
 */
export function refusal(field, value) {
  if (field === remarkField || value === "") return "";
  const [least, most] = field === adjustField ? [-data.max, data.max] : [0, field.max];
  const number = numberIn(value);
  return number >= least && number <= most ? "" : `${field.name} must be a number from ${least} to ${most}, with at most two decimals`;
}

/** @type {(student: Student, field: Field) => boolean} */
export const isChanged = (student, field) => valueOf(student, field) !== inFile(student, field);

/** @type {(student: Student, field: Field) => string} */
export const problemOf = (student, field) => (isChanged(student, field) ? refusal(field, valueOf(student, field)) : "");

/**
 * Whether somebody changed the cell in the file after the marker typed over it here.
 * @param {Student} student
 * @param {Field} field
 */
export function clashes(student, field) {
  const edit = editOf(student, field);
  return edit !== undefined && ![edit.value, edit.base, edit.saved].includes(inFile(student, field));
}

/** @param {Student} student */
export const isUnsaved = (student) => form.fields.some((field) => {
  const edit = editOf(student, field);
  return edit !== undefined && edit.value !== (edit.saved ?? inFile(student, field));
});

/** @param {Student} student */
export const lacksPoints = (student) => student.status === "graded" && !form.students[student.index].overridden
  && rubric.some((field) => valueOf(student, field) === "");

/** @param {(edit: Edit, filed: string) => Edit | null | undefined} change gives undefined to leave one alone */
function changeAll(change) {
  for (const student of data.students) {
    for (const field of form.fields) {
      const edit = editOf(student, field);
      const changed = edit && change(edit, inFile(student, field));
      if (changed !== undefined) keep(keyOf(student, field), changed);
    }
  }
  announce();
}

export const noteSaved = () => changeAll((edit) => ({ ...edit, saved: edit.value }));
export const discardEdits = () => changeAll(() => null);

/** @param {string} key */
function recall(key) {
  const edit = JSON.parse(localStorage.getItem(key) ?? "null");
  if (typeof edit?.value === "string") edits.set(key, edit);
  else edits.delete(key);
}

try {
  Object.keys(localStorage).filter((key) => key.startsWith(PREFIX)).forEach(recall);
} catch {
  store.broken = true;
}
// The file wins once it has the value, or has been changed since the value was saved.
changeAll((edit, filed) => {
  const settled = filed === edit.value || (edit.saved === edit.value && filed !== edit.base);
  return settled && edit.digest !== form.digest ? { ...edit, settled } : undefined;
});
addEventListener("storage", ({ key }) => {
  if (!key?.startsWith(PREFIX)) return;
  recall(key);
  announce();
});
