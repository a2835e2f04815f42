import { fitRecords } from "../src/fit-records.ts";
import { checkOptions } from "../src/terms/options.ts";

/** Fits text or bytes as if they were a file. */
export async function fit(content, options = {}) {
  return fitRecords(
    typeof content === "string" ? Buffer.from(content) : content,
    "test.csv",
    checkOptions(options),
  );
}

export const family = (result, name) => result.fits.find((fitted) => fitted.family === name);

/** Failures, censored times and the total time observed, which the exponential fit gives exactly. */
export const summary = (result) => [
  result.failures,
  result.censored,
  Number((family(result, "exponential").parameters.mean * result.failures).toPrecision(10)),
];
