import { DOWN_STATES, type MachineState } from "@hedgeline/sim-core";
import { INK, STATE_ORDER, STATES } from "../charts/colours.ts";
import type { Look } from "./player/tape.ts";

/** A word that fits a box, a sign for where no word fits, and whether the state's colour needs white text. */
const MARKS: Record<MachineState, readonly [word: string, sign: string, isDark: boolean]> = {
  working: ["working", "W", true],
  setup: ["set-up", "U", true],
  waitingForOperator: ["no operator", "O", false],
  starved: ["starved", "S", false],
  blocked: ["blocked", "B", true],
  idle: ["idle", "I", false],
  waitingForSpare: ["no spare", "P", false],
  waiting: ["no crew", "C", true],
  repair: ["repair", "R", true],
  maintenance: ["service", "M", false],
  off: ["off shift", "–", true],
};

/** How the replay shows each state. */
export const STATE_LOOKS: Readonly<Record<string, Look>> = Object.fromEntries(
  STATE_ORDER.map((state) => {
    const [word, sign, isDark] = MARKS[state];
    const { colour } = STATES[state];
    return [state, { word, sign, colour, ink: isDark ? "white" : INK, isDown: DOWN_STATES.includes(state) }];
  }),
);
