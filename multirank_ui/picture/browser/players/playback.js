// Nodes being chosen in order, from none to all.

/** @import { PictureData } from "../types.js" */
import { button, div, html } from "../support/dom.js";
import { NetworkView } from "../view/view.js";

const WHOLE_PLAY_TAKES = 8000; // milliseconds

export class Playback {
  /** @type {PictureData["playback"]} */ #playback;
  /** @type {number | undefined} */ #timer;
  #resumeAt = 0;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.view = new NetworkView(root);
    this.slider = html("input", { type: "range", min: "0", step: "1" });
    this.slider.oninput = () => this.#pauseAt(this.slider.valueAsNumber);
    this.toggle = button(
      "▶ Play",
      () => (this.#timer ? this.#pauseAt(this.slider.valueAsNumber) : this.#play()),
      "play",
    );
    this.fraction = html("span", { className: "fraction" });
    const controls = div("controls", this.toggle, html("label", {}, this.fraction, this.slider));
    root.append(div("playback", this.view.element, controls));
  }

  /** @param {PictureData} data */
  load(data) {
    const isAnother = this.view.load(data);
    if (!isAnother && JSON.stringify(data.playback) === JSON.stringify(this.#playback)) return;
    this.#playback = data.playback;
    this.slider.max = String(data.playback.steps.length - 1);
    this.#pauseAt(data.playback.start);
    this.#resumeAt = 0;
  }

  /** @param {number} step */
  #show(step) {
    const { steps, order } = this.#playback;
    const frame = steps[step];
    this.slider.valueAsNumber = step;
    this.slider.ariaValueText = frame.f;
    this.view.headline = `Fraction ${this.view.network.look.word}, f = ${frame.f}`;
    this.fraction.textContent = this.view.headline;
    this.view.show([{ ...frame, chosen: order?.slice(0, frame.count) }]);
  }

  /** Goes by the clock, so that a slow computer skips steps instead of dragging on. */
  #play() {
    const [first, last, began] = [this.#resumeAt, this.#playback.steps.length - 1, performance.now()];
    const stepTakes = WHOLE_PLAY_TAKES / last;
    this.toggle.textContent = "Pause";
    this.#timer = setInterval(() => {
      const step = first + Math.floor((performance.now() - began) / stepTakes);
      if (step >= last || !this.slider.isConnected) this.#pauseAt(last);
      else this.#show(step);
    }, stepTakes);
    this.#show(first);
  }

  /** @param {number} step */
  #pauseAt(step) {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#resumeAt = step < this.#playback.steps.length - 1 ? step : 0;
    this.toggle.textContent = "▶ Play";
    this.#show(step);
  }
}
