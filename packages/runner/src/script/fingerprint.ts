import type { Scenario } from "@hedgeline/study";
import { digest } from "./bundle.ts";

/** A digest of each part of a scenario, by path from the script's folder. The script itself is under "". */
export type Fingerprint = Readonly<Record<string, string>>;

/** For a scenario that has no script: its data and the text of its functions. */
export function fingerprintOf(scenario: Scenario): Fingerprint {
  const seen = new Map<unknown, number>();
  const text = JSON.stringify(scenario, (_key, value) => {
    if (typeof value !== "object" || value === null) return String(value);
    if (seen.has(value)) return `#${seen.get(value)}`;
    seen.set(value, seen.size);
    return value;
  });
  return { "": digest(text) };
}

/** Each way in which `now` differs from `then`, as a clause: in all their files, or in those that both have. */
export function changesBetween(then: Fingerprint, now: Fingerprint, files: "all" | "shared"): string[] {
  return [...new Set([...Object.keys(then), ...Object.keys(now)])].flatMap((file) => {
    if (files === "shared" && !(Object.hasOwn(then, file) && Object.hasOwn(now, file))) return [];
    if (!Object.hasOwn(now, file)) return [`the scenario no longer uses ${file}`];
    if (!Object.hasOwn(then, file)) return [`the scenario now uses ${file}`];
    if (then[file] === now[file]) return [];
    return [file === "" ? "the scenario has changed" : `${file}, which the scenario uses, has changed`];
  });
}
