import { closeSync, openSync } from "node:fs";
import type { PlantEvent } from "@hedgeline/sim-core";
import { cell } from "./csv.ts";
import { draftOf, writeAll, writing } from "./storage.ts";

/** The columns that follow those naming the policy. */
export const EVENT_COLUMNS = ["replication", "time", "subject", "kind", "value", "slope"];

/** Characters held before a write. */
const BLOCK = 1 << 16;

/** Appends events to the draft of a CSV file. Writes block, so a slow disk slows the run and memory stays flat. */
export class EventLog {
  private readonly descriptor: number;
  private readonly prefix: string;
  /** A plant has few names, so each goes through csv-stringify once. */
  private readonly subjects = new Map<string, string>();
  private block = "";

  constructor(
    private readonly path: string,
    prefix: readonly unknown[],
  ) {
    this.descriptor = writing(path, () => openSync(draftOf(path), "a"));
    this.prefix = prefix.map(cell).join(",");
  }

  write({ time, subject, kind, value, slope }: PlantEvent, replication: number): void {
    let name = this.subjects.get(subject);
    if (name === undefined) {
      name = cell(subject);
      this.subjects.set(subject, name);
    }
    const amount = Number.isFinite(value) ? value : cell(value);
    this.block += `${this.prefix},${replication},${time},${name},${kind},${amount},${slope}\n`;
    if (this.block.length >= BLOCK) this.flush();
  }

  flush(): void {
    writing(this.path, () => writeAll(this.descriptor, this.block));
    this.block = "";
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
