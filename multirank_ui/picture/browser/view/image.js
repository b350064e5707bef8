// The picture as an image to download: laid out as on the screen, but always dark on white.

/** @import { Box, Palette, PictureData, Shape, Size } from "../types.js" */
/** @import { NetworkView } from "./view.js" */
import { clearCanvas, paintShapes, textWidth } from "../drawing/canvas.js";
import { GREY } from "../drawing/nodes.js";
import { stageShapes } from "../drawing/stage.js";
import { svgShapes } from "../drawing/svg.js";
import { html, svg } from "../support/dom.js";

const PNG_DENSITY = 3;
const IMAGE_MARGIN = 14;
const HEADLINE_HEIGHT = 26;
const PRINT_COLOURS = { ink: "#31333F", paper: "#FFFFFF" };

/** @typedef {Box & { shapes: Shape[] }} Patch Shapes within a box, which they may not leave. */

/** @type {(view: NetworkView, image: PictureData["image"]) => Promise<void>} */
export async function downloadImage(view, { name, format }) {
  const palette = { ...view.palette, ...PRINT_COLOURS };
  const { size, patches } = imageOf(view, palette);
  const file = format === "png" ? await asPng(size, patches, palette) : asSvg(size, patches, palette);
  const link = html("a", { download: `${name}.${format}`, href: URL.createObjectURL(file) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @type {(view: NetworkView, palette: Palette) => { size: Size, patches: Patch[] }} */
function imageOf(view, palette) {
  const origin = view.frameBox.getBoundingClientRect();
  const top = IMAGE_MARGIN + (view.headline ? HEADLINE_HEIGHT : 0);
  /** @type {(element: Element) => Box} */
  function boxOf(element) {
    const box = element.getBoundingClientRect();
    return {
      left: box.left - origin.left + IMAGE_MARGIN,
      top: box.top - origin.top + top,
      width: box.width,
      height: box.height,
    };
  }
  const legend = boxOf(view.legend);
  const size = {
    width: Math.ceil(origin.width + 2 * IMAGE_MARGIN),
    height: Math.ceil(legend.top + legend.height + IMAGE_MARGIN),
  };

  const panels = view.panels.map(({ surface, stage }) => ({
    ...boxOf(surface),
    shapes: stageShapes({ ...stage, palette, isDraft: false }),
  }));
  const keys = view.legendEntries(palette).map(({ key }, place) => {
    const entry = view.legend.children[place];
    return { ...boxOf(entry.firstElementChild), shapes: key };
  });

  /** @type {Shape[]} */
  const shapes = [];
  for (const part of [view.frameBox, view.legend]) {
    for (const element of part.querySelectorAll("span:not(.entry), .bar, .bar i")) {
      const box = boxOf(element);
      if (!box.width) continue;
      const style = getComputedStyle(element);
      if (element.matches("span")) {
        const colour = style.color === view.palette.ink ? palette.ink : style.color;
        const look = {
          size: parseFloat(style.fontSize),
          weight: Number(style.fontWeight),
          fill: colour,
          opacity: Number(style.opacity),
        };
        shapes.push(textIn(box, element.textContent, look, palette));
      } else {
        const colour = element.matches(".bar") ? `${GREY}30` : style.backgroundColor;
        shapes.push(barIn(box, colour, Number(style.opacity)));
      }
    }
  }
  if (view.headline) {
    const box = { left: IMAGE_MARGIN, top: IMAGE_MARGIN, width: origin.width, height: 18 };
    shapes.push(textIn(box, view.headline, { size: 15, weight: 600, fill: palette.ink, opacity: 1 }, palette));
  }
  return { size, patches: [...panels, ...keys, { left: 0, top: 0, ...size, shapes }] };
}

/**
 * Text from the left of a box, cut short as on the screen if it does not fit.
 * @type {(box: Box, text: string, look: { size: number, weight: number, fill: string, opacity: number }, palette: Palette) => Shape}
 */
function textIn(box, text, look, palette) {
  const widthOf = (/** @type {string} */ words) => textWidth(words, look.size, look.weight, palette);
  let shown = text;
  for (let length = text.length - 1; length > 0 && widthOf(shown) > box.width + 4; length--) {
    shown = `${text.slice(0, length)}…`;
  }
  return {
    kind: "text",
    role: "words",
    text: shown,
    x: box.left + widthOf(shown) / 2,
    y: box.top + box.height / 2,
    ...look,
  };
}

/** @type {(box: Box, fill: string, opacity: number) => Shape} */
function barIn({ left, top, width, height }, fill, opacity) {
  const [right, bottom] = [left + width, top + height];
  return {
    kind: "polygons",
    role: "bar",
    outlines: [[left, top, right, top, right, bottom, left, bottom]],
    fill,
    opacity,
  };
}

/** @type {(size: Size, patches: Patch[], palette: Palette) => Promise<Blob>} */
function asPng(size, patches, palette) {
  const canvas = html("canvas", {});
  const pen = clearCanvas(canvas, size, PNG_DENSITY);
  pen.fillStyle = palette.paper;
  pen.fillRect(0, 0, size.width, size.height);
  for (const { left, top, width, height, shapes } of patches) {
    pen.save();
    pen.translate(left, top);
    pen.beginPath();
    pen.rect(0, 0, width, height);
    pen.clip();
    paintShapes(pen, shapes, palette);
    pen.restore();
  }
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/** @type {(size: Size, patches: Patch[], palette: Palette) => Blob} */
function asSvg(size, patches, palette) {
  const image = svg(
    "svg",
    { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": palette.font },
    svg("rect", { ...size, fill: palette.paper }),
    ...patches.map(({ left, top, width, height, shapes }) =>
      svg("svg", { x: left, y: top, width, height }, ...svgShapes(shapes, palette)),
    ),
  );
  // A name may hold control characters, which XML forbids.
  const text = new XMLSerializer().serializeToString(image).replace(/\p{Cc}/gu, " ");
  return new Blob([text], { type: "image/svg+xml" });
}
