// The words beside a layer: its name and goal, and its meter.

/** @import { Gauge, Layer, Network } from "../types.js" */
/** @import { Tally } from "../network/tally.js" */
import { div, html } from "../support/dom.js";
import { amount, counted } from "../support/words.js";

export class Caption {
  /**
   * @param {string} name
   * @param {string} colour
   * @param {{ verb?: string, gauge?: Gauge, note?: string }} more A caption has a gauge or a note.
   */
  constructor(name, colour, { verb = "", gauge, note = "" }) {
    this.gauge = gauge;
    this.was = html("span", { className: "was" });
    this.value = html("span", { className: "value" });
    this.barBefore = html("i", { className: "before" });
    this.barNow = html("i", {});
    this.reading = div("reading", div("figures", this.was, this.value), div("bar", this.barBefore, this.barNow));
    this.element = div(
      "caption",
      div("title", html("span", { className: "name", title: name }, name), html("span", { className: "verb" }, verb)),
      div("note", html("span", {}, gauge?.title ?? note)),
    );
    if (gauge) this.element.append(this.reading);
    this.element.style.setProperty("--colour", colour);
  }

  /** @type {(tally: Tally, before: Tally) => void} */
  show(tally, before) {
    const { gauge } = this;
    if (!gauge) return;
    const [value, valueBefore] = [tally.value(gauge), before.value(gauge)];
    const isWaiting = value === null && Boolean(tally.frame.waiting) && valueBefore !== null;
    this.reading.ariaBusy = String(isWaiting);
    this.element.classList.toggle("uncounted", value === null && !isWaiting);
    if (isWaiting) this.value.textContent = "counting…"; // and the bar stays where it was
    if (value === null) return;

    // A message has reached nobody before anyone is told, which is not worth saying.
    const hasChanged = valueBefore && amount(valueBefore) !== amount(value);
    this.was.textContent = hasChanged ? `${amount(valueBefore)} →` : "";
    this.value.textContent = amount(value);
    const full = Math.max(before.fullValue(gauge), value) || 1;
    this.barBefore.style.width = `${(100 * valueBefore) / full}%`;
    this.barNow.style.width = `${(100 * value) / full}%`;
  }
}

/**
 * A layer that shares its figure with others has no meter of its own.
 * @type {(layer: Layer, colour: string) => Caption}
 */
export function layerCaption({ name, gauge, linkCount, directed }, colour) {
  if (gauge?.layers.length === 1) return new Caption(name, colour, { verb: gauge.verb, gauge });
  return new Caption(name, colour, { verb: gauge?.verb, note: counted(linkCount, directed ? "one-way link" : "link") });
}

/**
 * One caption for each figure that several layers share.
 * @type {(network: Network) => Caption[]}
 */
export function sharedCaptions({ gauges, layers }) {
  return gauges
    .filter((gauge) => gauge.layers.length > 1)
    .map((gauge) => {
      const names = gauge.layers.map((row) => layers[row].name);
      const fitsALine = names.join(" + ").length <= 32;
      return new Caption(fitsALine ? names.join(" + ") : counted(names.length, "layer"), gauge.colour, {
        verb: "together",
        gauge,
      });
    });
}
