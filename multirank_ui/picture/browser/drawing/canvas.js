// Drawing shapes on a canvas. As elements, tens of thousands of links would take seconds.

/** @import { Circles, Lines, Palette, Polygons, Shape, Size, Text } from "../types.js" */

export const HALO_WIDTH = 3; // around text
export const MARKS_TO_A_PATH = 16; // a long path that crosses itself is slow to draw
const MOST_WIDE_LINES = 300;
const LARGEST_SQUARE_DOT = 2.2; // its radius, in dots of the screen
const measuring = document.createElement("canvas").getContext("2d");

/** @type {(text: string, size: number, weight: number, palette: Palette) => number} */
export function textWidth(text, size, weight, { font }) {
  measuring.font = `${weight} ${size}px ${font}`;
  return measuring.measureText(text).width;
}

/**
 * Clears a canvas, gives it `density` dots to a pixel, and returns its pen.
 * @type {(canvas: HTMLCanvasElement, size: Size, density?: number) => CanvasRenderingContext2D}
 */
export function clearCanvas(canvas, size, density = devicePixelRatio) {
  const [width, height] = [Math.round(size.width * density), Math.round(size.height * density)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = canvas.getContext("2d");
  pen.setTransform(density, 0, 0, density, 0, 0);
  pen.clearRect(0, 0, size.width + 1, size.height + 1);
  return pen;
}

/** @type {(pen: CanvasRenderingContext2D, shapes: Shape[], palette: Palette) => void} */
export function paintShapes(pen, shapes, palette) {
  for (const shape of shapes) {
    pen.save();
    pen.lineCap = pen.lineJoin = "round";
    pen.globalAlpha = shape.opacity ?? 1;
    pen.fillStyle = shape.fill ?? "transparent";
    pen.strokeStyle = shape.stroke ?? "transparent";
    pen.lineWidth = shape.width ?? HALO_WIDTH;
    pen.setLineDash(shape.dash ?? []);
    if (shape.kind === "lines") paintLines(pen, shape);
    else if (shape.kind === "circles") paintCircles(pen, shape);
    else if (shape.kind === "polygons") paintPolygons(pen, shape);
    else paintText(pen, shape, palette);
    pen.restore();
  }
}

/** @type {(pen: CanvasRenderingContext2D, shape: Lines) => void} */
function paintLines(pen, { ends, width, opacity = 1 }) {
  // A line that is one dot of the screen wide is many times quicker to draw than a wider one.
  const density = pen.getTransform().a;
  if (ends.length > 4 * MOST_WIDE_LINES && width <= 1 && width * density > 1) {
    pen.lineWidth = 1 / density;
    pen.globalAlpha = Math.min(1, opacity * width * density);
  }
  for (let first = 0; first < ends.length; first += 4 * MARKS_TO_A_PATH) {
    pen.beginPath();
    for (let end = first; end < Math.min(ends.length, first + 4 * MARKS_TO_A_PATH); end += 4) {
      pen.moveTo(ends[end], ends[end + 1]);
      pen.lineTo(ends[end + 2], ends[end + 3]);
    }
    pen.stroke();
  }
}

/** @type {(pen: CanvasRenderingContext2D, shape: Circles) => void} */
function paintCircles(pen, { spots, fill, stroke }) {
  const density = pen.getTransform().a;
  for (let first = 0; first < spots.length; first += 3) {
    const [x, y, radius] = [spots[first], spots[first + 1], spots[first + 2]];
    if (!stroke && radius * density < LARGEST_SQUARE_DOT && radius < 1.5) {
      // At this size a square of the same area looks the same, and is much quicker.
      const half = 0.886 * radius;
      pen.fillRect(x - half, y - half, 2 * half, 2 * half);
      continue;
    }
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    if (fill) pen.fill();
    if (stroke) pen.stroke();
  }
}

/** @type {(pen: CanvasRenderingContext2D, shape: Polygons) => void} */
function paintPolygons(pen, { outlines, fill, stroke }) {
  for (const outline of outlines) {
    pen.beginPath();
    for (let corner = 0; corner < outline.length; corner += 2) pen.lineTo(outline[corner], outline[corner + 1]);
    pen.closePath();
    if (fill) pen.fill();
    if (stroke) pen.stroke();
  }
}

/** @type {(pen: CanvasRenderingContext2D, shape: Text, palette: Palette) => void} */
function paintText(pen, { text, x, y, size, weight, stroke }, { font }) {
  pen.font = `${weight} ${size}px ${font}`;
  pen.textAlign = "center";
  if (stroke) pen.strokeText(text, x, baseline(y, size));
  pen.fillText(text, x, baseline(y, size));
}

/** @type {(middle: number, size: number) => number} */
export function baseline(middle, size) {
  return middle + 0.33 * size;
}
