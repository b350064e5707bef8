// How far each of many runs got, beside the expected size.

import { GOLD, GREY } from "../drawing/nodes.js";
import { svg } from "../support/dom.js";
import { clamp, sum } from "../support/numbers.js";
import { oneDecimal, whole } from "../support/words.js";

export const HISTOGRAM_HEIGHT = 120;
const HISTOGRAM_MARGINS = { left: 34, right: 12, top: 20, bottom: 34 };
const MOST_BARS = 25;

/**
 * Each bar covers as many whole sizes as any other.
 * @param {number} n
 */
function sizesToABar(n) {
  return Math.ceil((n + 1) / MOST_BARS);
}

/** @type {(sizes: number[], n: number) => number[]} */
export function barCounts(sizes, n) {
  const counts = Array(Math.floor(n / sizesToABar(n)) + 1).fill(0);
  for (const size of sizes) counts[Math.floor(size / sizesToABar(n))]++;
  return counts;
}

/**
 * @param {object} chart
 * @param {number[]} chart.sizes How many nodes each run reached.
 * @param {number} chart.n
 * @param {number} chart.expected
 * @param {number} [chart.latest] The size of the run in the picture.
 * @param {number} chart.tallest The count at the top of the axis.
 * @param {number} chart.width
 * @param {string} chart.colour
 */
export function histogram({ sizes, n, expected, latest, tallest, width, colour }) {
  const { left, right, top, bottom } = HISTOGRAM_MARGINS;
  const floor = HISTOGRAM_HEIGHT - bottom;
  const counts = barCounts(sizes, n);
  const barWidth = (width - left - right) / counts.length;
  /** @param {number} size */
  const xOf = (size) => left + ((size + 0.5) / sizesToABar(n)) * barWidth;
  /** @type {(text: string, x: number, y: number, more?: Record<string, string | number>) => SVGElement} */
  const label = (text, x, y, more) => svg("text", { x, y, ...more }, text);

  const bars = counts.map((count, bar) => {
    const height = ((floor - top) * count) / tallest;
    return svg("rect", { x: left + bar * barWidth, y: floor - height, width: 0.9 * barWidth, height, fill: colour });
  });

  let title = "Reached in a run";
  if (sizes.length > 1) title = `Reached in ${whole(sizes.length)} runs: mean ${oneDecimal(sum(sizes) / sizes.length)}`;
  const axes = [
    svg("path", { d: `M${left} ${top}V${floor}H${width - right}`, fill: "none", stroke: GREY }),
    ...[0, Math.round(n / 2), n].map((size) =>
      label(whole(size), Math.min(xOf(size), width - 16), floor + 15, { opacity: 0.75 }),
    ),
    label(title, width / 2 + 4, HISTOGRAM_HEIGHT - 3, { class: "mean" }),
    label(whole(tallest), left - 4, top + 9, { "text-anchor": "end", opacity: 0.75 }),
    label("Runs", 0, 0, { transform: `translate(${left - 10} ${(top + floor) / 2 + 12}) rotate(-90)` }),
  ];

  const expectedText = `Expected: ${oneDecimal(expected)}`;
  const markers = [
    svg("path", {
      d: `M${xOf(expected)} ${top - 3}V${floor}`,
      stroke: "currentColor",
      "stroke-width": 2,
      "stroke-dasharray": "5 3",
    }),
    label(expectedText, clamp(xOf(expected), left + 30, width - 50), top - 7, { class: "expected" }),
  ];
  if (latest !== undefined) {
    markers.push(
      svg("path", { d: `M${xOf(latest)} ${floor - 1}l6 -9h-12z`, fill: GOLD, stroke: "currentColor" }),
      label("this run", clamp(xOf(latest), left + 22, width - 24), floor - 14, { class: "latest" }),
    );
  }
  const attributes = { width, height: HISTOGRAM_HEIGHT, role: "img", "aria-label": `${title}. ${expectedText}.` };
  return svg("svg", attributes, ...bars, ...axes, ...markers);
}
