// @ts-check
// What visitors expect of any web page, and Streamlit leaves out. The habits last as long as the tab.

// Stands for what an address shows: its page, its network, and its lesson, view or question.
/** @param {URL} url */
function placeOf({ pathname, searchParams }) {
  const example = searchParams.get("example");
  const source = searchParams.get("source") ?? (example ? "example" : "model");
  const network = source === "example" ? `${source} ${example ?? "aarhus"}` : source;
  const within = ["lesson", "view", "question"].map((name) => searchParams.get(name));
  return JSON.stringify([pathname, network, ...within]);
}

// Streamlit adds a step to the history at every change of the address, so Back would have to pass
// through each move of a slider. Here, only another place or another upload is a step, and one
// action makes at most one, even if it changes first the page and then the network.
function keepHistoryShort() {
  const addStep = history.pushState.bind(history);
  // The address at the visitor's last action, until that action has made its step.
  /** @type {string | undefined} */
  let actedAt = location.href;
  for (const action of ["pointerdown", "click", "keydown", "change", "drop"]) {
    document.addEventListener(action, () => (actedAt = location.href), { capture: true });
  }
  history.pushState = (state, title, address) => {
    const now = new URL(location.href);
    const next = new URL(address, location.href);
    const files = [now, next].map((url) => url.searchParams.get("file"));
    const isAnotherFile = files.every(Boolean) && files[0] !== files[1];
    if (actedAt && (placeOf(now) !== placeOf(next) || isAnotherFile)) {
      // Streamlit gives the next page's settings to the page that is left, before it leaves.
      if (now.pathname !== next.pathname) history.replaceState(state, title, actedAt);
      actedAt = undefined;
      addStep(state, title, address);
    } else {
      history.replaceState(state, title, address);
    }
  };
}

// On a touch screen, style.css keeps fingers away from Plotly, so that a swipe scrolls the page.
// A tap is passed on as a mouse that points there, which shows the tooltip until the next tap.
function showTooltipsOnTap() {
  /** @type {Element | undefined} */
  let pointed;
  document.addEventListener("click", ({ target, clientX, clientY }) => {
    if (!matchMedia("(hover: none)").matches || !(target instanceof Element)) return;
    pointed?.dispatchEvent(new MouseEvent("mouseout"));
    const chart = target.closest(".js-plotly-plot");
    const panels = chart ? [...chart.querySelectorAll(".nsewdrag")] : [];
    pointed = panels.find((panel) => {
      const { left, right, top, bottom } = panel.getBoundingClientRect();
      return left <= clientX && clientX <= right && top <= clientY && clientY <= bottom;
    });
    pointed?.dispatchEvent(new MouseEvent("mousemove", { clientX, clientY }));
  });
}

export default function () {
  if (window.multirankHasHabits) return;
  window.multirankHasHabits = true;
  keepHistoryShort();
  showTooltipsOnTap();
}
