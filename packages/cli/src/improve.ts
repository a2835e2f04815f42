import { formatImprovements } from "@hedgeline/report";
import { improve } from "@hedgeline/runner";
import type { Command } from "commander";
import { type StudyFlags, showStudy, withReplay, withScript, withStudyFlags } from "./study-command.ts";

/** `hedgeline improve`. */
export function define(command: Command): void {
  withScript(command)
    .option("--subject <NAME...>", "try only the levers of these parts")
    .option("--no-screen", "measure every lever in full, also those that a short trial finds unpromising");
  withReplay(
    withStudyFlags(command, "improve under this policy, or the best of these (default: of all)"),
  ).action((script: string, { subject: subjects, ...flags }: StudyFlags & { subject?: string[] }) =>
    showStudy(flags, (options) => improve(script, { ...options, subjects }), formatImprovements),
  );
}
