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
interface Redrawing { key: string; traces: string; layout: string; stamp: Stamp }
interface Trace { x: number[]; y: number[]; [name: string]: unknown }
interface Layout { stamp?: Stamp; [name: string]: unknown }
interface Chart extends HTMLElement { data: Trace[]; layout: Layout }

interface Window {
  multirankMoves?: Move[];
  multirankHasHabits?: boolean;
  Plotly: {
    react(chart: Chart, data: Trace[], layout: Layout): Promise<unknown>;
    animate(chart: Chart, frame: { data: Trace[]; traces: number[] }, how: object): Promise<unknown>;
  };
}
