import { type ReproducedFigure, reproductions } from "@hedgeline/scenarios";
import { didYouMean, InputError } from "@hedgeline/sim-core";
import type { Command } from "commander";
import { print, printJson, showStatus } from "./terminal.ts";

function show(value: number | string | undefined): string {
  if (typeof value !== "number") return value ?? "-";
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
}

/** A paper's figures in three columns. Notes follow the table, each once, by number. */
function formatFigures(source: string, figures: readonly ReproducedFigure[]): string {
  const notes = [...new Set(figures.flatMap(({ note }) => note ?? []))];
  const mark = (note?: string): string => (note ? `[${notes.indexOf(note) + 1}]` : "");
  const rows = [
    ["", "Published", "Ours", ""],
    ...figures.map(({ label, published, ours, note }) => [label, show(published), show(ours), mark(note)]),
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
