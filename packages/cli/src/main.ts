import { StorageError, VERSION } from "@hedgeline/runner";
import { didYouMean, InputError } from "@hedgeline/sim-core";
import { Command, CommanderError } from "commander";
import { Interrupted } from "./interrupt.ts";
import { COMMANDS, overview } from "./overview.ts";
import { complain, flush, print } from "./terminal.ts";

const EXIT = { failure: 1, badInput: 2 } as const;

const MODULES: Record<keyof typeof COMMANDS, () => Promise<{ define(command: Command): void }>> = {
  run: () => import("./run.ts"),
  improve: () => import("./improve.ts"),
  solve: () => import("./solve.ts"),
  sweep: () => import("./sweep.ts"),
  fit: () => import("./fit.ts"),
  init: () => import("./init.ts"),
  list: () => import("./list.ts"),
  reproduce: () => import("./reproduce.ts"),
  worker: () => import("./worker.ts"),
};

/** A message may repeat a word that it did not understand, and that may be an address with a password. */
function withoutPasswords(text: string, words: readonly string[]): string {
  const start = "(rediss?://|--cluster=(?!rediss?://))";
  // A password may hold a space, and a message may have cut it short.
  return words
    .flatMap((word) => new RegExp(`${start}(.+@)`, "is").exec(word)?.[2] ?? [])
    .reduce((masked, credentials) => masked.replaceAll(credentials, "***@"), text)
    .replace(new RegExp(`${start}(\\S*@|\\S*(?=\\.{3}))`, "gi"), "$1***@");
}

/** Commander would take the next flag for a missing value, and write results to a folder named "--json". */
function checkValuesGiven(command: Command, words: readonly string[]): void {
  for (const [k, word] of words.entries()) {
    const option = command.options.find(({ long }) => long === word);
    if (option?.required && words[k + 1]?.startsWith("--")) {
      throw new InputError(`${word} needs a value, as in ${option.flags}, got the flag ${words[k + 1]}`);
    }
  }
}

async function dispatch([name, ...rest]: readonly string[]): Promise<void> {
  if (["--version", "-V", "-v"].includes(name)) return print(VERSION);
  if (["--help", "-h", "help"].includes(name)) {
    return Object.hasOwn(COMMANDS, rest[0]) ? dispatch([rest[0], "--help"]) : print(overview().trimEnd());
  }
  if (!Object.hasOwn(COMMANDS, name)) {
    if (name.startsWith("-"))
      throw new InputError(`A command must come first, got ${name}. See hedgeline --help.`);
    const hint = /\.[cm]?[jt]s$/.test(name)
      ? `Did you mean "hedgeline run ${name}"?`
      : didYouMean(name, Object.keys(COMMANDS));
    throw new InputError(`There is no command "${name}". ${hint}`);
  }
  const known = name as keyof typeof COMMANDS;
  const command = new Command(`hedgeline ${name}`)
    .description(COMMANDS[known][1])
    .exitOverride()
    .configureOutput({ writeOut: (text) => print(text.trimEnd()), outputError: () => undefined });
  (await MODULES[known]()).define(command);
  try {
    checkValuesGiven(command, rest);
    await command.parseAsync(rest, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return;
    // A flag that takes a list also takes a script that follows it.
    const isSwallowed = error.code === "commander.missingArgument" && rest.length > 2;
    const advice = isSwallowed ? `Put it straight after "${name}".` : `See hedgeline ${name} --help.`;
    throw new InputError(`${error.message.replace(/^error: /, "")}\n${advice}`);
  }
}

function report(error: unknown, words: readonly string[]): number {
  if (error instanceof Interrupted) {
    complain(error.message);
    return error.exitCode;
  }
  if (error instanceof InputError || error instanceof StorageError) {
    complain(`error: ${withoutPasswords(error.message, words)}`);
    return error instanceof InputError ? EXIT.badInput : EXIT.failure;
  }
  const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
  complain(`error: Hedgeline failed unexpectedly.\n${withoutPasswords(detail, words)}`);
  return EXIT.failure;
}

/** Runs a command line and ends the process, even if a script has left a timer or socket open. */
export async function main(words: readonly string[]): Promise<never> {
  // Only a script ends the process from anywhere else, as from a timer or a function of its parameters.
  const onEarlyExit = (): void => {
    complain(
      "error: The script ended the process before the command had finished. It must not call process.exit.",
    );
    process.exitCode = EXIT.badInput;
  };
  process.on("exit", onEarlyExit);
  const uncaught = new Promise<never>((_, reject) => process.on("uncaughtException", reject));
  const code = await Promise.race([dispatch(words), uncaught])
    .then(flush)
    .then(
      () => process.exitCode,
      (error) => report(error, words),
    );
  await flush().catch(() => undefined);
  process.off("exit", onEarlyExit);
  process.exit(code);
}
