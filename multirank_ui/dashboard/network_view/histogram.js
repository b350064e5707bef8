// @ts-check
// How far each of many runs got, beside the expected size.

const MOST_BARS = 25;
const HISTOGRAM = { height: 128, left: 34, right: 12, top: 20, bottom: 34 };

// Each bar covers as many whole sizes as any other.
/** @param {number} n */
const sizesToABar = (n) => Math.ceil((n + 1) / MOST_BARS);

/** @type {(sizes: number[], n: number) => number[]} */
function barCounts(sizes, n) {
  const counts = Array(Math.floor(n / sizesToABar(n)) + 1).fill(0);
  for (const size of sizes) counts[Math.floor(size / sizesToABar(n))]++;
  return counts;
}

// `tallest` is the count at the top of the axis, and `latest` the size of the run in the picture.
/** @type {(chart: { sizes: number[], n: number, expected: number, latest?: number, tallest: number, width: number, colour: string }) => SVGElement} */
function histogram({ sizes, n, expected, latest, tallest, width, colour }) {
  const { height, left, right, top, bottom } = HISTOGRAM;
  const [counts, floor] = [barCounts(sizes, n), height - bottom];
  const barWidth = (width - left - right) / counts.length;
  /** @param {number} size */
  const x = (size) => tenths(left + ((size + 0.5) / sizesToABar(n)) * barWidth);
  /** @type {(text: string, x: number, y: number, more?: Attributes) => SVGElement} */
  const label = (text, x, y, more) => svg("text", { x, y, ...more }, text);
  const bars = counts.map((count, bar) => {
    const tall = tenths(((floor - top) * count) / tallest);
    return svg("rect", { x: tenths(left + bar * barWidth), y: floor - tall, width: tenths(0.9 * barWidth), height: tall, fill: colour });
  });
  const mean = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
  const [line, middle] = [x(expected), (left + width - right) / 2];
  const axisTitle = sizes.length > 1 ? `Reached in ${number(sizes.length)} runs: mean ${oneDecimal(mean)}` : "Reached in a run";
  return svg("svg", { width, height, role: "img", "aria-label": `${axisTitle}. Expected: ${oneDecimal(expected)}.`, "font-size": 13, fill: "currentColor", "text-anchor": "middle" },
    ...bars,
    svg("path", { d: `M${left} ${top}V${floor}H${width - right}`, fill: "none", stroke: GREY }),
    svg("path", { d: `M${line} ${top - 3}V${floor}`, stroke: "currentColor", "stroke-width": 2, "stroke-dasharray": "5 3" }),
    label(`Expected: ${oneDecimal(expected)}`, clamp(line, left + 30, width - 50), top - 7, { class: "expected", "font-weight": 600 }),
    ...[0, Math.round(n / 2), n].map((size) => label(number(size), Math.min(x(size), width - 16), floor + 15, { opacity: 0.75 })),
    ...(latest === undefined ? [] : [
      svg("path", { d: `M${x(latest)} ${floor - 1}l6 -9h-12z`, fill: TOLD_COLOUR, stroke: "currentColor" }),
      label("this run", clamp(x(latest), left + 22, width - 24), floor - 14, { style: HALO, "font-size": 12 }),
    ]),
    label(axisTitle, Math.min(middle, width / 2 + 4), height - 3, { class: "mean" }),
    label(number(tallest), left - 4, top + 9, { "text-anchor": "end", opacity: 0.75 }),
    label("Runs", 0, 0, { transform: `translate(${left - 10} ${(top + floor) / 2 + 10}) rotate(-90)` }),
  );
}
