import { type ReproducedFigure, reproductions } from "@hedgeline/scenarios";
import { didYouMean, InputError } from "@hedgeline/sim-core";
import type { Command } from "commander";
import { print, printJson, showStatus } from "./terminal.ts";

const LEAST_DIGITS = 6;
/** A figure with more was computed from a published formula, not copied from a page. */
const MOST_DIGITS = 10;

/** A figure keeps every digit that the paper printed, and ours has as many, so that a misprint shows. */
function cellsOf({ published, ours }: ReproducedFigure): string[] {
  const printed = typeof published === "number" ? published.toExponential().replace(/e.*|\D/g, "").length : 0;
  const digits = printed > MOST_DIGITS ? LEAST_DIGITS : Math.max(LEAST_DIGITS, printed);
  return [published, ours].map((value) => {
    if (typeof value !== "number") return value ?? "-";
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
  });
}

/** A paper's figures in three columns. Notes follow the table, each once, by number. */
function formatFigures(source: string, figures: readonly ReproducedFigure[]): string {
  const notes = [...new Set(figures.flatMap(({ note }) => note ?? []))];
  const mark = (note?: string): string => (note ? `[${notes.indexOf(note) + 1}]` : "");
  const rows = [
    ["", "Published", "Ours", ""],
    ...figures.map((figure) => [figure.label, ...cellsOf(figure), mark(figure.note)]),
  ];
  const [first, second, third] = rows[0].map((_, k) => Math.max(...rows.map((row) => row[k].length)));
  const lines = rows.map(([label, published, ours, note]) =>
    `  ${label.padEnd(first)}  ${published.padStart(second)}  ${ours.padStart(third)}  ${note}`.trimEnd(),
  );
  return [source, ...lines, ...notes.map((note) => `  ${mark(note)} ${note}`), ""].join("\n");
}

/** `hedgeline reproduce`. */
export function define(command: Command): void {
  const known = reproductions.map(({ name }) => name);
  command
    .argument("[paper...]", `any of ${known.join(", ")} (default: all)`)
    .option("--json", "print the figures as JSON")
    .action((names: string[], flags: { json?: boolean }) => {
      const unknown = names.find((name) => !known.includes(name));
      if (unknown !== undefined)
        throw new InputError(`There is no paper "${unknown}". ${didYouMean(unknown, known)}`);
      const chosen = reproductions.filter(({ name }) => names.length === 0 || names.includes(name));
      const papers = chosen.map((paper) => {
        showStatus(`Reproducing ${paper.name}`);
        const figures = paper.run();
        if (!flags.json) print(formatFigures(paper.source, figures));
        return { name: paper.name, source: paper.source, figures };
      });
      if (flags.json) printJson({ formatVersion: 1, papers });
    });
}
