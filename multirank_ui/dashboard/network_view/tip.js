// @ts-check
// The words about the node or shape that is pointed at.

/** @param {NetworkView} view */
function showTip(view) {
  const { panel, node } = view.pointed ?? {};
  view.tip.hidden = !panel;
  if (!panel) return;
  view.tip.replaceChildren(...described(view).map((line) => html("div", {}, line)));
  // At the panel's far edge, where it hides neither the node nor a meter.
  const [box, whole] = [panel.surface, view.element].map((element) => element.getBoundingClientRect());
  const [x, y] = view.projection.point(panel.arrangement.dots[node] ?? view.pointed.mark);
  const left = box.left - whole.left + x - view.tip.offsetWidth / 2;
  const lowest = box.bottom >= view.grid.getBoundingClientRect().bottom - 1;
  const top = lowest ? box.bottom : y > view.side / 2 ? box.top : box.bottom - view.tip.offsetHeight;
  view.tip.style.left = `${clamp(left, 0, whole.width - view.tip.offsetWidth)}px`;
  view.tip.style.top = `${top - whole.top}px`;
}

/** @param {NetworkView} view */
function described(view) {
  const { panel, mark, node } = view.pointed;
  const { names, attributes } = view.network;
  if (mark.size) return [`A component of ${counted(mark.size, "node")}`];
  if (node === undefined) {
    const [{ gone }, { small }] = [view.frames[panel.frameNumber], panel.arrangement];
    return [mark.component === REMOVED ? `${counted(gone, "node")} removed` : `${counted(small, "node")} in small fragments`];
  }
  const links = view.panels
    .filter(({ frameNumber }) => frameNumber === panel.frameNumber)
    .map(({ layer }) => `${number(layer.neighbours[node].length)} in ${layer.name}`);
  const own = attributes.filter(({ values }) => values[node] !== null);
  return [
    [names[node], view.stateWords[stateOf(panel.arrangement.dots[node].component)]].filter(Boolean).join(": "),
    `Links: ${links.join(", ")}`,
    ...(own.length ? [own.map(({ name, values }) => `${name}: ${values[node]}`).join(" · ")] : []),
  ];
}
