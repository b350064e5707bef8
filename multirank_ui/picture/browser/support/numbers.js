// Small sums and lists.

/** @type {(value: number, low: number, high: number) => number} */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}

/** @param {number[]} values */
export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

/** @param {number} count */
export function upTo(count) {
  return [...Array(count).keys()];
}

/** @type {(n: number, nodes: number[]) => Uint8Array} */
export function flagsOf(n, nodes) {
  const flags = new Uint8Array(n);
  for (const node of nodes) flags[node] = 1;
  return flags;
}
