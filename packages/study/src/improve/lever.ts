import type { Estimate } from "@hedgeline/sim-core";

/** A kind of change that `improve` tries. */
export type Lever =
  "speed" | "life" | "repair" | "maintenance" | "setup" | "space" | "crew" | "spare" | "leadTime";

/** One lever of one part, as data that can go to another thread. */
export interface Change {
  /** The name of a machine, group, buffer, crew or supplier. */
  readonly subject: string;
  /** A `Lever`, or in screening "all" of the subject's. */
  readonly lever: string;
  /** For a machine with `causes`. */
  readonly cause?: string;
  /** For a crew whose size differs by shift. */
  readonly shift?: string;
  /** How many times over it is pulled, in screening. A person or a spare is added only once. Default 1. */
  readonly steps?: number;
}

/** A change that can be made to a plant. */
export interface LeverChoice extends Omit<Change, "steps"> {
  readonly lever: Lever;
  /** The change in words, to follow the subject: "life (jam) a tenth longer". */
  readonly description: string;
}

/** What one change gains. */
export interface LeverGain extends LeverChoice {
  /** In the objective's units. Above 0 is an improvement. The intervals hold together at 95%. */
  readonly gain: Estimate;
  /** False if the gain cannot be told from nothing. */
  readonly distinct: boolean;
  readonly replications: number;
}

/** What a change multiplies a speed or a life by, and what a time that is lost. */
export function factorsOf({ steps = 1 }: Change): { raised: number; cut: number } {
  return { raised: 1.1 ** steps, cut: 0.9 ** steps };
}

const WORDS: Readonly<Record<Lever, readonly [what: string, how: string]>> = {
  speed: ["speed", " raised by a tenth"],
  life: ["life", " a tenth longer"],
  repair: ["repair", " a tenth shorter"],
  maintenance: ["planned stop", " a tenth shorter"],
  setup: ["set-up", " a tenth shorter"],
  space: ["more space", ""],
  crew: ["one more person", ""],
  spare: ["one more spare", ""],
  leadTime: ["lead time", " a tenth shorter"],
};

/** A change in words, without its subject. */
export function wordsFor({ lever, cause, shift }: Change): string {
  const [what, how] = WORDS[lever as Lever];
  const which = cause ?? shift;
  return which === undefined ? what + how : `${what} (${which})${how}`;
}

/** A change as a message shows it. */
export function showChange(change: Change): string {
  return `${change.subject}: ${change.steps === undefined ? wordsFor(change) : "a large change, made in screening"}`;
}
