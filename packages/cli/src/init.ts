import { existsSync, readFileSync } from "node:fs";
import { libraryEntry, listLibrary, writeWhole } from "@hedgeline/runner";
import { didYouMean, InputError } from "@hedgeline/sim-core";
import type { Command } from "commander";
import { print } from "./terminal.ts";

/** A library scenario to begin with, for each kind of plant. */
const STARTS: Readonly<Record<string, { scenario: string; about: string }>> = {
  line: { scenario: "moulding-line", about: "a line of stations that works in shifts" },
  "job-shop": { scenario: "job-shop", about: "a job shop, whose products take different routes" },
  maintenance: { scenario: "maintenance-plan", about: "a maintenance plan for machines that wear" },
  stock: { scenario: "reorder", about: "a stock that is ordered from a supplier" },
};

function offer(): string {
  return Object.entries(STARTS)
    .map(([name, { about }]) => `  hedgeline init ${name.padEnd(13)}${about}`)
    .join("\n");
}

function scriptFor(name: string): string {
  const names = [...Object.keys(STARTS), ...listLibrary().map((entry) => entry.name)];
  if (!names.includes(name)) {
    const hint = didYouMean(name, names);
    const advice = hint.startsWith("Did")
      ? hint
      : `Give a name from \`hedgeline list\`, or one of:\n${offer()}`;
    throw new InputError(`The library has no scenario "${name}". ${advice}`);
  }
  return libraryEntry(Object.hasOwn(STARTS, name) ? STARTS[name].scenario : name).path;
}

/** `hedgeline init`. */
export function define(command: Command): void {
  command
    .argument("[name]", "a kind of plant, or a scenario that `hedgeline list` shows (default: press)")
    .option("--force", "overwrite a file of that name")
    .addHelpText("after", `\nKinds of plant:\n${offer()}`)
    .action((given: string | undefined, flags: { force?: boolean }) => {
      const name = given?.replace(/\.ts$/, "") ?? "press";
      const script = scriptFor(name);
      const file = `${name}.ts`;
      if (existsSync(file) && !flags.force) {
        throw new InputError(`${file} already exists. Rename it, or add --force to overwrite it.`);
      }
      writeWhole(file, readFileSync(script, "utf8"));
      print(`Wrote ${file}. Edit it, then run:\n  hedgeline run ${file} --out results`);
      if (given === undefined) print(`\nFor another kind of plant:\n${offer()}`);
    });
}
