import type { Buffer } from "./buffer.ts";
import type { Cycle } from "./cycle.ts";

/** A cycle machine's draw on one buffer. It is in a chain of each. */
export class Intake {
  constructor(
    readonly buffer: Buffer,
    readonly cycle: Cycle,
    readonly nextOfBuffer: Intake | null,
    readonly nextOfCycle: Intake | null,
  ) {}
}
