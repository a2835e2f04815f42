/** A corner of a line. */
export type Point = readonly [x: number, y: number];

/** At most about `limit` points of a line: of each run of points, its lowest and highest, so no peak is lost. */
export function thinned(points: readonly Point[], limit: number): readonly Point[] {
  if (points.length <= limit) return points;
  const size = Math.ceil((2 * points.length) / limit);
  const kept = new Set([0]);
  for (let start = 0; start < points.length; start += size) {
    let low = start;
    let high = start;
    for (let i = start; i < Math.min(start + size, points.length); i++) {
      if (points[i][1] < points[low][1]) low = i;
      if (points[i][1] > points[high][1]) high = i;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...kept.add(points.length - 1)].map((i) => points[i]);
}

/** The sum of lines that run left to right over the same range. A jump is two points at one x. */
export function summed(lines: readonly (readonly Point[])[]): Point[] {
  const xs = [...new Set(lines.flatMap((line) => line.map(([x]) => x)))].sort((a, b) => a - b);
  const before = xs.map(() => 0);
  const after = xs.map(() => 0);
  for (const line of lines) {
    let next = 0;
    xs.forEach((x, i) => {
      const [x0, y0] = line[Math.max(0, next - 1)];
      const [x1, y1] = line[Math.min(next, line.length - 1)];
      const arriving = x1 > x0 ? y0 + ((y1 - y0) * (x - x0)) / (x1 - x0) : y1;
      while (next < line.length && line[next][0] === x) next++;
      before[i] += arriving;
      after[i] += x1 === x ? line[next - 1][1] : arriving;
    });
  }
  return xs.flatMap((x, i): Point[] =>
    before[i] === after[i]
      ? [[x, after[i]]]
      : [
          [x, before[i]],
          [x, after[i]],
        ],
  );
}
