// For tsc alone. First, what __init__.py and figures/ send.

interface ViewData {
  network: string; // a Network, as JSON
  image: { name: string; format: string };
  height: number;
  tools: boolean;
  frames?: Frame[];
  playback?: { steps: { f: string; count: number; frame?: Frame }[]; start: number; order: number[] | null };
  board?: Rules;
  spread?: Spreading;
  role?: Role; // of the chosen nodes, where something spreads
}

interface Role { isMessage: boolean; chosenAs: string }
interface Contacts { name: string; colour: string; directed: boolean; edges: number[]; chances: number[] }

interface Spreading {
  contacts: string; // Contacts for each layer that it crosses, as JSON
  thing: string;
  seed: number;
  sources: number[];
  chosen: number[];
  expected: number[]; // without the chosen nodes, and with them
  cue: number;
}

interface Rules {
  name: string;
  removed: string[];
  taken: number;
  asked: Ask;
  budget: number;
  challenge: { points: Record<string, number>; onPaper: boolean; toBeat: number } | null; // points by sorted letters
  actions: string[];
  consensus: string[];
  hint: { node: string; text: string } | null;
}

interface Network {
  n: number;
  names: string[] | null; // null if only the server holds the network
  xy: number[][] | null;
  dense: boolean;
  layers: Layer[];
  order: number[];
  attributes: Attribute[];
  labels?: string[]; // these two are added here
  lettered?: boolean;
}

interface Layer {
  name: string;
  goal: "" | "destroy" | "keep" | "promote";
  colour: string;
  largest: number;
  edges: number[] | null;
  strong: number[] | null; // 1 for each of the heaviest edges, if weights tell them apart
  unseen: number[];
  neighbours?: number[][]; // these two are added here
  hubsFirst?: number[];
}

interface Attribute { name: string; values: (string | null)[]; groups: number[]; labels: string[]; colours: string[] }
interface Components { sizes: number[]; member?: Int32Array }
interface Frame { title?: string; removed?: number[]; gone?: number; layers?: Components[]; flags?: Uint8Array }

// What the scripts pass each other.

type State = "removed" | "fragment" | "largest";
type Pixels = number[]; // from the left and the top of a panel
type Attributes = Record<string, string | number>;
type Projection = ReturnType<typeof projection>;

interface Point { x: number; y: number }
interface Camera extends Point { zoom: number }
interface Mark extends Point { component: number; node?: number; radius?: number; size?: number; solid?: boolean }
interface Arrangement { dots: Mark[]; discs: Mark[]; unit: number; linked?: boolean; small?: number; chosen?: number[] }
interface LegendEntry { text: string; state: State | "link"; colour: string }

interface Arc { from: number; to: number; layer: number }
interface Wave { passed: Arc[]; stopped: Arc[] }
interface Cascade { first: number[]; waves: Wave[]; size: number }

interface Panel {
  frameNumber: number;
  layerNumber: number;
  place: number;
  layer: Layer;
  title: string;
  figure: HTMLElement;
  surface: HTMLElement;
  drawing: SVGElement;
  overlay: SVGElement;
  bar: HTMLElement;
  reading: HTMLElement;
  arrangement?: Arrangement;
  moving?: SVGElement; // these two only where something spreads
  chart?: HTMLElement;
}
