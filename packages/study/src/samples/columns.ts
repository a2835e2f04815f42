import type { Samples } from "@hedgeline/optimizers";

/** What travels with the metrics has columns whose names begin with this, so that an evaluator need not know of it. */
const HIDDEN = "\0";

/** The start of the name of each kind of hidden column. */
export const PREFIX = {
  /** Then its number: a sum of draws less their means. */
  control: `${HIDDEN}c`,
  /** Then the slice and a column: what that column read when the slice ended. */
  reading: `${HIDDEN}r`,
  /** Then an own metric: marks it as 0, and not unknown, in a replication that lacks it. */
  tally: `${HIDDEN}t`,
  /** Then a key: 1 in a replication that gave this warning. */
  warning: `${HIDDEN}w`,
  /** Then a warning's key and text, as JSON. */
  text: `${HIDDEN}x`,
} as const;

export const isHidden = (name: string): boolean => name.startsWith(HIDDEN);

/** What follows `prefix`, in the names that begin with it. */
export function namesAfter(prefix: string, { columns }: Samples): string[] {
  return columns.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
}

export const rowsIn = ({ columns, values }: Samples): number =>
  values.length === 0 ? 0 : values.length / columns.length;

/** One column of all the rows. At position -1 it is NaN throughout. */
export function columnOf(samples: Samples, position: number): Float64Array {
  const { columns, values } = samples;
  const column = new Float64Array(rowsIn(samples));
  if (position < 0) return column.fill(Number.NaN);
  for (let row = 0; row < column.length; row++) column[row] = values[row * columns.length + position];
  return column;
}

const areSame = (a: readonly string[], b: readonly string[]): boolean =>
  a === b || (a.length === b.length && a.every((name, k) => name === b[k]));

/** The same rows with these columns. */
export function withColumns(samples: Samples, columns: readonly string[]): Samples {
  if (areSame(samples.columns, columns)) return samples;
  const known = new Map(samples.columns.map((name, position) => [name, position]));
  const positions = columns.map((name) => known.get(name) ?? -1);
  const [rows, width] = [rowsIn(samples), samples.columns.length];
  const values = new Float64Array(rows * columns.length);
  for (let row = 0, at = 0; row < rows; row++)
    for (const position of positions)
      values[at++] = position < 0 ? Number.NaN : samples.values[row * width + position];
  return { columns, values };
}

/**
 * The rows of all `parts`, in order. A part ends with the columns that only some replications have, sorted, and so
 * does the whole. It is then the same however the replications were divided.
 */
export function joined(parts: readonly Samples[]): Samples {
  if (parts.length === 1) return parts[0];
  let { columns } = parts[0];
  if (!parts.every((part) => areSame(part.columns, columns))) {
    const first = columns;
    const differs = first.findIndex((name, k) => parts.some((part) => part.columns[k] !== name));
    const shared = differs < 0 ? first.length : differs;
    const rest = new Set(parts.flatMap((part) => part.columns.slice(shared)));
    columns = [...first.slice(0, shared), ...[...rest].sort()];
  }
  const values = new Float64Array(parts.reduce((sum, part) => sum + rowsIn(part), 0) * columns.length);
  let offset = 0;
  for (const part of parts) {
    values.set(withColumns(part, columns).values, offset);
    offset += rowsIn(part) * columns.length;
  }
  return { columns, values };
}
