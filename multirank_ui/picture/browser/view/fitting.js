// Measuring the room that a picture's words and tools leave, and giving it to the panels.

/** @import { Contents, Layout } from "./layout.js" */
/** @import { NetworkView } from "./view.js" */
import { textWidth } from "../drawing/canvas.js";
import { clamp, sum } from "../support/numbers.js";
import { PANEL_GAP, isPhone, layOut } from "./layout.js";

const FULLSCREEN_PADDING = 48; // above and below together, as in style.css

/**
 * `height` is for the whole component, with whatever its player has put around the view.
 * @type {(view: NetworkView, height: number) => Layout}
 */
export function fitPanels(view, height) {
  const { frameBox } = view;
  const inARow = view.framesInARow();
  frameBox.style.setProperty("--frames", String(inARow));

  const allowed = document.fullscreenElement ? innerHeight - FULLSCREEN_PADDING : height;
  const aroundFrames = view.element.parentElement.offsetHeight - frameBox.offsetHeight;
  const rowCount = view.tallies.length / inARow;
  const room = {
    width: (frameBox.clientWidth + PANEL_GAP) / inARow - PANEL_GAP,
    height: (allowed - aroundFrames) / rowCount - frameBox.querySelector(".head").clientHeight,
  };
  // Where a stack's captions would not fit, what is counted is not said twice in a row.
  frameBox.classList.remove("compact");
  if (view.name === "stack" && !isPhone() && captionsTake(view) > room.height) frameBox.classList.add("compact");

  const exact = layOut(view.name, room, contentsOf(view));
  const layout = { ...exact, width: Math.floor(exact.width), height: Math.floor(exact.height) };

  frameBox.classList.toggle("captions-beside", Boolean(layout.captionWidth));
  frameBox.style.setProperty("--caption-width", `${layout.captionWidth ?? 0}px`);
  frameBox.style.setProperty("--columns", String(layout.columns));
  frameBox.style.setProperty("--width", `${layout.width}px`);
  frameBox.style.setProperty("--height", `${layout.height}px`);
  return layout;
}

/** @param {NetworkView} view */
function captionsTake({ panels }) {
  return sum(panels[0].captions.map(({ element }) => element.offsetHeight));
}

/** @type {(view: NetworkView) => Contents} */
function contentsOf(view) {
  const { network, withLinks, palette } = view;
  const layers = view.shownLayers();
  const titles = layers.map(({ name, gauge }) => `${name} ${gauge?.verb ?? ""}`);
  const isMap = network.isMap && withLinks;
  return {
    count: layers.length,
    aspect: isMap ? clamp(network.extent[0] / network.extent[1], 0.7, 2.5) : 1,
    stretch: withLinks && !isMap ? 1.4 + 0.8 / layers.length : 1,
    titleWidth: Math.max(...titles.map((title) => textWidth(title, 14, 700, palette))),
    captionHeight: Math.max(...view.panels.map((panel) => view.heightAround(panel))),
    captionsTake: captionsTake(view),
    needsFingerRoom: isPhone() && Boolean(view.clicking) && !network.lettered && layers.length <= 2,
  };
}
