// @ts-check
// Streamlit calls this on every page, but the habits last as long as the tab.

/** @param {Mounting<string[], {}>} mounting */
export default function ({ data }) {
  if (window.multirankHasHabits) return;
  window.multirankHasHabits = true;
  keepHistoryShort(data);
  showTooltipsOnTap();
}
