// A picture with its captions, legend and tools. It shows one frame, or two to compare.

/** @import { Frame, Layer, LegendEntry, Network, Palette, PictureData, Report, Setting, Shape, ViewName } from "../types.js" */
/** @import { Caption } from "./captions.js" */
/** @import { Layout } from "./layout.js" */
import { arrange } from "../drawing/arrangements.js";
import { isInside } from "../drawing/projections.js";
import { highlightShapes } from "../drawing/stage.js";
import { readNetwork } from "../network/network.js";
import { Tally } from "../network/tally.js";
import { div, html } from "../support/dom.js";
import { sum } from "../support/numbers.js";
import { Camera } from "./camera.js";
import { sharedCaptions } from "./captions.js";
import { fitPanels } from "./fitting.js";
import { listenToKeys, listenToPointers } from "./gestures.js";
import { defaultView, possibleViews } from "./layout.js";
import { legendElement, legendEntries } from "./legend.js";
import { Panel } from "./panel.js";
import { Pointer } from "./pointer.js";
import { Tools } from "./tools.js";

const MOST_MARKS_IN_MOTION = 2000; // nodes and links, beyond which a moving picture is a draft
const AT_REST_AFTER = 180; // milliseconds without a move of the camera
const WIDTH_FOR_TWO_FRAMES = 660;

/**
 * @typedef {object} Clicking What a click on a node does, in place of selecting it.
 * @property {(node: number) => void} onPick
 * @property {string} does For a screen reader: "Enter ...".
 * @property {boolean} [isPuzzle] Whether the layers must stay side by side.
 * @property {(name: string) => void} [onUnknownName] Takes a name that only the server can look up.
 */

export class NetworkView {
  /** @type {Network} */ network;
  /** @type {Tally[]} */ tallies = []; // by frame
  /** @type {Panel[]} */ panels = [];
  /** @type {ViewName} */ name; // of the view on show
  /** @type {Layout} */ layout;
  /** @type {Palette} */ palette;
  /** @type {number | undefined} */ selected;
  /** @type {Report} */ report;
  camera = new Camera();
  headline = ""; // of a downloaded image

  /** @type {PictureData} */ #data; // as last sent
  /** @type {Tally} */ #before; // with nobody chosen
  /** @type {Caption[][]} */ #captions = []; // by frame
  /** @type {ViewName | null} */ #wantedView = null;
  /** @type {number | undefined} */ #restTimer;
  /** @type {number | undefined} */ #nextPaint;
  #legendText = "";

  /** @param {HTMLElement} root @param {Clicking} [clicking] */
  constructor(root, clicking) {
    this.root = root;
    this.clicking = clicking;
    this.tools = new Tools(this, root);
    this.pointer = new Pointer(this);
    this.frameBox = div("frames");
    this.legend = div("legend");
    this.element = div(
      "view",
      this.tools.bar,
      div("stage", this.frameBox, this.pointer.tip),
      div("footer", this.legend, this.tools.corner),
    );
    new ResizeObserver(() => requestAnimationFrame(() => this.#refit())).observe(root);
    // A canvas does not follow the theme by itself. style.css makes a new theme end a transition.
    this.element.ontransitionend = (event) => event.target === this.element && this.#restyle();
    document.fonts.ready.then(() => this.#restyle());
  }

  /**
   * Returns whether the network is another than before, in which case `show` must follow.
   * @param {PictureData} data
   */
  load(data) {
    const last = this.#data;
    const isAnother = data.network !== last?.network;
    const selectedName = this.network?.names?.[this.selected];
    this.#data = data;
    this.tools.load(data);
    if (isAnother) {
      this.network = readNetwork(data.network);
      this.tools.offerMenus();
      this.camera = new Camera();
      this.tallies = [];
    }
    if (data.before && (isAnother || JSON.stringify(data.before) !== JSON.stringify(last.before))) {
      this.#before = new Tally(this.network, data.before);
    }

    // A run of the page that has not yet heard of a click must not undo it.
    if (data.view !== last?.view) this.#wantedView = data.view;
    const selected = this.network.indexOf.get(data.selected === last?.selected ? selectedName : data.selected);
    const isNewlySelected = selected !== this.selected;
    this.selected = selected;
    if (isAnother) return true;
    if (data.view !== last.view || data.height !== last.height) this.#refit();
    if (isNewlySelected) this.paint();
    return false;
  }

  /** @param {Frame[]} frames */
  show(frames) {
    const titlesBefore = JSON.stringify(this.tallies.map(({ frame }) => frame.title));
    this.tallies = frames.map((frame) => new Tally(this.network, frame));
    if (titlesBefore === JSON.stringify(frames.map(({ title }) => title))) this.draw();
    else this.rebuild();
  }

  /** @returns {Layer[]} */
  shownLayers() {
    return this.network.pages[this.tools.pageMenu.selectedIndex].map((row) => this.network.layers[row]);
  }

  get withLinks() {
    return this.tools.drawAs.value === "Links";
  }

  get attribute() {
    return this.network.attributes[this.tools.colourBy.selectedIndex - 1];
  }

  // Three steps make the picture, and each calls the next: rebuild, draw and paint.

  /** Makes the panels and their captions. */
  rebuild() {
    this.pointer.clear();
    this.name = this.#chooseView();
    this.palette = this.#readPalette();
    const layers = this.shownLayers();
    const groups = this.name === "side" ? layers.map((layer) => [layer]) : [layers];
    this.panels = [];
    this.#captions = [];
    const frames = this.tallies.map(({ frame }, frameNumber) => {
      const panels = groups.map((group) => this.makePanel(frameNumber, group));
      const shared = sharedCaptions(this.network);
      this.panels.push(...panels);
      this.#captions.push([...shared, ...panels.flatMap(({ captions }) => captions)]);
      const head = div("head", ...shared.map(({ element }) => element));
      if (frame.title) head.prepend(div("heading", html("span", {}, frame.title)));
      return div("frame", head, div("panels", ...panels.map(({ element }) => element)));
    });
    this.frameBox.replaceChildren(...frames);
    this.frameBox.dataset.view = this.name;
    this.#showLegend();
    this.#fit();
    this.draw();
  }

  /** @type {(frameNumber: number, layers: Layer[]) => Panel} */
  makePanel(frameNumber, layers) {
    const panel = new Panel(frameNumber, layers, this.name === "map");
    const enter = this.clicking?.does ?? "selects one";
    const turning = this.name === "stack" ? " With Shift, they turn the stack." : "";
    const names = layers.map(({ name }) => name).join(", ");
    panel.surface.ariaLabel = `${names}. Arrow keys move between nodes, and Enter ${enter}.${turning}`;
    listenToPointers(this, panel);
    listenToKeys(this, panel);
    return panel;
  }

  /** Arranges the frames' nodes, and sets the meters. */
  draw() {
    for (const panel of this.panels) {
      const tally = this.tallies[panel.frameNumber];
      panel.arrangements = panel.layers.map((layer) => arrange(tally, layer, this.withLinks));
    }
    this.showMeters();
    this.#showLegend();
    // In a large network's picture, a dot may have gone.
    if (this.pointer.target && this.pointer.target.node === undefined) this.pointer.clear();
    this.paint();
  }

  showMeters() {
    this.#captions.forEach((captions, frameNumber) => {
      for (const caption of captions) caption.show(this.tallies[frameNumber], this.#before);
    });
  }

  /** Puts the arranged nodes on the canvases. */
  paint(isDraft = false) {
    if (!this.layout) return; // not on the page yet
    const { network, palette, attribute, selected, camera } = this;
    const { width, height } = this.layout;
    /** @type {Setting} */
    const setting = {
      network,
      palette,
      attribute,
      selected,
      width,
      height,
      isDraft,
      view: this.name,
      zoom: camera.zoom,
      lettered: network.lettered && this.withLinks && this.name === "side",
      named: this.tallies.at(-1).frame.chosen ?? [], // so that "Before" names them too
    };
    for (const panel of this.panels) this.paintPanel(panel, setting);
    this.element.classList.toggle("zoomed", camera.zoom > 1);
    this.tools.showCamera();
    this.pointer.show();
  }

  /** @type {(panel: Panel, setting: Setting) => void} */
  paintPanel(panel, setting) {
    panel.place(setting, this.camera);
    panel.paint();
  }

  /** @type {(panel: Panel) => Shape[]} */
  overlayShapes({ stage }) {
    const node = this.pointer.target?.node;
    if (node === undefined || node === this.selected) return [];
    return highlightShapes(stage, node, this.palette.ink);
  }

  /** @type {(palette: Palette) => LegendEntry[]} */
  legendEntries(palette) {
    // A board and a playback always list the mark, or the panels would move when it first shows.
    const withChosen = Boolean(this.clicking || this.#data.playback) || this.tallies.some(({ frame }) => frame.count);
    const shown = { layers: this.shownLayers(), withLinks: this.withLinks, withChosen, attribute: this.attribute };
    return legendEntries(this.network, palette, shown);
  }

  #showLegend() {
    const entries = this.legendEntries(this.palette);
    const text = JSON.stringify(entries);
    if (text !== this.#legendText) {
      this.legend.replaceChildren(...entries.map((entry) => legendElement(entry, this.palette)));
    }
    this.#legendText = text;
  }

  /** @returns {Palette} */
  #readPalette() {
    const style = getComputedStyle(this.root);
    return {
      ink: style.color || "black",
      paper: style.getPropertyValue("--st-background-color") || "white",
      font: style.fontFamily || "sans-serif",
    };
  }

  #restyle() {
    if (!this.panels.length) return;
    this.palette = this.#readPalette();
    this.#showLegend();
    this.paint();
  }

  // Fitting the room.

  /** @returns {number} */
  framesInARow() {
    const hasOnePanel = this.name !== "side" || this.shownLayers().length === 1;
    return hasOnePanel && this.element.clientWidth >= WIDTH_FOR_TWO_FRAMES ? this.tallies.length : 1;
  }

  #chooseView() {
    const { network, withLinks, clicking } = this;
    let possible = possibleViews(network.isMap && withLinks, this.shownLayers().length);
    if (clicking?.isPuzzle) possible = ["side"];
    const use = { prefersFlat: Boolean(clicking) || (network.lettered && withLinks), hasTools: this.#data.tools };
    const room = { width: this.element.clientWidth / this.tallies.length, height: this.#data.height };
    const name = possible.includes(this.#wantedView) ? this.#wantedView : defaultView(possible, room, use);
    this.tools.offerViews(possible, name);
    return name;
  }

  #refit() {
    if (!this.panels.length || !this.element.clientWidth) return;
    if (this.#chooseView() !== this.name) this.rebuild();
    else if (this.#fit()) this.#restyle();
  }

  /** Returns whether the panels' size changed. */
  #fit() {
    if (!this.element.clientWidth) return false;
    const before = this.layout;
    this.layout = fitPanels(this, this.#data.height);
    return this.layout.width !== before?.width || this.layout.height !== before?.height;
  }

  /**
   * The height that a layer takes apart from its drawing.
   * @param {Panel} panel
   */
  heightAround({ captions }) {
    return Math.max(...captions.map(({ element }) => element.offsetHeight));
  }

  // What the visitor does.

  /** @param {ViewName} name */
  switchTo(name) {
    this.#wantedView = name;
    this.camera = new Camera();
    this.rebuild();
    this.report("view", name);
  }

  /**
   * Follows a hand. A large picture is drawn as a draft until the hand comes to rest.
   * @param {(camera: Camera) => void} change
   */
  move(change) {
    change(this.camera);
    this.pointer.clear();
    const marks = this.shownLayers().map(({ linkCount }) => this.network.n + linkCount);
    const isDraft = this.tallies.length * sum(marks) > MOST_MARKS_IN_MOTION;
    clearTimeout(this.#restTimer);
    cancelAnimationFrame(this.#nextPaint);
    this.#nextPaint = requestAnimationFrame(() => {
      this.paint(isDraft);
      if (isDraft) this.#restTimer = setTimeout(() => this.paint(), AT_REST_AFTER);
    });
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.camera.zoomBy(factor, this.layout);
    this.paint();
  }

  resetCamera() {
    this.camera = new Camera();
    this.paint();
  }

  /**
   * Points at a node, and brings it into view.
   * @type {(node: number, panel?: Panel, how?: { briefly?: boolean }) => void}
   */
  reveal(node, panel = this.panels[0], how = {}) {
    if (!this.layout) return;
    const target = panel.targetOf(node);
    const [x, y] = panel.spotOf(target);
    if (!isInside(this.layout, x, y)) {
      this.camera.panBy(this.layout.width / 2 - x, this.layout.height / 2 - y, this.layout);
      this.paint();
    }
    this.pointer.pointAt(panel, target, how);
  }

  /** Acts on a click. One on the selected node, or on none, ends the selection. */
  pick() {
    const node = this.pointer.target?.node;
    if (!this.clicking) this.select(node === this.selected ? undefined : node);
    else if (node !== undefined) this.clicking.onPick(node);
  }

  /** @param {number | undefined} node */
  select(node) {
    if (node === this.selected) return;
    this.selected = node;
    this.paint();
    this.report("select", this.network.names[node] ?? "");
  }

  letGo() {
    this.pointer.clear();
    if (!this.clicking) this.select(undefined);
  }
}
