// Packing discs into a square. Lengths are in dots: a disc of k dots has a radius near √k.

/** @import { Pair } from "../types.js" */
import { clamp, upTo } from "../support/numbers.js";

const CELL = 0.5; // the spacing of the grid that the discs' centres sit on
const LONE_RADIUS = 0.85;
const DISC_GAP = 0.2;

/**
 * Packs discs of falling `sizes` into the square from -1 to 1, and says how long a dot is there.
 * The scale follows `total` and not the sizes, so that a component is seen to shrink.
 * @type {(sizes: number[], total: number) => { centres: Pair[], radii: number[], unit: number }}
 */
export function packDiscs(sizes, total) {
  const radii = sizes.map((size) => (size > 1 ? Math.sqrt(size) + 0.3 : LONE_RADIUS));
  // The square grows until they fit.
  for (let half = 1.16 * Math.sqrt(total) + 2; ; half *= 1.06) {
    const centres = packWithin(radii, half);
    if (centres) {
      return {
        centres: centres.map(([x, y]) => [x / half, y / half]),
        radii: radii.map((radius) => radius / half),
        unit: 1 / half,
      };
    }
  }
}

/**
 * Gives each disc, from the largest down, the free spot nearest the middle. Null if one finds none.
 * @type {(radii: number[], half: number) => Pair[] | null}
 */
function packWithin(radii, half) {
  const grid = new Grid(half);
  /** @type {Pair[]} */
  const centres = [];
  for (const [index, radius] of radii.entries()) {
    const nextRadius = radii[index + 1] ?? 0;
    const centre = index === 0 ? firstCentre(radius, nextRadius, half) : grid.freeSpot(radius);
    if (!centre) return null;
    centres.push(centre);
    grid.take(centre, radius, nextRadius);
  }
  return centres;
}

/**
 * The largest disc lies in the middle, or towards a corner if the second would not fit around it.
 * @type {(radius: number, nextRadius: number, half: number) => Pair}
 */
function firstCentre(radius, nextRadius, half) {
  const lacking = Math.SQRT1_2 * (radius + nextRadius + 1) + nextRadius - half;
  const shift = clamp(lacking, 0, half - radius);
  return [-shift, -shift];
}

/** A square of cells, each of which knows how far it is from the nearest disc. */
class Grid {
  /** @type {Map<number, Int32Array>} */
  static #cellsByReach = new Map();

  #firstOpen = 0; // in `cells`: none before it has room for even a lone dot
  #next = 0; // none before it has room for a disc of the last radius
  #lastRadius = Infinity;

  /** @param {number} half */
  constructor(half) {
    this.half = half;
    this.reach = Math.ceil(half / CELL);
    this.side = 2 * this.reach + 1;
    this.room = new Float32Array(this.side ** 2).fill(Infinity);
    if (!Grid.#cellsByReach.has(this.reach)) {
      const away = upTo(this.side ** 2).map((cell) => Math.hypot(...this.#centreOf(cell)));
      const outwards = Int32Array.from(away.keys()).sort((one, other) => away[one] - away[other]);
      Grid.#cellsByReach.set(this.reach, outwards);
    }
    this.cells = Grid.#cellsByReach.get(this.reach); // from the middle outwards
  }

  /** @type {(cell: number) => Pair} */
  #centreOf(cell) {
    return [((cell % this.side) - this.reach) * CELL, (Math.floor(cell / this.side) - this.reach) * CELL];
  }

  /**
   * Radii must not rise from one call to the next.
   * @type {(radius: number) => Pair | null}
   */
  freeSpot(radius) {
    const { cells, room } = this;
    while (room[cells[this.#firstOpen]] < LONE_RADIUS) this.#firstOpen++;
    if (radius < this.#lastRadius) this.#next = this.#firstOpen;
    this.#lastRadius = radius;
    for (; this.#next < cells.length; this.#next++) {
      if (room[cells[this.#next]] < radius + DISC_GAP) continue;
      const [x, y] = this.#centreOf(cells[this.#next]);
      if (Math.max(Math.abs(x), Math.abs(y)) + radius <= this.half) return [x, y];
    }
    return null;
  }

  /**
   * Notes a disc in the cells that are near enough to matter to the smaller ones to come.
   * @type {(centre: Pair, radius: number, nextRadius: number) => void}
   */
  take([x, y], radius, nextRadius) {
    const { reach, side, room } = this;
    const span = radius + nextRadius + DISC_GAP + CELL;
    /** @param {number} position */
    const lineAt = (position) => clamp(Math.round(position / CELL) + reach, 0, side - 1);
    const [lastRow, firstColumn, lastColumn] = [lineAt(y + span), lineAt(x - span), lineAt(x + span)];
    for (let row = lineAt(y - span); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const dx = (column - reach) * CELL - x;
        const dy = (row - reach) * CELL - y;
        const cell = row * side + column;
        room[cell] = Math.min(room[cell], Math.sqrt(dx * dx + dy * dy) - radius);
      }
    }
  }
}
