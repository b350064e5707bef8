// What the mouse, fingers and keys do on a panel.

/** @import { Pair, Sheet } from "../types.js" */
/** @import { Panel } from "./panel.js" */
/** @import { NetworkView } from "./view.js" */
import { clamp } from "../support/numbers.js";
import { ZOOM_STEP } from "./camera.js";

const DRAG_AFTER = 6; // pixels
const TURN_BY_KEY = 25; // as a drag by so many pixels
/** @type {Record<string, Pair>} */
const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {(one: Pair, other: Pair) => number} */
function distanceBetween(one, other) {
  return Math.hypot(one[0] - other[0], one[1] - other[1]);
}

/** @type {(view: NetworkView, panel: Panel) => void} */
export function listenToPointers(view, panel) {
  const { surface } = panel;
  /** @type {Map<number, Pair>} */
  const pressed = new Map(); // where each pointer that is down was last acted on
  let hasDragged = false;

  /** @type {(event: MouseEvent) => Pair} */
  function pointOf(event) {
    const { left, top } = surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** @type {(event: PointerEvent, point: Pair) => void} */
  function pointNear({ pointerType }, point) {
    const isFinger = pointerType === "touch";
    view.pointer.pointAt(panel, panel.targetAt(point, isFinger ? 24 : 16), { briefly: isFinger });
  }

  /** @type {(event: PointerEvent, from: Pair, to: Pair) => boolean} */
  function drag(event, from, to) {
    const [right, down] = [to[0] - from[0], to[1] - from[1]];
    const otherFinger = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    const turns = view.name === "stack" && (view.camera.zoom === 1 || event.shiftKey);
    if (otherFinger) {
      const factor = distanceBetween(to, otherFinger) / (distanceBetween(from, otherFinger) || 1);
      view.move((camera) => camera.zoomBy(factor, panel.stage, otherFinger));
      return true;
    }
    // With nothing to drag, a hasty click still counts.
    if (!turns && view.camera.zoom === 1) return false;
    if (!hasDragged && distanceBetween(from, to) <= DRAG_AFTER) return false;
    view.move((camera) => (turns ? camera.turnBy(right, down) : camera.panBy(right, down, panel.stage)));
    return true;
  }

  surface.onpointerdown = (event) => {
    if (event.button) return;
    hasDragged = pressed.size > 0;
    pressed.set(event.pointerId, pointOf(event));
    surface.setPointerCapture(event.pointerId);
  };
  surface.onpointermove = (event) => {
    const [from, to] = [pressed.get(event.pointerId), pointOf(event)];
    if (!from) {
      pointNear(event, to);
    } else if (drag(event, from, to)) {
      hasDragged = true;
      pressed.set(event.pointerId, to);
    }
  };
  surface.onpointerup = (event) => {
    const start = pressed.get(event.pointerId);
    pressed.delete(event.pointerId);
    if (!start || hasDragged) return;
    pointNear(event, start);
    view.pick();
  };
  surface.onpointercancel = (event) => pressed.delete(event.pointerId);
  surface.onpointerleave = (event) => {
    if (event.pointerType !== "touch") view.pointer.clear();
  };
  surface.onwheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return; // the plain wheel scrolls the page
    event.preventDefault();
    const factor = Math.exp(-clamp(event.deltaY, -50, 50) / 120);
    view.move((camera) => camera.zoomBy(factor, panel.stage, pointOf(event)));
  };
}

/** @type {(view: NetworkView, panel: Panel) => void} */
export function listenToKeys(view, panel) {
  /** @param {Pair} direction */
  function step(direction) {
    const { target } = view.pointer;
    if (target?.node === undefined) {
      view.reveal(view.selected ?? panel.layers[0].hubsFirst[0], panel);
    } else {
      view.reveal(nodeTowards(panel.stage.sheets[0], target.node, direction), panel);
    }
  }

  panel.surface.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key } = event;
    const direction = ARROW_KEYS[key];
    if (direction && event.shiftKey && view.name === "stack") {
      view.move((camera) => camera.turnBy(TURN_BY_KEY * direction[0], TURN_BY_KEY * direction[1]));
    } else if (direction && view.network.names) step(direction);
    else if (key === "Enter" || key === " ") view.pick();
    else if (key === "+" || key === "=") view.zoomBy(ZOOM_STEP);
    else if (key === "-") view.zoomBy(1 / ZOOM_STEP);
    else if (key === "0") view.resetCamera();
    else if (key === "Escape") view.letGo();
    else return;
    event.preventDefault();
  };
  panel.surface.onblur = () => {
    if (view.pointer.panel === panel) view.pointer.clear();
  };
}

/**
 * The nearest node in a direction, where straying sideways costs more than distance.
 * @type {(sheet: Sheet, from: number, direction: Pair) => number}
 */
function nodeTowards({ x, y }, from, [dx, dy]) {
  let [best, leastCost] = [from, Infinity];
  for (let node = 0; node < x.length; node++) {
    const [right, down] = [x[node] - x[from], y[node] - y[from]];
    const ahead = right * dx + down * dy;
    const cost = ahead + 2 * Math.abs(right * dy - down * dx);
    if (ahead > 0 && cost < leastCost) [best, leastCost] = [node, cost];
  }
  return best;
}
