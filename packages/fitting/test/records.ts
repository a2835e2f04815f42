import { Stream } from "@hedgeline/sim-core";
import { fitRecords } from "../src/fit-records.ts";
import { checkOptions } from "../src/terms/options.ts";

/** Fits text or bytes as if they were a file. */
export async function fit(content, options = {}, services = undefined) {
  return fitRecords(
    typeof content === "string" ? Buffer.from(content) : content,
    "test.csv",
    checkOptions(options),
    services && { bytes: Buffer.from(services), file: "services.csv" },
  );
}

export const family = (result, name) => result.fits.find((fitted) => fitted.family === name);

/** Failures, censored times and the total time observed, which the exponential fit gives exactly. */
export const summary = (result) => [
  result.failures,
  result.censored,
  Number((family(result, "exponential").parameters.mean * result.failures).toPrecision(10)),
];

export function stream(seed) {
  const random = new Stream("records");
  random.reseed(seed, 0);
  return random;
}

/** A moment so many hours after Monday 17 March 2025 began, to the second. */
export const stamp = (hours) =>
  new Date(Date.UTC(2025, 2, 17) + Math.round(hours * 3600) * 1000)
    .toISOString()
    .slice(0, 19)
    .replace("T", " ");

export const csv = (header, rows, separator = ",") =>
  [header, ...rows.map((row) => row.join(separator))].join("\n");
