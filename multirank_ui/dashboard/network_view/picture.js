// @ts-check
// An arrangement (see packing.js) as SVG. An element for each node would take too long to redraw,
// so marks that look alike share a path.

const MARKS_TO_A_PATH = 50; // a longer path that crosses itself is slow to fill
const SMALLEST_RING = 1.75;
const GREY = "#8A9099";

/** @type {(component: number) => State} */
const stateOf = (component) => (component === REMOVED ? "removed" : component ? "fragment" : "largest");
/** @param {number} value */
const tenths = (value) => Math.round(10 * value) / 10;

// From a panel's units to its pixels, and back.
/** @param {number} width @param {number} side @param {Camera} camera */
function projection(width, side, camera) {
  const scale = 0.49 * side * camera.zoom;
  /** @type {(point: Point) => Pixels} */
  const point = ({ x, y }) => [width / 2 + (x - camera.x) * scale, side / 2 + (y - camera.y) * scale].map(tenths);
  /** @type {(pixels: Pixels) => Point} */
  const unit = ([left, top]) => ({
    x: camera.x + (left - width / 2) / scale,
    y: camera.y + (top - side / 2) / scale,
  });
  /** @type {(pixels: Pixels, insetX?: number, insetY?: number) => boolean} */
  const shows = ([left, top], insetX = 0, insetY = insetX) =>
    left > insetX && left < width - insetX && top > insetY && top < side - insetY;
  return { width, side, scale, zoom: camera.zoom, point, unit, shows };
}

/** @type {(marks: string[], attributes: Attributes) => SVGElement} */
function paths(marks, attributes) {
  const group = svg("g", { fill: "none", ...attributes });
  for (let first = 0; first < marks.length; first += MARKS_TO_A_PATH) {
    group.append(svg("path", { d: marks.slice(first, first + MARKS_TO_A_PATH).join("") }));
  }
  return group;
}

// Shape tells the states apart, so that colour is free for an attribute.
/** @type {(state: State, points: Pixels[], radius: number, colour: string) => SVGElement} */
function nodeMarks(state, points, radius, colour) {
  const [r, arm] = [radius, tenths(Math.min(0.8 * radius, 9))];
  const pale = state !== "largest" && r < SMALLEST_RING; // and a fragment is then a dot
  /** @type {Record<State, [string, number]>} */
  const shapes = {
    removed: [`m${-arm} ${-arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`, clamp(r / 2.6, 0.7, 3)],
    fragment: [`m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`, clamp(r / 3, 0.9, 2)],
    largest: ["h0", 2 * r + 1], // with round ends, a dot
  };
  const [shape, width] = shapes[pale && state === "fragment" ? "largest" : state];
  return paths(points.map(([x, y]) => `M${x} ${y}${shape}`), {
    class: state,
    stroke: colour,
    "stroke-width": tenths(width),
    "stroke-linecap": "round",
    ...(pale && { "stroke-opacity": 0.55 }),
    ...(state === "fragment" && r > 2.5 && { style: "fill:var(--st-background-color,white)" }),
  });
}

/** @type {(state: LegendEntry["state"], colour: string) => SVGElement} */
function legendMark(state, colour) {
  if (state === "link") return paths(["M0 7h14"], { stroke: colour, "stroke-width": 3 });
  return nodeMarks(state, [[7, 7]], 4.5, colour);
}

// Hubs are larger, unless the names go inside.
/** @type {(network: Network, layer: Layer, arrangement: Arrangement, view: Projection, dot: Mark) => number} */
function radiusOf(network, layer, arrangement, view, { node, component }) {
  const unit = arrangement.unit * view.scale;
  if (node === undefined) return tenths(0.45 * unit);
  if (network.lettered && arrangement.linked) return Math.round(clamp(1.1 * unit, 9, 15));
  const most = layer.neighbours[layer.hubsFirst[0]].length || 1;
  const share = component === REMOVED ? 0.7 : Math.sqrt(layer.neighbours[node].length / most);
  const size = arrangement.linked
    ? clamp((unit / Math.sqrt(view.zoom)) * (0.35 + 0.65 * share), SMALLEST_RING, 13)
    : unit * (0.3 + 0.35 * share);
  return Math.max(0.5, Math.round(4 * size) / 4);
}

/** @type {(layer: Layer, arrangement: Arrangement, points: Pixels[]) => SVGElement[]} */
function edgeMarks(layer, { dots }, points) {
  /** @type {Record<"edges" | "weak" | "cut" | "unseen", string[]>} */
  const lines = { edges: [], weak: [], cut: [], unseen: [] };
  for (let end = 0; end < layer.edges.length; end += 2) {
    const [one, two] = [layer.edges[end], layer.edges[end + 1]];
    const gone = dots[one].component === REMOVED || dots[two].component === REMOVED;
    const kind = gone ? "cut" : layer.unseen.includes(end / 2) ? "unseen" : layer.strong?.[end / 2] === 0 ? "weak" : "edges";
    lines[kind].push(`M${points[one].join(" ")} ${points[two].join(" ")}`);
  }
  const count = layer.edges.length / 2;
  const opacity = clamp(6 / Math.sqrt(count || 1), 0.12, 0.85);
  const line = { stroke: GREY, "stroke-width": count < 40 ? 1.6 : 1 };
  const strong = layer.strong && { "stroke-width": count < 40 ? 4.5 : 1.6, "stroke-opacity": Math.max(opacity, 0.7) };
  return [
    paths(count < 400 ? lines.cut : [], { ...line, class: "cut", "stroke-opacity": opacity / 5 }),
    paths(lines.weak, { ...line, class: "edges weak", "stroke-width": 1, "stroke-opacity": clamp(45 / count, 0.05, 0.85) }),
    paths(lines.edges, { ...line, class: "edges", "stroke-opacity": opacity, ...strong }),
    paths(lines.unseen, { class: "unseen", stroke: "currentColor", "stroke-width": 3, "stroke-dasharray": "6 4" }),
  ];
}

/** @type {(layer: { colour: string }, arrangement: Arrangement, view: Projection) => SVGElement} */
function discMarks(layer, { discs }, view) {
  const group = svg("g", { class: "discs", fill: layer.colour, "text-anchor": "middle" });
  for (const disc of discs) {
    const [[cx, cy], r] = [view.point(disc), tenths(disc.radius * view.scale)];
    const strong = disc.solid && !disc.component;
    group.append(svg("circle", { cx, cy, r, "fill-opacity": strong ? 1 : disc.solid ? 0.45 : 0.17 }));
    if (disc.solid && r > 4.5 * number(disc.size).length) {
      const look = { "font-size": 13, "font-weight": 600, fill: strong ? "white" : "currentColor" };
      group.append(svg("text", { x: cx, y: cy + 4, ...look }, number(disc.size)));
    }
  }
  return group;
}

// `attribute` colours the nodes, if one is chosen. `overEdges` go between the edges and the nodes.
/** @type {(network: Network, layer: Layer, arrangement: Arrangement, view: Projection, attribute?: Pick<Attribute, "colours" | "groups">, overEdges?: SVGElement[]) => SVGElement[]} */
function picture(network, layer, arrangement, view, attribute, overEdges = []) {
  const points = arrangement.dots.map(view.point);
  const radii = arrangement.dots.map((dot) => radiusOf(network, layer, arrangement, view, dot));
  /** @type {Map<string, Parameters<typeof nodeMarks>>} */
  const alike = new Map();
  arrangement.dots.forEach(({ node, component }, index) => {
    if (!view.shows(points[index], -20)) return;
    const state = stateOf(component);
    const own = state === "removed" ? "currentColor" : layer.colour;
    const colour = attribute?.colours[attribute.groups[node]] ?? own;
    const key = `${state} ${colour} ${radii[index]}`;
    if (!alike.has(key)) alike.set(key, [state, [], radii[index], colour]);
    alike.get(key)[1].push(points[index]);
  });
  return [
    discMarks(attribute ? { colour: GREY } : layer, arrangement, view),
    ...(arrangement.linked ? edgeMarks(layer, arrangement, points) : []),
    ...overEdges,
    ...[...alike.values()].map((marks) => nodeMarks(...marks)),
    ...(network.names ? [nameMarks(network, layer, arrangement, points, radii, view)] : []),
  ];
}

// A ring around the node that is pointed at, and its edges to the nodes that remain.
/** @type {(network: Network, layer: Layer, arrangement: Arrangement, view: Projection, node: number) => SVGElement[]} */
function pointedMarks(network, layer, arrangement, view, node) {
  const dot = arrangement.dots[node];
  const [cx, cy] = view.point(dot);
  const r = radiusOf(network, layer, arrangement, view, dot) + 4;
  const lines = layer.neighbours[node]
    .map((other) => arrangement.dots[other])
    .filter(({ component }) => component !== REMOVED)
    .map((other) => {
      const [x, y] = view.point(other);
      const length = Math.hypot(x - cx, y - cy) || 1;
      /** @param {number} away */
      const at = (away) => `${cx + ((x - cx) * away) / length} ${cy + ((y - cy) * away) / length}`;
      return `M${at(r)} ${at(Math.max(r, length - radiusOf(network, layer, arrangement, view, other)))}`;
    });
  const dashes = dot.component === REMOVED ? "3 3" : "none";
  return [
    paths(lines, { stroke: "currentColor", "stroke-opacity": 0.7, "stroke-width": 1.2, "stroke-dasharray": dashes }),
    svg("circle", { class: "ring", cx, cy, r, fill: "none", stroke: "currentColor", "stroke-width": 2 }),
  ];
}
