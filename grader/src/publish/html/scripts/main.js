// Shows what the address names (#class, #student=ID, #pair=N, #fault=N and so on), and handles the keys.

import { addressOf, data } from "./data.js";
import { pairPage, studentPage } from "./detail.js";
import { byId, make, redraw } from "./dom.js";
import { lacksPoints } from "./edits.js";
import { faultPage } from "./fault.js";
import { faultsView, lookOrder, lookView, pairsAmong, similarView } from "./lists.js";
import { mapOrder, mapView } from "./map.js";
import { markingView } from "./marking.js";
import { classView } from "./overview.js";
import { drawSaveButton, save } from "./save.js";
import { select, selected, selection } from "./selection.js";

/**
 * @typedef {import("./data.js").Student} Student
 * @typedef {object} View
 * @property {string} address
 * @property {string} title
 * @property {(students: Student[]) => Node[]} draw
 * @property {(students: Student[]) => Student[]} [order] whom it lists, if not the table's students
 * @property {number} [count]
 */

/** @type {View[]} */
const VIEWS = [
  { address: "#class", title: "Class", draw: classView },
  { address: "#map", title: "Map", draw: mapView, order: mapOrder },
  { address: "#faults", title: "Faults", draw: faultsView, count: data.faults.length },
  { address: "#look", title: "Needs a look", draw: lookView, order: lookOrder, count: lookOrder(data.students).length },
  { address: "#similar", title: "Similarity", draw: similarView, count: data.pairs.length },
  { address: "#marking", title: "Marking", draw: markingView },
];

const [list, detail] = [byId("list"), byId("detail")];
const search = /** @type {HTMLInputElement} */ (byId("search"));
const tabs = VIEWS.map(({ address, title, count }) =>
  make("a", { href: address }, title, !!count && make("span", "tag", `${count}`)));
let view = addressedView(location.hash.replace(/^#pair=.*/, "#similar").replace(/^#fault=.*/, "#faults"));
/** Where the marker left the list for a student or a pair. */
let left = { scroll: 0, address: "" };

const stops = () => /** @type {HTMLElement[]} */ ([...list.querySelectorAll(".stop")]);

function addressedView(hash = location.hash) {
  return VIEWS.find(({ address }) => address === hash) ?? VIEWS[0];
}

/** The students of the view, in its order. */
const listed = () => view.order?.(selected()) ?? selected();

function drawList() {
  const focused = document.activeElement?.id ?? "";
  list.replaceChildren(...view.draw(selected()));
  tabs.forEach((tab, at) => (tab.ariaCurrent = VIEWS[at] === view ? "page" : null));
  document.getElementById(focused)?.focus({ preventScroll: true });
}

function addressedPage() {
  const address = new URLSearchParams(location.hash.slice(1));
  const student = data.students.find(({ id }) => id === address.get("student"));
  if (student) return studentPage(student, listed(), view.address);
  const fault = data.faults[Number(address.get("fault")) - 1];
  if (fault) return faultPage(fault, selected(), view.address);
  const pair = data.pairs[Number(address.get("pair")) - 1];
  return pair ? pairPage(pair, pairsAmong(selected()), view.address) : null;
}

function route() {
  const page = addressedPage();
  if (page && !list.hidden) left.scroll = scrollY;
  list.hidden = page !== null;
  detail.hidden = page === null;
  detail.replaceChildren(...(page ?? []));
  if (page) {
    left.address = location.hash;
    scrollTo(0, 0);
    detail.querySelector("h1")?.focus();
    return;
  }
  const wanted = addressedView();
  if (wanted !== view) {
    view = wanted;
    left = { scroll: 0, address: "" };
    drawList();
  }
  redraw(list);
  scrollTo(0, left.scroll);
  if (document.activeElement !== search) stops().find((stop) => stop.getAttribute("href") === left.address)?.focus();
}

/**
 * Goes to the next or the previous student, pair or row.
 * @param {1 | -1} by
 */
function step(by) {
  if (list.hidden) return document.getElementById(by > 0 ? "next" : "previous")?.click();
  const all = stops();
  all[Math.max(0, all.findIndex((stop) => stop === document.activeElement) + by)]?.focus();
}

/** Puts the cursor in the first field of the page's form. */
function startMarking() {
  detail.querySelector("input")?.select();
}

/**
 * Opens a page at once, so that the keys that follow go to it and not to the page before.
 * @param {string | null | undefined} address
 */
function markAt(address) {
  if (!address) return detail.querySelector("h1")?.focus();
  history.pushState(null, "", address);
  route();
  startMarking();
}

/** Goes to the next student who lacks rubric points, round the end of the list. */
function markNextUnmarked() {
  const students = listed();
  const after = students.findIndex((student) => addressOf(student) === location.hash) + 1;
  const next = [...students.slice(after), ...students.slice(0, after)].find(lacksPoints);
  markAt(next && addressOf(next));
}

/**
 * The keys of a form. Enter goes to the next field, and from the last to the next student.
 * @param {KeyboardEvent} event
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 */
function formAction({ key, shiftKey, ctrlKey, metaKey }, field) {
  if (key === "Escape") return () => detail.querySelector("h1")?.focus();
  if (key !== "Enter" || shiftKey || field.form) return undefined;
  const next = field.closest("label")?.nextElementSibling?.lastElementChild;
  if (ctrlKey || metaKey || !(next instanceof HTMLElement)) return () => markAt(document.getElementById("next")?.getAttribute("href"));
  return () => (next instanceof HTMLInputElement ? next.select() : next.focus());
}

function switchTheme() {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

/** @type {Record<string, () => void>} */
const PAGE_KEYS = {
  "/": () => search.select(),
  j: () => step(1),
  k: () => step(-1),
  m: startMarking,
  n: markNextUnmarked,
  s: save,
  t: switchTheme,
  Escape: () => (list.hidden ? byId("back").click() : select({ query: "", filter: null })),
  ...Object.fromEntries(tabs.map((tab, at) => [at + 1, () => tab.click()])),
};

/** @type {Record<string, () => void>} */
const SEARCH_KEYS = {
  Enter: () => stops()[0]?.click(),
  ArrowDown: () => stops()[0]?.focus(),
  Escape: () => {
    search.blur();
    select({ query: "" });
  },
};

/** @param {KeyboardEvent} event */
function actionOf(event) {
  const { key, target } = event;
  const isCommand = event.ctrlKey || event.metaKey;
  if (event.altKey || event.isComposing) return undefined;
  if (isCommand && key === "s") return save;
  if (target !== search && (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement)) return formAction(event, target);
  return isCommand ? undefined : (target === search ? SEARCH_KEYS : PAGE_KEYS)[key];
}

addEventListener("keydown", (event) => {
  const action = actionOf(event);
  if (!action) return;
  event.preventDefault();
  action();
});
addEventListener("marks", () => redraw(list.hidden ? detail : list));
addEventListener("hashchange", route);
addEventListener("selection", () => {
  if (search.value !== selection.query) search.value = selection.query;
  left = { scroll: 0, address: "" };
  drawList();
});
search.oninput = () => {
  select({ query: search.value });
  if (list.hidden) location.hash = view.address;
};
byId("theme").onclick = switchTheme;
byId("save").onclick = save;
byId("tabs").append(...tabs);
history.scrollRestoration = "manual";
drawSaveButton();
drawList();
route();
