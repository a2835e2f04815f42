import { closest, distance } from "fastest-levenshtein";

/** A mistake in what the user supplied. The command prints its message with no stack trace and exits 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** A value as an error message shows it: short, and with text in quotes. */
export function showValue(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (value === undefined) return "nothing";
  if (typeof value !== "object" && typeof value !== "string") return String(value);
  let text: string;
  try {
    text = JSON.stringify(value);
  } catch {
    return "an object";
  }
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** The error `<path> <rule>, got <value>`. */
export function invalid(path: string, rule: string, value: unknown): InputError {
  return new InputError(`${path} ${rule}, got ${showValue(value)}`);
}

/** The sentence that follows an unknown name: the nearest known one, or else the choices. */
export function didYouMean(name: string, known: readonly string[]): string {
  if (known.length === 0) return "There are none.";
  const lower = known.map((candidate) => candidate.toLowerCase());
  const nearest = closest(name.toLowerCase(), lower);
  const edits = distance(name.toLowerCase(), nearest);
  // A short name that shares no letter with another is no misspelling of it: "sd" does not mean "cv".
  if (edits <= Math.max(2, nearest.length / 3) && edits < Math.max(name.length, nearest.length)) {
    return `Did you mean "${known[lower.indexOf(nearest)]}"?`;
  }
  const shown = known.slice(0, 20).map((candidate) => `"${candidate}"`);
  return `Choose from ${shown.join(", ")}${known.length > shown.length ? ", ..." : "."}`;
}
