import { InputError, showValue } from "@hedgeline/sim-core";
import { LOG_HEADINGS, readHeading } from "../cells/headings.ts";
import { perValue } from "../cells/text.ts";
import type { Columns } from "../records/chooser.ts";
import { type Condition, conditionsOf, listValues, matcher } from "../records/filter.ts";
import { type Meaning, meaningOf } from "../records/log-words.ts";
import { lifeStatus } from "../records/status-words.ts";
import type { Table } from "../table/table.ts";
import type { FitOptions } from "../terms/options.ts";

/**
 * What a row of a log is to the fit. Idle time is neither up nor down. The last four are up time: "unwanted" rows
 * are those that a condition left out, or that are no state of the machine at all.
 */
export type RowKind = "failure" | "planned" | "idle" | "running" | "break" | "waiting" | "unwanted";

/** The kind of every row, and the cell that decided it. */
export interface Classes {
  readonly kinds: RowKind[];
  readonly labels: string[];
  /** Whether a row's machine was filtered out. */
  isIgnored(row: number): boolean;
  /** Whether a word or a flag said which rows are failures. Otherwise they are what was left. */
  readonly told: boolean;
}

/** A column that says something of each row. */
interface Witness {
  readonly column: number;
  readonly cells: readonly string[];
  readonly meaning: (cell: string) => Meaning;
  /** A cell as a reader can understand it: "True" needs its heading. */
  readonly label: (cell: string) => string;
  /** The user's conditions cover it, so its unknown values are wanted. */
  readonly narrowed: boolean;
}

const FAILING: readonly Meaning[] = ["breakdown", "unplanned", "down"];
const KINDS: Partial<Record<Meaning, RowKind>> = {
  running: "running",
  off: "idle",
  break: "break",
  waiting: "waiting",
  message: "unwanted",
  void: "unwanted",
};

/** Tells failures from the other rows: by the user's flags, and then by the words in the columns that describe them. */
export function classifyRows(
  table: Table,
  columns: Columns,
  options: FitOptions,
  allPlanned: boolean,
): Classes {
  const conditions = conditionsOf(table, options.where);
  const unmet = table.lines.map((_, row) => conditions.find((condition) => !condition.passes(row)));
  const described = [columns.status, columns.isPlanned, columns.category, columns.cause].filter(
    (column) => column !== undefined,
  );
  const filtered = conditions.map(({ column }) => column).filter((column) => column !== columns.machine);
  const searched = [...new Set([...described, ...filtered])];
  const flagged = (["idle", "planned", "up", "failed"] as const).flatMap((flag) => {
    const list = options[flag];
    if (list === undefined) return [];
    if (searched.length === 0)
      throw new InputError(`--${flag} needs a status column. Name it with --status.`);
    // A code means one thing as a state and another as a cause.
    const where = /^[\d,\s-]+$/.test(list) ? searched[0] : searched;
    const kind = ({ idle: "idle", planned: "planned", up: "waiting", failed: "failure" } as const)[flag];
    return [{ kind, matches: matcher(table, where, list, `--${flag}`) }];
  });
  const witnesses = (options.status === "none" ? [] : described).map((column) =>
    witness(table, column, columns, conditions),
  );
  const open = (row: number): boolean => !unmet[row] && !flagged.some(({ matches }) => matches(row));
  const settled = options.failed !== undefined;
  const leader =
    settled || allPlanned ? undefined : leaderOf(table, witnesses, columns, open, filtered.length > 0);

  // Where "on" is the failure, the rows are of an alarm, and "off" is its end and no time off.
  const states = columns.status === undefined ? [] : table.cells(columns.status);
  const isNamed = (row: number): boolean =>
    flagged.some(({ kind, matches }) => kind === "failure" && matches(row)) ||
    (!unmet[row] && conditions.some(({ column, text }) => column === columns.status && !text.includes("!=")));
  const isAlarm = states.some((cell, row) => /^on$/i.test(cell) && isNamed(row));

  const kinds: RowKind[] = [];
  const labels: string[] = [];
  const unknown: string[] = [];
  const ofMachine = conditions.filter(({ column }) => column === columns.machine);
  const isIgnored = (row: number): boolean => ofMachine.some((condition) => !condition.passes(row));
  const plainLabel = (row: number): string => (searched.length > 0 ? table.cells(searched[0])[row] : "");
  const reasons = new Map(conditions.map((condition) => [condition, `does not meet ${condition.text}`]));
  const notStop = `its ${table.name(described[0] ?? 0)} is not a failure`;
  table.lines.forEach((line, row) => {
    const flag = flagged.find(({ matches }) => matches(row));
    let [kind, label]: [RowKind | undefined, string?] = flag ? [flag.kind] : verdict(witnesses, leader, row);
    if (isAlarm && !flag && /^off$/i.test(states[row])) kind = "running";
    label ??= plainLabel(row);
    if (kind === undefined && !unmet[row]) unknown.push(label);
    if (kind === undefined || (kind === "failure" && settled && !flag)) kind = "unwanted";
    if (allPlanned && kind === "failure" && meaningOf(label) !== "breakdown") kind = "planned";
    const condition = kind === "idle" && !isIgnored(row) ? undefined : unmet[row];
    if (condition) {
      if (kind !== "running" && kind !== "idle") kind = "unwanted";
      table.notes.add("dropped", reasons.get(condition) as string, line);
    } else if (kind === "idle") table.notes.add("kept", "idle, so neither up nor down time", line);
    else if (allPlanned && kind !== "planned") table.notes.add("dropped", "it is no planned stop", line);
    else if (kind !== "failure" && kind !== "planned") table.notes.add("dropped", notStop, line);
    kinds.push(kind);
    labels.push(condition ? "" : label);
  });
  if (unknown.length > 0 && leader) {
    table.warnings.push(
      `These values of "${table.name(leader.column)}" are not counted as stops: ${listValues(unknown)}. ` +
        "Name all the failures with --failed, or these with --planned, --idle or --up.",
    );
  }
  return { kinds, labels, isIgnored, told: settled || leader !== undefined || filtered.length > 0 };
}

function witness(table: Table, column: number, columns: Columns, conditions: readonly Condition[]): Witness {
  const own = conditions.filter((condition) => condition.column === column);
  // "status!=break" leaves running rows in, so only a list of wanted values settles what a failure is.
  const listed = own.some(({ text }) => !text.includes("!="));
  const { words } = readHeading(table.headings[column]);
  const isChanges = (columns.end ?? columns.duration) === undefined;
  let answers: readonly [yes: Meaning, no: Meaning] | undefined;
  if (column === columns.isPlanned)
    answers = /^(is )?un/.test(words) ? ["unplanned", "planned"] : ["planned", "unplanned"];
  else if (LOG_HEADINGS.isRunning[0].test(words)) answers = ["running", "down"];
  else if (LOG_HEADINGS.isDown[0].test(words)) answers = ["down", "running"];
  // A stop that was no breakdown may have been anything else.
  else if (LOG_HEADINGS.isBreakdown[0].test(words))
    answers = ["breakdown", isChanges ? "running" : "unknown"];
  const meaning = perValue((cell): Meaning => {
    const said = cell === "" && answers?.[0] === "breakdown" ? "no" : lifeStatus(cell);
    const answer = said === "yes" ? answers?.[0] : said === "no" || said === "f" ? answers?.[1] : undefined;
    const found = answer ?? meaningOf(cell);
    if (found === "back") return isChanges && column !== columns.cause ? "running" : "paperwork";
    // Among causes, "Production" and "Operation" are departments.
    if (found === "running" && column === columns.cause && !/^(run|up|producing|no )/i.test(cell))
      return "unknown";
    return found;
  });
  const cells = table.cells(column);
  const label = answers ? perValue((cell) => `${table.name(column)} = ${cell || "(empty)"}`) : String;
  if (!listed) return { column, cells, meaning, label, narrowed: own.length > 0 };
  const isWanted = (row: number): boolean => own.every((condition) => condition.passes(row));
  const wanted = new Set(cells.filter((_, row) => isWanted(row)));
  const asWanted = (cell: string): Meaning => {
    const found = meaning(cell);
    if (!wanted.has(cell) || FAILING.includes(found) || found === "paperwork") return found;
    return column === columns.status && found !== "planned" && found !== "service" && found !== "waiting"
      ? "down"
      : "breakdown";
  };
  return { column, cells, meaning: asWanted, label, narrowed: true };
}

/** The column of states, whose unknown values are no failures. Asks where the values do not settle which are. */
function leaderOf(
  table: Table,
  witnesses: readonly Witness[],
  columns: Columns,
  open: (row: number) => boolean,
  narrowed: boolean,
): Witness | undefined {
  for (const candidate of witnesses) {
    const { column, meaning } = candidate;
    if (candidate.narrowed) continue;
    const cells = candidate.cells.filter((_, row) => open(row));
    const distinct = [...new Set(cells)];
    const found = new Set(distinct.map(meaning));
    const has = (...meanings: readonly Meaning[]): boolean => meanings.some((one) => found.has(one));
    const isStatus = column === columns.status;
    const states =
      has("running") || (isStatus && has("waiting", "break", "off", "message", "planned", "service"));
    // Among causes, every word that is not known to be harmless is a failure.
    if (column === columns.cause) continue;
    if ((states || isStatus) && has(...FAILING)) return candidate;
    if (states && has("trouble") && !has("unknown", "code")) return candidate;
    const isChanges = (columns.end ?? columns.duration) === undefined;
    const several = isStatus && distinct.length > 1 && has("unknown", "code");
    const codes =
      several &&
      (isChanges ||
        distinct.every((cell) => meaning(cell) === "code" && !/\d\d/.test(cell.replace(/[.,]0+$/, ""))));
    const name = table.name(column);
    if (!narrowed && (states || codes)) {
      throw new InputError(
        `which rows are stops? Say so with --where "${name}=VALUE". That column holds ${listValues(cells)}.` +
          " Values for planned stops go with --planned, and for time off with --idle.",
      );
    }
    if (!narrowed && several)
      table.warnings.push(
        `Every row is a stop, whatever its "${name}": ${listValues(cells)}. To choose, use --where.`,
      );
  }
  return undefined;
}

/** A row's kind by its words, and the word that decided. No kind, for a state that is not known. */
function verdict(
  witnesses: readonly Witness[],
  leader: Witness | undefined,
  row: number,
): [RowKind | undefined, string?] {
  let planned: string | undefined;
  let service: string | undefined;
  let failing: string | undefined;
  let stranger: string | undefined;
  let unplanned = false;
  for (const one of witnesses) {
    const cell = one.label(one.cells[row]);
    const meaning = one.meaning(one.cells[row]);
    const kind = KINDS[meaning];
    // Once a row is known to be a stop, a later column may say that it is no failure, but not that it is no stop.
    const isOverruled =
      (meaning === "running" || meaning === "message") && (failing ?? planned) !== undefined;
    if (kind && !isOverruled) return [kind, cell];
    if (meaning === "breakdown" && planned === undefined)
      return ["failure", leader?.label(leader.cells[row]) || cell];
    if (meaning === "planned" && !unplanned)
      planned = planned === undefined || planned.includes(" = ") ? cell : planned;
    else if (meaning === "service") service ??= cell;
    else if (meaning === "unplanned" || meaning === "down" || meaning === "trouble") {
      if (failing === undefined || failing.includes(" = ")) failing = cell;
    } else if (one === leader) stranger = cell;
    unplanned ||= meaning === "unplanned";
  }
  if (planned !== undefined || (service !== undefined && !unplanned)) return ["planned", planned ?? service];
  return stranger !== undefined && failing === undefined ? [undefined, stranger] : ["failure", failing];
}

/** Points out signs that some of the failures were planned: kinds of order that are not known, or an unused column. */
export function doubtFailures(table: Table, columns: Columns, kinds: readonly RowKind[]): void {
  const used = Object.values(columns);
  const { category } = columns;
  if (category !== undefined && !kinds.includes("planned")) {
    const name = table.name(category);
    const cells = table.cells(category).filter((_, row) => kinds[row] === "failure");
    const strange = [...new Set(cells)].filter(
      (cell) => meaningOf(cell) === "unknown" || meaningOf(cell) === "code",
    );
    const isOfOrders = /\b(order|wo|work|job|maint\w*|auftrag\w*)\b/.test(readHeading(name).words);
    if (
      new Set(cells).size > 1 &&
      strange.length > 0 &&
      (isOfOrders ||
        cells.some((cell) => /^(cm|corrective)/i.test(cell)) ||
        strange.every((cell) => cell.length <= 4 && cell === cell.toUpperCase()))
    )
      table.warnings.push(
        `Every row is a failure, whatever its "${name}": ${listValues(cells)}. Name any that were planned with --planned.`,
      );
  }
  const isPlanned = perValue((cell) => meaningOf(cell) === "planned" && !/\d ?pm\b/i.test(cell));
  table.headings.forEach((_, column) => {
    if (used.includes(column) || !table.sample(column).some(isPlanned)) return;
    const cells = table.cells(column).filter((cell, row) => kinds[row] === "failure" && isPlanned(cell));
    if (cells.length === 0) return;
    table.warnings.push(
      `${cells.length} of the rows taken for failures have ${showValue(cells[0])} under "${table.name(column)}". ` +
        `To take them for planned stops, give --cause "${table.name(column)}".`,
    );
  });
}
