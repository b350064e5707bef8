// Where the visitor is looking. All panels of a picture share one camera.

/** @import { Pair, Size } from "../types.js" */
import { clamp } from "../support/numbers.js";

export const ZOOM_STEP = 1.6;
const MOST_ZOOM = 40;
const FIRST_TURN = 0.17; // radians

export class Camera {
  zoom = 1;
  // The point in the middle of a panel, from -0.5 to 0.5 of the whole picture's width and height.
  x = 0;
  y = 0;
  // Only for a stack: how far its planes are turned, and how many times steeper than at first.
  turn = FIRST_TURN;
  lean = 1;

  get hasMoved() {
    return this.zoom > 1 || this.turn !== FIRST_TURN || this.lean !== 1;
  }

  /**
   * Where a point lies on a panel, given its distance from the middle of the whole picture.
   * @type {(right: number, down: number, size: Size) => Pair}
   */
  toPixels(right, down, { width, height }) {
    return [width / 2 + (right - this.x * width) * this.zoom, height / 2 + (down - this.y * height) * this.zoom];
  }

  /**
   * The point `around` stays where it is on the panel.
   * @param {number} factor
   * @param {Size} size
   * @param {Pair} around
   */
  zoomBy(factor, size, around = [size.width / 2, size.height / 2]) {
    const wanted = clamp(this.zoom * factor, 1, MOST_ZOOM);
    const zoom = wanted < 1.01 && factor < 1 ? 1 : wanted;
    const growth = zoom / this.zoom - 1;
    this.zoom = zoom;
    this.panBy(-growth * (around[0] - size.width / 2), -growth * (around[1] - size.height / 2), size);
  }

  /** @type {(right: number, down: number, size: Size) => void} */
  panBy(right, down, { width, height }) {
    const reach = 0.5 - 0.5 / this.zoom;
    this.x = clamp(this.x - right / (width * this.zoom), -reach, reach);
    this.y = clamp(this.y - down / (height * this.zoom), -reach, reach);
  }

  /**
   * The near edge of the planes follows a drag by so many pixels.
   * @type {(right: number, down: number) => void}
   */
  turnBy(right, down) {
    this.turn -= right / 160;
    this.lean = clamp(this.lean * Math.exp(down / 260), 0.5, 4);
  }
}
