import { InputError, invalid } from "@hedgeline/sim-core";

/** A parser for a flag that takes a number, such as 40, 1e5 or 100_000. Its range is checked by the library. */
export function numberFor(flag: string): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text.replace(/(?<=\d)_(?=\d)/g, ""));
    if (Number.isNaN(value)) throw invalid(flag, "must be a number", text);
    return value;
  };
}

/** As `numberFor`, and also takes a percentage. */
export function shareFor(flag: string): (text: string) => number {
  const parse = numberFor(flag);
  return (text) => (text.endsWith("%") ? parse(text.slice(0, -1)) / 100 : parse(text));
}

/** Words of the form KEY=VALUE as an object. */
export function assignments(
  flag: string,
  form: string,
  words: readonly string[] = [],
): Record<string, string> {
  const pairs = new Map<string, string>();
  for (const word of words) {
    const at = word.indexOf("=");
    if (at < 1) throw invalid(flag, `must be written ${form}`, word);
    const key = word.slice(0, at);
    if (pairs.has(key)) throw new InputError(`${flag} gives "${key}" twice. Give it once.`);
    pairs.set(key, word.slice(at + 1));
  }
  return Object.fromEntries(pairs);
}
