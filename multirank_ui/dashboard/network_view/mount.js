// @ts-check
// Streamlit calls this whenever the data change. See __init__.py for what they hold.

class Still {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.view = new NetworkView(root);
    root.append(this.view.element);
  }

  /** @param {ViewData} data */
  load(data) {
    const text = JSON.stringify(data.frames);
    if (this.view.load(data) || text !== this.text) this.view.show(data.frames);
    this.text = text;
  }
}

/** @param {Mounting<ViewData, {}>} mounting */
export default function ({ data, parentElement }) {
  /** @type {HTMLElement & { shown?: Playback | Board | SpreadPlayer | Still }} */
  const root = parentElement.querySelector(".network");
  const Kind = data.playback ? Playback : data.board ? Board : data.spread ? SpreadPlayer : Still;
  if (!(root.shown instanceof Kind)) {
    root.replaceChildren();
    root.shown = new Kind(root, data);
  }
  root.shown.load(data);
}
