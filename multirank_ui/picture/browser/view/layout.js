// Which view suits a network, and how large its panels can be.

/** @import { Size, ViewName } from "../types.js" */
import { clamp, upTo } from "../support/numbers.js";

// style.css has the same gaps.
export const PANEL_GAP = 14;
const CAPTION_GAP = 6;

const NARROWEST_CAPTION = 112;
const USUAL_CAPTION = 132;

const PHONE_WIDTH = 640; // of the window
const SMALLEST_SIDE = 80;

// How many times wider than high a room may be, before the layers do better side by side. A picture
// without tools is there to be taken in at a glance, which the stack does best.
const WIDEST_STACK = { withTools: 2.1, bare: 3.2 };

export function isPhone() {
  return innerWidth < PHONE_WIDTH;
}

/** @type {(withMap: boolean, layerCount: number) => ViewName[]} */
export function possibleViews(withMap, layerCount) {
  if (layerCount === 1) return withMap ? ["map"] : ["side"];
  return withMap ? ["map", "stack", "side"] : ["stack", "side"];
}

/**
 * `room` is that of one frame. Nodes are easiest to click on, and to letter, when they lie flat.
 * @type {(possible: ViewName[], room: Size, use: { prefersFlat: boolean, hasTools: boolean }) => ViewName}
 */
export function defaultView(possible, room, { prefersFlat, hasTools }) {
  if (possible.includes("map")) return "map";
  const widest = hasTools ? WIDEST_STACK.withTools : WIDEST_STACK.bare;
  const suitsAStack = !prefersFlat && room.width <= widest * room.height;
  return suitsAStack && possible.includes("stack") ? "stack" : "side";
}

/**
 * @typedef {object} Contents What a frame has to hold.
 * @property {number} count Its layers.
 * @property {number} aspect The width of their drawing over its height.
 * @property {number} stretch How many times wider than that it may be drawn.
 * @property {number} titleWidth That of the longest layer's name and goal.
 * @property {number} captionHeight With anything else that stands above or below a panel.
 * @property {number} captionsTake The height of one panel's captions, one below another.
 * @property {boolean} needsFingerRoom Whether a phone should give each panel its whole width.
 *
 * @typedef {Size & { columns: number, captionWidth?: number }} Layout The size of each panel. With
 *   a caption width the captions stand beside the one panel, and otherwise in columns above.
 */

/**
 * On a phone the room's height is ignored, since the page scrolls there anyway.
 * @type {(view: ViewName, room: Size, contents: Contents) => Layout}
 */
export function layOut(view, room, contents) {
  if (view === "stack") return stackLayout(room, contents);
  if (view === "map") return mapLayout(room, contents);
  return sideLayout(room, contents);
}

/**
 * Captions that stand beside a panel take at most a third of the room.
 * @type {(room: Size, titleWidth: number) => number}
 */
function captionWidthIn(room, titleWidth) {
  return Math.ceil(Math.max(NARROWEST_CAPTION, Math.min(room.width / 3, Math.max(USUAL_CAPTION, titleWidth + 16))));
}

/** @type {(room: Size, contents: Contents) => Layout} */
function stackLayout(room, { count, titleWidth, captionsTake }) {
  const captionWidth = captionWidthIn(room, titleWidth);
  const across = room.width - captionWidth;
  const tallest = (0.42 * count + 0.1) * across; // any more would only part the planes further
  const height = Math.max(captionsTake, Math.min(isPhone() ? 40 + 75 * count : room.height, tallest));
  return { width: Math.min(across, (6 * height) / count + 40), height, columns: 1, captionWidth };
}

/** @type {(room: Size, contents: Contents) => Layout} */
function mapLayout(room, { count, aspect, titleWidth, captionHeight, captionsTake }) {
  const columns = clamp(Math.floor((room.width + PANEL_GAP) / (NARROWEST_CAPTION + PANEL_GAP - 4)), 1, count);
  const down = isPhone() ? Infinity : room.height - Math.ceil(count / columns) * captionHeight;
  const underCaptions = Math.max(SMALLEST_SIDE, Math.min(down, room.width / aspect));

  const captionWidth = captionWidthIn(room, titleWidth);
  const across = room.width - captionWidth;
  const besideCaptions = Math.min(room.height, across / aspect);
  const leastHeight = captionsTake + (count - 1) * CAPTION_GAP;
  if (count > 1 && besideCaptions > underCaptions && leastHeight <= room.height) {
    return { width: across, height: Math.max(besideCaptions, leastHeight), columns: 1, captionWidth };
  }
  return { width: room.width, height: underCaptions, columns };
}

/** @type {(room: Size, contents: Contents) => Layout} */
function sideLayout(room, { count, aspect, stretch, captionHeight, needsFingerRoom }) {
  const choices = upTo(count).map((index) => {
    const columns = index + 1;
    const across = (room.width + PANEL_GAP) / columns - PANEL_GAP;
    const down = room.height / Math.ceil(count / columns) - captionHeight;
    return { columns, across, height: Math.min(across / aspect, down) };
  });
  const legible = choices.filter(({ columns, across }) => columns === 1 || across >= NARROWEST_CAPTION);
  if (isPhone()) {
    const { columns, across } = needsFingerRoom ? legible[0] : legible.at(-1);
    return { columns, width: across, height: across / aspect };
  }
  const best = legible.reduce((most, choice) => (choice.height > most.height ? choice : most));
  const height = Math.max(best.height, SMALLEST_SIDE / aspect); // even if they then run on downwards
  return { columns: best.columns, height, width: Math.min(best.across, height * aspect * stretch) };
}
