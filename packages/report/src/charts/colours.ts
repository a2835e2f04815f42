import type { MachineState } from "@hedgeline/sim-core";

export const INK = "#1c2530";
export const MAIN = "#1f6fb2";
export const ACCENT = "#c8501e";
export const MUTED = "#8793a0";

/** After Okabe and Ito's and Tol's palettes, which readers with colour blindness can tell apart. */
const SERIES = [
  MAIN,
  "#e69f00",
  "#009e73",
  ACCENT,
  "#cc79a7",
  "#56b4e9",
  "#332288",
  "#999933",
  "#882255",
  MUTED,
  INK,
];

/** The colour of the i-th of several things. */
export function seriesColour(i: number): string {
  return SERIES[i % SERIES.length];
}

/** Cool colours for a machine that is up, warm ones for one that is down. In the order of a stacked bar. */
export const STATES: Record<MachineState, { readonly label: string; readonly colour: string }> = {
  working: { label: "working", colour: MAIN },
  setup: { label: "being set up", colour: "#332288" },
  waitingForOperator: { label: "waiting for an operator", colour: "#b3a6e0" },
  starved: { label: "starved", colour: "#8ecbee" },
  blocked: { label: "blocked", colour: "#00855f" },
  idle: { label: "idle", colour: "#cfd5dc" },
  waitingForSpare: { label: "waiting for a spare", colour: "#e7a3c4" },
  waiting: { label: "waiting for a crew", colour: "#882255" },
  repair: { label: "under repair", colour: ACCENT },
  maintenance: { label: "in maintenance", colour: "#f0b429" },
  off: { label: "off shift", colour: "#5d6873" },
};

/** Every state, in that order. */
export const STATE_ORDER = Object.keys(STATES) as readonly MachineState[];
