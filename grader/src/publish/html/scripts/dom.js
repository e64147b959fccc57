// Builds elements. A string given here always becomes text, never markup.

import { addressOf, nameOf } from "./data.js";

/** @typedef {Node | string | false} Child */

/** A long list grows by this many items as its end comes into view. */
const BATCH = 100;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]> | string} properties or just the class
 * @param {Child[]} children
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  if (typeof properties !== "string") Object.assign(element, properties);
  else if (properties) element.className = properties;
  element.append(...children.filter((child) => child !== false));
  return element;
}

/**
 * Has `draw` fill an element now, and again whenever a mark changes while it is in the page.
 * @template {HTMLElement} Live
 * @param {Live} element
 * @param {() => void} draw
 */
export function live(element, draw) {
  element.classList.add("live");
  element.addEventListener("redraw", draw);
  draw();
  return element;
}

/** @param {Element} parent */
export function redraw(parent) {
  for (const element of parent.querySelectorAll(".live")) element.dispatchEvent(new Event("redraw"));
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * A part of a student's page, which the grader has rendered and escaped.
 * @param {"marks" | "files"} part
 * @param {number} student
 */
export function rendered(part, student) {
  return make("template", { innerHTML: byId(`${part}-${student}`).textContent ?? "" }).content;
}

/**
 * Puts the first items into `parent`, and returns the button that adds more.
 * @template Item
 * @param {HTMLElement} parent
 * @param {Item[]} items
 * @param {(item: Item) => Node} render
 */
export function inBatches(parent, items, render) {
  let shown = 0;
  const button = make("button", { className: "button more", onclick: grow });
  const observer = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) grow();
  }, { rootMargin: "400px" });
  function grow() {
    parent.append(...items.slice(shown, shown + BATCH).map(render));
    shown += BATCH;
    button.textContent = `${items.length - shown} more`;
    button.hidden = shown >= items.length;
  }
  grow();
  observer.observe(button);
  return button;
}

/**
 * A link that `j` and `k` stop at.
 * @param {import("./data.js").Student} student
 */
export function studentLink(student, className = "") {
  const properties = { href: addressOf(student), className: `stop ${className}` };
  return make("a", properties, make("bdi", {}, nameOf(student)));
}

/**
 * A table row that leads where its first link does.
 * @param {Child[]} cells
 */
export function linkedRow(...cells) {
  const row = make("tr", "linked", ...cells);
  row.onclick = ({ target }) => {
    const onControl = target instanceof Element && target.closest("a, button");
    if (!onControl && getSelection()?.isCollapsed) row.querySelector("a")?.click();
  };
  return row;
}

/**
 * @param {number} value
 * @param {number} max
 */
export const bar = (value, max) => make("progress", { max: max || 1, value: value || 0, ariaHidden: "true" });

/**
 * Tints an element by the share of something that was lost.
 * @template {HTMLElement} Tinted
 * @param {Tinted} element
 * @param {number} share
 */
export function tinted(element, share) {
  if (share > 0) {
    element.classList.add("tinted");
    element.style.setProperty("--lost", share.toFixed(2));
  }
  return element;
}

/** @param {string} text */
export const nothing = (text) => make("p", "card empty", text);
