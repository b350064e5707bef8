// Where a layer's dots lie, and what state each is in.

/** @import { Arrangement, Components, Disc, Layer, Network, State } from "../types.js" */
/** @import { Tally } from "../network/tally.js" */
import { GONE } from "../network/components.js";
import { countsComponents } from "../network/tally.js";
import { sum, upTo } from "../support/numbers.js";
import { packDiscs } from "./packing.js";

// In the picture of a network that only the server holds. counting.py has the same number.
export const DOTS_IF_LARGE = 1200;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** @type {(tally: Tally, layer: Layer, withLinks: boolean) => Arrangement} */
export function arrange(tally, layer, withLinks) {
  const { network } = tally;
  if (!network.names) return bySizes(tally, layer);
  const states = statesOf(tally, layer);
  if (withLinks) {
    const { x, y, extent, n } = network;
    const unit = Math.min(0.075, 0.42 * Math.sqrt((extent[0] * extent[1]) / n));
    return { kind: "links", x, y, states, discs: [], extent, unit };
  }
  if (layer.gauge && !countsComponents(layer)) {
    // Components do not matter to this goal, so a node keeps its place whoever is chosen.
    const everyone = { sizes: [network.n], member: new Int32Array(network.n) };
    return { ...byComponent(network, layer, everyone, states), discs: [] };
  }
  return byComponent(network, layer, tally.components(layer), states);
}

/** @type {(tally: Tally, layer: Layer) => State[]} */
function statesOf(tally, layer) {
  const member = countsComponents(layer) ? tally.components(layer).member : null;
  return upTo(tally.network.n).map((node) => {
    if (tally.isChosen[node]) return "chosen";
    if (!member) return "plain";
    return member[node] === 0 ? "largest" : "fragment";
  });
}

/**
 * Each component is a disc, whose nodes spiral out from its hubs. Nodes that are gone lie outermost.
 * @type {(network: Network, layer: Layer, components: Components, states: State[]) => Arrangement}
 */
function byComponent({ n }, layer, { sizes, member }, states) {
  const goneCount = n - sum(sizes);
  const { centres, radii, unit } = packDiscs([...sizes, ...Array(goneCount).fill(1)], n);
  const x = new Float32Array(n);
  const y = new Float32Array(n);
  const placedIn = new Int32Array(sizes.length);
  let nextLoneSpot = sizes.length;
  for (const node of layer.hubsFirst) {
    const component = member[node];
    [x[node], y[node]] = centres[component === GONE ? nextLoneSpot++ : component];
    const size = sizes[component];
    if (size > 1) {
      const place = placedIn[component]++;
      const away = unit * (Math.sqrt(size) - 0.45) * Math.sqrt((place + 0.5) / size);
      x[node] += away * Math.cos(place * GOLDEN_ANGLE);
      y[node] += away * Math.sin(place * GOLDEN_ANGLE);
    }
  }
  const discs = discsOf(
    sizes.filter((size) => size > 1),
    centres,
    radii,
  );
  return { kind: "discs", x, y, states, discs, extent: [1, 1], unit };
}

/**
 * From the visible components' sizes alone. A dot stands for many of the other nodes.
 * @type {(tally: Tally, layer: Layer) => Arrangement}
 */
function bySizes(tally, layer) {
  const { n } = tally.network;
  const nodesToADot = n / DOTS_IF_LARGE;
  const chosenCount = layer.losesLinks || layer.gauge ? tally.frame.count : 0;
  const { sizes } = tally.components(layer);
  /** @type {(count: number, state: State) => State[]} */
  const dotsFor = (count, state) => Array(Math.round(count / nodesToADot)).fill(state);
  const states = [
    ...dotsFor(n - chosenCount - sum(sizes), countsComponents(layer) ? "fragment" : "plain"),
    ...dotsFor(chosenCount, "chosen"),
  ];
  const sizesInDots = [...sizes.map((size) => size / nodesToADot), ...states.map(() => 1)];
  const { centres, radii, unit } = packDiscs(sizesInDots, DOTS_IF_LARGE);
  const dots = centres.slice(sizes.length);
  return {
    kind: "sizes",
    x: dots.map(([x]) => x),
    y: dots.map(([, y]) => y),
    states,
    discs: discsOf(sizes, centres, radii),
    extent: [1, 1],
    unit,
  };
}

/** @type {(sizes: number[], centres: number[][], radii: number[]) => Disc[]} */
function discsOf(sizes, centres, radii) {
  return sizes.map((size, place) => {
    const [x, y] = centres[place];
    return { x, y, radius: radii[place], size, isLargest: place === 0 };
  });
}
