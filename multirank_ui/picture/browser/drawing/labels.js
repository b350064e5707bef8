// The names that are written on a panel. None is ever written over another.

/** @import { Box, Shape, Sheet, Stage, Text } from "../types.js" */
import { clamp, upTo } from "../support/numbers.js";
import { textWidth } from "./canvas.js";
import { isAbsent } from "./nodes.js";
import { isInside } from "./projections.js";

const PIXELS_TO_A_HUB = 100 ** 2;
const PIXELS_TO_A_CHOSEN_NODE = 62 ** 2;
const HUBS_BESIDE_CHOSEN = 4; // more names would hide those of the chosen
const FEW_NODES = 20; // up to which every node is named that can be

const SELECTED_TYPE = { role: "selected name", size: 12.5, weight: 700 };
const CHOSEN_TYPE = { role: "chosen name", size: 12, weight: 700 };
const HUB_TYPE = { role: "name", size: 11, weight: 400, opacity: 0.85 };

/** @type {(stage: Stage) => Shape[]} */
export function labelShapes(stage) {
  const { network, sheets, selected } = stage;
  if (!network.names) return [];
  if (network.lettered && sheets[0].arrangement.kind === "links") {
    return sheets.flatMap((sheet) => letters(stage, sheet));
  }

  const page = new LabelPage(stage);
  if (selected !== undefined) page.writeSelected(selected);
  if (stage.isDraft) return page.shapes;

  // If the chosen are too many, none is named, since a few names would pass for the whole set.
  const area = stage.width * stage.height;
  const chosen = stage.named.filter((node) => page.sheetsShowing(node).length);
  const namesChosen = chosen.length > 0 && chosen.length <= Math.max(5, area / PIXELS_TO_A_CHOSEN_NODE);
  if (namesChosen) {
    for (const node of chosen) page.write(node, CHOSEN_TYPE, { mayCoverNodes: true });
  }

  let room = (area / PIXELS_TO_A_HUB) * Math.min(stage.zoom, 3);
  if (namesChosen && stage.zoom === 1) room = Math.min(room, HUBS_BESIDE_CHOSEN);
  if (network.n <= FEW_NODES && stage.height > 200) room = FEW_NODES;
  const { kind, unit } = sheets[0].arrangement;
  if (kind === "discs" && unit * sheets[0].projection.scale < 11) room = 0;
  if (room >= 1) page.writeHubs(Math.floor(room));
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
    const letter = { kind: "text", role: "name", text: network.labels[node], x: x[node], y: y[node], size: 1.15 * radius, weight: 600 };
    if (state === "chosen" || state === "failed") {
      const side = y[node] < 1.4 * radius + 14 ? 1 : -1;
      return { ...letter, ...CHOSEN_TYPE, y: y[node] + side * (1.4 * radius + 6), fill: palette.ink, stroke: palette.paper };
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

  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
  }

  /**
   * The sheets on which a node is in view, starting with that where it has most links.
   * @param {number} node
   */
  sheetsShowing(node) {
    const inView = this.stage.sheets.filter(({ x, y }) => isInside(this.stage, x[node], y[node]));
    const present = inView.filter((sheet) => !isAbsent(this.stage, sheet, node));
    return (present.length ? present : inView).sort(
      (one, other) => other.layer.edgesAt[node].length - one.layer.edgesAt[node].length,
    );
  }

  /** @param {number} node */
  writeSelected(node) {
    const { stage } = this;
    const sheet = stage.sheets.find(({ x, y }) => isInside(stage, x[node], y[node]));
    const box = sheet && this.#spotsAround(sheet, node, SELECTED_TYPE, 5)[0];
    if (!box) return;
    const middle = box.top + box.height / 2;
    const ends = [box.left + box.height / 2, middle, box.left + box.width - box.height / 2, middle];
    this.shapes.push({ kind: "lines", role: "tag", ends, stroke: stage.palette.accent, width: box.height });
    this.#put(node, box, { ...SELECTED_TYPE, fill: "white" });
  }

  /**
   * Returns whether there was room.
   * @type {(node: number, type: typeof CHOSEN_TYPE, leave: { mayCoverNodes: boolean }) => boolean}
   */
  write(node, type, { mayCoverNodes }) {
    if (this.#written.has(node)) return false;
    let best;
    let leastHidden = mayCoverNodes ? Infinity : 3;
    for (const sheet of this.sheetsShowing(node)) {
      for (const box of this.#spotsAround(sheet, node, type, 0)) {
        if (this.#taken.some((other) => overlap(box, other))) continue;
        const hidden = this.#hiddenBy(box);
        if (hidden < leastHidden) [best, leastHidden] = [box, hidden];
      }
    }
    if (!best) return false;
    this.#put(node, best, { ...type, fill: this.stage.palette.ink, stroke: this.stage.palette.paper });
    return true;
  }

  /** @param {number} most */
  writeHubs(most) {
    const { network, sheets } = this.stage;
    const links = new Int32Array(network.n); // in the layers where the node is in view
    for (const { layer, x, y } of sheets) {
      layer.edgesAt.forEach((edges, node) => {
        if (isInside(this.stage, x[node], y[node])) links[node] += edges.length;
      });
    }
    const hubs = upTo(network.n).filter((node) => links[node] || network.n <= FEW_NODES);
    hubs.sort((one, other) => links[other] - links[one]);
    let left = most;
    for (const node of hubs.slice(0, 3 * most)) {
      if (left > 0 && this.write(node, HUB_TYPE, { mayCoverNodes: false })) left--;
    }
  }

  /**
   * Where a name could go within the panel: above, below, to the right and to the left.
   * @type {(sheet: Sheet, node: number, type: typeof CHOSEN_TYPE, padding: number) => Box[]}
   */
  #spotsAround(sheet, node, { size, weight }, padding) {
    const { stage } = this;
    const [x, y, gap] = [sheet.x[node], sheet.y[node], sheet.radii[node] + 1 + 1.2 * padding];
    const width = textWidth(stage.network.labels[node], size, weight, stage.palette) + 4 + 2 * padding;
    const height = size + 1 + padding;
    const centred = clamp(x - width / 2, 0, stage.width - width);
    return [
      [centred, y - gap - height],
      [centred, y + gap],
      [x + gap, y - height / 2],
      [x - gap - width, y - height / 2],
    ]
      .filter(([left, top]) => isInside(stage, left, top) && isInside(stage, left + width, top + height))
      .map(([left, top]) => ({ left, top, width, height }));
  }

  /**
   * How much a name would hide there: the radii of the nodes under it, with a chosen node as many.
   * @param {Box} box
   */
  #hiddenBy({ left, top, width, height }) {
    let hidden = 0;
    for (const sheet of this.stage.sheets) {
      const { x, y, radii, arrangement } = sheet;
      for (let node = 0; node < x.length; node++) {
        const reach = 0.5 * radii[node];
        if (x[node] + reach < left || x[node] - reach > left + width) continue;
        if (y[node] + reach < top || y[node] - reach > top + height) continue;
        if (isAbsent(this.stage, sheet, node)) continue;
        hidden += arrangement.states[node] === "chosen" ? 20 : radii[node];
      }
    }
    return hidden;
  }

  /** @type {(node: number, box: Box, look: Omit<Text, "kind" | "text" | "x" | "y">) => void} */
  #put(node, box, look) {
    const text = this.stage.network.labels[node];
    this.shapes.push({ kind: "text", text, x: box.left + box.width / 2, y: box.top + box.height / 2, ...look });
    this.#taken.push(box);
    this.#written.add(node);
  }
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
