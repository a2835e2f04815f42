import type { Buffer } from "./buffer.ts";
import type { Crew } from "./crew.ts";
import type { Exit } from "./exit.ts";
import type { Outflow } from "./outflow.ts";
import type { Shift } from "./shift.ts";
import type { Stores } from "./stores.ts";

/** The parts that others are connected to, by the names in a checked plant. No name gives null. */
export interface Fittings {
  readonly outflow: Outflow;
  buffer(name: string): Buffer;
  destination(name: string): Buffer | Exit;
  crew(name: string | undefined): Crew | null;
  shift(name: string | undefined): Shift | null;
  stores(buffer: string | undefined): Stores | null;
}
