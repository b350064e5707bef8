// An independent cascade, as the library's `Spread` defines it.

/** @import { Arc, Cascade, Contacts, Spreading, Wave } from "../types.js" */
import { flagsOf, upTo } from "../support/numbers.js";

/**
 * One run without the chosen nodes and one with them, on the same transmitting edges. A message
 * that is not theirs starts from as many nodes at random.
 * @param {number} n
 * @param {Contacts[]} layers
 * @param {Spreading} spread
 * @param {number} run With the seed, this fixes the draws.
 * @param {number} [start] A node that the visitor picked as the first case.
 * @returns {Cascade[]}
 */
export function pairedCascades(n, layers, { seed, sources, chosen, isMessage, efficacy }, run, start) {
  const random = randomNumbers(seed, run);
  const arcs = transmittingArcs(n, layers, random);
  let first = sources;
  if (start !== undefined) first = [start];
  else if (!sources.length) first = randomNodes(n, isMessage ? Math.max(1, chosen.length) : 1, random);

  const without = cascade(arcs, first, [], []);
  if (isMessage) return [without, cascade(arcs, chosen, [], [])];
  const immune = chosen.filter(() => random() < efficacy);
  return [without, cascade(arcs, first, immune, chosen)];
}

/**
 * Numbers from 0 up to 1, by the generator sfc32. Each run of a seed has its own.
 * @type {(seed: number, run: number) => () => number}
 */
function randomNumbers(seed, run) {
  let [a, b, c, count] = [0x9e3779b9, seed, run, 1];
  function next() {
    const total = (a + b + count++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + total) | 0;
    return (total >>> 0) / 2 ** 32;
  }
  for (let turn = 0; turn < 15; turn++) next(); // until neighbouring seeds have parted
  return next;
}

/** @type {(n: number, count: number, random: () => number) => number[]} */
function randomNodes(n, count, random) {
  const nodes = upTo(n);
  for (let place = 0; place < count; place++) {
    const other = place + Math.floor(random() * (n - place));
    [nodes[place], nodes[other]] = [nodes[other], nodes[place]];
  }
  return nodes.slice(0, count);
}

/**
 * Draws which edges transmit in one run, and lists them as the arcs that leave each node.
 * @type {(n: number, layers: Contacts[], random: () => number) => Arc[][]}
 */
function transmittingArcs(n, layers, random) {
  const arcs = upTo(n).map(() => /** @type {Arc[]} */ ([]));
  layers.forEach(({ edges, chances, directed }, layer) => {
    chances.forEach((chance, edge) => {
      if (random() >= chance) return;
      const [from, to] = [edges[2 * edge], edges[2 * edge + 1]];
      arcs[from].push({ from, to, layer });
      if (!directed) arcs[to].push({ from: to, to: from, layer });
    });
  });
  return arcs;
}

/**
 * Goes wave by wave, noting the arcs that reach a new node and those that an immune node stops.
 * Those of the `vaccinated` that it reaches all the same are listed as failed.
 * @type {(arcs: Arc[][], firstCases: number[], immune: number[], vaccinated: number[]) => Cascade}
 */
function cascade(arcs, firstCases, immune, vaccinated) {
  const isImmune = flagsOf(arcs.length, immune);
  const first = firstCases.filter((node) => !isImmune[node]);
  const isReached = flagsOf(arcs.length, first);
  const waves = [];
  let size = first.length;
  let front = first;
  while (front.length) {
    /** @type {Wave} */
    const wave = { passed: [], stopped: [] };
    for (const arc of front.flatMap((node) => arcs[node])) {
      if (isImmune[arc.to]) {
        wave.stopped.push(arc);
      } else if (!isReached[arc.to]) {
        isReached[arc.to] = 1;
        wave.passed.push(arc);
      }
    }
    if (wave.passed.length || wave.stopped.length) waves.push(wave);
    size += wave.passed.length;
    front = wave.passed.map(({ to }) => to);
  }
  return { first, waves, size, failed: vaccinated.filter((node) => isReached[node]) };
}
