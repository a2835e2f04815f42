import { existsSync, readFileSync } from "node:fs";
import { libraryEntry, writeWhole } from "@hedgeline/runner";
import { InputError } from "@hedgeline/sim-core";
import type { Command } from "commander";
import { print } from "./terminal.ts";

/** `hedgeline init`. */
export function define(command: Command): void {
  command
    .argument("[name]", "a scenario that `hedgeline list` shows", "press")
    .option("--force", "overwrite a file of that name")
    .action((name: string, flags: { force?: boolean }) => {
      const entry = libraryEntry(name.replace(/\.ts$/, ""));
      const file = `${entry.name}.ts`;
      if (existsSync(file) && !flags.force) {
        throw new InputError(`${file} already exists. Rename it, or add --force to overwrite it.`);
      }
      writeWhole(file, readFileSync(entry.path, "utf8"));
      print(`Wrote ${file}. Edit it, then run:\n  hedgeline run ${file} --out results`);
    });
}
