// Numbers and words as they are shown.

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const ONE_DECIMAL = new Intl.NumberFormat("en", { minimumFractionDigits: 1, maximumFractionDigits: 1 });
const THREE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3, notation: "compact" });

/** @param {number} value */
export function whole(value) {
  return WHOLE.format(value);
}

/** @param {number} value */
export function oneDecimal(value) {
  return ONE_DECIMAL.format(value);
}

/**
 * A meter's value, in a few characters whatever its size.
 * @param {number} value
 */
export function amount(value) {
  return value >= 100 && value < 1e6 ? whole(value) : THREE_DIGITS.format(value);
}

/** @type {(count: number, noun: string) => string} */
export function counted(count, noun) {
  return `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
