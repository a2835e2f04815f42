/** Control characters, line separators and direction overrides: they could move a cursor or reorder a line. */
const INVISIBLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Text made safe to print on one line, and cut to `limit` characters. */
export function plain(text: string, limit = 60): string {
  const characters = [...text.slice(0, 2 * limit + 2).replace(INVISIBLE, " ")];
  return characters.length > limit ? `${characters.slice(0, limit - 1).join("")}…` : characters.join("");
}

/** A user's name for a policy, marked off from the sentence around it. */
export function quoted(name: string): string {
  return `“${plain(name)}”`;
}

/** "a, b and c", or "a, b and 5 more" past `limit` items. */
export function listed(items: readonly string[], limit = 4, link = "and"): string {
  const shown =
    items.length > limit ? [...items.slice(0, limit - 1), `${items.length - limit + 1} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${link} ${shown.at(-1)}`;
}

/** "1 machine", "1,000 machines". */
export function counted(count: number, noun: string): string {
  return `${grouped(String(count))} ${noun}${count === 1 ? "" : "s"}`;
}

/** Digits with commas between the thousands. `toLocaleString` would cost every run the loading of locale data. */
export function grouped(digits: string): string {
  return digits.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}
