import { didYouMean, InputError, showValue } from "@hedgeline/sim-core";
import { MILLISECONDS } from "../cells/duration.ts";
import { fold } from "../cells/text.ts";
import { FIT_LIMITS } from "../terms/limits.ts";
import { looksLikeValue } from "./layout.ts";

type Sheet = { sheet: string; data: unknown[][] };

/** The days that a spreadsheet counts from: on old Macs, and elsewhere. */
const EPOCHS = [Date.UTC(1904, 0, 1), Date.UTC(1899, 11, 30)];
const ADVICE = "Save the sheet as CSV.";

/** Whether a file begins as a zip archive does, which is what a workbook is. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === "PK\x03\x04";
}

/**
 * One sheet of an xlsx workbook as text with commas, a line for each row, so that one reader serves both.
 * @param flag The flag that `asked` came from.
 * @param taken A sheet that serves another purpose.
 */
export async function readWorkbook(
  bytes: Uint8Array,
  asked: string | undefined,
  flag: string,
  taken?: string,
): Promise<{ text: string; sheet: string }> {
  const sheets = await sheetsOf(bytes);
  const named = (name: string): Sheet | undefined =>
    sheets.find(({ sheet }) => sheet === name) ??
    sheets.find(({ sheet }) => fold(sheet) === fold(name)) ??
    sheets[Number(name) - 1];
  const hasRecords = ({ data }: Sheet): boolean =>
    data.slice(1).some((row) => row.some((cell) => looksLikeValue(textOf(cell))));
  const other = taken === undefined ? undefined : named(taken);
  const choices =
    asked === undefined ? sheets.filter((sheet) => sheet !== other && hasRecords(sheet)) : [named(asked)];
  if (choices.length > 1) {
    const list = choices.map((choice) => `${showValue(choice?.sheet)} (${choice?.data.length} rows)`);
    throw new InputError(
      `which sheet holds the records? Name it with ${flag}. There are ${list.slice(0, 20).join(", ")}.`,
    );
  }
  const [chosen] = choices;
  if (chosen) {
    const line = (row: unknown[]): string => row.map((cell) => quotedIfNeeded(textOf(cell))).join(",");
    return { text: chosen.data.map(line).join("\n"), sheet: chosen.sheet };
  }
  if (asked === undefined) throw new InputError("no sheet of this workbook has rows with numbers or dates.");
  const hint = didYouMean(
    asked,
    sheets.map(({ sheet }) => sheet),
  );
  throw new InputError(`${flag} names no sheet, got ${showValue(asked)}. ${hint}`);
}

async function sheetsOf(bytes: Uint8Array): Promise<Sheet[]> {
  const [{ unzipSync, zipSync }, { default: read }] = await Promise.all([
    import("fflate"),
    import("read-excel-file/universal"),
  ]);
  try {
    let size = 0;
    const isXml = (name: string): boolean => /\.(xml|rels)$/i.test(name);
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (isXml(name)) size += originalSize;
        return false;
      },
    });
    if (size > FIT_LIMITS.unpackedBytes) {
      throw new InputError(
        `unpacked, this workbook has ${Math.ceil(size / 1e6)} MB, and the limit is ${FIT_LIMITS.unpackedBytes / 1e6} MB. ${ADVICE}`,
      );
    }
    // No part is unpacked beyond the size that it declares, so the limit holds whatever the archive claims.
    const parts = unzipSync(bytes, { filter: ({ name }) => isXml(name) });
    if (!parts["xl/workbook.xml"])
      throw new InputError(`this is a zip archive, but no xlsx workbook. ${ADVICE}`);
    for (const name of Object.keys(parts))
      if (name.startsWith("xl/worksheets/")) parts[name] = withoutEmptyCells(parts[name]);
    return await read(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`this workbook cannot be read (${(error as Error).message}). ${ADVICE}`);
  }
}

/** The library builds the whole grid, and a sheet that was formatted to its edge has 17 billion cells. */
function withoutEmptyCells(part: Uint8Array): Uint8Array<ArrayBuffer> {
  const xml = Buffer.from(part.buffer, part.byteOffset, part.length)
    .toString("latin1")
    .replace(/<(?:\w+:)?(?:c|dimension)\b[^<>]*\/>/g, "")
    .replace(/<(?:\w+:)?row\b[^<>]*(?:\/>|><\/(?:\w+:)?row>)/g, "");
  let [rows, columns] = [0, 0];
  for (const [, letters, digits] of xml.matchAll(/ r="([A-Z]*)(\d+)"/g)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  if (rows * Math.max(columns, 1) > FIT_LIMITS.cells) {
    throw new InputError(
      `a sheet spans ${rows} rows and ${columns} columns, and the limit is ${FIT_LIMITS.cells} cells. Delete the stray cells, or save the table as CSV.`,
    );
  }
  return Buffer.from(xml, "latin1");
}

function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return `${cell ?? ""}`.replace(/\s+/g, " ").normalize();
  // A fraction of a day is stored a little above or below the time that was typed.
  const instant = Math.round(cell.getTime() / 10) * 10;
  if (Number.isNaN(instant)) return "#DATE!";
  const stamp = new Date(instant)
    .toISOString()
    .replace("T", " ")
    .replace(/(\.000)?Z$/, "");
  if (instant >= Date.UTC(1908, 0, 1)) return stamp;
  // A time of day, or a duration, is a moment soon after the epoch.
  const epoch = EPOCHS.find((start) => instant >= start);
  if (epoch === undefined) return stamp;
  return `${Math.floor((instant - epoch) / MILLISECONDS.hours)}${stamp.slice(13)}`;
}

function quotedIfNeeded(text: string): string {
  return /[",]|^[#/`]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
