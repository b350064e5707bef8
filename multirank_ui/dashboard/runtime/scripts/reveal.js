// @ts-check
// Scrolls a container into sight when the occasion changes, as after Next or Check on a phone.

const AFTER_LAYOUT = 150; // milliseconds

/** @param {Mounting<{ key: string, occasion: string }, { occasion?: string }>} mounting */
export default function ({ data: { key, occasion }, parentElement }) {
  const isNew = parentElement.occasion !== undefined && parentElement.occasion !== occasion;
  parentElement.occasion = occasion;
  if (!isNew || !occasion) return;
  setTimeout(() => document.querySelector(`.st-key-${key}`)?.scrollIntoView({ block: "nearest" }), AFTER_LAYOUT);
}
