// The rows of events.csv and jobs.csv.
import type { JobStep, PlantEvent } from "@hedgeline/sim-core";
import { cell, numberCell } from "./csv.ts";

/** The columns that follow those naming the policy. */
export const EVENT_COLUMNS = ["replication", "time", "subject", "kind", "value", "slope", "detail"];
export const JOB_COLUMNS = [
  "replication",
  "job",
  "product",
  "step",
  "at",
  "arrived",
  "queued",
  "started",
  "finished",
  "due",
  "next",
];

/** The rows of one policy, each beginning with the same cells. */
export class LogRows {
  private readonly prefix: string;
  /** A plant has few names, so each goes through csv-stringify once. */
  private readonly names = new Map<string, string>();
  /** The cells up to the time, which the events of one instant share. */
  private lead = { replication: -1, time: 0, text: "" };

  constructor(prefix: readonly unknown[]) {
    this.prefix = prefix.map(cell).join(",");
  }

  ofEvent({ time, subject, kind, value, slope, detail }: PlantEvent, replication: number): string {
    if (time !== this.lead.time || replication !== this.lead.replication) {
      this.lead = { replication, time, text: `${this.prefix},${replication},${numberCell(time)},` };
    }
    const last = detail === undefined ? "" : this.name(detail);
    return `${this.lead.text}${this.name(subject)},${kind},${numberCell(value)},${numberCell(slope)},${last}\n`;
  }

  ofJob(step: JobStep, replication: number): string {
    const names = `${this.name(step.product)},${this.name(step.step)},${this.name(step.at)}`;
    const times = [step.arrived, step.queued, step.started, step.finished].map(numberCell).join();
    const due = Number.isFinite(step.due) ? numberCell(step.due) : "";
    return `${this.prefix},${replication},${step.job},${names},${times},${due},${this.name(step.next)}\n`;
  }

  private name(text: string): string {
    let name = this.names.get(text);
    if (name === undefined) {
      name = text === "" ? "" : cell(text);
      this.names.set(text, name);
    }
    return name;
  }
}
