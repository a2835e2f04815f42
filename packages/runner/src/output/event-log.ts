import { closeSync, openSync } from "node:fs";
import type { PlantEvent } from "@hedgeline/sim-core";
import { type Draft, writeAll, writing } from "../disk/storage.ts";
import { cell, numberCell } from "./csv.ts";

/** The columns that follow those naming the policy. */
export const EVENT_COLUMNS = ["replication", "time", "subject", "kind", "value", "slope"];

/** Bytes held before a write. */
const BLOCK = 1 << 18;
/** Characters held as text. V8 enlarges its heap for whatever survives a collection, so they are few. */
const MOST_TEXT = 1 << 10;

/** Appends events to the draft of a CSV file. Writes block, so a slow disk slows the run and memory stays flat. */
export class EventLog {
  private readonly descriptor: number;
  private readonly prefix: string;
  /** A plant has few names, so each goes through csv-stringify once. */
  private readonly subjects = new Map<string, string>();
  private readonly block = Buffer.allocUnsafe(BLOCK);
  private filled = 0;
  private text = "";
  /** The cells up to the time, which the events of one instant share. */
  private lead = { replication: -1, time: 0, text: "" };

  constructor(
    private readonly file: Draft,
    prefix: readonly unknown[],
  ) {
    this.descriptor = writing(file.path, () => openSync(file.draft, "a"));
    this.prefix = prefix.map(cell).join(",");
  }

  write({ time, subject, kind, value, slope }: PlantEvent, replication: number): void {
    let name = this.subjects.get(subject);
    if (name === undefined) {
      name = cell(subject);
      this.subjects.set(subject, name);
    }
    if (time !== this.lead.time || replication !== this.lead.replication) {
      this.lead = { replication, time, text: `${this.prefix},${replication},${numberCell(time)},` };
    }
    this.text += `${this.lead.text}${name},${kind},${numberCell(value)},${numberCell(slope)}\n`;
    if (this.text.length >= MOST_TEXT) this.encode();
  }

  flush(): void {
    this.store(this.block.subarray(0, this.filled));
    this.store(this.text);
    this.filled = 0;
    this.text = "";
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private encode(): void {
    // A character takes at most three bytes.
    if (this.filled + 3 * this.text.length > BLOCK) this.flush();
    this.filled += this.block.write(this.text, this.filled);
    this.text = "";
  }

  private store(content: string | Uint8Array): void {
    writing(this.file.path, () => writeAll(this.descriptor, content));
  }
}
