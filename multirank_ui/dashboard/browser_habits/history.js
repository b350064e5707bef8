// @ts-check
// Streamlit adds a step to the history at every change of the address, so Back would have to pass
// through each move of a slider. Here, only another page, lesson or view is a step.

/** @param {string[]} views the parameters that say what a page shows */
function keepHistoryShort(views) {
  const addStep = history.pushState.bind(history);
  history.pushState = (state, title, address) => {
    const [now, next] = [new URL(location.href), new URL(address, location.href)];
    /** @param {string} name */
    const changes = (name) =>
      [now, next].every((url) => url.searchParams.has(name)) && now.searchParams.get(name) !== next.searchParams.get(name);
    if (now.pathname !== next.pathname || views.some(changes)) addStep(state, title, address);
    else history.replaceState(state, title, address);
  };
}
