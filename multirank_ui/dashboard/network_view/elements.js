// @ts-check
// Making elements. Users' names only ever enter as text nodes.

/** @type {<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, properties: Partial<HTMLElementTagNameMap[Tag]>, ...children: (Node | string)[]) => HTMLElementTagNameMap[Tag]} */
function html(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @type {(tag: keyof SVGElementTagNameMap, attributes: Attributes, ...children: (Node | string)[]) => SVGElement} */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @type {(text: string | Element, title: string, onclick: () => void, className?: string) => HTMLButtonElement} */
function button(text, title, onclick, className = "") {
  const element = html("button", { type: "button", title, onclick, className }, text);
  if (text instanceof Element || text.length === 1) element.ariaLabel = title;
  return element;
}

/** @param {number} value */
const number = (value) => value.toLocaleString("en");
/** @param {number} value */
const oneDecimal = (value) => value.toLocaleString("en", { minimumFractionDigits: 1, maximumFractionDigits: 1 });
/** @param {string} text */
const capitalised = (text) => text[0].toUpperCase() + text.slice(1);
/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
/** @param {number} count */
const upTo = (count) => [...Array(count).keys()];
/** @param {() => void} act */
const afterPaint = (act) => (document.hidden ? act() : requestAnimationFrame(() => setTimeout(act)));
