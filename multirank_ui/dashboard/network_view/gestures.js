// @ts-check
// What the mouse, fingers and keys do on a panel.

const DRAG_AFTER = 6; // pixels
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {(view: NetworkView, panel: Panel) => void} */
function listenToPointers(view, panel) {
  const surface = panel.surface;
  /** @type {Map<number, Pixels>} */
  const down = new Map();
  let dragged = false;
  /** @param {MouseEvent} event */
  const where = (event) => {
    const box = surface.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  /** @param {PointerEvent} event */
  const reach = (event) => (event.pointerType === "touch" ? 24 : 16);

  surface.onpointerdown = (event) => {
    if (event.button) return;
    dragged = down.size > 0;
    down.set(event.pointerId, where(event));
    surface.setPointerCapture(event.pointerId);
  };
  surface.onpointermove = (event) => {
    const [now, before] = [where(event), down.get(event.pointerId)];
    if (!before) return view.pointAt(panel, view.near(panel, now, reach(event)));
    /** @type {(one: Pixels, two: Pixels) => number} */
    const apart = (one, two) => Math.hypot(one[0] - two[0], one[1] - two[1]);
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    if (other) view.zoomBy(apart(now, other) / (apart(before, other) || 1), other);
    // Without zoom there is nothing to drag, so a hasty click still counts.
    else if (view.camera.zoom === 1 || !(dragged ||= apart(now, before) > DRAG_AFTER)) return;
    else view.panBy(now[0] - before[0], now[1] - before[1]);
    down.set(event.pointerId, now);
  };
  surface.onpointerup = (event) => {
    const start = down.get(event.pointerId);
    down.delete(event.pointerId);
    if (!start || dragged) return;
    view.pointAt(panel, view.near(panel, start, reach(event)));
    view.pick();
  };
  surface.onpointercancel = (event) => down.delete(event.pointerId);
  surface.onpointerleave = (event) => event.pointerType === "touch" || view.pointAt(null);
  surface.onwheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return; // the plain wheel scrolls the page
    event.preventDefault();
    view.zoomBy(Math.exp(-clamp(event.deltaY, -50, 50) / 120), where(event));
  };
}

// The nearest node that way, where straying sideways costs more than distance.
/** @type {(dots: Mark[], from: number, direction: number[]) => number} */
function nodeTowards(dots, from, [dx, dy]) {
  let [best, least] = [from, Infinity];
  for (const { x, y, node } of dots) {
    const ahead = (x - dots[from].x) * dx + (y - dots[from].y) * dy;
    const cost = ahead + 2 * Math.abs((x - dots[from].x) * dy - (y - dots[from].y) * dx);
    if (ahead > 0 && cost < least) [best, least] = [node, cost];
  }
  return best;
}

/** @type {(view: NetworkView, panel: Panel) => void} */
function listenToKeys(view, panel) {
  panel.surface.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const from = view.pointed?.node;
    if (event.key in ARROWS && view.network.names) {
      const { dots } = panel.arrangement;
      const node = from === undefined ? panel.layer.hubsFirst[0] : nodeTowards(dots, from, ARROWS[event.key]);
      view.reveal(node, panel);
    } else if (event.key === "Enter" || event.key === " ") view.pick();
    else if (event.key === "+" || event.key === "=") view.zoomBy(ZOOM_STEP);
    else if (event.key === "-") view.zoomBy(1 / ZOOM_STEP);
    else if (event.key === "Escape") view.pointAt(null);
    else return;
    event.preventDefault();
  };
  panel.surface.onblur = () => view.pointed?.panel === panel && view.pointAt(null);
}
