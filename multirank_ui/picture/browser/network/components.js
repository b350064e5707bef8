// Components among the nodes that remain, by union-find. Direction is ignored.
// counting.py does the same on the server.

/** @import { Components } from "../types.js" */
import { upTo } from "../support/numbers.js";

export const GONE = -1; // the component of a node that has lost its links

/**
 * The components of some layers taken together. Of two that are equally large, the one with the
 * first node comes first. With `groups`, an edge counts only if its ends are in one group.
 * @type {(edgeLists: number[][], isGone: Uint8Array, groups?: Int32Array) => Components}
 */
export function componentsOf(edgeLists, isGone, groups) {
  const n = isGone.length;
  const parent = Int32Array.from(upTo(n)); // a root is always its component's first node
  /** @param {number} node */
  function rootOf(node) {
    while (parent[node] !== node) {
      parent[node] = parent[parent[node]];
      node = parent[node];
    }
    return node;
  }

  for (const edges of edgeLists) {
    for (let end = 0; end < edges.length; end += 2) {
      const from = edges[end];
      const to = edges[end + 1];
      if (isGone[from] || isGone[to]) continue;
      if (groups && groups[from] !== groups[to]) continue;
      const one = rootOf(from);
      const other = rootOf(to);
      parent[Math.max(one, other)] = Math.min(one, other);
    }
  }

  const sizeAt = new Int32Array(n);
  for (let node = 0; node < n; node++) {
    if (!isGone[node]) sizeAt[rootOf(node)]++;
  }
  const roots = upTo(n).filter((node) => sizeAt[node]);
  roots.sort((one, other) => sizeAt[other] - sizeAt[one]);
  const placeOf = new Int32Array(n);
  roots.forEach((root, place) => (placeOf[root] = place));
  return {
    sizes: roots.map((root) => sizeAt[root]),
    member: parent.map((_, node) => (isGone[node] ? GONE : placeOf[rootOf(node)])),
  };
}

/**
 * The groups that are connected in every one of the layers, through their own members alone.
 * Each layer in turn splits the groups. They only ever split, so a round that splits none ends it.
 * @type {(edgeLists: number[][], isGone: Uint8Array) => Components}
 */
export function mutualComponentsOf(edgeLists, isGone) {
  let groups = componentsOf(edgeLists, isGone);
  let countBefore;
  do {
    countBefore = groups.sizes.length;
    for (const edges of edgeLists) groups = componentsOf([edges], isGone, groups.member);
  } while (groups.sizes.length > countBefore);
  return groups;
}
