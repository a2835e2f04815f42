export function figure(value: number | undefined, digits = 4): string {
  if (value === undefined) return "-";
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) >= 1e9 ? rounded.toExponential() : `${rounded}`;
}

/** A share that is not quite the whole gets the digits that show it. */
export function percent(share: number | undefined): string {
  if (share === undefined) return "-";
  return `${(100 * share).toFixed(share > 0.995 && share < 1 ? 2 : 1)}%`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
