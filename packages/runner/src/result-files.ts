import { appendFileSync, closeSync, openSync, readSync, rmSync, statSync } from "node:fs";
import type { Batch, Samples } from "@hedgeline/optimizers";
import { contrasted, renderReplay, renderReport } from "@hedgeline/report";
import type { ImproveResults, Results, SamplePath, Stretch, SweepResults } from "@hedgeline/study";
import { writing } from "./disk/storage.ts";
import type { OutputFolder } from "./output/folder.ts";
import { jsonPieces } from "./output/json.ts";
import { EVENT_COLUMNS, JOB_COLUMNS } from "./output/logs.ts";
import {
  entriesOf,
  headerOf,
  leversTable,
  type Runs,
  replicationsTable,
  summaryTable,
  sweepTable,
} from "./output/tables.ts";
import type { LocalRunner } from "./work/task.ts";

/** How the files are to be written. */
export interface Writing {
  readonly local: LocalRunner;
  /** The reported replications of each policy of each run, in order. */
  readonly finals: readonly Batch[];
  readonly log: boolean;
  readonly replay: boolean;
  /** The command that the report gives. */
  readonly command: string;
  /** Called before each step, with how many of `finals` have been logged. */
  readonly onStep: (phase: "write" | "log", done: number) => void;
}

/** Writes a study's files. Its replications wait in a scratch file, since a sweep's may not fit in memory. */
export class ResultFiles {
  private readonly scratch: string;
  private readonly kept: { columns: readonly string[]; length: number }[] = [];

  constructor(private readonly folder: OutputFolder) {
    this.scratch = folder.draftOf("samples").draft;
    rmSync(this.scratch, { force: true });
  }

  keep({ columns, values }: Samples): void {
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    writing(this.folder.draftOf("replications.csv").path, () => appendFileSync(this.scratch, bytes));
    this.kept.push({ columns, length: values.length });
  }

  /** Writes every file as a draft. */
  async write(results: Results | SweepResults, order: Writing): Promise<void> {
    const { folder } = this;
    const { local, finals, log, replay, command, onStep } = order;
    const study = "runs" in results ? results : { runs: [results], varied: [] };
    if (log) await this.writeLogs(study, order);
    onStep("write", 0);
    if ("runs" in results) {
      folder.write("sweep.csv", sweepTable(study));
      folder.write("report.html", [await renderReport({ sweep: results, command })]);
    } else {
      const named = (name: string): Batch =>
        finals[results.policies.findIndex((policy) => policy.name === name)];
      const shown = contrasted(results).map(named);
      const paths: SamplePath[] = [];
      for (const batch of shown) paths.push(await local.perform({ kind: "path", batch }));
      folder.write("report.html", [await renderReport({ results, paths, command })]);
      if (replay) {
        const stretches: Stretch[] = [];
        for (const batch of shown) stretches.push(await local.perform({ kind: "stretch", batch }));
        folder.write("replay.html", [await renderReplay({ title: results.title, stretches })]);
      }
      if ("levers" in results) folder.write("levers.csv", leversTable(results as ImproveResults));
    }
    const columns = [...new Set(this.kept.flatMap((samples) => samples.columns))];
    folder.write("replications.csv", replicationsTable(study, columns, this.samples()));
    folder.write("summary.csv", summaryTable(study));
    folder.write("results.json", jsonPieces(results));
  }

  private async writeLogs(study: Runs, { local, finals, onStep }: Writing): Promise<void> {
    const { folder } = this;
    const [events, jobs] = [folder.draftOf("events.csv"), folder.draftOf("jobs.csv")];
    const jobsHeader = headerOf(study, JOB_COLUMNS);
    folder.write("events.csv", [headerOf(study, EVENT_COLUMNS)]);
    folder.write("jobs.csv", [jobsHeader]);
    for (const [k, { prefix }] of entriesOf(study).entries()) {
      onStep("log", k);
      await local.perform({ kind: "log", batch: finals[k], events, jobs, prefix });
    }
    // Waits until what the thread wrote is on the disk.
    folder.write("events.csv", []);
    folder.write("jobs.csv", []);
    if (statSync(jobs.draft).size === Buffer.byteLength(jobsHeader)) rmSync(jobs.draft);
  }

  private *samples(): Generator<Samples> {
    const descriptor = openSync(this.scratch, "r");
    try {
      for (const { columns, length } of this.kept) {
        const values = new Float64Array(length);
        readSync(descriptor, new Uint8Array(values.buffer));
        yield { columns, values };
      }
    } finally {
      closeSync(descriptor);
    }
  }
}
