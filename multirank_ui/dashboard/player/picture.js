// One frame of a film (see figures/film.py) as SVG. Names only ever enter as text nodes.

const SIDE = 290; // of a panel, in the units of its picture
const MARKS_TO_A_PATH = 50; // a longer path that crosses itself is slow to fill
const [REMOVED, FRAGMENT, LARGEST] = [0, 1, 2];

function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function place(film, node) {
  return [film.x[node], -film.y[node]].map((unit) => Math.round(SIDE * (5 + 4.6 * unit)) / 10);
}

// Of equally large components, the one with the first node is the largest, as in film.py.
function statesIn(film, layer, count) {
  const removed = (node) => film.position[node] < count;
  const parent = film.names.map((_, node) => node);
  const root = (node) => {
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };
  layer.sources.forEach((source, edge) => {
    const target = layer.targets[edge];
    if (removed(source) || removed(target)) return;
    const [one, two] = [root(source), root(target)];
    parent[Math.max(one, two)] = Math.min(one, two);
  });
  const sizes = parent.map(() => 0);
  parent.forEach((_, node) => (sizes[root(node)] += !removed(node)));
  const largest = sizes.indexOf(Math.max(...sizes));
  return parent.map((_, node) => {
    if (removed(node)) return REMOVED;
    return root(node) === largest ? LARGEST : FRAGMENT;
  });
}

function paths(marks, attributes) {
  const group = svg("g", attributes);
  for (let first = 0; first < marks.length; first += MARKS_TO_A_PATH) {
    group.append(svg("path", { d: marks.slice(first, first + MARKS_TO_A_PATH).join("") }));
  }
  return group;
}

// `points` are "x y" texts.
function nodes(state, points, size, colour) {
  const r = size / 2;
  const shape = [
    `m${-r} ${-r}l${size} ${size}m0 ${-size}l${-size} ${size}`,
    `m${-r} 0a${r} ${r} 0 1 0 ${size} 0a${r} ${r} 0 1 0 ${-size} 0`,
    "h0", // with round ends, a dot
  ][state];
  return paths(points.map((point) => `M${point}${shape}`), {
    class: ["removed", "fragment", "largest"][state],
    fill: "none",
    stroke: colour,
    "stroke-width": [Math.max(1, size / 5), Math.max(1, size / 9), size + 0.5][state],
    "stroke-linecap": state === LARGEST ? "round" : "butt",
  });
}

function picture(film, layer, states) {
  const points = film.names.map((_, node) => place(film, node).join(" "));
  const edges = layer.sources.flatMap((source, edge) => {
    const target = layer.targets[edge];
    const gone = states[source] === REMOVED || states[target] === REMOVED;
    return gone ? [] : `M${points[source]} ${points[target]}`;
  });
  const colours = [film.colours.removed, film.colours.fragment, layer.colour];
  return [
    paths(edges, { class: "edges", fill: "none", stroke: film.colours.edge, "stroke-width": 0.9 }),
    ...colours.map((colour, state) =>
      nodes(state, points.filter((_, node) => states[node] === state), film.size, colour),
    ),
  ];
}

// Everything on one white sheet, to download.
function sheet(film, pictures, caption) {
  const [top, title] = [58, 26];
  const width = Math.max(SIDE * film.columns, 640);
  const height = top + (SIDE + title) * Math.ceil(pictures.length / film.columns);
  const at = (x, y, ...parts) => svg("g", { transform: `translate(${x} ${y})` }, ...parts);
  let left = 16;
  const legend = film.legend.map(({ text, state, colour }) => {
    const key = at(left, 42, nodes(state, ["0 -5"], 10, colour), svg("text", { x: 12 }, text));
    left += 46 + 6.4 * text.length;
    return key;
  });
  const panels = film.layers.map((layer, number) =>
    at(
      (number % film.columns) * SIDE,
      top + title + Math.floor(number / film.columns) * (SIDE + title),
      svg("text", { x: SIDE / 2, y: -4, fill: layer.colour, "text-anchor": "middle" }, layer.title),
      ...pictures[number].cloneNode(true).children,
    ),
  );
  return svg(
    "svg",
    { width, height, "font-family": "sans-serif", "font-size": 14, fill: "#31333F" },
    svg("rect", { width, height, fill: "white" }),
    svg("text", { x: 10, y: 20 }, caption),
    ...legend,
    ...panels,
  );
}
