// @ts-check
// Where nodes and components lie in a panel, which runs from -1 to 1 both ways, or further if it is wide.

const CELL = 0.5; // of the grid that discs sit on; a disc of k dots has a radius near √k
const LONE_RADIUS = 0.85;
const DISC_GAP = 0.2;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const MOST_DOTS = 1200; // in the picture of a network that only the server holds
/** @type {Map<number, Int32Array>} */
const cellsByReach = new Map();

/** @param {number} reach */
function cellsOutwards(reach) {
  if (!cellsByReach.has(reach)) {
    const side = 2 * reach + 1;
    const away = upTo(side * side).map((cell) =>
      Math.hypot((cell % side) - reach, Math.floor(cell / side) - reach),
    );
    cellsByReach.set(reach, Int32Array.from(away.keys()).sort((a, b) => away[a] - away[b]));
  }
  return cellsByReach.get(reach);
}

// Each disc, from the largest down, takes the free cell nearest the middle. Null if one finds none.
/** @type {(radii: number[], half: number) => number[][] | null} */
function packWithin(radii, half) {
  const reach = Math.ceil(half / CELL);
  const side = 2 * reach + 1;
  const cells = cellsOutwards(reach);
  const room = new Float32Array(side * side).fill(Infinity); // to the nearest disc
  const centres = [];
  let [firstOpen, next] = [0, 0];
  for (const [index, radius] of radii.entries()) {
    const following = radii[index + 1] ?? 0;
    let x, y;
    if (index === 0) {
      // Aside, if the second is too large to fit around it.
      x = y = -clamp(Math.SQRT1_2 * (radius + following + 1) + following - half, 0, half - radius);
    } else {
      while (room[cells[firstOpen]] < LONE_RADIUS) firstOpen++;
      if (radius < radii[index - 1]) next = firstOpen;
      for (; ; next++) {
        if (next === cells.length) return null;
        if (room[cells[next]] < radius + DISC_GAP) continue;
        x = ((cells[next] % side) - reach) * CELL;
        y = (Math.floor(cells[next] / side) - reach) * CELL;
        if (Math.max(Math.abs(x), Math.abs(y)) + radius <= half) break;
      }
    }
    centres.push([x, y]);
    const span = radius + following + DISC_GAP + CELL;
    /** @param {number} at */
    const line = (at) => clamp(Math.round(at / CELL) + reach, 0, side - 1);
    for (let row = line(y - span), bottom = line(y + span); row <= bottom; row++) {
      for (let column = line(x - span), right = line(x + span); column <= right; column++) {
        const dx = (column - reach) * CELL - x;
        const dy = (row - reach) * CELL - y;
        const cell = row * side + column;
        room[cell] = Math.min(room[cell], Math.sqrt(dx * dx + dy * dy) - radius);
      }
    }
  }
  return centres;
}

// Discs for falling `sizes`, in dots. The scale follows their total, so a shrinking one is seen to.
/** @type {(sizes: number[], total: number) => { discs: (Point & { radius: number })[], unit: number }} */
function packed(sizes, total) {
  const radii = sizes.map((size) => (size > 1 ? Math.sqrt(size) + 0.3 : LONE_RADIUS));
  for (let half = 1.16 * Math.sqrt(total) + 2; ; half *= 1.06) {
    const discs = packWithin(radii, half)?.map(([x, y], index) => ({
      x: x / half,
      y: y / half,
      radius: radii[index] / half,
    }));
    if (discs) return { discs, unit: 1 / half };
  }
}

// An arrangement has `dots` and `discs`. Each knows its `component`; a dot may be one `node`.

// `stretch` is how many times wider than high the panel is.
/** @type {(network: Network, components: Components, stretch: number) => Arrangement} */
function onSharedLayout(network, { member }, stretch) {
  const dots = network.xy.map(([x, y], node) => ({ x: x * stretch, y, node, component: member[node] }));
  return { dots, discs: [], unit: Math.sqrt(stretch) * Math.min(0.075, 0.42 / Math.sqrt(network.n)), linked: true };
}

// A component's nodes spiral out from its hubs. Removed nodes lie outermost.
/** @type {(network: Network, layer: Layer, components: Components) => Arrangement} */
function byComponent(network, layer, { sizes, member }) {
  const gone = network.n - sizes.reduce((sum, size) => sum + size, 0);
  const { discs, unit } = packed([...sizes, ...Array(gone).fill(1)], network.n);
  const filled = new Int32Array(sizes.length);
  /** @type {Mark[]} */
  const dots = Array(network.n);
  let outer = sizes.length;
  for (const node of layer.hubsFirst) {
    const component = member[node];
    let { x, y } = discs[component === REMOVED ? outer++ : component];
    if (sizes[component] > 1) {
      const [place, size] = [filled[component]++, sizes[component]];
      const away = unit * (Math.sqrt(size) - 0.45) * Math.sqrt((place + 0.5) / size);
      x += away * Math.cos(place * GOLDEN_ANGLE);
      y += away * Math.sin(place * GOLDEN_ANGLE);
    }
    dots[node] = { x, y, node, component };
  }
  const groups = sizes.map((size, component) => ({ ...discs[component], size, component }));
  return { dots, discs: groups.filter(({ size }) => size > 1), unit };
}

// From the largest sizes alone. A dot stands for many nodes that are in small components, or gone.
/** @type {(network: Network, components: Components, gone: number) => Arrangement} */
function bySizes(network, { sizes }, gone) {
  const perDot = network.n / MOST_DOTS;
  const large = sizes.filter((size) => size > perDot);
  const small = network.n - gone - large.reduce((sum, size) => sum + size, 0);
  const kinds = [large.length || 1, REMOVED].flatMap((component, index) =>
    Array(Math.round([small, gone][index] / perDot)).fill(component),
  );
  const all = [...large.map((size) => size / perDot), ...kinds.map(() => 1)];
  const { discs, unit } = packed(all, MOST_DOTS);
  return {
    dots: kinds.map((component, index) => ({ ...discs[large.length + index], component })),
    discs: large.map((size, component) => ({ ...discs[component], size, component, solid: true })),
    unit,
    small,
  };
}
