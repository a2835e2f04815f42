const WIDTH = 110;
/** What could end a comment, move a cursor or reorder a line. */
const INVISIBLE = /[\p{Cc}\p{Cf}\u2028\u2029]/gu;

/** Text as a string literal that shows every character it holds. */
export function literal(text: string): string {
  const escaped = (sign: string): string =>
    sign
      .split("")
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
      .join("");
  return JSON.stringify(text).replace(INVISIBLE, escaped);
}

/** Text as the key of an object. Written plainly, "__proto__" would set its prototype. */
export function key(name: string): string {
  if (name === "__proto__") return `[${literal(name)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name);
}

/** Words set in lines that fit below an indent. */
export function wrapped(words: readonly string[], room: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    if (lines.length > 0 && lines[lines.length - 1].length + word.length < room)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Text as line comments, none of which can be taken for an instruction to a compiler. */
export function comment(text: string, depth = 0): string[] {
  const words = text.replace(INVISIBLE, " ").split(/\s+/).filter(Boolean);
  return wrapped(words, WIDTH - 3 - 2 * depth).map((line) => `// ${line.replace(/^(?=[@#])/, "... ")}`);
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

/** Lines between an opening and its closing. */
export function block(opening: string, lines: readonly string[], closing = "},"): string[] {
  return [opening, ...indented(lines), closing];
}

export function fits(line: string, depth: number): boolean {
  return line.length + 2 * depth <= WIDTH;
}
