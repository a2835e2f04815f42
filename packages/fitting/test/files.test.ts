import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { FIT_LIMITS } from "../src/index.ts";
import { fit, summary } from "./records.ts";

/** A cell is text, a number, or a number with the index of its format: 1 a date and time, 2 a time, 3 a duration. */
function workbook(sheets, extra = "") {
  const cell = (value, place) => {
    if (typeof value === "string") return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
    const [number, style] = [value].flat();
    return `<c r="${place}"${style ? ` s="${style}"` : ""}><v>${number}</v></c>`;
  };
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, column) => cell(value, `${"ABCDEF"[column]}${at + 1}`)).join("")}</row>`;
  const names = Object.keys(sheets);
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const parts = {
    "xl/workbook.xml": `<workbook><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="s${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => relation(`s${at}`, "worksheet", `worksheets/${at}.xml`)).join("")}${relation("f", "styles", "styles.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><cellXfs>${[0, 22, 20, 46].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/${at}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join("")}${extra}</sheetData></worksheet>`,
      ]),
    ),
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}

describe("a workbook", () => {
  const stops = [
    ["Stops in March"],
    ["date", "from", "duration", "machine"],
    [[45364, 1], [23 / 24, 2], [1.5 / 24, 3], 'Press "A", left'],
    [[45365, 1], [10.5 / 24, 2], [26 / 24, 3], 'Press "A", left'],
  ];
  const lives = [["hours"], [1.125], [30]];
  const expectStops = ({ machines: [{ name, downHours, up }] }) =>
    expect([name, downHours, summary(up)]).toEqual(['Press "A", left', 27.5, [1, 0, 10]]);

  test("keeps its dates, times of day, long durations and numbers", async () => {
    expectStops(await fit(workbook({ Notes: [["Read me"]], Stops: stops })));
    expect(summary(await fit(workbook({ lives })))).toEqual([2, 0, 31.125]);
  });

  test("with several tables is a question, and a sheet is chosen by name or number", async () => {
    const both = workbook({ Lives: lives, Stops: stops });
    await expect(fit(both)).rejects.toThrow(/which sheet.*--sheet.*"Lives" \(3 rows\), "Stops"/);
    expectStops(await fit(both, { sheet: "stops" }));
    expect((await fit(both, { sheet: "1" })).source.sheet).toBe("Lives");
    await expect(fit(both, { sheet: "Stop" })).rejects.toThrow(/Did you mean "Stops"/);
  });

  test("may hold the services in a second sheet", async () => {
    const services = [
      ["date", "minutes"],
      [[45365.25, 1], 60],
    ];
    const result = await fit(workbook({ PM: services, Stops: stops }), { servicesSheet: "PM" });
    expect([result.stops, result.services[0].stops, result.services[0].downHours]).toEqual([2, 1, 1]);
  });

  test("that was formatted to its edge is read, and one with a value there is refused", async () => {
    const far = (content) => `<row r="1048576"><c r="XFD1048576" s="1"${content}</row>`;
    expectStops(await fit(workbook({ stops }, far("/>"))));
    await expect(fit(workbook({ stops }, far("><v>1</v></c>")))).rejects.toThrow(
      /1048576 rows and 16384 columns/,
    );
  });

  test("that would unpack beyond the limit is refused before it is unpacked", async () => {
    const bytes = workbook({ stops });
    // The directory's last entry is made to say that it is stored as it is, and of that size.
    const entry = bytes.lastIndexOf("PK\x01\x02");
    bytes.writeUInt16LE(0, entry + 10);
    bytes.writeUInt32LE(FIT_LIMITS.unpackedBytes, entry + 24);
    await expect(fit(bytes)).rejects.toThrow(/unpacked.*limit is 200 MB/);
  });

  test("that is cut short, or is some other archive, is refused", async () => {
    await expect(fit(workbook({ stops }).subarray(0, 300))).rejects.toThrow(/cannot be read/);
    await expect(fit(Buffer.from(zipSync({ "a.csv": strToU8("1") })))).rejects.toThrow(/no xlsx workbook/);
  });
});

describe("names in a code page", () => {
  const encode = (text, encoding) => {
    const signs = new TextDecoder(encoding).decode(
      Uint8Array.from({ length: 256 }, (_, byte) => byte),
      { stream: true },
    );
    return Buffer.from([...text].map((sign) => signs.indexOf(sign)));
  };
  const read = async (names, encoding) => {
    const rows = names.map((name) => `${name};2024-03-13 08:00;1h`);
    const { machines, warnings } = await fit(
      encode(["machine;start;duration", ...rows].join("\n"), encoding),
    );
    expect(machines.map(({ name }) => name).sort()).toEqual(names.toSorted());
    return warnings.some((warning) => warning.includes("--encoding"));
  };

  test.each([
    ["windows-1254", ["Taşlama", "Fırın 2", "Öğütücü"]],
    ["windows-1254", ["Dikiş"]],
    ["windows-1254", ["İşleme", "Çığır"]],
    ["windows-1250", ["Piła", "Wiertarka ręczna", "Łączarka"]],
    ["windows-1250", ["Svářečka", "Frézka"]],
    ["windows-1250", ["Fűrész", "Hegesztő"]],
    ["windows-1253", ["Πρέσα κοπής", "Τόρνος μεγάλος"]],
    ["windows-1251", ["Токарный станок", "Пресс"]],
  ])("%s %j are read right, and owned up to as a guess", async (encoding, names) => {
    expect(await read(names, encoding)).toBe(true);
  });

  test.each([
    [["Fräse", "Ölpresse", "Größe m³"]],
    [["Pièce à main", "Arrêt"]],
    [["Señal", "Máquina"]],
    [["Pressão"]],
    [["Søjle", "Fræser"]],
  ])("Western %j need no warning", async (names) => expect(await read(names, "windows-1252")).toBe(false));
});
