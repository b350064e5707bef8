// @ts-check
// On a touch screen, style.css keeps fingers away from Plotly, so that a swipe scrolls the page.
// A tap is passed on as a mouse that points there, which shows the tooltip until the next tap.

function showTooltipsOnTap() {
  /** @type {Element | undefined} */
  let pointed;
  document.addEventListener("click", ({ target, clientX, clientY }) => {
    if (!matchMedia("(hover: none)").matches || !(target instanceof Element)) return;
    pointed?.dispatchEvent(new MouseEvent("mouseout"));
    pointed = [...(target.closest(".js-plotly-plot")?.querySelectorAll(".nsewdrag") ?? [])].find((panel) => {
      const { left, right, top, bottom } = panel.getBoundingClientRect();
      return left <= clientX && clientX <= right && top <= clientY && clientY <= bottom;
    });
    pointed?.dispatchEvent(new MouseEvent("mousemove", { clientX, clientY }));
  });
}
