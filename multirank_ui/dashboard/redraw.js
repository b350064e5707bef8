// @ts-check
// Brings one of Streamlit's Plotly charts up to date in place. See redraw.py.

const LOOK_EVERY = 100; // milliseconds
const GIVE_UP_AFTER = 5000; // without finding a chart that is out of date
const SET_BY_STREAMLIT = ["template", "width", "height", "dragmode", "clickmode"];
const AT_ONCE = { mode: "immediate", frame: { duration: 0, redraw: false }, transition: { duration: 0 } };

// Plotly takes a packed array for a changed one, whatever `datarevision` says.
/** @type {(trace: Trace) => Trace} */
function unpacked(trace) {
  for (const [name, value] of Object.entries(trace)) {
    if (!(value instanceof Object && "bdata" in value)) continue;
    const text = atob(String(value.bdata));
    const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    trace[name] = Array.from(new Float32Array(bytes.buffer));
  }
  return trace;
}

// Streamlit draws these very objects again after a resize or a new theme, so they are refilled.
/** @type {(chart: Chart, traces: Trace[], layout: Layout) => Promise<unknown>} */
function replaceFigure(chart, traces, layout) {
  chart.data.splice(0, Infinity, ...traces);
  for (const name of Object.keys({ ...chart.layout, ...layout })) {
    if (SET_BY_STREAMLIT.includes(name) || name === "stamp") continue;
    if (name in layout) chart.layout[name] = layout[name];
    else delete chart.layout[name];
  }
  return window.Plotly.react(chart, chart.data, chart.layout);
}

// An animation of no length is Plotly's way to draw some traces and leave the others.
/** @type {(chart: Chart, traces: Trace[], layout: Layout) => Promise<unknown>} */
function movePoints(chart, traces, layout) {
  /** @type {(one: number[], two: number[]) => boolean} */
  const same = (one, two) => one.length === two.length && one.every((x, i) => Object.is(x, two[i]));
  const moved = [...traces.keys()].filter((number) => {
    const [before, after] = [unpacked(chart.data[number]), traces[number]];
    return !same(before.x, after.x) || !same(before.y, after.y);
  });
  const data = moved.map((number) => ({ x: traces[number].x, y: traces[number].y }));
  chart.layout.datarevision = layout.datarevision;
  return window.Plotly.animate(chart, { data, traces: moved }, AT_ONCE);
}

/** @type {(mounting: Mounting<Redrawing, { stopLooking?: () => void }>) => () => void} */
export default function ({ data, parentElement, setTriggerValue }) {
  // The chart may load later, or be built again from its first figure, so keep looking.
  let timer = setInterval(() => look(), LOOK_EVERY);
  /** @type {() => void} */
  const stop = () => (timer = void clearInterval(timer));
  const wanted = data.stamp;
  let [drawing, missed] = [false, 0];

  async function look(onlyInView = false) {
    if (!parentElement.isConnected) return stop();
    if (drawing || !timer) return;
    /** @type {Chart} */
    const chart = document.querySelector(`.st-key-${data.key} .js-plotly-plot`);
    const shown = chart?.layout?.stamp;
    const found = shown?.first === wanted.first;
    const current = (found ? shown.revision : wanted.first) === wanted.revision;
    parentElement.toggleAttribute("data-redrawing", !current);
    missed = found || current ? 0 : missed + LOOK_EVERY;
    try {
      if (missed > GIVE_UP_AFTER) throw new Error("The chart is not where it used to be.");
      if (current || !found) return;
      if (onlyInView && chart.getBoundingClientRect().top > innerHeight) return;
      const update = wanted.looks && shown.looks === wanted.looks ? movePoints : replaceFigure;
      drawing = true;
      chart.layout.stamp = { first: wanted.first }; // neither the old figure nor the new
      await update(chart, JSON.parse(data.traces).map(unpacked), JSON.parse(data.layout));
      chart.layout.stamp = wanted;
      drawing = false;
    } catch (error) {
      stop();
      setTriggerValue("failed", String(error));
    }
  }

  parentElement.stopLooking?.();
  parentElement.stopLooking = stop;
  // A chart further down waits for one frame, so that those in view are painted first.
  look(true);
  requestAnimationFrame(() => setTimeout(look));
  return stop;
}
