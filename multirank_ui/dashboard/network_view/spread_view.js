// @ts-check
// Two cascades side by side, at any moment of their course.

const STOPPED_AT = 0.7; // of the way to a node that blocks it
const [REACHED, NOT_REACHED] = [0, 1]; // as components, and so drawn filled and hollow

class SpreadView extends ContactView {
  pickDoes = "starts it there";
  /** @type {Cascade[]} */ cascades = []; // by frame
  /** @type {Contacts[]} */ contacts;
  /** @type {() => void} */ onDraw = null;
  time = 0; // in waves

  /** @param {ViewData} data */
  load(data) {
    const another = super.load(data);
    this.stateWords = { removed: this.role.chosenAs, largest: "reached", fragment: "not reached" };
    return another;
  }

  standSideBySide() {
    return true;
  }

  /** @type {(frameNumber: number, layerNumber: number, place: number) => Panel} */
  panel(frameNumber, layerNumber, place) {
    const panel = super.panel(frameNumber, layerNumber, place);
    panel.drawing.after((panel.moving = svg("svg", { class: "moving" })));
    panel.figure.append((panel.chart = html("div", { className: "histogram" })));
    return panel;
  }

  draw() {
    super.draw();
    this.onDraw?.();
  }

  // Nodes change only when a wave arrives. Between waves, just the lines under way are drawn.
  /** @param {number} time */
  goTo(time) {
    const arrived = Math.floor(time) !== Math.floor(this.time);
    this.time = time;
    if (arrived) this.paint();
    for (const panel of this.panels) {
      const waves = this.cascades[panel.frameNumber]?.waves.slice(Math.floor(time), Math.ceil(time)) ?? [];
      panel.moving.replaceChildren(...this.lines(panel, waves, time % 1, 1));
    }
  }

  /** @param {Panel} panel */
  marks(panel) {
    const { layer, arrangement } = panel;
    const run = this.cascades[panel.frameNumber];
    const waves = run?.waves.slice(0, Math.floor(this.time)) ?? [];
    const reached = [...(run?.first ?? []), ...waves.flatMap(({ passed }) => passed.map(({ to }) => to))];
    for (const dot of arrangement.dots) if (dot.component !== REMOVED) dot.component = NOT_REACHED;
    for (const node of reached) arrangement.dots[node].component = REACHED;
    panel.reading.replaceChildren("Reached: ", html("span", { className: "size" }, number(reached.length)), ` of ${number(this.network.n)}`);
    const colouring = { colours: [layer.colour, GREY], groups: arrangement.dots.map(({ component }) => component) };
    const trail = this.lines(panel, waves, 1, arrangement.linked ? clamp(6 / Math.sqrt(reached.length), 0.4, 1) : clamp(4 / reached.length, 0.04, 1));
    const first = run?.first ?? this.toldIn(panel);
    return picture(this.network, layer, arrangement, this.projection, colouring, [...trail, ...this.rings(panel, first)]);
  }

  // The arcs of `waves`, each in its layer's colour and drawn a `share` of its way.
  /** @type {(panel: Panel, waves: Wave[], share: number, opacity: number) => SVGElement[]} */
  lines({ arrangement }, waves, share, opacity) {
    const byLayer = this.contacts.map(() => /** @type {string[]} */ ([]));
    /** @type {(arc: Arc, furthest: number) => void} */
    const add = ({ from, to, layer }, furthest) => {
      const [[x, y], [endX, endY]] = [from, to].map((node) => this.projection.point(arrangement.dots[node]));
      const [dx, dy] = [endX - x, endY - y].map((length) => length * Math.min(share, furthest));
      const [barX, barY] = [dy, -dx].map((part) => tenths((5 * part) / (Math.hypot(dx, dy) || 1)));
      const bar = furthest < 1 && share >= furthest ? `m${barX} ${barY}l${-2 * barX} ${-2 * barY}` : "";
      byLayer[layer].push(`M${x} ${y}l${tenths(dx)} ${tenths(dy)}${bar}`);
    };
    for (const { passed, stopped } of waves) {
      for (const arc of passed) add(arc, 1);
      for (const arc of stopped) add(arc, STOPPED_AT);
    }
    const width = this.network.n <= 30 ? 3.5 : arrangement.linked ? 2 : 1;
    return byLayer.map((lines, layer) =>
      paths(lines, { class: "passed", stroke: this.contacts[layer].colour, "stroke-width": width, "stroke-opacity": opacity }));
  }

  /** @returns {LegendEntry[]} */
  legendEntries() {
    /** @type {LegendEntry[]} */
    const entries = [{ text: "Reached", state: "largest", colour: this.network.layers[0].colour }, ...super.legendEntries()];
    if (!this.role.isMessage) entries.push({ text: "First case", state: "fragment", colour: TOLD_COLOUR });
    for (const { name, colour } of this.contacts.length > 1 ? this.contacts.slice(0, LAYERS_AT_ONCE) : []) {
      entries.push({ text: `Through ${name}`, state: "link", colour });
    }
    return entries;
  }
}
