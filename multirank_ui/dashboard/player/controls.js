// Fills player.html with the pictures of picture.js, and answers its buttons and the pointer.

const STEP_TAKES = 80; // milliseconds
const REACH = 12; // how far from a node the pointer may be, in a picture's units
const PNG_SCALE = 3;

function html(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

async function download(drawing, { name, format }) {
  // A name may hold control characters, which XML forbids.
  const text = new XMLSerializer().serializeToString(drawing).replace(/[\0-\x1f]/g, " ");
  let file = new Blob([text], { type: "image/svg+xml" });
  if (format === "png") {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
    await image.decode();
    const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    file = await canvas.convertToBlob();
  }
  const link = Object.assign(html("a", ""), { download: `${name}.${format}` });
  link.href = URL.createObjectURL(file);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

class Player {
  constructor(root) {
    this.root = root;
    this.part = (selector) => root.querySelector(selector);
    this.slider = this.part("input");
    this.slider.oninput = () => this.pause(this.slider.valueAsNumber);
    this.part(".play").onclick = () => (this.timer ? this.pause(this.step) : this.play());
    this.part(".save").onclick = () => {
      const pictures = this.panels.map((panel) => panel.drawing);
      download(sheet(this.film, pictures, this.part(".fraction").textContent), this.image);
    };
    this.part(".enlarge").hidden = !document.fullscreenEnabled;
    this.part(".enlarge").onclick = () =>
      document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen();
    root.onfullscreenchange = () =>
      (this.part(".enlarge").textContent = document.fullscreenElement ? "Close" : "Fullscreen");
  }

  load({ film, image }) {
    this.image = image;
    this.part(".save").textContent = image.format.toUpperCase();
    const text = JSON.stringify(film);
    if (text === this.text) return; // the page ran again for some other reason
    [this.film, this.text] = [film, text];
    const keys = film.legend.map(({ text, state, colour }) =>
      html("span", "", svg("svg", {}, nodes(state, ["8 8"], 10, colour)), text),
    );
    this.part(".legend").replaceChildren(...keys);
    this.panels = film.layers.map((layer) => this.panel(layer));
    this.part(".panels").replaceChildren(...this.panels.map((panel) => panel.figure));
    this.root.style.setProperty("--columns", film.columns);
    this.root.style.setProperty("--rows", Math.ceil(film.layers.length / film.columns));
    this.root.style.setProperty("--ring", `${(100 * (film.size + 7)) / SIDE}%`);
    this.slider.max = film.frames.length - 1;
    this.pointed = null;
    this.pause(film.start);
    this.resumeAt = 0;
  }

  panel(layer) {
    const drawing = svg("svg", { viewBox: `0 0 ${SIDE} ${SIDE}`, role: "img" });
    const [title, ring] = [html("figcaption", "", layer.title), html("div", "ring")];
    title.style.color = layer.colour;
    const figure = html("figure", "", title, html("div", "picture", drawing, ring));
    const panel = { layer, drawing, ring, figure };
    drawing.onpointermove = drawing.onpointerdown = (event) => this.pointAt(panel, event);
    drawing.onpointerleave = (event) => event.pointerType === "touch" || this.pointAt(null);
    return panel;
  }

  show(step) {
    const { f, count } = this.film.frames[step];
    this.slider.value = this.step = step;
    this.slider.setAttribute("aria-valuetext", f);
    this.part(".fraction").textContent = `Fraction removed, f = ${f}`;
    for (const panel of this.panels) {
      panel.states = statesIn(this.film, panel.layer, count);
      panel.drawing.replaceChildren(...picture(this.film, panel.layer, panel.states));
      const size = panel.states.filter((state) => state === LARGEST).length;
      panel.drawing.setAttribute("aria-label", `${size} in the largest component`);
    }
    this.showPointed();
  }

  // By the clock, so that a slow computer skips frames instead of dragging on.
  play() {
    const [first, last, began] = [this.resumeAt, this.film.frames.length - 1, performance.now()];
    this.part(".play").textContent = "Pause";
    this.timer = setInterval(() => {
      const step = first + Math.floor((performance.now() - began) / STEP_TAKES);
      if (step >= last || !this.root.isConnected) this.pause(last);
      else this.show(step);
    }, STEP_TAKES);
    this.show(first);
  }

  pause(step) {
    this.timer = clearInterval(this.timer);
    this.resumeAt = step < this.film.frames.length - 1 ? step : 0;
    this.part(".play").textContent = "▶ Play";
    this.show(step);
  }

  pointAt(panel, event) {
    this.pointed = null;
    if (panel) {
      const box = panel.drawing.getBoundingClientRect();
      const x = ((event.clientX - box.left) * SIDE) / box.width;
      const y = ((event.clientY - box.top) * SIDE) / box.height;
      const gaps = this.film.names.map((_, node) => {
        const [nodeX, nodeY] = place(this.film, node);
        return Math.hypot(nodeX - x, nodeY - y);
      });
      const node = gaps.indexOf(Math.min(...gaps));
      if (gaps[node] <= REACH) this.pointed = { panel, node };
    }
    this.showPointed();
  }

  showPointed() {
    const tip = this.part(".tip");
    for (const mark of [tip, ...this.panels.map((x) => x.ring)]) mark.hidden = !this.pointed;
    if (!this.pointed) return;
    const { panel, node } = this.pointed;
    const [left, top] = place(this.film, node).map((unit) => `${(100 * unit) / SIDE}%`);
    for (const { ring } of this.panels) Object.assign(ring.style, { left, top });
    tip.textContent = `${this.film.names[node]}: ${this.film.states[panel.states[node]]}`;
    const [ring, whole] = [panel.ring, this.root].map((x) => x.getBoundingClientRect());
    const centred = (ring.left + ring.right - tip.offsetWidth) / 2 - whole.left;
    tip.style.left = `${Math.max(0, Math.min(centred, whole.width - tip.offsetWidth))}px`;
    tip.style.top = `${ring.top - whole.top + this.root.scrollTop - tip.offsetHeight - 4}px`;
  }
}

export default function ({ data, parentElement }) {
  const root = parentElement.querySelector(".player");
  (root.player ??= new Player(root)).load(data);
}
