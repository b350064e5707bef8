// Brings one of Streamlit's Plotly charts up to date in place. See redraw.py.

const LOOK_EVERY = 100; // milliseconds
const SET_BY_STREAMLIT = ["template", "width", "height", "dragmode", "clickmode"];

// Streamlit draws these very objects again after a resize or a new theme, so they are refilled.
function update(chart, { spec, first, revision }) {
  const figure = JSON.parse(spec);
  chart.data.splice(0, Infinity, ...figure.data);
  for (const name of Object.keys({ ...chart.layout, ...figure.layout })) {
    if (SET_BY_STREAMLIT.includes(name)) continue;
    if (name in figure.layout) chart.layout[name] = figure.layout[name];
    else delete chart.layout[name];
  }
  chart.layout.meta = { first, revision };
  return window.Plotly.react(chart, chart.data, chart.layout);
}

export default function ({ data, parentElement, setTriggerValue }) {
  // The chart may load later, or be built again from its first figure, so keep looking.
  const timer = setInterval(look, LOOK_EVERY);
  const stop = () => clearInterval(timer);

  async function look() {
    if (!parentElement.isConnected) return stop();
    const chart = document.querySelector(`.st-key-${data.key} .js-plotly-plot`);
    const shown = chart?.layout?.meta;
    if (shown?.first !== data.first || shown.revision === data.revision) return;
    try {
      await update(chart, data);
    } catch (error) {
      stop();
      setTriggerValue("failed", String(error));
    }
  }

  parentElement.stopLooking?.();
  parentElement.stopLooking = stop;
  look();
  return stop;
}
