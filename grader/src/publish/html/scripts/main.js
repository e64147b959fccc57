// Shows what the address names (#class, #student=ID, #pair=N and so on), and handles the keys.

import { data } from "./data.js";
import { pairPage, studentPage } from "./detail.js";
import { byId, make } from "./dom.js";
import { faultsView, lookOrder, lookView, pairsAmong, similarView } from "./lists.js";
import { mapOrder, mapView } from "./map.js";
import { classView } from "./overview.js";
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
];

const [list, detail] = [byId("list"), byId("detail")];
const search = /** @type {HTMLInputElement} */ (byId("search"));
const tabs = VIEWS.map(({ address, title, count }) =>
  make("a", { href: address }, title, !!count && make("span", "tag", `${count}`)));
const similarity = VIEWS.find(({ draw }) => draw === similarView);
let view = (location.hash.startsWith("#pair=") && similarity) || addressedView();
/** Where the marker left the list for a student or a pair. */
let left = { scroll: 0, address: "" };

const stops = () => /** @type {HTMLElement[]} */ ([...list.querySelectorAll(".stop")]);

function addressedView() {
  return VIEWS.find(({ address }) => address === location.hash) ?? VIEWS[0];
}

function drawList() {
  const focused = document.activeElement?.id ?? "";
  list.replaceChildren(...view.draw(selected()));
  tabs.forEach((tab, at) => (tab.ariaCurrent = VIEWS[at] === view ? "page" : null));
  document.getElementById(focused)?.focus({ preventScroll: true });
}

function addressedPage() {
  const address = new URLSearchParams(location.hash.slice(1));
  const student = data.students.find(({ id }) => id === address.get("student"));
  if (student) return studentPage(student, view.order?.(selected()) ?? selected(), view.address);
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

addEventListener("keydown", (event) => {
  const action = (event.target === search ? SEARCH_KEYS : PAGE_KEYS)[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  event.preventDefault();
  action();
});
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
byId("tabs").append(...tabs);
history.scrollRestoration = "manual";
drawList();
route();
