// Making elements. Users' names only ever enter as text nodes.

function html(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function button(text, title, onclick, className = "") {
  const element = html("button", { type: "button", title, onclick, className }, text);
  if (text instanceof Element || text.length === 1) element.ariaLabel = title;
  return element;
}

const number = (value) => value.toLocaleString("en");
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const upTo = (count) => [...Array(count).keys()];
const afterPaint = (act) => (document.hidden ? act() : requestAnimationFrame(() => setTimeout(act)));
