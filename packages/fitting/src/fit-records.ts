import { InputError } from "@hedgeline/sim-core";
import { readHeading, USUAL_HEADINGS } from "./cells/headings.ts";
import { fitLives } from "./likelihood/fit-lives.ts";
import { pooled } from "./likelihood/lives.ts";
import { readStopLog } from "./log/stop-log.ts";
import { type Columns, chooseColumns } from "./records/columns.ts";
import { readLifetimeTable } from "./records/lifetime-table.ts";
import { decode } from "./table/decode.ts";
import { Table } from "./table/table.ts";
import type { FitOptions } from "./terms/options.ts";
import type { FitResults, LifetimeFit, MachineFit } from "./terms/results.ts";

type Findings = Omit<FitResults, "formatVersion" | "kind" | "source">;

/** Fits the content of a file. */
export async function fitRecords(bytes: Uint8Array, file: string, options: FitOptions): Promise<FitResults> {
  const { text, encoding, warning } = await decode(bytes, options.encoding);
  if (text.trim() === "") throw new InputError("the file is empty.");
  const table = new Table(text, options.delimiter);
  if (warning) table.warnings.push(warning);
  const { kind, columns } = chooseColumns(table, options);
  const findings = kind === "stops" ? fitLog(table, columns, options) : fitTable(table, columns, options);
  const taken = Object.entries(columns).filter(([, column]) => column !== undefined);
  return {
    formatVersion: 1,
    kind,
    ...findings,
    warnings: [...table.warnings, ...findings.warnings],
    source: {
      file,
      encoding,
      delimiter: table.delimiter,
      rows: table.lines.length + table.otherRows,
      columns: Object.fromEntries(taken.map(([role, column]) => [role, table.name(column)])),
      readings: table.readings,
      notes: table.notes.list(),
    },
  };
}

function fitTable(table: Table, columns: Columns, options: FitOptions): Findings {
  const { lives, unit } = readLifetimeTable(table, columns, options);
  const fit = fitLives(lives);
  const { words } = readHeading(table.headings[columns.time ?? -1] ?? "");
  return { unit, ...fit, snippet: line(USUAL_HEADINGS.repair[0].test(words) ? "repair" : "life", fit) };
}

function fitLog(table: Table, columns: Columns, options: FitOptions): Findings {
  const histories = readStopLog(table, columns, options);
  const up = fitLives(pooled(histories.map(({ history }) => history.up)), "Up times");
  const down = fitLives(pooled(histories.map(({ history }) => history.down)), "Down times");
  // Up times are read off the clock, unless the log's idle time was taken out of them.
  const ageing = options.idle === undefined ? "calendar" : "operating";
  const snippet = (life: LifetimeFit, repair: LifetimeFit): string =>
    [line("life", life), line("repair", repair), `ageing: "${ageing}",`].join("\n");
  // The curves of a large fleet share a budget of points.
  const points = Math.max(20, Math.min(200, Math.floor(5000 / histories.length)));
  const machines = histories.map(({ name, history }): MachineFit => {
    const ownUp = histories.length === 1 ? up : fitLives(history.up, "Up times", points);
    const ownDown = histories.length === 1 ? down : fitLives(history.down, "Down times", points);
    const { stops, downHours } = history;
    return { name, stops, downHours, up: ownUp, down: ownDown, snippet: snippet(ownUp, ownDown) };
  });
  return {
    unit: "hours",
    stops: machines.reduce((sum, machine) => sum + machine.stops, 0),
    downHours: machines.reduce((sum, machine) => sum + machine.downHours, 0),
    ...up,
    snippet: snippet(up, down),
    down,
    machines,
  };
}

function line(field: string, { fits }: LifetimeFit): string {
  return fits.length > 0 ? `${field}: ${fits[0].code},` : `// ${field}: there is nothing to fit`;
}
