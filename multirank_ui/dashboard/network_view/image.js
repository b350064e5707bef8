// @ts-check
// The panels on show, as one image to download.

const PNG_SCALE = 3;

/** @type {(view: NetworkView, caption: string) => SVGElement} */
function sheetOf(view, caption) {
  const [side, across, top, title] = [view.side, view.width + 20, 56, 40];
  /** @type {(x: number, y: number, ...parts: SVGElement[]) => SVGElement} */
  const at = (x, y, ...parts) => svg("g", { transform: `translate(${x} ${y})` }, ...parts);
  let left = 16;
  const legend = view.legendEntries().map(({ text, state, colour }) => {
    const key = at(left - 7, 30, legendMark(state, colour), svg("text", { x: 19, y: 12 }, text));
    left += 40 + 7 * text.length;
    return key;
  });
  const { columns, framesInARow } = view;
  const rowsToAFrame = Math.ceil(view.shownLayers().length / columns);
  const panels = view.panels.map((panel) => {
    const row = Math.floor(panel.frameNumber / framesInARow) * rowsToAFrame + Math.floor(panel.place / columns);
    const heading = [view.frames[panel.frameNumber].title, panel.title].filter(Boolean).join(", ");
    return at(
      10 + ((panel.frameNumber % framesInARow) + (panel.place % columns)) * across,
      top + title + row * (side + title + 10),
      svg("text", { y: -22, fill: panel.layer.colour }, heading),
      svg("text", { y: -6, "font-size": 12 }, panel.reading.textContent),
      svg("svg", { width: view.width, height: side }, ...panel.drawing.cloneNode(true).childNodes),
    );
  });
  const width = Math.max(framesInARow * columns * across, left);
  const height = top + (view.frames.length / framesInARow) * rowsToAFrame * (side + title + 10);
  const ink = "#31333F";
  return svg(
    "svg",
    { width, height, "font-family": "sans-serif", "font-size": 14, fill: ink, color: ink },
    svg("rect", { width, height, fill: "white" }),
    svg("text", { x: 10, y: 20 }, caption),
    ...legend,
    ...panels,
  );
}

/** @type {(sheet: SVGElement, image: ViewData["image"]) => Promise<void>} */
async function download(sheet, { name, format }) {
  // A name may hold control characters, which XML forbids.
  // eslint-disable-next-line no-control-regex
  const text = new XMLSerializer().serializeToString(sheet).replace(/[\0-\x1f]/g, " ");
  let file = new Blob([text], { type: "image/svg+xml" });
  if (format === "png") {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
    await image.decode();
    const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    file = await canvas.convertToBlob();
  }
  const link = html("a", { download: `${name}.${format}`, href: URL.createObjectURL(file) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
