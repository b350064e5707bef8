// For tsc alone: what Streamlit, Plotly, moves.py and redraw.py give the scripts.

interface Mounting<Data, Kept> {
  data: Data;
  parentElement: HTMLElement & Kept; // outlives a call, so the scripts keep their state on it
  setStateValue(name: string, value: unknown): void;
  setTriggerValue(name: string, value: unknown): void;
}

type Ask = "" | "hint" | "finish" | "check" | "watch";
interface Move { id: number; board: string; add: string[]; drop: string[]; ask: Ask }

interface Stamp { first: string; revision?: string; looks?: string | null }
interface Redrawing { key: string; takesClicks: boolean; traces?: string; layout?: string; stamp?: Stamp }
interface Trace { x: number[]; y: number[]; marker?: { maxdisplayed?: number }; [name: string]: unknown }
interface Layout { stamp?: Stamp; [name: string]: unknown }
interface ClickedPoint { x: unknown; y: unknown; customdata?: unknown; curveNumber?: number; pointNumber?: unknown }
interface Chart extends HTMLElement {
  data: Trace[];
  layout: Layout;
  on?(event: string, listener: (event: { points: ClickedPoint[]; xvals: unknown[]; yvals: unknown[] }) => void): void;
  listensWith?: unknown;
  reportClick?(point: object): void;
}

interface Window {
  multirankMoves?: Move[];
  multirankHasHabits?: boolean;
  Plotly: {
    react(chart: Chart, data: Trace[], layout: Layout): Promise<unknown>;
    animate(chart: Chart, frame: { data: Trace[]; traces: number[] }, how: object): Promise<unknown>;
  };
}
