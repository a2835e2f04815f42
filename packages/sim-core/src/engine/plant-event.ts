/** What a machine can be doing. The first four are up. */
export const MACHINE_STATES = [
  "working",
  "starved",
  "blocked",
  "idle",
  "waiting",
  "repair",
  "maintenance",
] as const;

/** What a machine is doing: "waiting" is for its crew. */
export type MachineState = (typeof MACHINE_STATES)[number];

/** Something that happened in a run. */
export interface PlantEvent {
  readonly time: number;
  /** The machine, buffer or demand. A total is named by its parts, joined with " + ". */
  readonly subject: string;
  /**
   * | Kind | Value |
   * | --- | --- |
   * | a machine state, on entering it | the machine's age |
   * | "failure" | the machine's age |
   * | "rate" of a flow machine or demand | the new rate |
   * | "cycle" finished | good units |
   * | "mode" of a machine with `modes` | the new mode's position |
   * | "condition" | the new condition |
   * | "level" of a buffer, on a jump or a change of slope | the new level |
   * | "threshold" that the policy began to watch or hold | its level now |
   * | "demand" by a customer or an order | units wanted |
   * | "shortage" for that customer or order | units not in stock |
   */
  readonly kind:
    | MachineState
    | "failure"
    | "rate"
    | "cycle"
    | "mode"
    | "condition"
    | "level"
    | "threshold"
    | "demand"
    | "shortage";
  readonly value: number;
  /** Change per time from now on, for "level" and "threshold"; otherwise 0. */
  readonly slope: number;
}
