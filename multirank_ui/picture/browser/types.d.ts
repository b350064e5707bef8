// For tsc alone. First, what Python sends: change the two together.

export interface PictureData {
  network: string; // a SentNetwork, as JSON
  before?: Frame; // with nobody chosen
  frames?: Frame[];
  playback?: { steps: (Frame & { f: string })[]; start: number; order?: number[] };
  board?: Rules;
  spread?: Spreading;

  // The page adds these.
  height: number; // the pixels that the whole component may take, except on a phone
  tools: boolean;
  image: { name: string; format: string };
  view?: ViewName | null;
  selected?: string | null;
}

export type ViewName = "map" | "stack" | "side";
export type MarkName = "cross" | "shield" | "star";

export interface SentNetwork {
  n: number;
  names?: string[]; // absent, with all else by node or by edge, if only the server holds the network
  labels?: string[]; // absent if they are the names
  x?: number[]; // from -1 to 1 at most; absent if there are no links to draw
  y?: number[];
  isMap: boolean;
  unplaced: number; // the nodes that have no coordinates, and lie in rows below a map
  look: { mark: MarkName; word: string };
  layers: SentLayer[];
  gauges: Gauge[];
  pages: number[][]; // the layers that are on show at a time
  attributes: Attribute[];
}

export interface SentLayer {
  name: string;
  colour: string;
  shade: string; // tells it from the other layers of its goal
  directed: boolean;
  linkCount: number;
  losesLinks: boolean; // whether a chosen node does
  edges?: number[]; // two nodes for each
  weights?: number[];
  strong?: number[]; // 1 for each of the heaviest edges, if weights tell them apart
  unseen?: number[]; // the edges to draw dashed
}

/** One figure on show: that of a single layer, or of the layers that share one. */
export interface Gauge { layers: number[]; verb: string; outcome: string; title: string; colour: string }

export interface Attribute { name: string; values: (string | null)[]; groups: number[]; labels: string[]; colours: string[] }

/** One choice of nodes. */
export interface Frame {
  title?: string;
  count: number;
  chosen?: number[];
  sizes?: number[][]; // by layer, of the visible components, if only the server holds the network
  values?: (number | null)[]; // by gauge, those that the browser cannot count
  waiting?: boolean; // set by a board, until the server has counted this choice
}

export type Ask = "" | "hint" | "finish" | "check" | "watch";
export interface Move { id: number; board: string; add: string[]; drop: string[]; ask: Ask }

export interface Rules {
  name: string;
  chosen: string[];
  budget: number;
  actions: string[];
  taken: number;
  asked: Ask;
  consensus: string[];
  hint?: { node: string; text: string };
  challenge?: { points: Record<string, number>; toBeat: number; onPaper: boolean };
}

export interface Spreading {
  contacts: string; // Contacts for each layer that it crosses, as JSON
  thing: string;
  isMessage: boolean;
  seed: number;
  sources: number[];
  chosen: number[];
  efficacy: number;
  expected: number[]; // without the chosen nodes, and with them
  cue: number;
}

export interface Contacts { name: string; colour: string; directed: boolean; edges: number[]; chances: number[] }

/** Tells the page of a selected node or a changed view. */
export type Report = (what: "select" | "view", value: string) => void;

// What the scripts pass each other.

export interface Network extends SentNetwork {
  layers: Layer[];
  indexOf: Map<string, number>;
  lettered: boolean; // whether the names are few and short enough to go inside the nodes
  extent: Pair; // half the width and half the height of the positions
}

export interface Layer extends SentLayer {
  gauge?: Gauge;
  edgesAt?: number[][]; // by node
  hubsFirst?: number[];
}

/** `sizes` falls, and `member` gives each node's place in it. */
export interface Components { sizes: number[]; member?: Int32Array }

export interface Arc { from: number; to: number; layer: number }
export interface Wave { passed: Arc[]; stopped: Arc[] }
export interface Cascade { first: number[]; waves: Wave[]; size: number; failed: number[] }

export type Pair = [number, number];
export interface Size { width: number; height: number }
export interface Box extends Size { left: number; top: number }
export interface Palette { ink: string; paper: string; font: string }

export type State = "plain" | "largest" | "fragment" | "chosen" | "reached" | "unreached" | "failed";
export interface Disc { x: number; y: number; radius: number; size: number; isLargest: boolean }

/** Where one layer's dots lie, between -1 and 1, and what state each is in. */
export interface Arrangement {
  kind: "links" | "discs" | "sizes"; // with "sizes", a dot stands for many nodes
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  states: State[];
  discs: Disc[];
  extent: Pair;
  unit: number; // about half the distance between neighbouring dots
}

export interface Projection {
  at(x: number, y: number): Pair; // in pixels
  scale: number; // pixels to a unit of the arrangement, averaged over directions
}

/** A layer as it lies on a panel, in pixels. */
export interface Sheet {
  layer: Layer;
  colour: string;
  linkColour?: string; // if it is another
  arrangement: Arrangement;
  projection: Projection;
  x: Float32Array;
  y: Float32Array;
  radii: Float32Array;
}

/** What all panels of a picture share. */
export interface Setting extends Size {
  network: Network;
  palette: Palette;
  view: ViewName;
  zoom: number;
  lettered: boolean; // whether the names go inside the nodes
  named: number[]; // the chosen nodes, whose names come first
  attribute?: Attribute;
  selected?: number;
  isDraft: boolean; // whether to leave out detail, to keep up with a hand
}

/** All that is needed to draw one panel. */
export interface Stage extends Setting {
  sheets: Sheet[]; // in a stack, from the top down
  overLinks: Shape[];
}

/** What canvas.js and svg.js can draw. `role` says what a shape stands for. */
export type Shape = Lines | Circles | Polygons | Text;
export interface Paint { role: string; fill?: string; stroke?: string; width?: number; opacity?: number; dash?: number[] }
export interface Lines extends Paint { kind: "lines"; ends: number[] } // x, y, x, y for each
export interface Circles extends Paint { kind: "circles"; spots: number[] } // x, y, radius for each
export interface Polygons extends Paint { kind: "polygons"; outlines: number[][] } // x, y for each corner
export interface Text extends Paint { kind: "text"; text: string; x: number; y: number; size: number; weight: number } // by its middle

export interface LegendEntry { text: string; key: Shape[] }

/** A dot or a disc that is pointed at. `node` is set only if the dot is a single node. */
export interface Target { sheet: number; dot?: number; disc?: Disc; node?: number }
