import { InputError } from "@hedgeline/sim-core";
import { readHeading, USUAL_HEADINGS } from "./cells/headings.ts";
import { fitLog } from "./fit-log.ts";
import { checkReading } from "./log/doubts.ts";
import { historiesOf } from "./log/histories.ts";
import { readStopLog, type StopLog } from "./log/stop-log.ts";
import { fitTimes } from "./model/choose.ts";
import { fieldLines, SNIPPET } from "./output/machine-code.ts";
import { type Columns, ROLES } from "./records/chooser.ts";
import { chooseColumns, chooseLogColumns } from "./records/columns.ts";
import { readLifetimeTable } from "./records/lifetime-table.ts";
import { decode } from "./table/decode.ts";
import { Table } from "./table/table.ts";
import { isWorkbook, readWorkbook } from "./table/workbook.ts";
import type { FitOptions } from "./terms/options.ts";
import type { FitResults, FitSource } from "./terms/results.ts";

/** A file's content, and its name without its folder. */
export interface Records {
  readonly bytes: Uint8Array;
  readonly file: string;
}

interface Opened extends Pick<FitSource, "file" | "sheet" | "encoding"> {
  readonly table: Table;
}

/**
 * Fits the content of a file.
 * @param second The file that `options.services` names.
 */
export async function fitRecords(
  bytes: Uint8Array,
  file: string,
  options: FitOptions,
  second?: Records,
): Promise<FitResults> {
  const opened = await open(
    { bytes, file },
    options,
    options.sheet,
    "--sheet",
    second ? undefined : options.servicesSheet,
  );
  const { table } = opened;
  const { kind, columns } = chooseColumns(table, options);
  if (kind === "lifetimes") {
    const { lives, unit } = readLifetimeTable(table, columns, options);
    const fit = fitTimes(lives);
    const { words } = readHeading(table.headings[columns.time ?? -1] ?? "");
    const field = USUAL_HEADINGS.repair[0].test(words) ? "repair" : "life";
    const snippet = fieldLines(field, fit.chosen, SNIPPET).join("\n");
    const warnings = [...table.warnings, ...fit.warnings];
    return { formatVersion: 1, kind, unit, ...fit, snippet, warnings, source: sourceOf(opened, columns) };
  }

  const log = readStopLog(table, columns, options);
  const services =
    second || options.servicesSheet ? await readServices(second ?? { bytes, file }, options, log) : undefined;
  const histories = historiesOf(log, services?.log, options, table);
  checkReading(table, columns, options, log, histories);
  const findings = fitLog(histories, options.simulate ?? false);
  const ofServices =
    services?.opened.table.warnings.map((warning) => `${services.opened.file}: ${warning}`) ?? [];
  return {
    formatVersion: 1,
    kind,
    ...findings,
    warnings: [...table.warnings, ...ofServices, ...findings.warnings],
    source: sourceOf(opened, columns, log),
    ...(services && { serviceSource: sourceOf(services.opened, services.columns, services.log) }),
  };
}

async function open(
  { bytes, file }: Records,
  options: FitOptions,
  asked: string | undefined,
  flag: string,
  taken?: string,
): Promise<Opened> {
  if (isWorkbook(bytes)) {
    const { text, sheet } = await readWorkbook(bytes, asked, flag, taken);
    return { file, sheet, encoding: "xlsx", table: new Table(text, ",") };
  }
  if (asked !== undefined) throw new InputError(`${flag} is for an xlsx workbook, and this is none.`);
  const { text, encoding, warning } = await decode(bytes, options.encoding);
  if (text.trim() === "") throw new InputError("the file is empty.");
  const table = new Table(text, options.delimiter);
  if (warning) table.warnings.push(warning);
  return { file, encoding, table };
}

/** Flags that say how cells are written hold for both files, and so does one that names a column that both have. */
async function readServices(
  records: Records,
  options: FitOptions,
  failures: StopLog,
): Promise<{ opened: Opened; columns: Columns; log: StopLog }> {
  try {
    const opened = await open(records, options, options.servicesSheet, "--services-sheet");
    const { table } = opened;
    const {
      unit,
      decimal,
      timeZone,
      dateOrder = failures.order === "ymd" ? undefined : failures.order,
    } = options;
    const named = ROLES.filter((role) => table.headed(options[role] ?? "") !== undefined).map((role) => [
      role,
      options[role],
    ]);
    const own: FitOptions = { unit, decimal, timeZone, dateOrder, ...Object.fromEntries(named) };
    const columns = chooseLogColumns(table, own, "a heading such as date or start");
    if ((columns.end ?? columns.duration) === undefined)
      table.readings.push('No column is headed "end" or "duration", so a service is taken to last no time.');
    // A condition on the failures' kind or cause would leave no service.
    const isOfMachines = (condition: string): boolean =>
      table.headed(condition.split(/!?=/)[0]) === (columns.machine ?? -1);
    const where = [options.where ?? []].flat().filter(isOfMachines);
    return { opened, columns, log: readStopLog(table, columns, { ...own, where }, true) };
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`in the services (${records.file}), ${error.message}`)
      : error;
  }
}

function sourceOf({ table, ...file }: Opened, columns: Columns, log?: StopLog): FitSource {
  const taken = Object.entries(columns).filter(([, column]) => column !== undefined);
  return {
    ...file,
    delimiter: table.delimiter,
    rows: table.lines.length + table.otherRows,
    columns: Object.fromEntries(taken.map(([role, column]) => [role, table.name(column)])),
    readings: table.readings,
    notes: table.notes.list(),
    ...(log && log.labels.length > 0 && { labels: log.labels }),
  };
}
