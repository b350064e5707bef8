// @ts-check
// The buttons that start something spreading, once to watch or a hundred times to count.

const MANY_RUNS = 100;
const [MANY_RUNS_TAKE, A_WAVE_TAKES, A_RUN_TAKES_AT_MOST] = [3000, 600, 7000]; // milliseconds

const wantsNoMotion = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

// Calls `show` with shares from 0 to 1, by the clock. Returns a function that skips to the end.
/** @type {(milliseconds: number, show: (share: number) => void) => () => void} */
function animate(milliseconds, show) {
  const began = performance.now();
  let ended = false;
  /** @param {number} share */
  const step = (share) => {
    if (ended) return;
    ended = share === 1;
    show(share);
    requestAnimationFrame(() => step(Math.min(1, (performance.now() - began) / milliseconds)));
  };
  step(milliseconds && !wantsNoMotion() ? 0 : 1);
  return () => step(1);
}

class SpreadPlayer {
  runs = 0; // so far; with the seed, this fixes the next run's draws
  /** @type {number[][]} */ sizes = []; // of each counted run, without and with the chosen nodes
  /** @type {number[] | undefined} */ latest; // likewise, of the run in the picture
  /** @type {Spreading} */ spread;
  /** @type {string} */ question;
  /** @type {string} */ contactsText;
  skipWatching = () => {};
  skipCounting = () => {};

  /** @param {HTMLElement} root */
  constructor(root) {
    this.view = new SpreadView(root);
    this.view.reserved = 330;
    this.view.onPick = (node) => this.watch(node);
    this.view.onDraw = () => this.showHistograms();
    this.start = button("", "Watch one run", () => this.watch(), "primary");
    const many = button(`Run ${MANY_RUNS}`, "Count how far each gets", () => this.count());
    this.message = html("div", { className: "message", role: "status" });
    this.element = html("div", { className: "spread" },
      html("div", { className: "standing" }, html("div", { className: "actions" }, this.start, many), this.message),
      this.view.element,
    );
    root.append(this.element);
  }

  /** @param {ViewData} data */
  load(data) {
    const { contacts, cue, ...asked } = data.spread;
    const isCued = this.spread && cue && cue !== this.spread.cue;
    const question = JSON.stringify([asked, data.role]);
    if (question !== this.question || contacts !== this.contactsText || data.network !== this.view.networkText) {
      this.skipWatching();
      this.skipCounting();
      if (contacts !== this.contactsText) this.view.contacts = JSON.parse(contacts);
      [this.question, this.contactsText, this.spread] = [question, contacts, data.spread];
      this.view.load(data);
      this.clear();
    }
    this.spread = data.spread;
    if (!isCued) return;
    this.element.scrollIntoView({ block: "center", behavior: wantsNoMotion() ? "instant" : "smooth" });
    this.start.focus({ preventScroll: true });
    this.watch();
  }

  clear() {
    const [{ chosen, thing }, { isMessage, chosenAs }, { labels }] = [this.spread, this.view.role, this.view.network];
    const few = chosen.map((node) => labels[node]).join(", ");
    const who = few.length > 20 ? `the ${number(chosen.length)} chosen` : few || "none chosen yet";
    const others = isMessage ? `${number(chosen.length || 1)} at random` : "nobody";
    const [left, right] = [others, who].map((text) => `${capitalised(chosenAs)}: ${text}`);
    [this.sizes, this.latest, this.view.cascades] = [[], undefined, []];
    this.start.textContent = `▶ Start ${thing}`;
    this.message.textContent = `Or click the node where it starts${isMessage ? " on the left" : ""}. Both sides get the same luck.`;
    this.view.show([{ title: left, removed: [] }, { title: right, removed: chosen }]);
  }

  /** @param {number} [start] */
  nextRun(start) {
    const { network, contacts, role } = this.view;
    return pairedCascades(network.n, contacts, this.spread, role.isMessage, ++this.runs, start);
  }

  // A run from a picked node is no sample of the expected size, so the histogram leaves it out.
  /** @param {number} [start] */
  watch(start) {
    this.skipWatching();
    const { view } = this;
    const cascades = this.nextRun(start);
    const waves = Math.max(...cascades.map(({ waves }) => waves.length));
    [view.cascades, view.time, this.latest] = [cascades, 0, undefined];
    view.paint();
    this.showHistograms();
    this.message.textContent = "Spreading…";
    this.skipWatching = animate(Math.min(waves * A_WAVE_TAKES, A_RUN_TAKES_AT_MOST), (share) => {
      view.goTo(share * waves);
      if (share < 1) return;
      this.latest = cascades.map(({ size }) => size);
      if (start === undefined) this.sizes.push(this.latest);
      this.message.textContent = this.outcome(cascades);
      this.showHistograms();
    });
  }

  /** @param {Cascade[]} cascades */
  outcome([without, withChosen]) {
    const [{ isMessage, chosenAs }, { names }] = [this.view.role, this.view.network];
    const origin = without.first.length === 1 ? names[without.first[0]] : counted(without.first.length, "node");
    const text = `From ${origin}, it reached ${number(without.size)}`;
    if (!this.spread.chosen.length) return `${text}. Another run may go quite differently.`;
    if (isMessage) return `${text}. From the chosen, it reached ${number(withChosen.size)}.`;
    if (!withChosen.size) return `${text}. With ${origin} ${chosenAs}, it never began.`;
    return `${text}. With the chosen ${chosenAs}, it reached ${number(withChosen.size)}.`;
  }

  count() {
    this.skipCounting();
    let done = 0;
    this.skipCounting = animate(MANY_RUNS_TAKE, (share) => {
      for (; done < Math.floor(share * MANY_RUNS); done++) this.sizes.push(this.nextRun().map(({ size }) => size));
      this.showHistograms();
      if (share < 1) return;
      const [without, withChosen] = [0, 1].map((side) => {
        const sizes = this.sizes.map((pair) => pair[side]).sort((a, b) => a - b);
        return `${number(sizes[0])} to ${number(sizes.at(-1))}`;
      });
      this.message.textContent = `Single runs reached ${without} on the left, and ${withChosen} on the right. Only the mean of many nears the dashed line.`;
    });
  }

  showHistograms() {
    const { panels, network: { n, layers }, width } = this.view;
    if (!width) return; // not on the page yet
    const sides = panels.map(({ frameNumber }) => this.sizes.map((pair) => pair[frameNumber]));
    const tallest = 10 * Math.ceil(Math.max(1, ...sides.flatMap((sizes) => barCounts(sizes, n))) / 10);
    panels.forEach(({ chart }, side) => {
      const [expected, latest] = [this.spread.expected[side], this.latest?.[side]];
      chart.replaceChildren(histogram({ sizes: sides[side], n, expected, latest, tallest, width, colour: layers[0].colour }));
    });
  }
}
