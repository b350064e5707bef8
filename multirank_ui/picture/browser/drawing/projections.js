// From an arrangement's units to a panel's pixels: flat, or as one plane of a stack.

/** @import { Arrangement, Layer, Pair, Projection, Setting, Sheet, Size } from "../types.js" */
/** @import { Camera } from "../view/camera.js" */
import { clamp } from "../support/numbers.js";

const MOST_STRETCH = 2.4; // of a layout, to fill its panel. Maps and discs keep their shape.
const MOST_COVERED_BY_MARKS = 0.045; // the share of a sheet, for those of the chosen nodes

export const PLANE_RIM = 0.07; // around the dots, in the arrangement's units
const PERSPECTIVE = 0.085; // how much larger things look for each unit that they come nearer
const PLANE_SPACING = 0.87; // of a plane's height on the screen; only their corners reach further
const [FLATTEST, STEEPEST] = [0.18, 0.62]; // a plane's depth over its width, until it is dragged
const STACK_MARGIN = 6; // pixels

/** @type {(arrangement: Arrangement, setting: Setting, camera: Camera) => Projection} */
export function flatProjection({ kind, extent }, setting, camera) {
  const { network, width, height } = setting;
  let margin = 2;
  if (kind === "links") margin = network.n <= 30 ? clamp(0.1 * height, 16, 22) : 6 + 0.02 * height;
  const fitX = (width / 2 - margin) / extent[0];
  const fitY = (height / 2 - margin) / extent[1];
  const stretch = kind === "links" && !network.isMap ? MOST_STRETCH : 1;
  const scaleX = Math.min(fitX, stretch * fitY);
  const scaleY = Math.min(fitY, stretch * fitX);
  return {
    at: (x, y) => camera.toPixels(x * scaleX, y * scaleY, setting),
    scale: Math.sqrt(scaleX * scaleY) * camera.zoom,
  };
}

/**
 * One projection for each of `count` planes, from the top down. However they are turned, they fit.
 * @type {(count: number, extent: Pair, size: Size, camera: Camera) => Projection[]}
 */
export function stackProjections(count, extent, size, camera) {
  const [cos, sin] = [Math.cos(camera.turn), Math.sin(camera.turn)];
  /** @type {(x: number, y: number) => Pair} */
  function turned(x, y) {
    const nearness = x * sin + y * cos;
    const enlarged = 1 / (1 - PERSPECTIVE * nearness);
    return [(x * cos - y * sin) * enlarged, nearness * enlarged];
  }

  // The bounds of one plane, seen from above.
  const [reachX, reachY] = extent.map((half) => half + PLANE_RIM);
  const corners = [-reachX, reachX].flatMap((x) => [turned(x, -reachY), turned(x, reachY)]);
  const [[middleX, spanX], [middleY, spanY]] = [0, 1].map((axis) => {
    const values = corners.map((corner) => corner[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return [(low + high) / 2, high - low];
  });

  // A plane takes the whole width, unless it would then be too flat to read.
  const [width, height] = [size.width - 2 * STACK_MARGIN, size.height - 2 * STACK_MARGIN];
  const share = height / (1 + (count - 1) * PLANE_SPACING);
  const fitX = Math.min(width / spanX, share / (FLATTEST * spanY));
  const tilt = Math.min(1, camera.lean * Math.min(STEEPEST, share / (fitX * spanY)));
  const scaleX = Math.min(fitX, height / (tilt * spanY));
  const scaleY = tilt * scaleX;
  const spacing = (height - scaleY * spanY) / Math.max(1, count - 1);

  return Array.from({ length: count }, (_, place) => ({
    at(x, y) {
      const [across, near] = turned(x, y);
      const level = (place - (count - 1) / 2) * spacing;
      return camera.toPixels((across - middleX) * scaleX, (near - middleY) * scaleY + level, size);
    },
    scale: Math.sqrt(scaleX * scaleY) * camera.zoom,
  }));
}

/**
 * Puts a layer's dots on a panel.
 * @param {Pick<Sheet, "layer" | "colour" | "arrangement" | "projection">} placing
 * @param {Setting} setting
 * @returns {Sheet}
 */
export function placeSheet(placing, setting) {
  const { layer, arrangement, projection } = placing;
  const count = arrangement.states.length;
  const [x, y, radii] = [new Float32Array(count), new Float32Array(count), new Float32Array(count)];
  const radiusOf = radiusRule(setting, layer, arrangement, projection.scale);
  for (let dot = 0; dot < count; dot++) {
    [x[dot], y[dot]] = projection.at(arrangement.x[dot], arrangement.y[dot]);
    radii[dot] = radiusOf(dot);
  }
  return { ...placing, x, y, radii };
}

/**
 * Hubs are larger, unless the names go inside.
 * @type {(setting: Setting, layer: Layer, arrangement: Arrangement, scale: number) => (dot: number) => number}
 */
function radiusRule({ network, lettered, zoom }, layer, arrangement, scale) {
  const { kind, states, extent } = arrangement;
  const unit = arrangement.unit * scale;
  if (kind === "sizes") return () => 0.45 * unit;
  if (lettered) return () => clamp(1.1 * unit, 9, 15);

  const mostLinks = layer.edgesAt[layer.hubsFirst[0]].length || 1;
  /** @param {number} node */
  const prominence = (node) => Math.sqrt(layer.edgesAt[node].length / mostLinks);
  if (kind === "discs") {
    return (node) => unit * (0.34 + 0.32 * (states[node] === "chosen" ? 0.6 : prominence(node)));
  }

  // Zooming in parts the nodes faster than it enlarges them. On a map they crowd in places.
  const largest = (unit / Math.sqrt(zoom)) * (network.isMap ? 0.85 : 1);
  // A few chosen nodes stand out, but many must not bury the rest.
  const chosenCount = states.filter((state) => state === "chosen" || state === "failed").length;
  const roomForEach = Math.sqrt((MOST_COVERED_BY_MARKS * extent[0] * extent[1]) / chosenCount) * scale;
  const chosenRadius = clamp(0.9 * largest, clamp(roomForEach, 1.5, 4.5), 11);
  return (node) => {
    if (states[node] === "chosen" || states[node] === "failed") return chosenRadius;
    return clamp(largest * (0.35 + 0.65 * prominence(node)), 0.6, 12);
  };
}

/** @type {(size: Size, x: number, y: number, margin?: number) => boolean} */
export function isInside({ width, height }, x, y, margin = 0) {
  return x >= -margin && x <= width + margin && y >= -margin && y <= height + margin;
}
