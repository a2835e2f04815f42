import type { ShiftModel, Span } from "@hedgeline/sim-core";

function clipped(spans: readonly Span[], [from, to]: Span): Span[] {
  return spans.map(([a, b]): Span => [Math.max(a, from), Math.min(b, to)]).filter(([a, b]) => a < b);
}

function sumOver(spans: readonly Span[], amount: (span: Span) => number): number {
  return spans.reduce((sum, span) => sum + amount(span), 0);
}

const lengthOf = ([from, to]: Span): number => to - from;

/** The share of a stretch of time in which a shift is on, with its holidays and extra hours. */
export function shareOn({ period, on, holidays, extra }: ShiftModel, stretch: Span): number {
  const since0 = (time: number): number =>
    Math.floor(time / period) * sumOver(on, lengthOf) +
    sumOver(clipped(on, [0, time - Math.floor(time / period) * period]), lengthOf);
  const usual = ([from, to]: Span): number => since0(to) - since0(from);
  const worked = (span: Span): number => usual(span) - sumOver(clipped(holidays, span), usual);
  const added = sumOver(clipped(extra, stretch), (span) => lengthOf(span) - worked(span));
  return (worked(stretch) + added) / lengthOf(stretch);
}
