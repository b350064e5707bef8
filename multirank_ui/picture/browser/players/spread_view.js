// Two cascades side by side, at any moment of their course.

/** @import { Arc, Cascade, Contacts, Layer, LegendEntry, Palette, Shape, Sheet, Spreading, State, Wave } from "../types.js" */
/** @import { Panel } from "../view/panel.js" */
import { GOLD, GREY } from "../drawing/nodes.js";
import { highlightShapes } from "../drawing/stage.js";
import { div, html } from "../support/dom.js";
import { clamp } from "../support/numbers.js";
import { whole } from "../support/words.js";
import { KEY_SPOT, chosenEntry, linkEntry, stateEntry } from "../view/legend.js";
import { NetworkView } from "../view/view.js";
import { HISTOGRAM_HEIGHT } from "./histogram.js";

const STOPPED_AT = 0.7; // of the way to a node that blocks it
const MOST_LAYERS_IN_LEGEND = 6;
const READING_HEIGHT = 22;

export class SpreadView extends NetworkView {
  /** @type {Spreading} */ spread;
  /** @type {Contacts[]} */ contacts;
  /** @type {Cascade[]} */ cascades = []; // by frame
  /** @type {() => void} */ onPaint;
  time = 0; // in waves

  framesInARow() {
    return 2;
  }

  heightAround() {
    return READING_HEIGHT + HISTOGRAM_HEIGHT;
  }

  showMeters() {} // the count of those reached takes their place

  /** @type {(frameNumber: number, layers: Layer[]) => Panel} */
  makePanel(frameNumber, layers) {
    const panel = super.makePanel(frameNumber, layers);
    panel.captionBox.replaceChildren(div("reached"));
    panel.element.append(div("histogram"));
    return panel;
  }

  /**
   * Nodes change only when a wave arrives. Between waves, just the lines under way are drawn.
   * @param {number} time
   */
  goTo(time) {
    const hasArrived = Math.floor(time) !== Math.floor(this.time);
    this.time = time;
    if (hasArrived) this.paint();
    else this.pointer.show();
  }

  paint(isDraft = false) {
    super.paint(isDraft);
    if (this.layout) this.onPaint();
  }

  /** @type {NetworkView["paintPanel"]} */
  paintPanel(panel, setting) {
    const { n } = this.network;
    const run = this.cascades[panel.frameNumber];
    const waves = run?.waves.slice(0, Math.floor(this.time)) ?? [];
    const reached = [...(run?.first ?? []), ...waves.flatMap(({ passed }) => passed.map(({ to }) => to))];

    const { isChosen } = this.tallies[panel.frameNumber];
    /** @type {State[]} */
    const states = Array.from(isChosen, (chosen) => (chosen ? "chosen" : "unreached"));
    for (const node of reached) {
      if (!isChosen[node]) states[node] = "reached";
      else if (!this.spread.isMessage) states[node] = "failed";
    }
    panel.arrangements[0].states = states;
    panel.place({ ...setting, selected: undefined }, this.camera); // its ring would pass for a first case's

    const [sheet] = panel.stage.sheets;
    sheet.linkColour = GREY; // colour is for the paths that it takes
    const opacity = this.withLinks ? clamp(6 / Math.sqrt(reached.length), 0.4, 1) : clamp(4 / reached.length, 0.04, 1);
    const firstCases = run?.first.filter((node) => states[node] !== "chosen") ?? [];
    panel.stage.overLinks = [...this.#paths(sheet, waves, 1, opacity), firstCaseRings(sheet, firstCases)];
    panel.paint();

    const count = html("span", { className: "value" }, whole(reached.length));
    panel.captionBox.firstElementChild.replaceChildren("Reached: ", count, ` of ${whole(n)}`);
  }

  /** @type {(panel: Panel) => Shape[]} */
  overlayShapes({ stage, frameNumber }) {
    const underWay = this.cascades[frameNumber]?.waves.slice(Math.floor(this.time), Math.ceil(this.time)) ?? [];
    const shapes = underWay.length ? this.#paths(stage.sheets[0], underWay, this.time % 1, 1) : [];
    const node = this.pointer.target?.node;
    // The pointed node's own links would pass for a spread.
    if (node !== undefined) shapes.push(...highlightShapes(stage, node, this.palette.ink, false));
    return shapes;
  }

  /**
   * The arcs of some waves, each in its layer's colour and drawn a `share` of its way.
   * @type {(sheet: Sheet, waves: Wave[], share: number, opacity: number) => Shape[]}
   */
  #paths({ x, y }, waves, share, opacity) {
    const endsByLayer = this.contacts.map(() => /** @type {number[]} */ ([]));
    /** @type {(arc: Arc, isStopped: boolean) => void} */
    function add({ from, to, layer }, isStopped) {
      const drawn = isStopped ? Math.min(share, STOPPED_AT) : share;
      const [dx, dy] = [drawn * (x[to] - x[from]), drawn * (y[to] - y[from])];
      const [tipX, tipY] = [x[from] + dx, y[from] + dy];
      endsByLayer[layer].push(x[from], y[from], tipX, tipY);
      if (isStopped && share >= STOPPED_AT) {
        const bar = 5 / (Math.hypot(dx, dy) || 1);
        endsByLayer[layer].push(tipX + bar * dy, tipY - bar * dx, tipX - bar * dy, tipY + bar * dx);
      }
    }
    for (const { passed, stopped } of waves) {
      for (const arc of passed) add(arc, false);
      for (const arc of stopped) add(arc, true);
    }

    let width = this.withLinks && this.network.n <= 500 ? 2 : 1;
    if (this.network.n <= 30) width = 3.5;
    return endsByLayer.map((ends, layer) => ({
      kind: "lines",
      role: "passed",
      ends,
      stroke: this.contacts[layer].colour,
      width,
      opacity,
    }));
  }

  /** @type {(palette: Palette) => LegendEntry[]} */
  legendEntries(palette) {
    const { network, spread, contacts } = this;
    const { colour, strong } = network.layers[0];
    const entries = [stateEntry("Reached", "reached", colour, palette), chosenEntry(network, palette)];
    if (!spread.isMessage && spread.efficacy < 1) entries.push(stateEntry("Vaccine failed", "failed", colour, palette));
    entries.push({
      text: "Where it starts",
      key: [{ kind: "circles", role: "key", spots: KEY_SPOT, stroke: GOLD, width: 2 }],
    });
    if (this.withLinks && strong) entries.push(linkEntry("Closest contacts", GREY));
    if (contacts.length > 1) {
      for (const layer of contacts.slice(0, MOST_LAYERS_IN_LEGEND)) {
        entries.push(linkEntry(`Through ${layer.name}`, layer.colour));
      }
    }
    return entries;
  }
}

/** @type {(sheet: Sheet, nodes: number[]) => Shape} */
function firstCaseRings({ x, y, radii }, nodes) {
  const width = nodes.length > 30 ? 1 : 3;
  const spots = nodes.flatMap((node) => [x[node], y[node], radii[node] + width + 1]);
  return { kind: "circles", role: "first cases", spots, stroke: GOLD, width };
}
