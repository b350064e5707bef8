// Drawing shapes as SVG, for the legend and for downloads.

/** @import { Circles, Lines, Palette, Polygons, Shape, Text } from "../types.js" */
import { svg } from "../support/dom.js";
import { HALO_WIDTH, MARKS_TO_A_PATH, baseline, textWidth } from "./canvas.js";

/** @type {(shapes: Shape[], palette: Palette) => SVGElement[]} */
export function svgShapes(shapes, palette) {
  return shapes.map((shape) => {
    const group = svg("g", {
      class: shape.role,
      fill: shape.fill ?? "none",
      stroke: shape.stroke,
      "fill-opacity": shape.opacity,
      "stroke-opacity": shape.opacity,
      "stroke-width": shape.stroke && (shape.width ?? HALO_WIDTH),
      "stroke-dasharray": shape.dash?.join(" "),
      "stroke-linecap": "round",
      "stroke-linejoin": "round",
    });
    if (shape.kind === "text") {
      group.append(svgText(shape, palette));
      return group;
    }
    const marks = pathsOf(shape);
    for (let first = 0; first < marks.length; first += MARKS_TO_A_PATH) {
      group.append(svg("path", { d: marks.slice(first, first + MARKS_TO_A_PATH).join("") }));
    }
    return group;
  });
}

/** @type {(shape: Lines | Circles | Polygons) => string[]} */
function pathsOf(shape) {
  if (shape.kind === "lines") return inGroupsOf(4, shape.ends).map((ends) => `M${pathNumbers(ends)}`);
  if (shape.kind === "polygons") return shape.outlines.map((outline) => `M${pathNumbers(outline)}Z`);
  return inGroupsOf(3, shape.spots).map(([x, y, radius]) => {
    const halves = [2 * radius, -2 * radius].map((across) => pathNumbers([radius, radius, 0, 1, 0, across, 0]));
    return `M${pathNumbers([x - radius, y])}a${halves.join(" ")}`;
  });
}

/** @type {(size: number, values: number[]) => number[][]} */
function inGroupsOf(size, values) {
  return Array.from({ length: values.length / size }, (_, group) => values.slice(group * size, (group + 1) * size));
}

/** @param {number[]} values */
function pathNumbers(values) {
  return values.map((value) => Math.round(100 * value) / 100).join(" ");
}

/**
 * Its length is fixed, so that names stay apart for a reader who lacks the page's font.
 * @type {(shape: Text, palette: Palette) => SVGElement}
 */
function svgText({ text, x, y, size, weight }, palette) {
  const attributes = {
    x: x.toFixed(1),
    y: baseline(y, size).toFixed(1),
    "font-size": size.toFixed(1),
    "font-weight": weight,
    "text-anchor": "middle",
    "paint-order": "stroke",
    textLength: textWidth(text, size, weight, palette).toFixed(1),
    lengthAdjust: "spacingAndGlyphs",
  };
  return svg("text", attributes, text);
}
