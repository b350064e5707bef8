// Making elements. Users' names only ever enter as text nodes.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 */
export function html(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @type {(className: string, ...children: (Node | string)[]) => HTMLDivElement} */
export function div(className, ...children) {
  return html("div", { className }, ...children);
}

/**
 * Attributes that are undefined are left out.
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Record<string, string | number | undefined>} attributes
 * @param {...(Node | string)} children
 * @returns {SVGElement}
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

/** @type {(text: string, onclick: () => void, className?: string) => HTMLButtonElement} */
export function button(text, onclick, className = "") {
  return html("button", { type: "button", onclick, className }, text);
}

/**
 * A button that shows only a small drawing, given as a path within 12 by 12.
 * @type {(path: string, title: string, onclick: () => void) => HTMLButtonElement}
 */
export function iconButton(path, title, onclick) {
  const icon = svg("svg", { viewBox: "0 0 12 12" }, svg("path", { d: path }));
  return html("button", { type: "button", title, ariaLabel: title, onclick }, icon);
}

/**
 * Acts once the browser has shown what was just drawn.
 * @param {() => void} act
 */
export function afterPaint(act) {
  if (document.hidden) act();
  else requestAnimationFrame(() => setTimeout(act));
}

export function wantsNoMotion() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
