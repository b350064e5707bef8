// @ts-check
// The layers as paths for something that spreads. Components do not matter, so there are no meters.

const TOLD_COLOUR = "#C9A100";

class ContactView extends NetworkView {
  /** @type {LegendEntry} */ strongLinks = { text: "Closest contacts", state: "link", colour: GREY };
  /** @type {Role} */ role;

  /** @param {ViewData} data */
  load(data) {
    this.role = data.role;
    this.stateWords = { removed: this.role.chosenAs, largest: "", fragment: "" };
    this.element.classList.add("contacts");
    return super.load(data);
  }

  // A node keeps its place whoever is chosen, so that two frames can be compared.
  /** @type {(panel: Panel, frame: Frame) => void} */
  arrange(panel, frame) {
    const { network } = this;
    const whole = { sizes: [network.n], member: new Int32Array(network.n) };
    const linked = this.drawAs.value === "Links";
    const arrangement = linked ? onSharedLayout(network, whole, this.stretch) : byComponent(network, panel.layer, whole);
    if (!this.role.isMessage) for (const node of frame.removed) arrangement.dots[node].component = REMOVED;
    panel.arrangement = { ...arrangement, discs: [], chosen: this.frames.at(-1).removed };
  }

  /** @returns {LegendEntry[]} */
  legendEntries() {
    const { isMessage, chosenAs } = this.role;
    const text = capitalised(chosenAs);
    return [isMessage ? { text, state: "fragment", colour: TOLD_COLOUR } : { text, state: "removed", colour: "currentColor" }];
  }

  /** @param {Panel} panel */
  marks(panel) {
    return [...super.marks(panel), ...this.rings(panel, this.toldIn(panel))];
  }

  /** @param {Panel} panel */
  toldIn({ frameNumber }) {
    return this.role.isMessage ? this.frames[frameNumber].removed : [];
  }

  // Around the nodes where it starts.
  /** @type {(panel: Panel, nodes: number[]) => SVGElement[]} */
  rings({ layer, arrangement }, nodes) {
    return nodes.map((node) => {
      const [cx, cy] = this.projection.point(arrangement.dots[node]);
      const r = radiusOf(this.network, layer, arrangement, this.projection, arrangement.dots[node]);
      const width = nodes.length > 30 ? 1 : 3;
      return svg("circle", { class: "first", cx, cy, r: r + width + 1, fill: "none", stroke: TOLD_COLOUR, "stroke-width": width });
    });
  }
}
