/** JSON text holds no raw line break, so this matches lists of numbers and never part of a string. */
const NUMBER_LIST = /\[\n[-+\d.e,\s]+\]/g;

function indented(value: unknown): string {
  return JSON.stringify(value, undefined, 2).replace(NUMBER_LIST, (list) =>
    list.replace(/\s+/g, "").replaceAll(",", ", "),
  );
}

/** Indented JSON with each list of numbers on one line. A sweep comes run by run, since it may outgrow a string. */
export function* jsonPieces(value: object): Generator<string> {
  const { runs, ...rest } = value as { runs?: readonly unknown[] };
  if (!runs) {
    yield `${indented(value)}\n`;
    return;
  }
  yield `${indented(rest).slice(0, -2)},\n  "runs": [`;
  for (const [k, run] of runs.entries())
    yield `${k > 0 ? "," : ""}${`\n${indented(run)}`.replaceAll("\n", "\n    ")}`;
  yield "\n  ]\n}\n";
}
