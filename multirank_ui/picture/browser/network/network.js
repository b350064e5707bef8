// A network as Python sends it, with the look-ups that drawing needs.

/** @import { Layer, Network, SentLayer, SentNetwork } from "../types.js" */
import { upTo } from "../support/numbers.js";

const MOST_LETTERED_NODES = 26;
const LEAST_EXTENT = 0.1; // so that nodes on one line still have a plane to lie on

/** @type {(json: string) => Network} */
export function readNetwork(json) {
  /** @type {SentNetwork} */
  const sent = JSON.parse(json);
  const labels = sent.labels ?? sent.names;
  /** @param {number[]} [values] */
  const extentOf = (values = [1]) => Math.max(LEAST_EXTENT, ...values);
  return {
    ...sent,
    labels,
    layers: sent.layers.map((layer, row) => ({
      ...layer,
      ...(layer.edges && lookUps(layer, sent.n)),
      gauge: sent.gauges.find((gauge) => gauge.layers.includes(row)),
    })),
    indexOf: new Map(sent.names?.map((name, node) => [name, node])),
    lettered: sent.n <= MOST_LETTERED_NODES && labels.every((label) => label.length <= 2),
    extent: [extentOf(sent.x), extentOf(sent.y)],
  };
}

/** @type {(layer: SentLayer, n: number) => Pick<Layer, "edgesAt" | "hubsFirst">} */
function lookUps({ edges }, n) {
  const edgesAt = upTo(n).map(() => /** @type {number[]} */ ([]));
  edges.forEach((node, end) => edgesAt[node].push(Math.floor(end / 2)));
  const hubsFirst = upTo(n).sort((one, other) => edgesAt[other].length - edgesAt[one].length);
  return { edgesAt, hubsFirst };
}

/**
 * The nodes whose names hold what was typed: the very name first, then the earliest matches.
 * @type {(network: Network, typed: string) => number[]}
 */
export function nodesMatching({ names = [] }, typed) {
  const wanted = typed.trim().toLowerCase();
  if (!wanted) return [];
  /** @param {string} name */
  function distance(name) {
    if (name === typed) return -2;
    if (name.toLowerCase() === wanted) return -1;
    return name.toLowerCase().indexOf(wanted);
  }
  return upTo(names.length)
    .filter((node) => names[node].toLowerCase().includes(wanted))
    .sort((one, other) => distance(names[one]) - distance(names[other]));
}
