// What is pointed at: a ring in every panel, and a tooltip.

/** @import { State, Target } from "../types.js" */
/** @import { Panel } from "./panel.js" */
/** @import { NetworkView } from "./view.js" */
import { div, html } from "../support/dom.js";
import { clamp, sum } from "../support/numbers.js";
import { counted, whole } from "../support/words.js";

const BRIEF_TIP_LASTS = 2500; // milliseconds
const TIP_CLEARANCE = 40; // pixels from the node, so that its nearest neighbours stay in sight

/** @type {Partial<Record<State, string>>} */
const STATE_WORDS = {
  largest: "in the largest component",
  fragment: "in a fragment",
  reached: "reached",
  unreached: "not reached",
  failed: "reached, as the vaccine failed",
};

export class Pointer {
  /** @type {Panel | null} */ panel = null;
  /** @type {Target | null} */ target = null;
  /** @type {number | undefined} */ #timer;

  /** @param {NetworkView} view */
  constructor(view) {
    this.view = view;
    this.tip = html("div", { className: "tip", hidden: true, role: "status" });
  }

  /**
   * A finger or a hint never moves away again, so their tooltips show only `briefly`.
   * @type {(panel: Panel | null, target: Target | null, how?: { briefly?: boolean }) => void}
   */
  pointAt(panel, target, { briefly = false } = {}) {
    if (!target && !this.target) return;
    this.panel = target && panel;
    this.target = target;
    this.tip.hidden = !target;
    clearTimeout(this.#timer);
    if (briefly) this.#timer = setTimeout(() => (this.tip.hidden = true), BRIEF_TIP_LASTS);
    this.show();
  }

  clear() {
    this.pointAt(null, null);
  }

  /** Brings the rings and the tooltip up to date with the panels. */
  show() {
    const { view, target } = this;
    if (!view.layout) return; // not on the page yet
    for (const panel of view.panels) {
      panel.paintOverlay(view.overlayShapes(panel));
      panel.surface.classList.toggle("clickable", target?.node !== undefined);
    }
    if (this.tip.hidden) return;
    this.tip.replaceChildren(...this.#lines().map((line) => div("", line)));
    this.#placeTip();
  }

  /** It stays among the panels, so that it never covers a button. */
  #placeTip() {
    const { tip, panel, view } = this;
    const [surface, bounds] = [panel.surface.getBoundingClientRect(), view.frameBox.getBoundingClientRect()];
    const [spotX, spotY] = panel.spotOf(this.target);
    const [x, y] = [surface.left - bounds.left + spotX, surface.top - bounds.top + spotY];
    const [width, height] = [tip.offsetWidth, tip.offsetHeight];

    let [left, top] = [x - width / 2, y + TIP_CLEARANCE];
    if (top + height > bounds.height) top = y - TIP_CLEARANCE - height;
    // In a stack it also keeps off the thread through the planes, if there is room.
    if (view.name === "stack") left = x + 16 + width <= bounds.width ? x + 16 : x - 16 - width;
    tip.style.left = `${clamp(left, 0, bounds.width - width)}px`;
    tip.style.top = `${clamp(top, 0, bounds.height - height)}px`;
  }

  #lines() {
    const { view, panel, target } = this;
    const { n, names, attributes, look } = view.network;
    if (target.disc) return [`A component of ${counted(target.disc.size, "node")}`];

    const { arrangement, layer } = panel.stage.sheets[target.sheet];
    const state = arrangement.states[target.dot];
    const { node } = target;
    if (node === undefined) {
      const { count } = view.tallies[panel.frameNumber].frame;
      if (state === "chosen") return [`${counted(count, "node")} ${look.word}`];
      const others = n - count - sum(arrangement.discs.map(({ size }) => size));
      return [state === "fragment" ? `${counted(others, "node")} in small fragments` : counted(others, "other node")];
    }

    let words = state === "chosen" ? look.word : STATE_WORDS[state];
    const isOwnComponent = (state === "largest" || state === "fragment") && layer.gauge.layers.length === 1;
    if (isOwnComponent && view.name === "map") words += ` of ${layer.name}`;
    const links = view.shownLayers().map(({ name, edgesAt }) => `${whole(edgesAt[node].length)} in ${name}`);
    const lines = [words ? `${names[node]}: ${words}` : names[node], `Links: ${links.join(", ")}`];
    const known = attributes.filter(({ values }) => values[node] !== null);
    if (known.length) lines.push(known.map(({ name, values }) => `${name}: ${values[node]}`).join(" · "));
    return lines;
  }
}
