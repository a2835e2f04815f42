import { formatSweep } from "@hedgeline/report";
import { sweep } from "@hedgeline/runner";
import type { Command } from "commander";
import { assignments } from "./flag-values.ts";
import { type StudyFlags, showStudy, withScript, withStudyFlags } from "./study-command.ts";

/** `hedgeline sweep`. */
export function define(command: Command): void {
  withScript(command).requiredOption("--vary <KEY=a,b,c...>", "the values to try; every combination is run");
  withStudyFlags(command).action(
    (script: string, { vary: words, ...flags }: StudyFlags & { vary: string[] }) => {
      const lists = Object.entries(assignments("--vary", "KEY=a,b,c", words));
      const vary = Object.fromEntries(
        lists.map(([key, list]) => [key, list.split(",").map((text) => text.trim())]),
      );
      return showStudy(flags, (options) => sweep(script, { ...options, vary }), formatSweep);
    },
  );
}
