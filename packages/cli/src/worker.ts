import { InputError } from "@hedgeline/sim-core";
import type { Command } from "commander";

export function define(_command: Command): void {
  throw new InputError("This version has no worker command.");
}
