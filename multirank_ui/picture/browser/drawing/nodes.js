// The shapes of nodes. Shape tells the states apart, so that colour is free for an attribute.

/** @import { MarkName, Palette, Shape, Sheet, Stage, State } from "../types.js" */
import { clamp } from "../support/numbers.js";
import { isInside } from "./projections.js";

export const GREY = "#8A9099";
export const GOLD = "#E0AC00";
const SHIELD_GREEN = "#009E73";
const SMALLEST_RING = 1.9; // pixels of radius; a smaller one is drawn as a pale dot
const MOST_RIMS = 400;

// Outlines around a node of radius 1, as x and y in turn.
const SHIELD = [
  0, -1.25, 0.5, -1, 1.05, -0.9, 1.05, 0.05, 0.7, 0.8, 0, 1.35, -0.7, 0.8, -1.05, 0.05, -1.05, -0.9, -0.5, -1,
];
const CRACK = [0.25, -1.2, -0.3, -0.25, -0.3, -0.25, 0.3, 0.2, 0.3, 0.2, -0.15, 1.25];
const CROSS = [-0.8, -0.8, 0.8, 0.8, -0.8, 0.8, 0.8, -0.8];
const STAR = Array.from({ length: 10 }, (_, corner) => {
  const [angle, reach] = [(corner * Math.PI) / 5, corner % 2 ? 0.68 : 1.55];
  return [reach * Math.sin(angle), -reach * Math.cos(angle)];
}).flat();

/**
 * Whether a node takes no part in a layer, and so is only hinted at there.
 * @type {(stage: Stage, sheet: Sheet, node: number) => boolean}
 */
export function isAbsent({ lettered }, { layer, arrangement }, node) {
  return arrangement.kind === "links" && !lettered && !layer.edgesAt[node].length;
}

/**
 * A sheet's nodes in three heaps, since other shapes go between them.
 * @type {(stage: Stage, sheet: Sheet) => Record<"absent" | "present" | "chosen", Shape[]>}
 */
export function nodeShapes(stage, sheet) {
  const { network, palette, attribute } = stage;
  const { x, y, radii, arrangement } = sheet;

  // Nodes that look alike are drawn together.
  /** @type {Map<string, { state: State, colour?: string, absent: boolean, spots: number[] }>} */
  const alike = new Map();
  arrangement.states.forEach((state, dot) => {
    if (!isInside(stage, x[dot], y[dot], 20)) return;
    const absent = state !== "reached" && isAbsent(stage, sheet, dot);
    const colour = attribute?.colours[attribute.groups[dot]];
    const key = `${state} ${colour} ${absent} ${radii[dot] < SMALLEST_RING}`;
    if (!alike.has(key)) alike.set(key, { state, colour, absent, spots: [] });
    alike.get(key).spots.push(x[dot], y[dot], radii[dot]);
  });

  /** @type {ReturnType<typeof nodeShapes>} */
  const heaps = { absent: [], present: [], chosen: [] };
  for (const { state, colour, absent, spots } of alike.values()) {
    if (state === "chosen") {
      const marks = chosenShapes(network.look.mark, spots, palette, colour);
      if (absent) heaps.absent.push({ ...marks.at(-1), opacity: 0.25 });
      else heaps.chosen.push(...marks);
    } else if (absent) {
      heaps.absent.push({ kind: "circles", role: state, spots: shrunk(spots), fill: colour ?? GREY, opacity: 0.35 });
    } else {
      heaps.present.push(...stateShapes(state, spots, palette, colour ?? sheet.colour));
    }
  }
  return heaps;
}

/** @param {number[]} spots */
function shrunk(spots) {
  return spots.map((value, index) => (index % 3 === 2 ? Math.max(0.7, 0.7 * value) : value));
}

/**
 * Nodes that were not chosen, or whose vaccine failed. `spots` has x, y and radius for each.
 * @type {(state: State, spots: number[], palette: Palette, colour: string) => Shape[]}
 */
export function stateShapes(state, spots, { ink, paper }, colour) {
  const radius = spots[2];
  /** @type {Shape} */
  const dots = { kind: "circles", role: state, spots, fill: colour };
  if (state === "failed") {
    return [
      {
        kind: "polygons",
        role: state,
        outlines: stamped(SHIELD, spots),
        fill: colour,
        stroke: ink,
        width: clamp(radius / 4, 0.6, 1.6),
      },
      {
        kind: "lines",
        role: "crack",
        ends: stamped(CRACK, spots).flat(),
        stroke: paper,
        width: clamp(radius / 4, 0.7, 2),
      },
    ];
  }
  if (state === "fragment" || state === "unreached") {
    const edge = state === "fragment" ? colour : GREY;
    if (radius < SMALLEST_RING) return [{ ...dots, fill: edge, opacity: 0.55 }];
    return [{ ...dots, fill: paper, stroke: edge, width: clamp(radius / 3, 1, 2) }];
  }
  // A thin rim keeps overlapping nodes apart.
  return [radius < 2.5 || spots.length > 3 * MOST_RIMS ? dots : { ...dots, stroke: paper, width: 0.6 }];
}

/**
 * The mark itself comes last, after any halo.
 * @type {(mark: MarkName, spots: number[], palette: Palette, colour?: string) => Shape[]}
 */
export function chosenShapes(mark, spots, { ink, paper }, colour) {
  const radius = spots[2];
  const isTiny = radius < SMALLEST_RING;
  if (mark === "cross") {
    const width = clamp(radius / 2.6, 0.6, 3);
    /** @type {Shape} */
    const cross = { kind: "lines", role: "chosen", ends: stamped(CROSS, spots).flat(), stroke: colour ?? ink, width };
    if (isTiny) return [{ ...cross, opacity: 0.6 }];
    return [{ ...cross, role: "halo", stroke: paper, width: width + 2, opacity: 0.85 }, cross];
  }
  const [outline, own] = mark === "shield" ? [SHIELD, SHIELD_GREEN] : [STAR, GOLD];
  const rim = isTiny ? {} : { stroke: ink, width: clamp(radius / 6, 0.6, 1.2) };
  return [{ kind: "polygons", role: "chosen", outlines: stamped(outline, spots), fill: colour ?? own, ...rim }];
}

/**
 * A copy of an outline at each spot, at that spot's size.
 * @type {(outline: number[], spots: number[]) => number[][]}
 */
function stamped(outline, spots) {
  const copies = [];
  for (let first = 0; first < spots.length; first += 3) {
    const radius = spots[first + 2];
    copies.push(outline.map((offset, index) => spots[first + (index % 2)] + radius * offset));
  }
  return copies;
}
