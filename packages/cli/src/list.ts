import { groupLibrary, listLibrary } from "@hedgeline/runner";
import type { Command } from "commander";
import { print, printJson } from "./terminal.ts";

/** `hedgeline list`. */
export function define(command: Command): void {
  command.option("--json", "print the list as JSON").action((flags: { json?: boolean }) => {
    const scenarios = listLibrary();
    if (flags.json) return printJson({ formatVersion: 1, scenarios });
    const width = Math.max(...scenarios.map(({ name }) => name.length));
    for (const [group, entries] of groupLibrary()) {
      const lines = entries.map(({ name, description }) => `${name.padEnd(width)}  ${description}`);
      print([group, "-".repeat(group.length), ...lines, ""].join("\n"));
    }
    print("Run one with `hedgeline run NAME`, or copy it to edit with `hedgeline init NAME`.");
  });
}
