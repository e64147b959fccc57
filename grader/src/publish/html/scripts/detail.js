// One student's marks beside the source, and one pair side by side.

import { addressOf, counted, data, faultAddress, nameOf, percent } from "./data.js";
import { make, rendered, studentLink } from "./dom.js";
import { markingForm } from "./marking.js";

const COLOURS = 5;
const MAX_PAIR_LINKS = 4;

/**
 * The way back, and the links to an item's neighbours.
 * @param {string} back
 * @param {string[]} addresses of all items, in order
 * @param {string} own
 */
export function pager(back, addresses, own) {
  const at = addresses.indexOf(own);
  /** @type {(id: string, label: string, href?: string) => HTMLElement} */
  const link = (id, label, href) => (href ? make("a", { id, href, className: "button" }, label) : make("span", "button off", label));
  return make("nav", { className: "pager", ariaLabel: "Neighbours" },
    link("back", "Back", back),
    at >= 0 && link("previous", "←", addresses[at - 1]),
    at >= 0 && make("span", "faint", `${at + 1} of ${addresses.length}`),
    at >= 0 && link("next", "→", addresses[at + 1]));
}

/**
 * A column that scrolls by itself, and by keyboard.
 * @param {string} ariaLabel
 * @param {Node[]} content
 */
export const pane = (ariaLabel, ...content) => make("div", { className: "pane stack", tabIndex: 0, role: "region", ariaLabel }, ...content);

/**
 * @param {Element} sources
 * @param {import("./data.js").Lines} lines
 */
function linesIn(sources, [file, first, last]) {
  return [...(sources.querySelectorAll(".code")[file]?.children ?? [])].slice(first - 1, last);
}

/**
 * @param {Element} sources
 * @param {import("./data.js").Lines} lines
 */
function reveal(sources, lines) {
  for (const line of sources.querySelectorAll(".current")) line.classList.remove("current");
  const shown = linesIn(sources, lines);
  for (const line of shown) line.classList.add("current");
  shown[0]?.scrollIntoView({ block: "start" });
}

/**
 * @param {import("./data.js").Student} student
 * @param {import("./data.js").Student[]} neighbours
 * @param {string} back
 */
export function studentPage(student, neighbours, back) {
  const marks = pane("Marks", markingForm(student), rendered("marks", student.index));
  const sources = pane("Source", rendered("files", student.index));
  for (const button of marks.querySelectorAll("button")) {
    const line = Number(button.dataset.line);
    if (line) button.onclick = () => reveal(sources, [Number(button.dataset.file), line, line]);
  }
  const facts = new Set([student.id, student.entry, student.language]);
  const pairs = data.pairs.filter((pair) => pair.students.includes(student.index));
  const links = pairs.slice(0, MAX_PAIR_LINKS).map(({ students: [a, b], index, score }) => {
    const other = nameOf(data.students[a === student.index ? b : a]);
    return make("a", { href: `#pair=${index + 1}`, className: "tag" }, `${percent(score)} like `, make("bdi", "", other));
  });
  for (const fault of student.faults.filter(({ sort, students }) => ["cause", "behaviour"].includes(sort) && students.length > 1)) {
    links.push(make("a", { href: faultAddress(fault), className: "tag" }, `${fault.title}, with ${counted(fault.students.length - 1, "other")}`));
  }
  return [
    make("header", "who",
      make("div", "",
        make("h1", { tabIndex: -1 }, make("bdi", "", nameOf(student))),
        make("p", "faint tags", [...facts].filter((fact) => fact && fact !== nameOf(student)).join(" · "), ...links)),
      make("p", `total ${student.perfect ? "good" : ""}`, make("strong", "", `${student.score ?? "no mark"}`), ` / ${data.max}`),
      pager(back, neighbours.map(addressOf), addressOf(student))),
    make("div", "panes beside-source", marks, sources),
  ];
}

/**
 * @param {import("./data.js").Pair} pair
 * @param {import("./data.js").Pair[]} neighbours
 * @param {string} back
 */
export function pairPage(pair, neighbours, back) {
  const students = pair.students.map((index) => data.students[index]);
  const sides = students.map((student) => pane(nameOf(student), rendered("files", student.index)));
  const buttons = pair.passages.map((passage, at) => {
    const colour = `match-${at % COLOURS}`;
    const onclick = () => sides.forEach((side, which) => reveal(side, passage[which]));
    for (const line of sides.flatMap((side, which) => linesIn(side, passage[which]))) {
      if (!line.classList.contains("match")) {
        line.classList.add("match", colour);
        line.addEventListener("click", () => getSelection()?.isCollapsed && onclick());
      }
    }
    return make("button", { className: `tag ${colour}`, onclick }, passage.map(([, first, last]) => `${first}–${last}`).join(" ↔ "));
  });
  const address = (/** @type {{index: number}} */ { index }) => `#pair=${index + 1}`;
  return [
    make("header", "who",
      make("div", "",
        make("h1", { tabIndex: -1 }, `${percent(pair.score)} alike`),
        make("p", "faint", pair.reasons.join("; ")),
        make("p", "faint tags", counted(buttons.length, "passage"), ...buttons)),
      pager(back, neighbours.map(address), address(pair))),
    make("div", "captions", ...students.map((student, side) =>
      make("h2", "", studentLink(student), make("span", "faint", ` ${percent(pair.shares[side])} matched · score ${student.score ?? "–"}`)))),
    make("div", "panes", ...sides),
  ];
}
