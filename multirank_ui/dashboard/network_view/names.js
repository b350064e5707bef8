// @ts-check
// The names that are written on a panel.

const HALO = "paint-order:stroke;stroke:var(--st-background-color,white);stroke-width:3px";
const CHOSEN_LOOK = { class: "chosen", "font-size": 12, "font-weight": 700 };
const PIXELS_TO_A_NAME = 64 ** 2;
const PIXELS_TO_A_CHOSEN_NAME = 48 ** 2;
const HUBS_BESIDE_CHOSEN = 6; // more names would hide those of the chosen

/** @type {(network: Network, layer: Layer, arrangement: Arrangement, points: Pixels[], radii: number[], view: Projection) => SVGElement} */
function nameMarks(network, layer, arrangement, points, radii, view) {
  const group = svg("g", { class: "names", "font-size": 11, fill: "currentColor", "text-anchor": "middle" });
  /** @type {(node: number, x: number, y: number, more: Attributes) => void} */
  const write = (node, x, y, more) => group.append(svg("text", { x, y, ...more }, network.labels[node]));
  if (network.lettered && arrangement.linked) {
    for (const { node, component } of arrangement.dots) {
      const [[x, y], r] = [points[node], radii[node]];
      const look = { "font-size": tenths(1.15 * r), "font-weight": 600, fill: component ? "currentColor" : "white" };
      if (component === REMOVED) write(node, x, y < r + 20 ? y + r + 10 : y - r - 1, { style: HALO, ...CHOSEN_LOOK });
      else write(node, x, y + 0.4 * r, look);
    }
    return group;
  }
  const area = view.width * view.side;
  const chosen = arrangement.chosen.filter((node) => view.shows(points[node]));
  // All of them or none, since a few names would pass for the whole set.
  const bold = new Set(chosen.length <= Math.max(5, area / PIXELS_TO_A_CHOSEN_NAME) ? chosen : []);
  const roomy = arrangement.linked || arrangement.unit * view.scale >= 11;
  const inView = roomy ? layer.hubsFirst.filter((node) => view.shows(points[node])) : [...bold];
  const room = Math.min(area / PIXELS_TO_A_NAME, bold.size && network.n > 40 ? HUBS_BESIDE_CHOSEN : Infinity);
  const hubs = inView.slice(0, network.n <= 20 && view.side > 250 ? 20 : room * view.zoom ** 2);
  const nodeBoxes = inView.map((node) => [...points[node], 0.6 * radii[node], 0.6 * radii[node]]);
  /** @type {number[][]} */
  const nameBoxes = [];
  for (const node of new Set([...bold, ...hubs])) {
    const [[x, y], r] = [points[node], radii[node]];
    const half = (bold.has(node) ? 3.6 : 3.3) * network.labels[node].length + 1;
    const middle = clamp(x, half + 1, view.width - half - 1);
    const spots = [[middle, y - r - 6], [middle, y + r + 7], [x + r + half + 1, y], [x - r - half - 1, y]]
      .filter((spot) => view.shows(spot, half, 6));
    /** @param {number[][]} boxes */
    const clearOf = (boxes) => spots.find(([left, top]) =>
      boxes.every((box) => Math.abs(box[0] - left) > box[2] + half || Math.abs(box[1] - top) > box[3] + 5));
    // A hub's name covers nothing. A chosen node's is written even if it must.
    const spot = clearOf([...nameBoxes, ...nodeBoxes]) ?? (bold.has(node) && (clearOf(nameBoxes) ?? spots[0]));
    if (!spot) continue;
    nameBoxes.push([...spot, half + 1, 6]);
    const look = bold.has(node) ? CHOSEN_LOOK : { opacity: 0.8 };
    write(node, tenths(spot[0]), tenths(spot[1] + 4), { style: HALO, ...look });
  }
  return group;
}
