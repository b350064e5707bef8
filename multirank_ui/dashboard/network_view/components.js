// @ts-check
// A layer's components among the nodes that remain. Direction is ignored.

const REMOVED = -1;

// `sizes` falls, and `member` gives each node's place in it. Of equally large components, the one
// with the first node comes first, as in figures/network.py.
/** @type {(edges: number[], isRemoved: Uint8Array) => Components} */
function componentsOf(edges, isRemoved) {
  const n = isRemoved.length;
  const parent = new Int32Array(n).map((_, node) => node);
  /** @param {number} node */
  const root = (node) => {
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };
  for (let end = 0; end < edges.length; end += 2) {
    if (isRemoved[edges[end]] || isRemoved[edges[end + 1]]) continue;
    const one = root(edges[end]);
    const two = root(edges[end + 1]);
    parent[Math.max(one, two)] = Math.min(one, two);
  }
  const sizeAt = new Int32Array(n);
  for (let node = 0; node < n; node++) sizeAt[root(node)] += 1 - isRemoved[node];
  const roots = upTo(n).filter((node) => sizeAt[node]).sort((a, b) => sizeAt[b] - sizeAt[a]);
  const placeOf = new Int32Array(n);
  roots.forEach((node, place) => (placeOf[node] = place));
  const member = parent.map((_, node) => (isRemoved[node] ? REMOVED : placeOf[root(node)]));
  return { sizes: roots.map((node) => sizeAt[node]), member };
}

/** @type {(n: number, nodes: number[]) => Uint8Array} */
function flagsOf(n, nodes) {
  const flags = new Uint8Array(n);
  for (const node of nodes) flags[node] = 1;
  return flags;
}

/** @type {(layer: Layer, n: number) => Layer} */
function withNeighbours(layer, n) {
  const neighbours = upTo(n).map(() => /** @type {number[]} */ ([]));
  layer.edges.forEach((node, end) => neighbours[node].push(layer.edges[end ^ 1]));
  const hubsFirst = upTo(n).sort((a, b) => neighbours[b].length - neighbours[a].length);
  return { ...layer, neighbours, hubsFirst };
}
