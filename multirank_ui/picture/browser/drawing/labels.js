// The names that are written on a panel. None is ever written over another.

/** @import { Box, Shape, Sheet, Size, Stage, Text } from "../types.js" */
import { clamp, sum, upTo } from "../support/numbers.js";
import { textWidth } from "./canvas.js";
import { GOLD, isAbsent } from "./nodes.js";
import { isInside } from "./projections.js";

const PIXELS_TO_A_HUB = 105 ** 2;
const MOST_COVERED_BY_CHOSEN = 0.07; // the share of a panel that their names may take
const FEW_NODES = 20; // up to which every node is named that can be
const CLUTTER_CELL = 4; // pixels

const SELECTED_TYPE = { role: "selected name", size: 12.5, weight: 700 };
const CHOSEN_TYPE = { role: "chosen name", size: 12, weight: 700 };
const HUB_TYPE = { role: "name", size: 11, weight: 400, opacity: 0.85 };

// Where a name may lie from its node, in order of preference.
const SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [0.7, -0.7],
  [-0.7, -0.7],
  [0.7, 0.7],
  [-0.7, 0.7],
];

/** @type {(stage: Stage) => Shape[]} */
export function labelShapes(stage) {
  const { network, sheets, selected } = stage;
  if (!network.names) return [];
  const { kind, unit } = sheets[0].arrangement;
  if (stage.lettered) return sheets.flatMap((sheet) => letters(stage, sheet));

  const page = new LabelPage(stage);
  if (selected !== undefined) page.writeSelected(selected);
  if (stage.isDraft) return page.shapes;

  page.writeChosen();
  let hubCount = ((stage.width * stage.height) / PIXELS_TO_A_HUB) * Math.min(stage.zoom, 3);
  // Until one zooms in, other names would pass for those of the chosen, or hide a spread's paths.
  if ((stage.named.length || stage.overLinks.length) && stage.zoom === 1) hubCount = 0;
  if (network.n <= FEW_NODES && stage.height > 200) hubCount = FEW_NODES;
  if (kind === "discs" && unit * sheets[0].projection.scale < 11) hubCount = 0;
  if (hubCount >= 1) page.writeHubs(Math.floor(hubCount));
  return page.shapes;
}

/**
 * In a puzzle, a node's letter goes inside it, or beside its mark if it is chosen.
 * @type {(stage: Stage, sheet: Sheet) => Text[]}
 */
function letters({ network, palette }, { arrangement, x, y, radii }) {
  return arrangement.states.map((state, node) => {
    const radius = radii[node];
    /** @type {Text} */
    const letter = {
      kind: "text",
      role: "name",
      text: network.labels[node],
      x: x[node],
      y: y[node],
      size: 1.15 * radius,
      weight: 600,
    };
    if (state === "chosen" || state === "failed") {
      const side = y[node] < 1.4 * radius + 14 ? 1 : -1;
      return {
        ...letter,
        ...CHOSEN_TYPE,
        y: y[node] + side * (1.4 * radius + 6),
        fill: palette.ink,
        stroke: palette.paper,
      };
    }
    const isHollow = state === "fragment" || state === "unreached";
    return { ...letter, fill: isHollow ? palette.ink : "white" };
  });
}

/** The names written so far, and the room that they take. */
class LabelPage {
  /** @type {Shape[]} */ shapes = [];
  /** @type {Box[]} */ #taken = [];
  /** @type {Set<number>} */ #written = new Set();
  /** @type {Clutter | undefined} */ #clutter;

  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
  }

  /** @param {number} node */
  writeSelected(node) {
    const { stage } = this;
    const sheet = stage.sheets.find(({ x, y }) => isInside(stage, x[node], y[node]));
    if (!sheet) return;
    const { width, height } = this.#sizeOf(node, SELECTED_TYPE);
    const box = this.#boxesAround(sheet, node, { width: width + 10, height: height + 5 }, 6).at(0);
    if (!box) return;
    const [middle, radius] = [box.top + box.height / 2, box.height / 2];
    const ends = [box.left + radius, middle, box.left + box.width - radius, middle];
    this.shapes.push({ kind: "lines", role: "tag", ends, stroke: GOLD, width: box.height });
    this.#put(node, box, { ...SELECTED_TYPE, fill: "black" });
  }

  /** If the chosen are too many, none is named, since a few names would pass for the whole set. */
  writeChosen() {
    const { named, width, height } = this.stage;
    const inView = named.filter((node) => this.#sheetsShowing(node).length);
    let room = MOST_COVERED_BY_CHOSEN * width * height;
    for (const node of inView) {
      const size = this.#sizeOf(node, CHOSEN_TYPE);
      room -= Math.max(size.width, 45) * size.height;
      if (room < 0 && inView.length > 3) return;
    }
    for (const node of inView) this.#write(node, CHOSEN_TYPE, { distances: [1, 16, 34], mostHidden: Infinity });
  }

  /** @param {number} count */
  writeHubs(count) {
    const { network, sheets } = this.stage;
    const links = new Int32Array(network.n); // in the layers where the node is in view
    for (const { layer, x, y } of sheets) {
      layer.edgesAt.forEach((edges, node) => {
        if (isInside(this.stage, x[node], y[node])) links[node] += edges.length;
      });
    }
    let hubs = upTo(network.n);
    if (network.n > FEW_NODES) {
      hubs = hubs.filter((node) => links[node] && sheets[0].arrangement.states[node] !== "chosen");
    }
    hubs.sort((one, other) => links[other] - links[one]);
    const enough = this.#written.size + count;
    for (const node of hubs.slice(0, 4 * count)) {
      if (this.#written.size < enough) this.#write(node, HUB_TYPE, { distances: [1], mostHidden: 8 });
    }
  }

  /**
   * Writes a name where it hides least, unless that is too much. From afar, a line leads to it.
   * @type {(node: number, type: typeof CHOSEN_TYPE, leave: { distances: number[], mostHidden: number }) => void}
   */
  #write(node, type, { distances, mostHidden }) {
    if (this.#written.has(node)) return;
    this.#clutter ??= new Clutter(this.stage);
    const size = this.#sizeOf(node, type);
    let best;
    for (const [place, sheet] of this.#sheetsShowing(node).entries()) {
      for (const distance of distances) {
        for (const box of this.#boxesAround(sheet, node, size, distance)) {
          if (this.#taken.some((other) => overlap(box, other))) continue;
          const hidden = this.#clutter.under(box);
          const cost = hidden + distance + 10 * place;
          if (hidden <= mostHidden && cost < (best?.cost ?? Infinity)) best = { box, sheet, distance, cost };
        }
      }
    }
    if (!best) return;
    const { ink, paper } = this.stage.palette;
    if (best.distance > distances[0]) {
      const ends = leaderEnds(best.sheet, node, best.box);
      this.shapes.unshift({ kind: "lines", role: "leader", ends, stroke: ink, width: 0.8, opacity: 0.7 });
    }
    this.#put(node, best.box, { ...type, fill: ink, stroke: paper });
  }

  /**
   * The sheets on which a node is in view and, if there are any such, takes part.
   * @param {number} node
   */
  #sheetsShowing(node) {
    const inView = this.stage.sheets.filter(({ x, y }) => isInside(this.stage, x[node], y[node]));
    const present = inView.filter((sheet) => !isAbsent(this.stage, sheet, node));
    return present.length ? present : inView;
  }

  /** @type {(node: number, type: typeof CHOSEN_TYPE) => Size} */
  #sizeOf(node, { size, weight }) {
    const { network, palette } = this.stage;
    return { width: textWidth(network.labels[node], size, weight, palette) + 4, height: size + 1 };
  }

  /**
   * The places within the panel that lie `distance` pixels from a node's rim.
   * @type {(sheet: Sheet, node: number, size: Size, distance: number) => Box[]}
   */
  #boxesAround({ x, y, radii }, node, { width, height }, distance) {
    const away = 1.2 * radii[node] + distance;
    return SIDES.map(([dx, dy]) => {
      const left = x[node] + dx * away + ((Math.sign(dx) - 1) * width) / 2;
      const top = y[node] + dy * away + ((Math.sign(dy) - 1) * height) / 2;
      // Above or below its node, a name can slide to stay on the panel.
      return { left: dx ? left : clamp(left, 0, this.stage.width - width), top, width, height };
    }).filter(({ left, top }) => isInside(this.stage, left, top) && isInside(this.stage, left + width, top + height));
  }

  /** @type {(node: number, box: Box, look: Omit<Text, "kind" | "text" | "x" | "y">) => void} */
  #put(node, box, look) {
    const text = this.stage.network.labels[node];
    this.shapes.push({ kind: "text", text, x: box.left + box.width / 2, y: box.top + box.height / 2, ...look });
    this.#taken.push(box);
    this.#written.add(node);
  }
}

/** A coarse map of how much a name would hide. A chosen node counts for most. */
class Clutter {
  /** @param {Stage} stage */
  constructor(stage) {
    this.columns = Math.ceil(stage.width / CLUTTER_CELL) + 1;
    this.rows = Math.ceil(stage.height / CLUTTER_CELL) + 1;
    this.cells = new Float32Array(this.columns * this.rows);
    for (const sheet of stage.sheets) {
      const { x, y, radii, arrangement } = sheet;
      for (let node = 0; node < x.length; node++) {
        if (!isInside(stage, x[node], y[node]) || isAbsent(stage, sheet, node)) continue;
        const reach = 0.6 * radii[node];
        const worth = arrangement.states[node] === "chosen" ? 25 : 2;
        const box = { left: x[node] - reach, top: y[node] - reach, width: 2 * reach, height: 2 * reach };
        for (const cell of this.#cellsIn(box)) this.cells[cell] += worth;
      }
    }
  }

  /** @param {Box} box */
  under(box) {
    return sum(this.#cellsIn(box).map((cell) => this.cells[cell]));
  }

  /** @param {Box} box */
  #cellsIn({ left, top, width, height }) {
    /** @type {(pixels: number, count: number) => number} */
    const lineAt = (pixels, count) => clamp(Math.round(pixels / CLUTTER_CELL), 0, count - 1);
    const cells = [];
    for (let row = lineAt(top, this.rows); row <= lineAt(top + height, this.rows); row++) {
      for (let column = lineAt(left, this.columns); column <= lineAt(left + width, this.columns); column++) {
        cells.push(row * this.columns + column);
      }
    }
    return cells;
  }
}

/**
 * A line from a node's rim to the nearest point of its name.
 * @type {(sheet: Sheet, node: number, box: Box) => number[]}
 */
function leaderEnds({ x, y, radii }, node, { left, top, width, height }) {
  const [endX, endY] = [clamp(x[node], left, left + width), clamp(y[node], top, top + height)];
  const share = (1.2 * radii[node]) / Math.hypot(endX - x[node], endY - y[node]);
  return [x[node] + share * (endX - x[node]), y[node] + share * (endY - y[node]), endX, endY];
}

/** @type {(one: Box, other: Box) => boolean} */
function overlap(one, other) {
  return (
    one.left < other.left + other.width &&
    other.left < one.left + one.width &&
    one.top < other.top + other.height &&
    other.top < one.top + one.height
  );
}
