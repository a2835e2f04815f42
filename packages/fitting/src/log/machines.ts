import { InputError } from "@hedgeline/sim-core";
import { LOG_HEADINGS, readHeading } from "../cells/headings.ts";
import { fold, isBlank, perValue } from "../cells/text.ts";
import type { Columns } from "../records/chooser.ts";
import type { Moments } from "../records/moments.ts";
import type { Table } from "../table/table.ts";
import { FIT_LIMITS } from "../terms/limits.ts";
import type { FitOptions } from "../terms/options.ts";
import type { RowKind } from "./log-rows.ts";
import { holdsLabels, MOST_CHECKED, unused } from "./unread.ts";

/** The name of the machine in a log that names none. */
export const ANY_MACHINE = "machine";

/**
 * Each row's machine, or "" where the cell is empty. Names that differ only in case or spacing are one machine,
 * called as it first appears. May give `columns` a machine or a site that the headings did not tell.
 */
export function machineReader(
  table: Table,
  columns: Columns,
  kinds: readonly RowKind[],
  moments: Moments,
  options: FitOptions,
): (row: number) => string {
  if (options.machine === undefined) takeSite(table, columns);
  if (options.machine !== "none") lookForMachines(table, columns, kinds, moments);
  const { machine, site } = columns;
  if (machine === undefined || table.cells(machine).every(isBlank)) {
    table.readings.push("No machine is named, so all rows are taken to be of one.");
    return () => ANY_MACHINE;
  }
  const spellings = new Map<string, string>();
  const nameOf = perValue((cell) => {
    // A spreadsheet may have saved machine 21 as 21.0.
    const name = cell.replace(/(?<=^\d+)\.0$/, "");
    const known = spellings.get(fold(name));
    if (known !== undefined)
      table.readings.push(`Machine "${name}" is taken to be the one spelt nearly alike.`);
    else if (spellings.set(fold(name), name).size > FIT_LIMITS.machines) {
      throw new InputError(
        `"${table.name(machine)}" names more than ${FIT_LIMITS.machines} machines, which is the limit. Choose another column with --machine, or some machines with --where.`,
      );
    }
    return known ?? name;
  });
  const cells = namesOf(table, machine);
  const sites = site === undefined ? undefined : table.cells(site);
  return (row) =>
    cells[row] === "" ? "" : nameOf(sites ? `${sites[row]} ${cells[row]}`.trim() : cells[row]);
}

/** Merged cells and grouped reports name a machine once, in the first of its rows. */
function namesOf(table: Table, column: number): readonly string[] {
  const cells = table.cells(column);
  const filled = cells.filter((cell) => cell !== "");
  const isGrouped =
    cells[0] !== "" && filled.length < cells.length / 2 && new Set(filled).size === filled.length;
  if (!isGrouped) return cells;
  table.warnings.push(
    `A row with nothing under "${table.name(column)}" is taken to be of the machine above it.`,
  );
  let above = "";
  return cells.map((cell) => {
    above = cell || above;
    return above;
  });
}

/** Each line may have its own "Filler". */
function takeSite(table: Table, columns: Columns): void {
  const site = unused(table, columns).find((column) =>
    LOG_HEADINGS.site[0].test(readHeading(table.headings[column]).words),
  );
  if (site === undefined || columns.machine === undefined) return;
  const [names, sites] = [columns.machine, site].map((column) => table.cells(column).slice(0, MOST_CHECKED));
  const pairs = new Set(
    names.map((name, row) => (isBlank(sites[row]) ? "" : fold(`${sites[row]}\n${name}`))).filter(Boolean),
  );
  if (pairs.size < 1.5 * new Set(names.map(fold)).size) return;
  columns.site = site;
  table.warnings.push(
    `The same names appear under several values of "${table.name(site)}", and are taken to be different machines. If they are not, give --machine "${table.name(columns.machine)}".`,
  );
}

/**
 * One machine is not in two states at once, and does not enter the state that it is in. Where many rows say that it
 * does, and a column parts them so that they no longer do, that column names machines.
 */
function lookForMachines(
  table: Table,
  columns: Columns,
  kinds: readonly RowKind[],
  { starts, ends }: Moments,
): void {
  const rows = [...kinds.keys()]
    .filter((row) => kinds[row] !== "unwanted" && !Number.isNaN(starts[row]))
    .slice(0, MOST_CHECKED);
  rows.sort((a, b) => starts[a] - starts[b]);
  const isChanges = (columns.end ?? columns.duration) === undefined;
  const timed = rows.some((row) => starts[row] % 86_400_000) && (!isChanges || kinds.includes("running"));
  const named = [columns.site, columns.machine].filter((column) => column !== undefined);
  const clashes = (...more: number[]): number => {
    const keys = [...named, ...more].map((column) => table.cells(column));
    const latest = new Map<string, number>();
    return rows.filter((row) => {
      const key = keys.map((cells) => cells[row]).join("\n");
      const last = latest.get(key) ?? -1;
      if (isChanges || !(ends[row] < ends[last])) latest.set(key, row);
      return isChanges ? kinds[row] === kinds[last] : starts[row] < ends[last];
    }).length;
  };
  const candidates = unused(table, columns).filter((column) => holdsLabels(table, column));
  const before = timed && candidates.length > 0 ? clashes() : 0;
  const isTag = (cell: string): boolean => /^\p{L}[\p{L} _#-]*(\d{1,4}|(?<=[ _#-])\p{Lu})$/u.test(cell);
  const holdsTags = (column: number): boolean => table.sample(column).every(isTag);
  const [parting] = (before > 0 ? candidates : [])
    .map((column) => ({ column, left: clashes(column), count: new Set(table.sample(column)).size }))
    .filter(({ column, left, count }) => {
      // Any k values leave about 1/k of the clashes by chance. Names such as "M1" need less proof than other values.
      const isMany =
        before >= Math.max(2, 0.03 * rows.length) && (before >= 2.5 * count || before >= 0.3 * rows.length);
      return left <= before / (5 * count) && (isMany || (named.length === 0 && holdsTags(column)));
    })
    .sort((a, b) => a.count - b.count);
  const clash = isChanges ? "repeat the state of the row before" : "overlap an earlier one";
  if (parting && named.length === 0) {
    columns.machine = parting.column;
    table.warnings.push(
      `"${table.name(parting.column)}" is taken to name the machines, since ${before} rows would otherwise ${clash}. If it does not, give --machine none.`,
    );
  } else if (parting) {
    const both = [columns.machine as number, parting.column].map((column) => table.name(column)).join("+");
    table.warnings.push(
      `${before} rows ${clash}, but hardly any with the same "${table.name(parting.column)}". If that tells machines apart, give --machine "${both}".`,
    );
  }
}
