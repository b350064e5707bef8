// The shapes of links. The more of them share a panel, the fainter each is drawn.

/** @import { Paint, Shape, Sheet, Stage } from "../types.js" */
import { clamp, sum } from "../support/numbers.js";
import { GREY } from "./nodes.js";

export const LINKS_IN_A_DRAFT = 2500;
const MOST_CUT_LINKS = 400; // in a layer that still shows where they were
const MOST_ARROWS = 700;

/** @type {(stage: Stage, sheet: Sheet) => Shape[]} */
export function linkShapes(stage, sheet) {
  const { layer, arrangement } = sheet;
  const colour = sheet.linkColour ?? (stage.attribute ? GREY : sheet.colour);
  if (arrangement.kind !== "links") return [];
  const { cut, weak, inFragments, main, unseen } = sortLinks(stage, sheet);

  const isPuzzle = stage.network.n <= 26 && layer.linkCount < 40 && stage.view !== "stack";
  const inFull = [...main, ...inFragments];
  const cover = coverOf(stage, sheet, inFull);
  const opacity = clamp(0.11 / cover, 0.03, isPuzzle || stage.network.isMap ? 0.9 : 0.6);
  let width = cover < 0.08 ? 1.6 : 1;
  if (isPuzzle) width = layer.strong ? 4.5 : 2;
  const weakOpacity = clamp(0.1 / coverOf(stage, sheet, weak), 0.02, isPuzzle ? 0.7 : 0.6 * opacity);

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
    const all = [...inFull, ...weak];
    const arrowed = all.length <= MOST_ARROWS / 7 ? all : inFull;
    if (arrowed.length <= MOST_ARROWS) {
      shapes.push(arrowheads(sheet, arrowed, { role: "arrows", fill: colour, opacity: Math.min(1, opacity + 0.3) }));
    }
  }
  return shapes;
}

/** Sorts the edges that may cross the panel by how they are drawn. */
function sortLinks(/** @type {Stage} */ stage, /** @type {Sheet} */ { layer, arrangement, x, y }) {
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
 * Roughly how many times over these edges would cover the sheet, if they were a pixel wide.
 * @type {(stage: Stage, sheet: Sheet, edges: number[]) => number}
 */
function coverOf({ width, height }, { layer, arrangement, projection, x, y }, edges) {
  let length = 0;
  for (const edge of edges) {
    const from = layer.edges[2 * edge];
    const to = layer.edges[2 * edge + 1];
    length += Math.min(height, Math.sqrt((x[to] - x[from]) ** 2 + (y[to] - y[from]) ** 2));
  }
  const sheetArea = 4 * arrangement.extent[0] * arrangement.extent[1] * projection.scale ** 2;
  return length / Math.min(sheetArea, width * height);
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
