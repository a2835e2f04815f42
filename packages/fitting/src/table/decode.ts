import { InputError, invalid } from "@hedgeline/sim-core";

const OTHER_FORMATS: readonly (readonly [signature: string, name: string])[] = [
  ["PK\x03\x04", "a workbook or a zip archive"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook"],
  ["\x1f\x8b", "a gzip archive"],
  ["%PDF", "a PDF"],
];

/** The text of a file, by its byte-order mark, else as asked, else as UTF-8, else in its likeliest code page. */
export async function decode(bytes: Uint8Array, asked?: string): Promise<{ text: string; encoding: string }> {
  const head = String.fromCharCode(...bytes.subarray(0, 4));
  const format = OTHER_FORMATS.find(([signature]) => head.startsWith(signature));
  if (format) throw new InputError(`this is ${format[1]}, not text. Save the table as CSV.`);

  let encoding = markedEncoding(head) ?? asked ?? unmarkedUtf16(bytes) ?? "utf-8";
  if (asked === undefined && encoding === "utf-8") {
    try {
      return checked(new TextDecoder("utf-8", { fatal: true }).decode(bytes), encoding);
    } catch (error) {
      if (error instanceof InputError) throw error;
      if (!markedEncoding(head)) encoding = await codePage(bytes);
    }
  }
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw invalid("--encoding", 'must name an encoding, such as "windows-1250" or "shift_jis"', encoding);
  }
  // Without `stream`, Node 20 decodes windows-1252 as Latin-1 and loses the dashes and the euro sign.
  return checked(decoder.decode(bytes, { stream: true }) + decoder.decode(), decoder.encoding);
}

function checked(text: string, encoding: string): { text: string; encoding: string } {
  let end = text.length;
  // Some loggers pad a file with zeros, and DOS ends one with Ctrl-Z.
  while (end > 0 && (text.charCodeAt(end - 1) === 0 || text.charCodeAt(end - 1) === 0x1a)) end--;
  const body = text.slice(0, end);
  if (body.includes("\0"))
    throw new InputError("this is not UTF-8, UTF-16 or code-page text. Save it as CSV.");
  return { text: body, encoding };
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

/**
 * A table is nearly all digits, which misleads a detector, so it is shown only the words that are not ASCII. Words
 * with an accent here and there tell it too little, and are taken as Western European.
 */
async function codePage(bytes: Uint8Array): Promise<string> {
  const latin = Buffer.from(bytes.subarray(0, 1_000_000)).toString("latin1");
  const words = [...new Set(latin.match(/[@-\xff]+/g))].filter((word) => /[\x80-\xff]/.test(word));
  if (!words.some((word) => /[\x80-\xff]{3}/.test(word))) return "windows-1252";
  const { analyse } = await import("chardet");
  const guesses = analyse(Buffer.from(` ${words.join(" ")} `.repeat(4), "latin1"));
  const name = guesses.find((guess) =>
    /^(windows|shift|gb|big5|euc|ISO-8859-[1279]$)/i.test(guess.name),
  )?.name;
  const windowsTwin: Record<string, string> = { "ISO-8859-2": "windows-1250", "ISO-8859-7": "windows-1253" };
  return name === undefined ? "windows-1252" : (windowsTwin[name] ?? name);
}
