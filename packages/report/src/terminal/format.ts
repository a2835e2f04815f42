import type { Solution } from "@hedgeline/optimizers";
import type { ImproveResults, PolicyResult, Results, SweepResults } from "@hedgeline/study";
import {
  answer,
  runSentence,
  savingOnFirst,
  searchSentence,
  selectionSentence,
  uncertaintySentence,
} from "../findings/answer.ts";
import { bottleneckOf } from "../findings/bottleneck.ts";
import { doubtKey, rankColumns, serviceColumns } from "../findings/columns.ts";
import {
  baselineSentence,
  indistinctSentence,
  LEVER_KEY,
  leverAnswer,
  leverColumns,
  screeningSentence,
} from "../findings/levers.ts";
import { measureOf, ranked } from "../findings/measure.ts";
import { boundSentence, optimumSentence } from "../findings/optimum.ts";
import { leadTimeColumns } from "../findings/parts.ts";
import {
  sweepAnswer,
  sweepColumns,
  sweepOptima,
  sweepParameterColumns,
  sweepWinners,
} from "../findings/sweep.ts";
import { assignments, besideRules, briefly, figure, rulesOf } from "../text/numbers.ts";
import { counted, plain, quoted } from "../text/words.ts";
import { textTable, wrapped } from "./table.ts";

const MOST_ROWS = 12;

function paragraphs(...groups: readonly (readonly (string | undefined)[])[]): string {
  const texts = groups.map((group) => group.filter(Boolean).join("\n"));
  return texts.filter(Boolean).join("\n\n");
}

/** A policy that is given in sentences, one to a line. */
function ruleLines(parameters: PolicyResult["parameters"], heading?: string): string[] {
  const lines = rulesOf(parameters).map((rule) => wrapped(rule, "  - ", "    "));
  return heading && lines.length > 0 ? [heading, ...lines] : lines;
}

function details({ name, parameters, search }: PolicyResult): string[] {
  const values = briefly(parameters);
  const rules = ruleLines(parameters);
  if (values === "" && search === undefined && rules.length === 0) return [];
  const heading = wrapped(`${plain(name, 40)}: ${values}`, "", "  ");
  return [heading, ...rules, ...(search ? [wrapped(searchSentence(search), "  ")] : [])];
}

/** The best policy's lead times, where there are several products or exits. */
function leadTimes(results: Results): string[] {
  const [best] = ranked(results);
  const columns = leadTimeColumns(results.plant, best);
  if (!(columns[0]?.cells.length > 1)) return [];
  const left = columns[0].cells.length - MOST_ROWS;
  return [
    `Under ${quoted(best.name)}:`,
    textTable(columns.map((column) => ({ ...column, cells: column.cells.slice(0, MOST_ROWS) }))),
    left > 0 ? `${counted(left, "further row")} in results.json` : "",
  ];
}

/** A run as the terminal shows it: the policies ranked, their parameters and the answer. Warnings are left out. */
export function formatResults(results: Results): string {
  const intervals = results.policies[0].replications > 1 ? "; ± gives 95% intervals" : "";
  return paragraphs(
    [
      plain(results.title, 200),
      wrapped(assignments(results.settings).join(", ")),
      wrapped(`${measureOf(results).axis} over ${runSentence(results)}${intervals}`),
    ],
    [textTable(rankColumns(results), 1, serviceColumns(results)), doubtKey([results])],
    leadTimes(results),
    ranked(results).flatMap(details),
    [
      results.optimum && wrapped(optimumSentence(results.optimum)),
      wrapped(answer(results)),
      ...[
        savingOnFirst(results),
        selectionSentence(results),
        boundSentence(results),
        uncertaintySentence(results),
        results.plant.machines.some(({ kind }) => kind !== "plain")
          ? bottleneckOf(results, ranked(results)[0])?.finding
          : undefined,
      ].map((sentence) => sentence && wrapped(sentence)),
    ],
  );
}

/** A parameter's line, or where that had to cut a short list of records, a line for each record. */
function inFull(line: string, [name, value]: [string, unknown]): string[] {
  const isRecord = (row: unknown): boolean => typeof row === "object" && row !== null && !Array.isArray(row);
  const isTable = Array.isArray(value) && value.length <= MOST_ROWS && value.every(isRecord);
  if (!isTable || !line.includes("…")) return [wrapped(line, "", "  ")];
  return [`${plain(name, 40)}:`, ...value.map((row) => wrapped(assignments(row).join(", "), "  ", "    "))];
}

/** A solver's answer as the terminal shows it. Warnings are left out. */
export function formatSolution(solution: Solution): string {
  const given = Object.entries(besideRules(solution.parameters)).filter(([, value]) => value !== undefined);
  return paragraphs(
    [wrapped(optimumSentence(solution)), wrapped(`Stopped: ${plain(solution.stopReason, 400)}`, "", "  ")],
    ruleLines(solution.parameters, "Policy:"),
    assignments(solution.parameters).flatMap((line, i) => inFull(line, given[i])),
  );
}

/** The table has the best this many gains, and the worst few of the changes that do harm. */
const MOST_GAINS = 15;
const MOST_HARMS = 5;

/** What `improve` found, as the terminal shows it: the levers ranked by their gain. Warnings are left out. */
export function formatImprovements(results: ImproveResults): string {
  const harms = results.levers.slice(MOST_GAINS).filter(({ distinct, gain }) => distinct && gain.mean < 0);
  const rows = [...results.levers.slice(0, MOST_GAINS), ...harms.slice(-MOST_HARMS)];
  const left = results.levers.length - rows.length;
  return paragraphs(
    [
      plain(results.title, 200),
      wrapped(assignments(results.settings).join(", ")),
      wrapped(`${baselineSentence(results).slice(0, -1)} (${runSentence(results)}).`),
    ],
    rows.length > 0
      ? [
          textTable(leverColumns(results, rows), 2),
          left > 0 ? `${figure(left)} more with a smaller effect. --json lists them all.` : "",
        ]
      : [],
    [indistinctSentence(results), screeningSentence(results), results.levers.length > 0 ? LEVER_KEY : ""].map(
      (text) => text && wrapped(text),
    ),
    [wrapped(leverAnswer(results))],
  );
}

/** A sweep as the terminal shows it: a row for each policy at each point. Warnings are left out. */
export function formatSweep(sweep: SweepResults): string {
  const parameters = sweepParameterColumns(sweep);
  const intervals = sweep.runs[0].policies[0].replications > 1 ? "; ± gives 95% intervals" : "";
  return paragraphs(
    [
      plain(sweep.title, 200),
      `${measureOf(sweep.runs[0], sweep.runs).axis} at ${counted(sweep.runs.length, "point")}, seed ${sweep.seed}${intervals}`,
    ],
    [textTable(sweepColumns(sweep), sweep.varied.length + 1), doubtKey(sweep.runs)],
    parameters.length > 0 ? [textTable(parameters, sweep.varied.length + 1)] : [],
    [sweepOptima(sweep), sweepAnswer(sweep), sweepWinners(sweep)].map(
      (sentence) => sentence && wrapped(sentence),
    ),
  );
}
