// Results go to stdout. Everything else goes to stderr.
import { jsonPieces, StorageError } from "@hedgeline/runner";

const writeOut = process.stdout.write.bind(process.stdout);
let written: Promise<Error | null | undefined> = Promise.resolve(undefined);
let hasStatus = false;

function write(text: string): void {
  showStatus("");
  const before = written;
  written = new Promise((resolve) =>
    writeOut(text, (error) => before.then((first) => resolve(first ?? error))),
  );
}

/** Writes a result and a line break. */
export function print(text: string): void {
  write(`${text}\n`);
}

/** Writes a result as JSON. */
export function printJson(value: object): void {
  for (const piece of jsonPieces(value)) write(piece);
}

/** Writes a line that is no result. */
export function complain(text: string): void {
  showStatus("");
  process.stderr.write(`${text}\n`);
}

/** Writes a warning. */
export function warn(text: string): void {
  complain(`warning: ${text}`);
}

/** On a terminal, replaces the one line of progress; "" removes it. Elsewhere it does nothing. */
export function showStatus(text: string): void {
  const { isTTY, columns } = process.stderr;
  if (!isTTY || process.env.TERM === "dumb" || (text === "" && !hasStatus)) return;
  hasStatus = text !== "";
  process.stderr.write(`\r\x1b[K${text.replace(/\p{Cc}/gu, " ").slice(0, (columns || 80) - 1)}`);
}

/** From now on, whatever a script prints goes to stderr, where it cannot spoil the results. */
export function keepStdoutForResults(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

/** Waits until all that was written has left the process. */
export async function flush(): Promise<void> {
  const error: NodeJS.ErrnoException | null | undefined = await written;
  await new Promise((resolve) => process.stderr.write("", resolve));
  if (error && error.code !== "EPIPE")
    throw new StorageError(`Cannot write the results to stdout: ${error.message}`);
}
