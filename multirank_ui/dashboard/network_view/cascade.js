// @ts-check
// An independent cascade, as the library's `Spread` defines it. See figures/spread.py for the data.

// Numbers from 0 up to 1, by the generator sfc32. Each run of a seed has its own.
/** @type {(seed: number, run: number) => () => number} */
function randomNumbers(seed, run) {
  let [a, b, c, count] = [0x9e3779b9, seed, run, 1];
  const next = () => {
    const sum = (a + b + count++) | 0;
    [a, b, c] = [b ^ (b >>> 9), (c + (c << 3)) | 0, (((c << 21) | (c >>> 11)) + sum) | 0];
    return (sum >>> 0) / 2 ** 32;
  };
  for (let turn = 0; turn < 15; turn++) next(); // until neighbouring seeds have parted
  return next;
}

// Which edges transmit in one run, as each node's arcs.
/** @type {(n: number, layers: Contacts[], random: () => number) => Arc[][]} */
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

// Wave by wave: the arcs that reach a new node, and those that a blocked node stops.
/** @type {(arcs: Arc[][], firstCases: number[], blocked: number[]) => Cascade} */
function cascade(arcs, firstCases, blocked) {
  const isBlocked = flagsOf(arcs.length, blocked);
  const first = firstCases.filter((node) => !isBlocked[node]);
  const isReached = flagsOf(arcs.length, first);
  /** @type {Cascade} */
  const result = { first, waves: [], size: first.length };
  for (let front = first; front.length; ) {
    const tried = front.flatMap((node) => arcs[node]);
    const stopped = tried.filter(({ to }) => isBlocked[to]);
    const passed = tried.filter(({ to }) => !isBlocked[to] && !isReached[to] && (isReached[to] = 1));
    if (passed.length || stopped.length) result.waves.push({ passed, stopped });
    result.size += passed.length;
    front = passed.map(({ to }) => to);
  }
  return result;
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

// One run without the chosen nodes and one with them, on the same edges. A message that is not
// theirs starts from as many nodes at random. `start` is a node that the visitor picked instead.
/** @type {(n: number, layers: Contacts[], spread: Spreading, isMessage: boolean, run: number, start?: number) => Cascade[]} */
function pairedCascades(n, layers, { seed, sources, chosen }, isMessage, run, start) {
  const random = randomNumbers(seed, run);
  const arcs = transmittingArcs(n, layers, random);
  const atRandom = randomNodes(n, (isMessage && chosen.length) || 1, random);
  const first = start !== undefined ? [start] : sources.length ? sources : atRandom;
  return [cascade(arcs, first, []), isMessage ? cascade(arcs, chosen, []) : cascade(arcs, first, chosen)];
}
