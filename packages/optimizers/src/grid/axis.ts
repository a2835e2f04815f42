/** The levels of one buffer at which the value is computed. */
export class Axis {
  readonly size: number;
  /** One over the width of each cell. */
  readonly perWidth: Float64Array;

  constructor(readonly nodes: Float64Array) {
    this.size = nodes.length;
    this.perWidth = nodes.subarray(1).map((level, i) => 1 / (level - nodes[i]));
  }

  /** The nodes and weights of a parabola through the nodes nearest to `level`. */
  weightsAt(level: number): [node: number, weight: number][] {
    const { nodes, size } = this;
    const first = Math.max(0, Math.min(size - 3, cellOf(nodes, level) - (level < 0 ? 1 : 0)));
    const near = [first, first + 1, first + 2].filter((node) => node < size);
    return near.map((node) => [
      node,
      near.reduce(
        (weight, other) =>
          other === node ? weight : (weight * (level - nodes[other])) / (nodes[node] - nodes[other]),
        1,
      ),
    ]);
  }
}

/** The last cell that starts at or below `level`, or the first cell. */
export function cellOf(nodes: ArrayLike<number>, level: number): number {
  let low = 0;
  let high = nodes.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (nodes[middle] <= level) low = middle;
    else high = middle - 1;
  }
  return low;
}
