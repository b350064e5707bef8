// A picture that changes only when the page sends another.

/** @import { PictureData } from "../types.js" */
import { div } from "../support/dom.js";
import { NetworkView } from "../view/view.js";

export class Still {
  #shown = "";

  /** @param {HTMLElement} root */
  constructor(root) {
    this.view = new NetworkView(root);
    root.append(div("still", this.view.element));
  }

  /** @param {PictureData} data */
  load(data) {
    const isAnother = this.view.load(data);
    const shown = JSON.stringify([data.before, data.frames]);
    if (isAnother || shown !== this.#shown) this.view.show(data.frames);
    this.#shown = shown;
  }
}
