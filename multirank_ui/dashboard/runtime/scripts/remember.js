// @ts-check
// Keeps the solved challenges in the browser, so that a reload or a link does not lose the ticks.

const STORAGE_KEY = "multirank-solved";

/** @param {Mounting<Record<string, string>, { hasReported?: boolean }>} mounting */
export default function ({ data: solved, parentElement, setStateValue }) {
  try {
    const stored = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}");
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ ...stored, ...solved }));
    const hasNews = Object.keys(stored).some((name) => !(name in solved));
    // Only once, since the server may refuse an answer that an older version accepted.
    if (hasNews && !parentElement.hasReported) setStateValue("stored", stored);
    parentElement.hasReported = true;
  } catch {
    // The browser stores nothing, as in some private windows. The ticks then last for the visit.
  }
}
