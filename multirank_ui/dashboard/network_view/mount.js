// Streamlit calls this whenever the data change. See __init__.py for what they hold.

class Still {
  constructor(root) {
    this.view = new NetworkView(root);
    root.append(this.view.element);
  }

  load(data) {
    const text = JSON.stringify(data.frames);
    if (this.view.load(data) || text !== this.text) this.view.show(data.frames);
    this.text = text;
  }
}

export default function ({ data, parentElement }) {
  const root = parentElement.querySelector(".network");
  const Kind = data.playback ? Playback : data.board ? Board : Still;
  if (!(root.shown instanceof Kind)) {
    root.replaceChildren();
    root.shown = new Kind(root);
  }
  root.shown.load(data);
}
