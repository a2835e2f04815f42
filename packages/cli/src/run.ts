import { formatResults } from "@hedgeline/report";
import { run } from "@hedgeline/runner";
import type { Command } from "commander";
import { type StudyFlags, showStudy, withReplay, withScript, withStudyFlags } from "./study-command.ts";

/** `hedgeline run`. */
export function define(command: Command): void {
  withReplay(withStudyFlags(withScript(command))).action((script: string, flags: StudyFlags) =>
    showStudy(flags, (options) => run(script, options), formatResults),
  );
}
