// A whole panel as a list of shapes, from the back to the front.

/** @import { Disc, Shape, Sheet, Stage } from "../types.js" */
import { clamp, upTo } from "../support/numbers.js";
import { whole } from "../support/words.js";
import { labelShapes } from "./labels.js";
import { arrowheads, endsOf, linkShapes } from "./links.js";
import { GOLD, GREY, nodeShapes } from "./nodes.js";
import { PLANE_RIM } from "./projections.js";

const PLANE_THICKNESS = 2.5; // pixels
const MOST_THREADS = 12; // that join chosen nodes through the stack

/** @type {(stage: Stage) => Shape[]} */
export function stageShapes(stage) {
  const { sheets, selected } = stage;
  const shapes = [];
  if (stage.view === "stack") {
    for (const [place, sheet] of [...sheets.entries()].reverse()) {
      shapes.push(...planeShapes(stage, sheet), ...layerShapes(stage, [sheet]));
      // Each stretch of a thread passes behind the plane above.
      if (place > 0) shapes.push(...chosenThreads(stage, [sheets[place - 1], sheet]));
    }
  } else {
    shapes.push(...layerShapes(stage, sheets));
  }
  if (selected !== undefined) shapes.push(...highlightShapes(stage, selected, GOLD));
  return [...shapes, ...labelShapes(stage)];
}

/**
 * Layers that lie on one plane. No layer's links run over another's nodes.
 * @type {(stage: Stage, sheets: Sheet[]) => Shape[]}
 */
function layerShapes(stage, sheets) {
  const nodes = sheets.map((sheet) => nodeShapes(stage, sheet));
  return [
    ...sheets.flatMap((sheet) => discShapes(stage, sheet)),
    ...nodes[0].absent,
    ...sheets.flatMap((sheet) => linkShapes(stage, sheet)),
    ...stage.overLinks,
    ...nodes.flatMap(({ present }) => present),
    ...nodes.flatMap(({ chosen }) => chosen),
  ];
}

/**
 * A pane of tinted glass with rounded corners.
 * @type {(stage: Stage, sheet: Sheet) => Shape[]}
 */
function planeShapes({ palette }, { arrangement, projection, colour }) {
  const [halfWidth, halfDepth] = arrangement.extent;
  const outline = [
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
  ].flatMap(([signX, signY], corner) =>
    upTo(7).flatMap((step) => {
      const angle = ((corner + step / 6) * Math.PI) / 2;
      return projection.at(
        signX * halfWidth + PLANE_RIM * Math.cos(angle),
        signY * halfDepth + PLANE_RIM * Math.sin(angle),
      );
    }),
  );
  const underside = outline.map((value, index) => (index % 2 ? value + PLANE_THICKNESS : value));
  /** @type {Shape} */
  const plane = { kind: "polygons", role: "plane", outlines: [outline] };
  return [
    { ...plane, outlines: [underside], fill: colour, opacity: 0.3 },
    { ...plane, fill: palette.paper, opacity: 0.8 },
    { ...plane, stroke: colour, width: 1, opacity: 0.5 },
  ];
}

/** @type {(stage: Stage, sheet: Sheet) => Shape[]} */
function discShapes({ attribute, palette }, sheet) {
  const { discs, kind, unit } = sheet.arrangement;
  if (!discs.length) return [];
  const isSolid = kind === "sizes"; // there are no dots inside
  const fill = attribute ? GREY : sheet.colour;
  const [largest, ...others] = discs.map((disc) => discOutline(sheet, disc));
  const tint = clamp(0.9 / (unit * sheet.projection.scale), 0.2, 0.4); // stronger, where the dots are tiny
  /** @type {Shape[]} */
  const shapes = [
    { kind: "polygons", role: "disc", outlines: [largest], fill, opacity: isSolid ? 1 : tint },
    { kind: "polygons", role: "disc", outlines: others, fill, opacity: isSolid ? 0.45 : 0.16 },
  ];
  // The size of a component that layers share is not written on each, as if it were its own.
  if (!isSolid || sheet.layer.gauge?.layers.length > 1) return shapes;
  for (const disc of discs) {
    const text = whole(disc.size);
    if (disc.radius * sheet.projection.scale < 4.5 * text.length) break;
    const [x, y] = sheet.projection.at(disc.x, disc.y);
    shapes.push({
      kind: "text",
      role: "size",
      text,
      x,
      y,
      size: 13,
      weight: 600,
      fill: disc.isLargest ? "white" : palette.ink,
    });
  }
  return shapes;
}

/**
 * A polygon and not a circle, since a plane may be seen at a slant.
 * @type {(sheet: Sheet, disc: Disc) => number[]}
 */
function discOutline({ projection }, { x, y, radius }) {
  const corners = Math.round(clamp(8 * Math.sqrt(radius * projection.scale), 10, 120));
  return upTo(corners).flatMap((corner) => {
    const angle = (2 * Math.PI * corner) / corners;
    return projection.at(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
  });
}

/**
 * Shows that a few chosen nodes are the same ones in every layer.
 * @type {(stage: Stage, sheets: Sheet[]) => Shape[]}
 */
function chosenThreads({ named, palette }, sheets) {
  const { kind, states } = sheets[0].arrangement;
  if (kind !== "links" || named.length > MOST_THREADS) return [];
  const ends = named.filter((node) => states[node] === "chosen").flatMap((node) => threadEnds(sheets, node));
  return [{ kind: "lines", role: "threads", ends, stroke: palette.ink, width: 1, opacity: 0.3, dash: [2, 3] }];
}

/** @type {(sheets: Sheet[], node: number) => number[]} */
function threadEnds(sheets, node) {
  return sheets.slice(1).flatMap((below, place) => {
    const above = sheets[place];
    return [above.x[node], above.y[node], below.x[node], below.y[node]];
  });
}

/**
 * A ring around one node in every layer, its links, and in a stack a thread through the planes.
 * @type {(stage: Stage, node: number, colour: string, withLinks?: boolean) => Shape[]}
 */
export function highlightShapes({ sheets, view, palette }, node, colour, withLinks = true) {
  /** @type {Shape[]} */
  const shapes = withLinks ? sheets.flatMap((sheet) => ownLinkShapes(sheet, node, palette.ink)) : [];
  if (view === "stack") {
    const ends = threadEnds(sheets, node);
    shapes.push(
      { kind: "lines", role: "halo", ends, stroke: palette.paper, width: 4, opacity: 0.7 },
      { kind: "lines", role: "thread", ends, stroke: colour, width: 2.5 },
    );
  }
  const spots = sheets.flatMap(({ x, y, radii }) => [x[node], y[node], radii[node] + 3.5]);
  const rings = view === "map" ? spots.slice(0, 3) : spots;
  shapes.push(
    { kind: "circles", role: "halo", spots: rings, stroke: palette.paper, width: 4.5, opacity: 0.8 },
    { kind: "circles", role: "ring", spots: rings, stroke: colour, width: 2.5 },
  );
  return shapes;
}

/**
 * A node's links to the nodes that remain. They are dashed if the node has lost them.
 * @type {(sheet: Sheet, node: number, colour: string) => Shape[]}
 */
function ownLinkShapes(sheet, node, colour) {
  const { layer, arrangement } = sheet;
  /** @param {number} end */
  const isGone = (end) => layer.losesLinks && arrangement.states[end] === "chosen";
  const edges = layer.edgesAt[node].filter((edge) => {
    const [from, to] = [layer.edges[2 * edge], layer.edges[2 * edge + 1]];
    return !isGone(from === node ? to : from);
  });
  const opacity = clamp(2.2 / Math.sqrt(edges.length), 0.2, 0.8);
  const dash = isGone(node) ? [3, 4] : undefined;
  /** @type {Shape[]} */
  const shapes = [
    { kind: "lines", role: "own links", ends: endsOf(sheet, edges), stroke: colour, width: 1.2, opacity, dash },
  ];
  if (layer.directed) shapes.push(arrowheads(sheet, edges, { role: "own arrows", fill: colour, opacity: 0.8 }));
  return shapes;
}
