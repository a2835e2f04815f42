import { invalid } from "../errors/input-error.ts";
import type { WayModel } from "./model.ts";
import { field, memberPath, namedEntries, parseInput } from "./parse-input.ts";
import { checkProbabilities } from "./probabilities.ts";

/** Checks a name, or names with probabilities, each a `what`. Ways of probability 0 are checked and left out. */
export function describeBranch(
  value: unknown,
  path: string,
  what: string,
  refer: (name: string) => unknown,
): WayModel[] {
  if (value === undefined) return [];
  if (typeof value === "string") {
    refer(value);
    return [{ to: value, share: 1 }];
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw invalid(path, `must be the name of one ${what}, or several as { name: probability }`, value);
  }
  const entries = namedEntries(value, path);
  const shares = entries.map(([name, share]) => {
    refer(name);
    return parseInput(field.probability, share, memberPath(path, name));
  });
  return checkProbabilities(shares, path)
    .map((share, i) => ({ to: entries[i][0], share }))
    .filter(({ share }) => share > 0);
}
