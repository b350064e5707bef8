// @ts-check
// The layers side by side, with their meters, legend and tools.
//
// A frame is one state of the network: {title, removed} lists the nodes that are gone. For a
// network that only the server holds, {title, gone, layers} has each layer's largest sizes instead.

const LAYERS_AT_ONCE = 6;
const ZOOM_STEP = 1.6;
const MOST_ZOOM = 16;
const WIDEST_SINGLE_LAYER = 3; // times its height
const WIDEST_PUZZLE = 1.7;
const LEAST_HEIGHT = 290;
const CORNERS = "M1 4V1h3m4 0h3v3m0 4v3H8m-4 0H1V8";

class NetworkView {
  /** @type {(node: number) => void} */ onPick = null; // given a node that was clicked or entered
  /** @type {(name: string) => void} */ onUnknownName = null; // given a name that only the server can look up
  /** @type {LegendEntry} */ strongLinks = { text: "Heaviest links", state: "link", colour: GREY };
  /** @type {Record<State, string>} */
  stateWords = { removed: "removed", fragment: "in a fragment", largest: "in the largest component" };
  pickDoes = "removes one or puts it back";
  caption = ""; // of a downloaded image
  reserved = -Infinity; // pixels of the window's height that the panels must leave, if they can
  /** @type {Frame[]} */ frames = [];
  /** @type {Panel[]} */ panels = [];
  /** @type {Network} */ network;
  /** @type {string} */ networkText;
  /** @type {Camera} */ camera;
  /** @type {ViewData["image"]} */ image;
  /** @type {number} */ height;
  /** @type {number} */ side; // a panel's height
  /** @type {number} */ width;
  /** @type {number} */ columns;
  /** @type {number} */ framesInARow;
  /** @type {{ panel: Panel, mark: Mark, node?: number } | null} */ pointed;

  /** @param {HTMLElement} root */
  constructor(root) {
    /** @type {(ariaLabel: string, onchange: () => void) => HTMLSelectElement} */
    const menu = (ariaLabel, onchange) => html("select", { ariaLabel, title: ariaLabel, onchange });
    this.search = html("input", { type: "search", placeholder: "Find a node", ariaLabel: "Find a node" });
    this.search.setAttribute("list", "names");
    this.search.oninput = this.search.onfocus = () => this.find();
    this.search.onkeydown = (event) => event.key === "Enter" && this.enter();
    this.suggestions = html("datalist", { id: "names" });
    this.drawAs = menu("Draw as", () => this.draw());
    this.colourBy = menu("Colour by", () => this.draw());
    this.pageMenu = menu("Layers on show", () => this.rebuild());
    this.pageMenu.className = "pages";
    this.save = button("", "Download the picture", () => download(sheetOf(this, this.caption), this.image));
    const enlarge = button(svg("svg", { viewBox: "0 0 12 12" }, svg("path", { d: CORNERS })), "Fullscreen", () =>
      document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen(),
    );
    enlarge.hidden = !document.fullscreenEnabled;
    this.zoomOut = button("−", "Zoom out", () => this.zoomBy(1 / ZOOM_STEP));
    const zoomIn = button("+", "Zoom in (or pinch, or Ctrl and the wheel)", () => this.zoomBy(ZOOM_STEP));
    this.tools = html("div", { className: "tools" },
      this.search, this.suggestions, this.pageMenu, this.drawAs, this.colourBy,
      html("span", { className: "icons" }, this.zoomOut, zoomIn, enlarge, this.save),
    );
    this.legend = html("div", { className: "legend" });
    this.grid = html("div", { className: "frames" });
    this.tip = html("div", { className: "tip", hidden: true, role: "status" });
    this.element = html("div", { className: "view" }, this.tools, this.grid, this.legend, this.tip);
    new ResizeObserver(() => this.fit() && this.draw()).observe(this.element);
  }

  // Returns whether the network is another than before. `show` must follow.
  /** @param {ViewData} data */
  load({ network, image, height, tools }) {
    [this.image, this.height] = [image, height];
    this.tools.classList.toggle("bare", !tools);
    this.save.textContent = image.format.toUpperCase();
    if (network === this.networkText) return false;
    this.network = JSON.parse((this.networkText = network));
    const { n, names, xy, layers, attributes } = this.network;
    if (names) this.network.layers = layers.map((layer) => withNeighbours(layer, n));
    this.network.labels = names?.map((name) => (name.length > 16 ? `${name.slice(0, 5)}…${name.slice(-10)}` : name));
    this.network.lettered = n <= 26 && names.every((name) => name.length <= 2);
    /** @type {(menu: HTMLSelectElement, texts: string[]) => void} */
    const offer = (menu, texts) => {
      const chosen = menu.selectedOptions[0]?.text;
      menu.replaceChildren(...texts.map((text) => new Option(text)));
      menu.selectedIndex = Math.max(0, texts.indexOf(chosen));
      menu.hidden = texts.length < 2;
    };
    offer(this.drawAs, xy ? ["Links", "Components"] : ["Components"]);
    this.drawAs.value = xy && !this.network.dense ? "Links" : "Components";
    offer(this.colourBy, ["Colour by state", ...attributes.map(({ name }) => `Colour by ${name}`)]);
    offer(this.pageMenu, upTo(Math.ceil(layers.length / LAYERS_AT_ONCE)).map((page) => {
      const last = Math.min(layers.length, (page + 1) * LAYERS_AT_ONCE);
      return `Layers ${page * LAYERS_AT_ONCE + 1} to ${last} of ${layers.length}`;
    }));
    this.search.hidden = !names && !this.onUnknownName;
    this.camera = { x: 0, y: 0, zoom: 1 };
    this.frames = [];
    return true;
  }

  /** @param {Frame[]} frames */
  show(frames) {
    /** @param {Frame[]} list */
    const titles = (list) => JSON.stringify(list.map(({ title }) => title));
    const sameRows = titles(frames) === titles(this.frames);
    this.frames = frames.map((frame) => /** @type {Frame} */ ({ layers: [], ...frame }));
    if (sameRows) this.draw();
    else this.rebuild();
  }

  /** @type {(frame: Frame, layer: number) => Components} */
  components(frame, layer) {
    frame.flags ??= frame.removed && flagsOf(this.network.n, frame.removed);
    return (frame.layers[layer] ??= componentsOf(this.network.layers[layer].edges, frame.flags));
  }

  shownLayers() {
    const first = this.pageMenu.selectedIndex * LAYERS_AT_ONCE;
    return this.network.order.slice(first, first + LAYERS_AT_ONCE);
  }

  rebuild() {
    this.pointed = null;
    this.panels = [];
    const rows = this.frames.map(({ title }, frameNumber) => {
      const panels = this.shownLayers().map((layer, place) => this.panel(frameNumber, layer, place));
      this.panels.push(...panels);
      const heading = html("div", { className: "heading", hidden: !title }, title ?? "");
      return html("div", {}, heading, html("div", { className: "panels" }, ...panels.map(({ figure }) => figure)));
    });
    this.grid.replaceChildren(...rows);
    this.fit();
    this.draw();
  }

  /** @type {(frameNumber: number, layerNumber: number, place: number) => Panel} */
  panel(frameNumber, layerNumber, place) {
    const layer = this.network.layers[layerNumber];
    const title = layer.goal ? `${layer.name}: ${layer.goal}` : layer.name;
    const [drawing, overlay] = [svg("svg", { class: "drawing" }), svg("svg", {})];
    const surface = html("div", { className: "surface", tabIndex: 0, role: "application" }, drawing, overlay);
    surface.ariaLabel = `${title}. Arrow keys move between nodes${this.onPick ? `, and Enter ${this.pickDoes}` : ""}.`;
    const [bar, before] = [html("i", { className: "now" }), html("i", { className: "before" })];
    before.style.width = `${(100 * layer.largest) / this.network.n}%`;
    const reading = html("div", { className: "reading" });
    const name = html("div", { className: "title", title },
      html("span", {}, layer.name), layer.goal ? `: ${layer.goal}` : "");
    const caption = html("figcaption", {}, name, html("div", { className: "meter" }, before, bar), reading);
    const figure = html("figure", {}, caption, surface);
    figure.style.setProperty("--layer", layer.colour);
    const panel = { frameNumber, layerNumber, place, layer, title, figure, surface, drawing, overlay, bar, reading };
    listenToPointers(this, panel);
    listenToKeys(this, panel);
    return panel;
  }

  // Returns whether the panels' size changed.
  fit() {
    const [width, count] = [this.element.clientWidth, this.panels.length / this.frames.length];
    if (!width || !count) return false;
    const inWindow = Math.min(this.height, Math.max(LEAST_HEIGHT, innerHeight - this.reserved));
    const height = document.fullscreenElement ? innerHeight - 210 : inWindow;
    const stacked = this.onPick && !this.network.lettered && count <= 2;
    const inARow = this.standSideBySide(count) ? this.frames.length : 1;
    const frameWidth = (width + PANEL_GAP) / inARow - PANEL_GAP;
    const { side, across, columns } = largestPanels(count, this.frames.length / inARow, frameWidth, height, stacked);
    const widest = count === 1 ? WIDEST_SINGLE_LAYER : this.network.lettered ? WIDEST_PUZZLE : 1;
    const wide = Math.min(across, Math.floor(widest * side));
    const changed = side !== this.side || wide !== this.width;
    [this.side, this.width, this.columns, this.framesInARow] = [side, wide, columns, inARow];
    const sizes = { "--side": `${side}px`, "--width": `${wide}px`, "--columns": columns, "--frames": inARow };
    for (const [name, value] of Object.entries(sizes)) this.grid.style.setProperty(name, String(value));
    return changed;
  }

  // Whether frames of `count` layers do. Otherwise each has its own row.
  /** @param {number} count */
  standSideBySide(count) {
    return count === 1 && innerWidth >= PHONE_WIDTH;
  }

  get stretch() {
    return this.width / this.side || 1;
  }

  get attribute() {
    return this.network.attributes[this.colourBy.selectedIndex - 1];
  }

  draw() {
    for (const panel of this.panels) this.arrange(panel, this.frames[panel.frameNumber]);
    const weighted = this.drawAs.value === "Links" && this.panels.some(({ layer }) => layer.strong);
    this.legend.replaceChildren(
      ...[...this.legendEntries(), ...(weighted ? [this.strongLinks] : [])].map(({ text, state, colour }) =>
        html("span", {}, svg("svg", {}, legendMark(state, colour)), text),
      ),
    );
    this.paint();
  }

  // Places a panel's marks, and sets its meter.
  /** @type {(panel: Panel, frame: Frame) => void} */
  arrange(panel, frame) {
    const [{ layer }, components] = [panel, this.components(frame, panel.layerNumber)];
    if (!this.network.names) panel.arrangement = bySizes(this.network, components, frame.gone);
    else if (this.drawAs.value === "Links") panel.arrangement = onSharedLayout(this.network, components, this.stretch);
    else panel.arrangement = byComponent(this.network, layer, components);
    panel.arrangement.chosen = this.frames.at(-1).removed; // so that Before names them too
    const size = components.sizes[0] ?? 0;
    panel.bar.style.width = `${(100 * size) / this.network.n}%`;
    panel.reading.replaceChildren(
      "Largest", html("span", { className: "if-wide" }, " component"), ": ",
      html("span", { className: "size" }, number(size)),
      size === layer.largest ? "" : ` (was ${number(layer.largest)})`,
    );
  }

  /** @returns {LegendEntry[]} */
  legendEntries() {
    const { attribute, network } = this;
    const plain = attribute ? "currentColor" : GREY; // grey is then for nodes with no value
    const anyRemoved = this.onPick || this.frames.some((frame) => frame.gone || frame.removed?.length);
    const perDot = network.names ? "" : ` (a mark is about ${number(Math.round(network.n / MOST_DOTS))} nodes)`;
    /** @param {string} text @param {State} state @param {string} colour */
    const entry = (text, state, colour) => ({ text, state, colour });
    return [
      entry("Largest component", "largest", plain),
      entry(`Fragments${perDot}`, "fragment", plain),
      ...(anyRemoved ? [entry("Removed", "removed", "currentColor")] : []),
      ...(attribute?.labels ?? []).map((text, group) => entry(text, "largest", attribute.colours[group])),
    ];
  }

  paint() {
    if (!this.side) return; // not on the page yet
    this.projection = projection(this.width, this.side, this.camera);
    this.element.classList.toggle("zoomed", this.camera.zoom > 1);
    this.zoomOut.disabled = this.camera.zoom === 1;
    for (const panel of this.panels) panel.drawing.replaceChildren(...this.marks(panel));
    this.showPointed();
  }

  /** @param {Panel} panel */
  marks({ layer, arrangement }) {
    return picture(this.network, layer, arrangement, this.projection, this.attribute);
  }

  /** @param {number} factor */
  zoomBy(factor, around = [this.width / 2, this.side / 2]) {
    const fixed = this.projection.unit(around);
    const zoom = clamp(this.camera.zoom * factor, 1, MOST_ZOOM);
    /** @param {"x" | "y"} axis */
    const closer = (axis) => fixed[axis] - ((fixed[axis] - this.camera[axis]) * this.camera.zoom) / zoom;
    this.lookAt(closer("x"), closer("y"), zoom < 1.01 ? 1 : zoom);
  }

  /** @type {(right: number, down: number) => void} */
  panBy(right, down) {
    const { scale } = this.projection;
    this.lookAt(this.camera.x - right / scale, this.camera.y - down / scale);
  }

  /** @type {(x: number, y: number, zoom?: number) => void} */
  lookAt(x, y, zoom = this.camera.zoom) {
    const reach = 1 - 1 / zoom;
    this.camera = { x: clamp(x, -reach * this.stretch, reach * this.stretch), y: clamp(y, -reach, reach), zoom };
    this.paint();
  }

  // The node within `reach` pixels of a point, or else the shape under it.
  /** @type {(panel: Panel, pixels: Pixels, reach: number) => Mark | null} */
  near(panel, pixels, reach) {
    const { x, y } = this.projection.unit(pixels);
    /** @param {Point} mark */
    const away = (mark) => Math.hypot(mark.x - x, mark.y - y) * this.projection.scale;
    const { dots, discs } = panel.arrangement;
    const disc = discs.find((disc) => disc.solid && away(disc) <= disc.radius * this.projection.scale);
    const dot = dots.reduce((best, dot) => (away(dot) < away(best) ? dot : best), dots[0]);
    return disc ?? (dot && away(dot) <= reach ? dot : null);
  }

  /** @type {(panel: Panel | null, mark?: Mark | null) => void} */
  pointAt(panel, mark) {
    this.pointed = mark ? { panel, mark, node: mark.node } : null;
    this.showPointed();
  }

  pick() {
    if (this.pointed?.node !== undefined) this.onPick?.(this.pointed.node);
  }

  /** @param {number} node */
  reveal(node, panel = this.panels[0]) {
    const dot = panel.arrangement.dots[node];
    if (!this.projection.shows(this.projection.point(dot))) this.lookAt(dot.x, dot.y);
    this.pointAt(panel, dot);
  }

  // Points at the best match: the very name, then any that starts so, then any that holds it.
  find() {
    const [typed, names] = [this.search.value, this.network.names ?? []];
    const lower = typed.trim().toLowerCase();
    /** @param {string} name */
    const fit = (name) => (name === typed ? -2 : name.toLowerCase() === lower ? -1 : name.toLowerCase().indexOf(lower));
    const matches = upTo(names.length)
      .filter((node) => lower && names[node].toLowerCase().includes(lower))
      .sort((a, b) => fit(names[a]) - fit(names[b]));
    this.suggestions.replaceChildren(...matches.slice(0, 8).map((node) => new Option(names[node])));
    this.search.ariaInvalid = String(Boolean(lower && names.length && !matches.length));
    if (matches.length) this.reveal(matches[0]);
    else this.pointAt(null);
  }

  enter() {
    if (!this.network.names) this.onUnknownName(this.search.value);
    else this.find();
    this.pick();
    this.search.select();
  }

  showPointed() {
    const node = this.pointed?.node;
    for (const { overlay, layer, arrangement, surface } of this.panels) {
      const marks = node === undefined ? [] : pointedMarks(this.network, layer, arrangement, this.projection, node);
      overlay.replaceChildren(...marks);
      surface.classList.toggle("clickable", Boolean(this.onPick && marks.length));
    }
    showTip(this);
  }
}
