import { isUtf8 } from "node:buffer";
import { InputError, invalid } from "@hedgeline/sim-core";
import { codePage } from "./code-page.ts";

const OTHER_FORMATS: readonly (readonly [signature: string, name: string])[] = [
  ["\xd0\xcf\x11\xe0", "an old (.xls) or password-protected workbook"],
  ["\x1f\x8b", "a gzip archive"],
  ["%PDF", "a PDF"],
];

const MULTIBYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** What a log copied from a terminal has round its words. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the code begins with Escape
const COLOUR_CODE = /\x1b\[[\d;]*m/g;

/** A file's text, and what is in doubt about it. */
export interface Decoded {
  readonly text: string;
  readonly encoding: string;
  readonly warning?: string;
}

/** The text of a file, by its byte-order mark, else as asked, else as UTF-8, else in its likeliest code page. */
export async function decode(bytes: Uint8Array, asked?: string): Promise<Decoded> {
  const head = String.fromCharCode(...bytes.subarray(0, 4));
  const format = OTHER_FORMATS.find(([signature]) => head.startsWith(signature));
  if (format) throw new InputError(`this is ${format[1]}, not text. Save the table as CSV or .xlsx.`);

  const known =
    markedEncoding(head) ?? asked ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  if (known !== undefined) return { text: cleaned(decodeAs(bytes, known)), encoding: known };

  const latin = Buffer.from(bytes).toString("latin1");
  const sample = latin.slice(0, 1_000_000);
  const strays = sample.replace(MULTIBYTE, "").match(/[\x80-\xff]/g)?.length ?? 0;
  if ((sample.match(MULTIBYTE)?.length ?? 0) > 2 * strays) {
    // Rows from a Windows program, added to a UTF-8 file.
    const text = latin.replace(new RegExp(`(?:${MULTIBYTE.source})+|[\\x80-\\xff]`, "g"), (run) =>
      decodeAs(Buffer.from(run, "latin1"), run.length > 1 ? "utf-8" : "windows-1252"),
    );
    const warning = "The file is UTF-8 but for some bytes, which are read as Windows-1252. Check the names.";
    return { text: cleaned(text), encoding: "utf-8", warning };
  }
  const { encoding, sure } = await codePage(latin, decodeAs);
  const warning = sure
    ? undefined
    : `The encoding is guessed to be ${encoding}. If names look wrong, give --encoding.`;
  return { text: cleaned(decodeAs(bytes, encoding)), encoding, warning };
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw invalid("--encoding", 'must name an encoding, such as "windows-1250" or "shift_jis"', encoding);
  }
  if (decoder.encoding !== "windows-1252") return decoder.decode(bytes);
  // Without `stream`, Node 20 decodes this as Latin-1 and loses the dashes and the euro sign.
  return decoder.decode(bytes, { stream: true });
}

function cleaned(text: string): string {
  let end = text.length;
  // Some loggers pad a file with zeros, and DOS ends one with Ctrl-Z.
  while (end > 0 && (text.charCodeAt(end - 1) === 0 || text.charCodeAt(end - 1) === 0x1a)) end--;
  let body = text.slice(0, end);
  // Fixed-width exports pad a cell with zeros too. Zeros anywhere else stand where text was lost.
  if (body.includes("\0")) body = body.replace(/(?<=[^\0\n\r])\0{1,255}(?=[,;\t|"\r\n])/g, "");
  if (body.includes("\x1b")) body = body.replace(COLOUR_CODE, "");
  if (body.includes("\0")) {
    const line = body.slice(0, body.indexOf("\0")).split("\n").length;
    throw new InputError(`line ${line} holds a zero byte, so this is damaged or not text. Save it as CSV.`);
  }
  if (Buffer.byteLength(body) === body.length) return body;
  // East Asian keyboards type digits and their punctuation at full width.
  return body.replace(/[\uff0d-\uff1a]/g, (wide) => wide.normalize("NFKC")).normalize();
}

function markedEncoding(head: string): string | undefined {
  if (head.startsWith("\xff\xfe")) return "utf-16le";
  if (head.startsWith("\xfe\xff")) return "utf-16be";
  return head.startsWith("\xef\xbb\xbf") ? "utf-8" : undefined;
}

/** Digits and separators leave every other byte of UTF-16 zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  sample.forEach((byte, at) => {
    if (byte === 0) zeros[at % 2]++;
  });
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 5) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
