// @ts-check
// Brings one of Streamlit's Plotly charts up to date in place, and reports clicks. See redraw.py.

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
    // Plotly staggers sparse markers among the traces that it draws together, so those all take part.
    if (after.marker?.maxdisplayed) return true;
    return !same(before.x, after.x) || !same(before.y, after.y);
  });
  const data = moved.map((number) => ({ x: traces[number].x, y: traces[number].y }));
  chart.layout.datarevision = layout.datarevision;
  return window.Plotly.animate(chart, { data, traces: moved }, AT_ONCE);
}

// A finger cannot point without tapping, so on a touch screen pointing is the click.
/** @type {(chart: Chart, report: (point: object) => void) => void} */
function listenForClicks(chart, report) {
  chart.reportClick = report;
  if (chart.listensWith === chart.on) return;
  chart.listensWith = chart.on; // Plotly makes a new one whenever it builds the chart again
  chart.on(matchMedia("(hover: none)").matches ? "plotly_hover" : "plotly_click", ({ points, xvals, yvals }) => {
    const { x, y, customdata, curveNumber, pointNumber } = points[0] ?? { x: xvals[0], y: yvals[0] };
    chart.reportClick({ x, y, customdata: customdata ?? null, trace: curveNumber ?? null, point: pointNumber ?? null });
  });
}

/** @type {(mounting: Mounting<Redrawing, { stopLooking?: () => void }>) => () => void} */
export default function ({ data, parentElement, setTriggerValue }) {
  const wanted = data.stamp;
  let isDrawing = false;
  let missedFor = 0;
  // The chart may load later, or be built again from its first figure, so keep looking.
  let timer = setInterval(() => look(), LOOK_EVERY);

  function stop() {
    clearInterval(timer);
    timer = undefined;
  }

  async function look(onlyInView = false) {
    if (!parentElement.isConnected) return stop();
    if (isDrawing || !timer) return;
    /** @type {Chart} */
    const chart = document.querySelector(`.st-key-${data.key} .js-plotly-plot`);
    if (data.takesClicks && chart?.on) listenForClicks(chart, (point) => setTriggerValue("click", point));
    if (!wanted) return; // Streamlit draws each figure itself

    const shown = chart?.layout?.stamp;
    const isFound = shown?.first === wanted.first;
    const isCurrent = (isFound ? shown.revision : wanted.first) === wanted.revision;
    parentElement.toggleAttribute("data-redrawing", !isCurrent);
    missedFor = isFound || isCurrent ? 0 : missedFor + LOOK_EVERY;
    try {
      if (missedFor > GIVE_UP_AFTER) throw new Error("The chart is not where it used to be.");
      if (isCurrent || !isFound) return;
      if (onlyInView && chart.getBoundingClientRect().top > innerHeight) return;
      const update = wanted.looks && shown.looks === wanted.looks ? movePoints : replaceFigure;
      isDrawing = true;
      chart.layout.stamp = { first: wanted.first }; // neither the old figure nor the new
      await update(chart, JSON.parse(data.traces).map(unpacked), JSON.parse(data.layout));
      chart.layout.stamp = wanted;
      isDrawing = false;
    } catch (error) {
      stop();
      parentElement.removeAttribute("data-redrawing");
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
