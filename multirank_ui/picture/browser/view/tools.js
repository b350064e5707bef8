// The search box, menus and buttons around a picture.

/** @import { PictureData, ViewName } from "../types.js" */
/** @import { NetworkView } from "./view.js" */
import { nodesMatching } from "../network/network.js";
import { button, div, html, iconButton } from "../support/dom.js";
import { ZOOM_STEP } from "./camera.js";
import { downloadImage } from "./image.js";

const MOST_SUGGESTIONS = 8;
const VIEW_WORDS = { map: "Map", stack: "Stack", side: "Side by side" };
const ICONS = {
  minus: "M2 6h8",
  plus: "M2 6h8M6 2v8",
  back: "M1.5 1.5v3h3M1.8 4.5A4.5 4.5 0 1 1 1.7 7.4",
  corners: "M1 4V1h3m4 0h3v3m0 4v3H8m-4 0H1V8",
};

export class Tools {
  /** @type {PictureData["image"]} */ #image;

  /** @param {NetworkView} view @param {HTMLElement} root */
  constructor(view, root) {
    this.view = view;
    this.search = html("input", { type: "search", placeholder: "Find a node", ariaLabel: "Find a node" });
    this.suggestions = html("datalist", { id: "names" });
    this.search.setAttribute("list", this.suggestions.id);
    this.search.oninput = (event) => this.#typed(event);
    this.search.onblur = () => view.pointer.clear();
    this.search.onkeydown = (event) => {
      if (event.key === "Enter") this.#entered();
    };

    this.pageMenu = menu("Layers on show", () => view.rebuild());
    this.drawAs = menu("Draw as", () => view.rebuild());
    this.colourBy = menu("Colour by", () => view.draw());
    this.viewSwitch = html("div", { className: "switch", role: "group", ariaLabel: "View" });

    this.zoomOut = iconButton(ICONS.minus, "Zoom out", () => view.zoomBy(1 / ZOOM_STEP));
    this.zoomIn = iconButton(ICONS.plus, "Zoom in (or pinch, or Ctrl and the wheel)", () => view.zoomBy(ZOOM_STEP));
    this.resetView = iconButton(ICONS.back, "Back to the first view", () => view.resetCamera());
    this.enlarge = iconButton(ICONS.corners, "Fullscreen", () => {
      if (document.fullscreenElement) document.exitFullscreen();
      else root.requestFullscreen();
    });
    this.enlarge.hidden = !document.fullscreenEnabled;
    this.save = button("", () => downloadImage(view, this.#image));
    this.save.title = "Download the picture";

    this.bar = div("tools"); // above the picture
    this.corner = div("corner"); // beside the legend
  }

  /** @param {PictureData} data */
  load({ tools, image }) {
    this.#image = image;
    this.save.textContent = image.format.toUpperCase();
    if (this.bar.hidden === !tools && this.viewSwitch.parentElement) return;
    this.bar.hidden = !tools;
    this.corner.hidden = tools;
    if (tools) {
      const icons = div("icons", this.resetView, this.zoomOut, this.zoomIn, this.enlarge, this.save);
      this.bar.replaceChildren(
        this.viewSwitch,
        this.search,
        this.suggestions,
        this.pageMenu,
        this.drawAs,
        this.colourBy,
        icons,
      );
    } else {
      // Even a bare picture needs a way to the other views, and to the layers that do not fit.
      this.corner.replaceChildren(this.pageMenu, this.viewSwitch);
    }
  }

  /** Fills the menus for a new network, keeping the choices that still apply. */
  offerMenus() {
    const { x, names, pages, layers, attributes } = this.view.network;
    let first = 1;
    const pageTexts = pages.map((page) => {
      const text = `Layers ${first} to ${first + page.length - 1} of ${layers.length}`;
      first += page.length;
      return text;
    });
    offer(this.pageMenu, pageTexts);
    offer(this.drawAs, x ? ["Links", "Discs"] : []);
    offer(this.colourBy, ["Colour by layer", ...attributes.map(({ name }) => `Colour by ${name}`)]);
    this.search.hidden = !names && !this.view.clicking?.onUnknownName;
  }

  /** @type {(possible: ViewName[], current: ViewName) => void} */
  offerViews(possible, current) {
    const { viewSwitch } = this;
    viewSwitch.hidden = possible.length < 2;
    if (viewSwitch.dataset.views !== possible.join()) {
      viewSwitch.dataset.views = possible.join();
      viewSwitch.replaceChildren(...possible.map((name) => button(VIEW_WORDS[name], () => this.view.switchTo(name))));
    }
    possible.forEach((name, place) => (viewSwitch.children[place].ariaPressed = String(name === current)));
  }

  showCamera() {
    this.zoomOut.disabled = this.view.camera.zoom === 1;
    this.resetView.disabled = !this.view.camera.hasMoved;
  }

  /** Points at the best match for what is in the search box, and returns it. */
  #find() {
    const { view, search } = this;
    const { names } = view.network;
    const matches = nodesMatching(view.network, search.value);
    this.suggestions.replaceChildren(...matches.slice(0, MOST_SUGGESTIONS).map((node) => new Option(names[node])));
    search.ariaInvalid = String(Boolean(names && search.value.trim() && !matches.length));
    if (matches.length) view.reveal(matches[0]);
    else view.pointer.clear();
    return matches.at(0);
  }

  /** @param {Event} event */
  #typed(event) {
    const node = this.#find();
    const tookSuggestion = !(event instanceof InputEvent) || event.inputType === "insertReplacementText";
    if (tookSuggestion && !this.view.clicking) this.view.select(node);
  }

  #entered() {
    const { clicking, network } = this.view;
    const node = this.#find();
    if (!network.names) clicking.onUnknownName(this.search.value.trim());
    else if (!clicking) this.view.select(node);
    else if (node !== undefined) clicking.onPick(node);
    this.search.select();
  }
}

/** @type {(title: string, onchange: () => void) => HTMLSelectElement} */
function menu(title, onchange) {
  return html("select", { ariaLabel: title, title, onchange });
}

/** @type {(select: HTMLSelectElement, texts: string[]) => void} */
function offer(select, texts) {
  const chosen = select.value;
  select.replaceChildren(...texts.map((text) => new Option(text, text)));
  select.selectedIndex = Math.max(0, texts.indexOf(chosen));
  select.hidden = texts.length < 2;
}
