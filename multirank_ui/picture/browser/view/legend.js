// The key to the marks on show.

/** @import { Attribute, Layer, LegendEntry, Network, Palette, State } from "../types.js" */
import { DOTS_IF_LARGE } from "../drawing/arrangements.js";
import { arrowhead } from "../drawing/links.js";
import { GREY, chosenShapes, stateShapes } from "../drawing/nodes.js";
import { svgShapes } from "../drawing/svg.js";
import { countsComponents } from "../network/tally.js";
import { html, svg } from "../support/dom.js";
import { capitalised, counted, whole } from "../support/words.js";

export const KEY_SPOT = [7, 7, 4.2]; // x, y and radius within a key of 14 by 14 pixels

/** @type {(text: string, state: State, colour: string, palette: Palette) => LegendEntry} */
export function stateEntry(text, state, colour, palette) {
  return { text, key: stateShapes(state, KEY_SPOT, palette, colour) };
}

/** @type {(network: Network, palette: Palette) => LegendEntry} */
export function chosenEntry({ look }, palette) {
  return { text: capitalised(look.word), key: chosenShapes(look.mark, KEY_SPOT, palette) };
}

/** @type {(text: string, colour: string, dash?: number[]) => LegendEntry} */
export function linkEntry(text, colour, dash) {
  return { text, key: [{ kind: "lines", role: "key", ends: [1, 7, 13, 7], stroke: colour, width: 2, dash }] };
}

/**
 * @param {Network} network
 * @param {Palette} palette
 * @param {{ layers: Layer[], withLinks: boolean, withChosen: boolean, attribute?: Attribute }} shown
 * @returns {LegendEntry[]}
 */
export function legendEntries(network, palette, { layers, withLinks, withChosen, attribute }) {
  const entries = [];
  if (layers.some(countsComponents)) {
    const plain = attribute ? palette.ink : GREY; // grey is then for nodes with no value
    const onlyMutual = layers.every(({ gauge }) => gauge.outcome === "mutual" && gauge.layers.length > 1);
    entries.push(
      stateEntry(onlyMutual ? "Mutual component" : "Largest component", "largest", plain, palette),
      stateEntry("Fragments", "fragment", plain, palette),
    );
  } else if (!withLinks && !network.gauges.length) {
    entries.push({ text: "Each disc is a connected group", key: [] });
  }
  if (withChosen) entries.push(chosenEntry(network, palette));

  if (withLinks && layers.some(({ strong }) => strong)) entries.push(linkEntry("Heaviest links", GREY));
  if (withLinks && layers.some(({ unseen }) => unseen.length)) {
    entries.push(linkEntry("Missed link", palette.ink, [3, 4]));
  }
  if (withLinks && layers.some(({ directed }) => directed)) {
    const entry = linkEntry("One way", GREY);
    entry.key = [
      { ...entry.key[0], width: 1 },
      { kind: "polygons", role: "key", outlines: [arrowhead(14, 7, 1, 0, 0, 8)], fill: GREY },
    ];
    entries.push(entry);
  }
  if (withLinks && network.unplaced) {
    entries.push({ text: `Below the map: ${counted(network.unplaced, "node")} with no coordinates`, key: [] });
  }
  if (!network.names) {
    const nodesToADot = network.n / DOTS_IF_LARGE;
    if (nodesToADot >= 1.5) entries.push({ text: `A mark is about ${whole(nodesToADot)} nodes`, key: [] });
  }
  attribute?.labels.forEach((text, group) =>
    entries.push(stateEntry(text, "plain", attribute.colours[group], palette)),
  );
  return entries;
}

/** @type {(entry: LegendEntry, palette: Palette) => HTMLElement} */
export function legendElement({ text, key }, palette) {
  const element = html("span", { className: "entry" }, html("span", {}, text));
  if (key.length) element.prepend(svg("svg", {}, ...svgShapes(key, palette)));
  return element;
}
