/** A stretch of time, in milliseconds. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** The reading, at any moment, of a clock that stands still for some of the time. */
export type Clock = (moment: number) => number;

/** A clock that stands still during the pauses, which may overlap and come in any order. */
export function clockWithout(...lists: readonly (readonly Stretch[])[]): Clock {
  const pauses = ([] as Stretch[])
    .concat(...lists)
    .filter(({ start, end }) => end > start)
    .sort((a, b) => a.start - b.start);
  const starts: number[] = [];
  const ends: number[] = [];
  const before: number[] = [];
  for (const { start, end } of pauses) {
    const last = ends.length - 1;
    if (start <= ends[last]) ends[last] = Math.max(ends[last], end);
    else {
      before.push(last < 0 ? 0 : before[last] + ends[last] - starts[last]);
      starts.push(start);
      ends.push(end);
    }
  }
  return (moment) => {
    let [low, high] = [0, starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= moment) low = middle + 1;
      else high = middle;
    }
    if (low-- === 0) return moment;
    return moment - before[low] - (Math.min(moment, ends[low]) - starts[low]);
  };
}

/** How far a clock moves during a stretch. */
export function during(clock: Clock, { start, end }: Stretch): number {
  return clock(end) - clock(start);
}
