// @ts-check
// Tells the server when the screen is not what the charts were drawn for. See screen.py.

const LOOK_EVERY = 400; // milliseconds
const NARROW = "(max-width: 640px)"; // below which Streamlit puts columns above each other

/** @param {Mounting<{ isDark: boolean, isNarrow: boolean }, { timer?: number }>} mounting */
export default function ({ data: assumed, parentElement, setStateValue }) {
  let reported = JSON.stringify([assumed.isDark, assumed.isNarrow]);

  function look() {
    const [red] = getComputedStyle(parentElement).color.match(/\d+/) ?? [];
    if (!parentElement.isConnected || red === undefined) return;
    const seen = { isDark: Number(red) > 128, isNarrow: matchMedia(NARROW).matches }; // light text
    const text = JSON.stringify([seen.isDark, seen.isNarrow]);
    if (text !== reported) setStateValue("seen", seen);
    reported = text;
  }

  clearInterval(parentElement.timer);
  parentElement.timer = setInterval(look, LOOK_EVERY);
  look();
  return () => clearInterval(parentElement.timer);
}
