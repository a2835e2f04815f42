/** JSON text holds no raw line break, so this matches lists of numbers and never part of a string. */
const NUMBER_LIST = /\[\n[-+\d.e,\s]+\]/g;

function indented(value: unknown): string {
  return JSON.stringify(value, undefined, 2).replace(NUMBER_LIST, (list) =>
    list.replace(/\s+/g, "").replaceAll(",", ", "),
  );
}

/** The lists that make results large. A large plant's policy alone takes 10 MB, and a string holds only 512. */
const LONG_LISTS = ["runs", "policies"];

function* piecesOf(value: object, margin: string): Generator<string> {
  const shifted = (part: unknown, by: string): string => indented(part).replaceAll("\n", `\n${by}`);
  const entries = Object.entries(value ?? {}).filter(([, part]) => part !== undefined);
  const isLong = ([key, part]: [string, unknown]): boolean =>
    LONG_LISTS.includes(key) && Array.isArray(part) && part.length > 0;
  if (!entries.some(isLong)) return yield shifted(value, margin);
  for (const [k, [key, part]] of entries.entries()) {
    yield `${k > 0 ? "," : "{"}\n${margin}  ${JSON.stringify(key)}: `;
    if (!isLong([key, part])) yield shifted(part, `${margin}  `);
    else {
      for (const [position, item] of part.entries()) {
        yield `${position > 0 ? "," : "["}\n${margin}    `;
        yield* piecesOf(item, `${margin}    `);
      }
      yield `\n${margin}  ]`;
    }
  }
  yield `\n${margin}}`;
}

/** Indented JSON with each list of numbers on one line, in pieces of at most one policy. */
export function* jsonPieces(value: object): Generator<string> {
  yield* piecesOf(value, "");
  yield "\n";
}

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\,:[]{}');

/** The keys and values directly inside a list or object, in order. */
function partsOf(bytes: Buffer): Buffer[] {
  const parts: Buffer[] = [];
  let [depth, start] = [0, 1];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      if (--depth === 0) return [...parts, bytes.subarray(start, at)];
    } else if (depth === 1 && (byte === COMMA || byte === COLON)) {
      parts.push(bytes.subarray(start, at));
      start = at + 1;
    }
  }
  throw new SyntaxError("Unexpected end of JSON input");
}

/** Reads JSON that may be longer than a string, by parsing no more than `longest` bytes at once. */
export function parseJson(bytes: Buffer, longest: number = 2 ** 26): unknown {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  const opening = bytes.findIndex((byte) => byte > 32 && byte < 128);
  const isList = bytes[opening] === OPEN_LIST;
  if (bytes.length <= longest || isUtf16 || !(isList || bytes[opening] === OPEN_OBJECT)) {
    // PowerShell writes UTF-16 when output is sent to a file.
    return JSON.parse(new TextDecoder(isUtf16 ? "utf-16le" : "utf-8", { fatal: true }).decode(bytes));
  }
  const parts = partsOf(bytes.subarray(opening))
    .filter((part, _, { length }) => length > 1 || part.some((byte) => byte > 32))
    .map((part) => parseJson(part, longest));
  return isList ? parts : Object.fromEntries(parts.flatMap((key, k) => (k % 2 ? [] : [[key, parts[k + 1]]])));
}
