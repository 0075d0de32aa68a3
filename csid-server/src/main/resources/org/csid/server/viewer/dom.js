/** Builds elements. A string always becomes text, never markup. */
import { attempt } from "./messages.js";

/** @typedef {Node | string | null | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]> | string} properties or else the class
 * @param {Child[]} children
 */
export function el(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, typeof properties === "string" ? { className: properties } : properties);
  fill(element, ...children);
  return element;
}

/**
 * @param {Element} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/**
 * @param {Child} content
 * @param {() => unknown} action
 * @param {Partial<HTMLButtonElement>} properties
 */
export function button(content, action, properties = {}) {
  return el("button", { type: "button", onclick: () => attempt(action), ...properties }, content);
}

/**
 * A button that shows only a sign.
 * @param {Child} sign
 * @param {string} name
 * @param {() => unknown} action
 */
export function signButton(sign, name, action) {
  return button(sign, action, { className: "sign", title: name, ariaLabel: name });
}

/**
 * @param {HTMLElement} toggle
 * @param {boolean} pressed
 */
export function press(toggle, pressed) {
  toggle.ariaPressed = String(pressed);
  return toggle;
}

/**
 * @param {string} name
 * @param {string[][]} options each a value and its text
 * @param {(value: string) => unknown} choose
 */
export function select(name, options, choose = () => {}) {
  const menu = el("select", { ariaLabel: name, title: name, onchange: () => attempt(() => choose(menu.value)) });
  setOptions(menu, options);
  return menu;
}

/**
 * @param {HTMLSelectElement} menu
 * @param {string[][]} options each a value, its text, and perhaps a heading under which it stands at the end
 */
export function setOptions(menu, options) {
  /** @param {string | undefined} heading */
  const under = (heading) =>
    options.filter((option) => option[2] === heading).map(([value, text = value]) => el("option", { value }, text));
  const headings = [...new Set(options.map((option) => option[2]))].filter(Boolean);
  fill(menu, ...under(undefined), ...headings.map((label) => el("optgroup", { label }, ...under(label))));
}

/**
 * @param {string} name
 * @param {() => void} changed
 */
export function numberInput(name, changed = () => {}) {
  return el("input", { type: "number", step: "any", ariaLabel: name, title: name, onchange: changed });
}

/**
 * A button that drops a list of actions, which is made when it opens.
 * @param {string} text
 * @param {string} name
 * @param {() => [string, () => unknown][]} actions
 */
export function menu(text, name, actions) {
  const list = el("div", { className: "menu", popover: "auto" });
  const open = () => {
    fill(list, ...actions().map(([label, action]) => button(label, action, { popoverTargetElement: list })));
    const box = opener.getBoundingClientRect();
    list.style.top = `${box.bottom + 4}px`;
    list.style.right = `${innerWidth - box.right}px`;
  };
  const opener = button(text, open, { ariaLabel: name, className: "opener", popoverTargetElement: list });
  return el("span", {}, opener, list);
}

/**
 * @param {string[]} headings
 * @param {Child[][]} rows
 */
export function table(headings, rows) {
  const body = rows.map((cells) => el("tr", {}, ...cells.map((cell) => el("td", {}, cell))));
  const head = el("tr", {}, ...headings.map((heading) => el("th", { scope: "col" }, heading)));
  return el("table", {}, el("thead", {}, head), el("tbody", {}, ...body));
}

/** @param {string[][]} pairs each a term and its value */
export function facts(pairs) {
  return el("dl", "facts", ...pairs.flatMap(([term, value]) => [el("dt", {}, term), el("dd", {}, value)]));
}

/** @param {string} color */
export function swatch(color) {
  const element = el("span", "swatch");
  element.style.background = color;
  return element;
}

/** @param {string} outline an SVG path on a grid of 16 by 16 */
export function icon(outline) {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", outline);
  return svg;
}

/**
 * Runs the action for a key, if there is one. The browser's own shortcuts pass.
 * @param {KeyboardEvent} event
 * @param {Record<string, () => unknown>} actions
 */
export function onKey(event, actions) {
  if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, event.key)) return;
  event.preventDefault();
  actions[event.key]();
}

/**
 * Follows a press of the pointer until it ends.
 * @param {HTMLElement} target
 * @param {PointerEvent} down
 * @param {(event: PointerEvent) => void} move not called for the tremor of a click
 * @param {(moved: boolean) => void} end
 */
export function drag(target, down, move, end = () => {}) {
  const listening = new AbortController();
  const { signal } = listening;
  let moved = false;
  /** @param {PointerEvent} event */
  const follow = (event) => {
    moved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > 3;
    if (moved) move(event);
  };
  const finish = () => {
    listening.abort();
    end(moved);
  };
  target.setPointerCapture(down.pointerId);
  target.addEventListener("pointermove", follow, { signal });
  target.addEventListener("pointerup", finish, { signal });
  target.addEventListener("pointercancel", finish, { signal });
}

/**
 * By how much a turn of the wheel magnifies.
 * @param {WheelEvent} event
 */
export function wheelZoom(event) {
  return Math.exp(-event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.002 : 0.06));
}
