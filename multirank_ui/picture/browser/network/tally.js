// What one choice of nodes leaves of the layers, counted as each goal counts it.

/** @import { Components, Frame, Gauge, Layer, Network } from "../types.js" */
import { flagsOf, sum } from "../support/numbers.js";
import { componentsOf, mutualComponentsOf } from "./components.js";

const COMPONENT_OUTCOMES = ["largest", "pairs", "joined", "mutual"];

/** @param {Layer} layer */
export function countsComponents(layer) {
  return COMPONENT_OUTCOMES.includes(layer.gauge?.outcome);
}

export class Tally {
  /** @type {Map<Gauge | Layer, Components>} */
  #found = new Map();

  /** @param {Network} network @param {Frame} frame */
  constructor(network, frame) {
    this.network = network;
    this.frame = frame;
    this.isChosen = frame.chosen && flagsOf(network.n, frame.chosen);
  }

  /**
   * The components that a layer's nodes are in. Layers that share a figure share those too.
   * @type {(layer: Layer) => Components}
   */
  components(layer) {
    if (!this.isChosen) return { sizes: this.frame.sizes[this.network.layers.indexOf(layer)] };
    const owner = layer.gauge ?? layer;
    if (!this.#found.has(owner)) {
      const group = layer.gauge?.layers.map((row) => this.network.layers[row]) ?? [layer];
      const find = layer.gauge?.outcome === "mutual" ? mutualComponentsOf : componentsOf;
      const isGone = layer.losesLinks ? this.isChosen : new Uint8Array(this.network.n);
      this.#found.set(
        owner,
        find(
          group.map(({ edges }) => edges),
          isGone,
        ),
      );
    }
    return this.#found.get(owner);
  }

  /**
   * A gauge's figure, or null if only the server could count it and has not.
   * @type {(gauge: Gauge) => number | null}
   */
  value(gauge) {
    const group = gauge.layers.map((row) => this.network.layers[row]);
    if (this.isChosen && gauge.outcome === "weight") return sum(group.map((layer) => weightLeft(layer, this.isChosen)));
    if (this.isChosen && countsComponents(group[0])) {
      const { sizes } = this.components(group[0]);
      return gauge.outcome === "pairs" ? sum(sizes.map(pairsAmong)) : (sizes[0] ?? 0);
    }
    return this.frame.values?.[this.network.gauges.indexOf(gauge)] ?? null;
  }

  /**
   * The value that fills a gauge's bar, if this is the tally with nobody chosen.
   * @param {Gauge} gauge
   */
  fullValue(gauge) {
    if (gauge.outcome === "weight") return this.value(gauge);
    if (gauge.outcome === "pairs") return pairsAmong(this.network.n);
    return Math.max(this.network.n, this.value(gauge));
  }
}

/** @param {number} count */
function pairsAmong(count) {
  return (count * (count - 1)) / 2;
}

/** @type {(layer: Layer, isGone: Uint8Array) => number} */
function weightLeft({ edges, weights }, isGone) {
  let total = 0;
  for (let edge = 0; 2 * edge < edges.length; edge++) {
    if (!isGone[edges[2 * edge]] && !isGone[edges[2 * edge + 1]]) total += weights?.[edge] ?? 1;
  }
  return total;
}
