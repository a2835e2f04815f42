/** What a machine can be doing. */
export const MACHINE_STATES = [
  "working",
  "starved",
  "blocked",
  "idle",
  "waiting",
  "repair",
  "maintenance",
  "off",
  "setup",
  "waitingForOperator",
  "waitingForSpare",
] as const;

/** What a machine is doing: "waiting" is for its crew, and "off" is up and off shift. */
export type MachineState = (typeof MACHINE_STATES)[number];

/** The states in which a machine is not up. The others add up to its availability. */
export const DOWN_STATES: readonly MachineState[] = ["waitingForSpare", "waiting", "repair", "maintenance"];

/** Something that happened in a run. */
export interface PlantEvent {
  readonly time: number;
  /** The part that it happened to. A total is named by its parts, joined with " + ". */
  readonly subject: string;
  /**
   * | Kind | Value | Detail |
   * | --- | --- | --- |
   * | a machine state, on entering it | the machine's age | the cause of a stop |
   * | "failure" | the machine's age | the cause |
   * | "rate" of a flow machine or demand | the new rate | |
   * | "cycle" finished | good units | the branch taken, if there was a choice |
   * | "scrap" by a failure | units | |
   * | "mode" of a machine with `modes` | the new mode's position | |
   * | "condition" | the new condition | |
   * | "operation" that a machine turns to | its position | its name |
   * | "level" of a buffer, on a jump or a change of slope | the new level | |
   * | "threshold" that the policy began to watch or hold | its level now | |
   * | "add" to or "take" from a buffer by the policy | units | |
   * | "demand" by a customer or an order | units wanted | |
   * | "shortage" for that customer or order | units not in stock | |
   * | "shift" begins or ends | 1 or 0 | |
   * | "staff" of a crew that works shifts | people on shift | |
   * | "serve" or "dismiss": one of a crew comes or goes | people at work | the machine or product |
   * | "order" from a supplier, or its "delivery" | units | |
   * | "arrival" from a source, and what of it is "lost" | units or jobs | |
   * | "exit" by a named way | units or jobs | |
   * | "queue" of a machine or group | jobs in its places | |
   * | "join": a job comes to a machine, group or crew, or to a step of its product with none | the job's id | its product |
   * | "load": a machine or crew takes a job | the job's id | its product |
   * | "leave": a job of this product is gone | the job's id | the exit, or "scrap" |
   * | "charge" by the policy, whose subject is "ownCost" | the amount | |
   * | "record" by the policy, whose subject is the metric | the value | |
   */
  readonly kind:
    | MachineState
    | "failure"
    | "rate"
    | "cycle"
    | "scrap"
    | "mode"
    | "condition"
    | "operation"
    | "level"
    | "threshold"
    | "add"
    | "take"
    | "demand"
    | "shortage"
    | "shift"
    | "staff"
    | "serve"
    | "dismiss"
    | "order"
    | "delivery"
    | "arrival"
    | "lost"
    | "exit"
    | "queue"
    | "join"
    | "load"
    | "leave"
    | "charge"
    | "record";
  readonly value: number;
  /** Change per time from now on, for "level" and "threshold"; otherwise 0. */
  readonly slope: number;
  /** A name that goes with some kinds. */
  readonly detail?: string;
}

/** One step of one job, told when its work ends. */
export interface JobStep {
  readonly job: number;
  readonly product: string;
  readonly step: string;
  /** The machine or crew that did it. Empty for a step that only takes time. */
  readonly at: string;
  /** When the job came to the plant. */
  readonly arrived: number;
  /** When it came to this step. */
  readonly queued: number;
  /** When it was taken from the queue. A set-up comes after this. */
  readonly started: number;
  readonly finished: number;
  /** Infinity if it has no due date. */
  readonly due: number;
  /** The next step, the exit, "scrap", or empty if the job just leaves. */
  readonly next: string;
}
