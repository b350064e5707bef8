// The buttons that start something spreading: once to watch, or a hundred times to count.

/** @import { Cascade, PictureData } from "../types.js" */
import { pairedCascades } from "../network/cascade.js";
import { button, div, html, wantsNoMotion } from "../support/dom.js";
import { capitalised, counted, whole } from "../support/words.js";
import { barCounts, histogram } from "./histogram.js";
import { SpreadView } from "./spread_view.js";

const MANY_RUNS = 100;
// In milliseconds.
const MANY_RUNS_TAKE = 3000;
const A_WAVE_TAKES = 600;
const A_RUN_TAKES_AT_MOST = 7000;

/**
 * Calls `show` with shares from 0 to 1, by the clock. Returns a function that skips to the end.
 * @type {(milliseconds: number, show: (share: number) => void) => () => void}
 */
function animate(milliseconds, show) {
  const began = performance.now();
  let hasEnded = false;
  /** @param {number} share */
  function step(share) {
    if (hasEnded) return;
    hasEnded = share === 1;
    show(share);
    requestAnimationFrame(() => step(Math.min(1, (performance.now() - began) / milliseconds)));
  }
  step(milliseconds && !wantsNoMotion() ? 0 : 1);
  return () => step(1);
}

export class SpreadPlayer {
  #runCount = 0; // with the seed, this fixes the next run's draws
  /** @type {number[][]} */ #sizes = []; // of each counted run, without and with the chosen nodes
  /** @type {number[] | undefined} */ #latest; // likewise, of the run in the picture
  /** @type {PictureData} */ #data;
  #skipWatching = () => {};
  #skipCounting = () => {};

  /** @param {HTMLElement} root */
  constructor(root) {
    this.view = new SpreadView(root, { onPick: (node) => this.#watch(node), does: "starts it there" });
    this.view.onPaint = () => this.#showHistograms();
    this.start = button("", () => this.#watch(), "primary");
    this.message = html("div", { className: "message", role: "status" });
    const actions = div(
      "actions",
      this.start,
      button(`Run ${MANY_RUNS}`, () => this.#count()),
    );
    this.element = div("spread", div("standing", actions, this.message), this.view.element);
    root.append(this.element);
  }

  /** @param {PictureData} data */
  load(data) {
    const last = this.#data;
    const { spread } = data;
    /** @param {PictureData} [sent] */
    const questionOf = (sent) => JSON.stringify({ ...sent?.spread, contacts: null, cue: null });
    const hasOtherContacts = spread.contacts !== last?.spread.contacts;
    const isAnother = hasOtherContacts || data.network !== last.network || questionOf(data) !== questionOf(last);
    if (isAnother) {
      this.#skipWatching();
      this.#skipCounting();
    }
    this.#data = data;
    this.view.load(data);
    this.view.spread = spread;
    if (hasOtherContacts) this.view.contacts = JSON.parse(spread.contacts);
    if (isAnother) this.#clear();

    if (last && spread.cue && spread.cue !== last.spread.cue) {
      this.element.scrollIntoView({ block: "center", behavior: wantsNoMotion() ? "instant" : "smooth" });
      this.start.focus({ preventScroll: true });
      this.#watch();
    }
  }

  #clear() {
    const { chosen, thing, isMessage } = this.view.spread;
    const { labels, look } = this.view.network;
    const names = chosen.map((node) => labels[node]).join(", ") || "none chosen yet";
    const who = names.length > 20 ? `the ${whole(chosen.length)} chosen` : names;
    const others = isMessage ? `${whole(chosen.length || 1)} at random` : "nobody";

    this.#sizes = [];
    this.#latest = undefined;
    this.view.cascades = [];
    this.start.textContent = `▶ Start ${thing}`;
    this.message.textContent = `Or click the node where it starts${isMessage ? " on the left" : ""}. Both sides get the same luck.`;
    this.view.show([
      { title: `${capitalised(look.word)}: ${others}`, count: 0, chosen: [] },
      { title: `${capitalised(look.word)}: ${who}`, count: chosen.length, chosen },
    ]);
  }

  /** @param {number} [start] */
  #nextRun(start) {
    const { network, contacts, spread } = this.view;
    this.#runCount++;
    return pairedCascades(network.n, contacts, spread, this.#runCount, start);
  }

  /** @param {number} [start] */
  #watch(start) {
    this.#skipWatching();
    const { view } = this;
    const cascades = this.#nextRun(start);
    const waveCount = Math.max(...cascades.map(({ waves }) => waves.length));
    this.#latest = undefined;
    view.cascades = cascades;
    view.time = 0;
    view.paint();
    this.message.textContent = "Spreading…";
    this.#skipWatching = animate(Math.min(waveCount * A_WAVE_TAKES, A_RUN_TAKES_AT_MOST), (share) => {
      view.goTo(share * waveCount);
      if (share < 1) return;
      this.#latest = cascades.map(({ size }) => size);
      // A run from a picked node is no sample of the expected size.
      if (start === undefined) this.#sizes.push(this.#latest);
      this.message.textContent = this.#story(cascades);
      this.#showHistograms();
    });
  }

  /** @param {Cascade[]} cascades */
  #story([without, withChosen]) {
    const { chosen, isMessage } = this.view.spread;
    const { names, look } = this.view.network;
    const origin = without.first.length === 1 ? names[without.first[0]] : counted(without.first.length, "node");
    const opening = `From ${origin}, it reached ${whole(without.size)}.`;
    if (!chosen.length) return `${opening} Another run may go quite differently.`;
    if (isMessage) return `${opening} From the chosen, it reached ${whole(withChosen.size)}.`;
    if (!withChosen.size) return `${opening} With ${origin} ${look.word}, it never began.`;
    const story = `${opening} With the chosen ${look.word}, it reached ${whole(withChosen.size)}.`;
    if (!withChosen.failed.length) return story;
    return `${story} The vaccine failed in ${whole(withChosen.failed.length)} of those.`;
  }

  #count() {
    this.#skipCounting();
    let done = 0;
    this.#skipCounting = animate(MANY_RUNS_TAKE, (share) => {
      for (; done < Math.floor(share * MANY_RUNS); done++) this.#sizes.push(this.#nextRun().map(({ size }) => size));
      this.#showHistograms();
      if (share < 1) return;
      const [left, right] = this.#sizesBySide().map(
        (sizes) => `${whole(Math.min(...sizes))} to ${whole(Math.max(...sizes))}`,
      );
      this.message.textContent = `Single runs reached ${left} on the left, and ${right} on the right. Only the mean of many nears the dashed line.`;
    });
  }

  #sizesBySide() {
    return [0, 1].map((side) => this.#sizes.map((pair) => pair[side]));
  }

  #showHistograms() {
    const { panels, network, layout, spread } = this.view;
    if (!layout) return; // not on the page yet
    const { n, layers } = network;
    const sides = this.#sizesBySide();
    const tallest = 10 * Math.ceil(Math.max(1, ...sides.flatMap((sizes) => barCounts(sizes, n))) / 10);
    panels.forEach(({ element }, side) => {
      const own = { sizes: sides[side], expected: spread.expected[side], latest: this.#latest?.[side] };
      const chart = histogram({ ...own, n, tallest, width: layout.width, colour: layers[0].colour });
      element.querySelector(".histogram").replaceChildren(chart);
    });
  }
}
