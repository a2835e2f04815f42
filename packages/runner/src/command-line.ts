import type { AnyOptions } from "./options.ts";

/** A word as the system's shell must be given it. On Windows, both cmd and PowerShell take double quotes. */
export function quoted(word: string, platform: NodeJS.Platform = process.platform): string {
  if (platform === "win32") return /^[\w+=:./\\-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * The options that decide a study's numbers, but for the seed, as the values of their flags in a fixed order.
 * A checkpoint has them as on Linux, wherever it is written.
 */
export function decidingFlags(
  options: AnyOptions,
  platform: NodeJS.Platform = "linux",
): Record<string, string> {
  const pairs = (values?: object): string[] =>
    Object.entries(values ?? {}).map(([key, value]) => `${key}=${value}`);
  const flags = {
    "--vary": pairs(options.vary),
    "--set": pairs(options.settings).sort(),
    "--policy": options.policy === undefined ? [...new Set(options.policies)].sort() : [options.policy],
    "--subject": [...new Set(options.subjects)].sort(),
    "--no-screen": [options.screen === false ? true : undefined],
    "--replications": [options.replications],
    "--precision": [options.precision],
    "--indifference": [options.select?.indifference],
    "--probability": [options.select?.probability],
    "--max-replications": [options.maxReplications],
    "--no-control-variates": [options.controlVariates === false ? true : undefined],
  };
  return Object.fromEntries(
    Object.entries(flags)
      .filter(([, values]) => values[0] !== undefined)
      .map(([flag, values]) => [
        flag,
        values
          .filter((value) => value !== true)
          .map((value) => quoted(String(value), platform))
          .join(" "),
      ]),
  );
}

/** The command that gives a study's numbers again. Where and how it ran is left out, and any password with it. */
export function commandLine(command: string, script: string, seed: number, options: AnyOptions): string {
  const flags = Object.entries(decidingFlags(options, process.platform)).flat().filter(Boolean);
  return ["hedgeline", command, quoted(script), ...flags, "--seed", seed].join(" ");
}
