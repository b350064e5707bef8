// One drawing surface: a single layer, or all of them as a map or a stack.

/** @import { Arrangement, Layer, Pair, Setting, Shape, Stage, Target } from "../types.js" */
/** @import { Camera } from "./camera.js" */
import { clearCanvas, paintShapes } from "../drawing/canvas.js";
import { isAbsent } from "../drawing/nodes.js";
import { flatProjection, placeSheet, stackProjections } from "../drawing/projections.js";
import { stageShapes } from "../drawing/stage.js";
import { div, html } from "../support/dom.js";
import { layerCaption } from "./captions.js";

export class Panel {
  /** @type {Arrangement[]} */ arrangements = []; // by layer
  /** @type {Stage} */ stage; // as it was last painted

  /** @param {number} frameNumber @param {Layer[]} layers @param {boolean} inShades */
  constructor(frameNumber, layers, inShades) {
    this.frameNumber = frameNumber;
    this.layers = layers;
    this.colours = layers.map((layer) => (inShades ? layer.shade : layer.colour));
    this.captions = layers.map((layer, place) => layerCaption(layer, this.colours[place]));

    layers.forEach(({ gauge }, place) => {
      const repeats = gauge && gauge.title === layers[place - 1]?.gauge.title;
      this.captions[place].element.classList.toggle("repeats", Boolean(repeats));
    });

    // What follows the pointer has a canvas of its own, so that pointing repaints no network.
    this.canvas = html("canvas", { className: "drawing" });
    this.overlay = html("canvas", { hidden: true });
    this.surface = html("div", { className: "surface", tabIndex: 0, role: "application" }, this.canvas, this.overlay);
    this.captionBox = div("captions", ...this.captions.map(({ element }) => div("", element)));
    this.element = html("figure", {}, this.captionBox, this.surface);
  }

  /**
   * Puts the arrangements on the panel. `paint` must follow.
   * @type {(setting: Setting, camera: Camera) => void}
   */
  place(setting, camera) {
    const { arrangements, layers, colours } = this;
    const projections =
      setting.view === "stack"
        ? stackProjections(layers.length, arrangements[0].extent, setting, camera)
        : arrangements.map((arrangement) => flatProjection(arrangement, setting, camera));
    const sheets = layers.map((layer, place) => {
      const placing = {
        layer,
        colour: colours[place],
        arrangement: arrangements[place],
        projection: projections[place],
      };
      return placeSheet(placing, setting);
    });
    this.stage = { ...setting, sheets, overLinks: [] };
  }

  paint() {
    const { stage } = this;
    const density = stage.isDraft ? 1 : devicePixelRatio;
    paintShapes(clearCanvas(this.canvas, stage, density), stageShapes(stage), stage.palette);
  }

  /** @param {Shape[]} shapes */
  paintOverlay(shapes) {
    if (shapes.length) paintShapes(clearCanvas(this.overlay, this.stage), shapes, this.stage.palette);
    this.overlay.hidden = !shapes.length;
  }

  /**
   * The dot within `reach` pixels of a point, or else the solid disc under it.
   * @type {(point: Pair, reach: number) => Target | null}
   */
  targetAt([pointX, pointY], reach) {
    /** @type {Target | null} */
    let target = null;
    let nearest = reach;
    this.stage.sheets.forEach((sheet, place) => {
      const { x, y, arrangement } = sheet;
      for (let dot = 0; dot < x.length; dot++) {
        // A node that takes no part in a layer gives way to one that does.
        const handicap = isAbsent(this.stage, sheet, dot) ? 1 : 0;
        const distance = Math.hypot(x[dot] - pointX, y[dot] - pointY) + handicap;
        if (distance >= nearest) continue;
        nearest = distance;
        target = { sheet: place, dot, node: arrangement.kind === "sizes" ? undefined : dot };
      }
    });
    return this.#solidDiscAt(pointX, pointY) ?? target;
  }

  /** @type {(pointX: number, pointY: number) => Target | null} */
  #solidDiscAt(pointX, pointY) {
    for (const [sheet, { arrangement, projection }] of this.stage.sheets.entries()) {
      if (arrangement.kind !== "sizes") continue;
      const disc = arrangement.discs.find(({ x, y, radius }) => {
        // On the panel it is an ellipse.
        const [middleX, middleY] = projection.at(x, y);
        const rim = [projection.at(x + radius, y), projection.at(x, y + radius)];
        const halfWidth = Math.hypot(...rim.map(([rimX]) => rimX - middleX));
        const halfHeight = Math.hypot(...rim.map(([, rimY]) => rimY - middleY));
        return Math.hypot((pointX - middleX) / halfWidth, (pointY - middleY) / halfHeight) <= 1;
      });
      if (disc) return { sheet, disc };
    }
    return null;
  }

  /** @type {(target: Target) => Pair} */
  spotOf({ sheet, dot, disc }) {
    const { x, y, projection } = this.stage.sheets[sheet];
    return disc ? projection.at(disc.x, disc.y) : [x[dot], y[dot]];
  }

  /**
   * A node as a target, on the first sheet where it takes part.
   * @type {(node: number) => Target}
   */
  targetOf(node) {
    const sheet = this.stage.sheets.findIndex((own) => !isAbsent(this.stage, own, node));
    return { sheet: Math.max(0, sheet), dot: node, node };
  }
}
