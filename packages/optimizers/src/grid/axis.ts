/** The levels of one buffer at which the value is computed. */
export class Axis {
  readonly size: number;
  /** One over the width of each cell. */
  readonly perWidth: Float64Array;
  private readonly halfWidth: Float64Array;
  /** One over the distance between the middles of the cells on either side of each node. */
  private readonly perSpan: Float64Array;
  /** The node at level 0. The value's curvature jumps there, so like an end it takes that of its neighbour. */
  private readonly zero: number;

  constructor(readonly nodes: Float64Array) {
    this.zero = nodes.indexOf(0);
    this.size = nodes.length;
    this.halfWidth = nodes.subarray(1).map((level, i) => (level - nodes[i]) / 2);
    this.perWidth = this.halfWidth.map((half) => 0.5 / half);
    this.perSpan = nodes.map((_, i) => (i > 0 && i < this.size - 1 ? 2 / (nodes[i + 1] - nodes[i - 1]) : 0));
  }

  /**
   * One-sided slopes along one line of values, which starts at `base + at` and moves by `stride`. They go to the
   * same line, from `at`, of `upward` (all nodes but the last) and `downward` (all but the first).
   *
   * Each is the plain difference of Kushner and Dupuis, corrected by the curvature (van Leer's mean of that at
   * the cell's two ends), which removes the first-order error. The correction never changes the difference's sign,
   * so the chain's rates stay positive and a kink cannot be used to gain value from nothing.
   */
  slopes(
    values: Float64Array,
    base: number,
    at: number,
    stride: number,
    upward: Float64Array,
    downward: Float64Array,
  ): void {
    const { perWidth, halfWidth, perSpan, zero } = this;
    const cells = this.size - 1;
    if (cells === 0) return;
    let node = at;
    let value = values[base + node + stride];
    let slope = (value - values[base + node]) * perWidth[0];
    let before = 0;
    for (let cell = 0; cell < cells; cell++, node += stride) {
      let nextSlope = 0;
      let after = before;
      if (cell + 1 < cells) {
        const nextValue = values[base + node + 2 * stride];
        nextSlope = (nextValue - value) * perWidth[cell + 1];
        value = nextValue;
        if (cell + 1 !== zero) after = (nextSlope - slope) * perSpan[cell + 1];
        if (cell === 0 || cell === zero) before = after;
      }
      const product = before * after;
      let correction = product > 0 ? (2 * halfWidth[cell] * product) / (before + after) : 0;
      const most = Math.abs(slope);
      if (correction > most) correction = most;
      else if (correction < -most) correction = -most;
      upward[node] = slope - correction;
      downward[node + stride] = slope + correction;
      before = after;
      slope = nextSlope;
    }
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
