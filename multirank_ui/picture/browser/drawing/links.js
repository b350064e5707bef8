// The shapes of links. The more of them share a panel, the fainter each is drawn.

/** @import { Paint, Shape, Sheet, Stage } from "../types.js" */
import { clamp, sum } from "../support/numbers.js";
import { GREY } from "./nodes.js";

const LINKS_IN_A_DRAFT = 2500;
const MOST_CUT_LINKS = 400; // in a layer that still shows where they were
const MOST_ARROWS = 700; // in view; with more, direction shows on zooming in or pointing
const MOST_ARROWS_WITH_WEAK_LINKS = 100;

/** @type {(stage: Stage, sheet: Sheet) => Shape[]} */
export function linkShapes(stage, sheet) {
  const { layer, arrangement } = sheet;
  const colour = sheet.linkColour ?? (stage.attribute ? GREY : sheet.colour);
  if (arrangement.kind !== "links") return [];
  const { cut, weak, inFragments, main, unseen } = sortLinks(stage, sheet);
  const { opacity, weakOpacity, width } = inkFor(stage, sheet, [...weak, ...inFragments, ...main], cut);

  /** @type {(edges: number[], paint: Paint) => Shape} */
  const lines = (edges, paint) => ({ kind: "lines", ends: endsOf(sheet, edges), stroke: colour, width: 1, ...paint });
  const shapes = [
    lines(layer.linkCount < MOST_CUT_LINKS ? cut : [], { role: "cut", stroke: GREY, opacity: 0.3 * opacity }),
    lines(weak, { role: "weak links", opacity: weakOpacity }),
    lines(inFragments, { role: "links", width, opacity: 0.55 * opacity }),
    lines(main, { role: "links", width, opacity }),
    lines(unseen, { role: "unseen", stroke: stage.palette.ink, width: 3, dash: [6, 6] }),
  ];
  if (layer.directed) {
    const arrowed = [...main, ...inFragments];
    if (arrowed.length + weak.length <= MOST_ARROWS_WITH_WEAK_LINKS) arrowed.push(...weak);
    if (arrowed.length <= MOST_ARROWS) {
      shapes.push(arrowheads(sheet, arrowed, { role: "arrows", fill: colour, opacity: Math.min(1, opacity + 0.3) }));
    }
  }
  return shapes;
}

/**
 * Sorts the edges that may cross the panel by how they are drawn. A draft has only a sample.
 * @param {Stage} stage
 * @param {Sheet} sheet
 */
function sortLinks(stage, { layer, arrangement, x, y }) {
  const { edges, strong, losesLinks } = layer;
  const { states } = arrangement;
  const unseen = new Set(layer.unseen);
  const linksInPanel = sum(stage.sheets.map((sheet) => sheet.layer.linkCount));
  const stride = stage.isDraft ? Math.ceil(linksInPanel / LINKS_IN_A_DRAFT) : 1;

  /** @type {Record<"cut" | "weak" | "inFragments" | "main" | "unseen", number[]>} */
  const sorted = { cut: [], weak: [], inFragments: [], main: [], unseen: [] };
  for (let edge = 0; edge < layer.linkCount; edge += stride) {
    const from = edges[2 * edge];
    const to = edges[2 * edge + 1];
    if (Math.max(x[from], x[to]) < 0 || Math.min(x[from], x[to]) > stage.width) continue;
    if (Math.max(y[from], y[to]) < 0 || Math.min(y[from], y[to]) > stage.height) continue;

    if (losesLinks && (states[from] === "chosen" || states[to] === "chosen")) sorted.cut.push(edge);
    else if (unseen.has(edge)) sorted.unseen.push(edge);
    else if (strong && !strong[edge]) sorted.weak.push(edge);
    else if (states[from] === "fragment" || states[to] === "fragment") sorted.inFragments.push(edge);
    else sorted.main.push(edge);
  }
  return sorted;
}

/**
 * How boldly to draw a layer. As it loses edges the rest grow easier to see, while the whole still
 * grows fainter: hence the geometric mean of what it covers now and what it covered before.
 * @param {Stage} stage
 * @param {Sheet} sheet
 * @param {number[]} left
 * @param {number[]} cut
 */
function inkFor(stage, sheet, left, cut) {
  const { n, isMap } = stage.network;
  const { strong, linkCount } = sheet.layer;
  if (n <= 26 && linkCount < 40 && stage.view !== "stack") {
    return { opacity: 0.9, weakOpacity: 0.7, width: strong ? 4.5 : 2 }; // there is room for everything
  }
  const bearableCover = isMap ? 0.45 : 0.2; // on a map, the links are what one recognises
  const all = [...left, ...cut];
  const inFull = strong ? all.filter((edge) => strong[edge]) : all;
  const weak = strong ? all.filter((edge) => !strong[edge]) : [];
  const coverBefore = coverOf(stage, sheet, inFull);
  const thinning = Math.sqrt(left.length / (all.length || 1));
  const opacity = clamp(bearableCover / (thinning * coverBefore), 0.02, isMap ? 0.9 : 0.65);
  const weakOpacity = clamp(0.16 / (thinning * coverOf(stage, sheet, weak)), 0.02, 0.5 * opacity);
  return { opacity, weakOpacity, width: coverBefore < bearableCover ? 1.5 : 1 };
}

/**
 * Roughly how many times over these edges would cover their part of the panel, at a pixel's width.
 * @type {(stage: Stage, sheet: Sheet, edges: number[]) => number}
 */
function coverOf({ width, height, view, sheets }, sheet, edges) {
  if (edges.length < 10) return 0;
  const ends = endsOf(sheet, edges);
  let length = 0;
  for (let first = 0; first < ends.length; first += 4) {
    const [right, down] = [ends[first + 2] - ends[first], ends[first + 3] - ends[first + 1]];
    length += Math.min(height, Math.sqrt(right * right + down * down));
  }
  const area = Math.min(width, rangeOf(ends, 0)) * Math.min(height, rangeOf(ends, 1));
  const overlaid = view === "map" ? Math.sqrt(sheets.length) : 1;
  return (overlaid * length) / area;
}

/**
 * The range that points would span along one axis if they were evenly spread, with their variance.
 * @type {(points: number[], axis: 0 | 1) => number}
 */
function rangeOf(points, axis) {
  let [total, squares] = [0, 0];
  for (let index = axis; index < points.length; index += 2) {
    total += points[index];
    squares += points[index] ** 2;
  }
  const count = points.length / 2;
  return Math.sqrt(12 * Math.max(1, squares / count - (total / count) ** 2));
}

/** @type {(sheet: Sheet, edges: number[]) => number[]} */
export function endsOf({ layer, x, y }, edges) {
  const ends = [];
  for (const edge of edges) {
    const from = layer.edges[2 * edge];
    const to = layer.edges[2 * edge + 1];
    ends.push(x[from], y[from], x[to], y[to]);
  }
  return ends;
}

/**
 * An arrowhead just short of the node that each arc leads to, where there is room for one.
 * @type {(sheet: Sheet, edges: number[], paint: Paint) => Shape}
 */
export function arrowheads({ layer, x, y, radii }, edges, paint) {
  const outlines = [];
  for (const edge of edges) {
    const from = layer.edges[2 * edge];
    const to = layer.edges[2 * edge + 1];
    const length = Math.hypot(x[to] - x[from], y[to] - y[from]);
    const size = clamp(2.5 + radii[to], 4.5, 11);
    if (length < size + radii[from] + radii[to]) continue;
    outlines.push(arrowhead(x[to], y[to], (x[to] - x[from]) / length, (y[to] - y[from]) / length, radii[to] + 1, size));
  }
  return { kind: "polygons", outlines, ...paint };
}

/**
 * A triangle that points along (dx, dy), with its tip `gap` short of (x, y).
 * @type {(x: number, y: number, dx: number, dy: number, gap: number, size: number) => number[]}
 */
export function arrowhead(x, y, dx, dy, gap, size) {
  const [baseX, baseY] = [x - dx * (gap + size), y - dy * (gap + size)];
  const [sideX, sideY] = [0.38 * size * dy, -0.38 * size * dx];
  return [x - dx * gap, y - dy * gap, baseX + sideX, baseY + sideY, baseX - sideX, baseY - sideY];
}
