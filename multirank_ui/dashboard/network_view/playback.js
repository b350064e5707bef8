// @ts-check
// A removal that plays from f = 0 to 1.

const WHOLE_PLAY_TAKES = 8000; // milliseconds

class Playback {
  /** @type {string} */ text;
  /** @type {ViewData["playback"]["steps"]} */ steps;
  /** @type {number[] | null} */ order;
  /** @type {number | undefined} */ timer;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.view = new NetworkView(root);
    this.slider = html("input", { type: "range", min: "0", step: "1" });
    this.slider.oninput = () => this.pause(this.slider.valueAsNumber);
    this.toggle = button("", "Run f from 0 to 1", () => (this.timer ? this.pause(this.step) : this.play()), "play");
    this.fraction = html("span", { className: "fraction" });
    const controls = html("div", { className: "controls" }, this.toggle, html("label", {}, this.fraction, this.slider));
    root.append(this.view.element, controls);
  }

  /** @param {ViewData} data */
  load(data) {
    const text = JSON.stringify(data.playback);
    if (!this.view.load(data) && text === this.text) return; // the page ran again for another reason
    [this.text, this.steps, this.order] = [text, data.playback.steps, data.playback.order];
    this.slider.max = String(this.steps.length - 1);
    this.pause(data.playback.start);
    this.resumeAt = 0;
  }

  /** @param {number} step */
  show(step) {
    const { f, count, frame } = this.steps[step];
    this.slider.valueAsNumber = this.step = step;
    this.slider.ariaValueText = f;
    this.fraction.textContent = this.view.caption = `Fraction removed, f = ${f}`;
    this.view.show([frame ?? { removed: this.order.slice(0, count) }]);
  }

  // By the clock, so that a slow computer skips steps instead of dragging on.
  play() {
    const [first, last, began] = [this.resumeAt, this.steps.length - 1, performance.now()];
    const stepTakes = WHOLE_PLAY_TAKES / last;
    this.toggle.textContent = "Pause";
    this.timer = setInterval(() => {
      const step = first + Math.floor((performance.now() - began) / stepTakes);
      if (step >= last || !this.slider.isConnected) this.pause(last);
      else this.show(step);
    }, stepTakes);
    this.show(first);
  }

  /** @param {number} step */
  pause(step) {
    this.timer = void clearInterval(this.timer);
    this.resumeAt = step < this.steps.length - 1 ? step : 0;
    this.toggle.textContent = "▶ Play";
    this.show(step);
  }
}
