import type { Jumps } from "./jumps.ts";

const NONE = new Float64Array(0);

/**
 * The linear system that corrects one plane: the chain of the moves chosen at its nodes. Each row is solved
 * exactly, from the corrections that its neighbours have so far.
 */
export class Rows {
  /** What is left of the equation at each node. */
  readonly residual: Float64Array;
  readonly correction: Float64Array;
  /** The rate of the jump to a neighbouring row: positive upward, negative downward. */
  readonly across: Float64Array;
  /** The rates of leaving a node: for other rows and planes, for the next node down, and for the next up. */
  readonly away: Float64Array;
  readonly down: Float64Array;
  readonly up: Float64Array;
  /** The correction that a planned stop would make. */
  readonly stopping: Float64Array;
  /** After elimination, a node's correction is `known + onward * the next node's`. */
  private readonly known: Float64Array;
  private readonly onward: Float64Array;

  constructor(
    planeSize: number,
    private readonly size: number,
    private readonly jumps?: Jumps,
  ) {
    const plane = (): Float64Array => new Float64Array(planeSize);
    this.residual = plane();
    this.correction = plane();
    this.across = plane();
    this.away = plane();
    this.down = plane();
    this.up = plane();
    this.stopping = plane();
    this.known = new Float64Array(size);
    this.onward = new Float64Array(size);
  }

  /** A tridiagonal system, for a steady demand and no planned stop. The row above counts only once it `isKnown`. */
  solve(row: number, isKnown: boolean): void {
    const { residual, correction, across, away, down, up, onward, size } = this;
    const start = row * size;
    let carried = 0;
    let share = 0;
    for (let column = 0, node = start; column < size; column++, node++) {
      const rate = across[node];
      let known = residual[node];
      if (rate > 0 && isKnown) known += rate * correction[node + size];
      else if (rate < 0) known -= rate * correction[node - size];
      const falling = down[node];
      const inverse = 1 / (away[node] + up[node] + falling * (1 - share));
      carried = (known + falling * carried) * inverse;
      share = up[node] * inverse;
      correction[node] = carried;
      onward[column] = share;
    }
    for (let column = size - 2; column >= 0; column--) {
      carried = correction[start + column] + onward[column] * carried;
      correction[start + column] = carried;
    }
  }

  /**
   * The same where customers jump over nodes, or, with `stops`, where a node takes the lesser of going on and
   * `stopping`. Taking it during substitution (Brennan and Schwartz) moves the edge of a region any distance in one
   * pass. `stops` says by node where it was taken, and guides the next elimination where the stock can go both ways.
   */
  solveFully(row: number, isKnown: boolean, stops?: Uint8Array): void {
    const { residual, correction, across, away, down, up, stopping, known, onward, size, jumps } = this;
    const start = row * size;
    for (let column = 0, node = start; column < size; column++, node++) {
      const rate = across[node];
      let sum = residual[node];
      if (rate > 0 && isKnown) sum += rate * correction[node + size];
      else if (rate < 0) sum -= rate * correction[node - size];
      // `weight` is the rate of reaching a lower node that is not yet explained by the nodes below it, and `lost`
      // the rate of never coming back from them.
      const rates = jumps ? jumps.rates[column] : NONE;
      const count = Math.max(rates.length, column > 0 ? 1 : 0);
      let weight = 0;
      let lost = 0;
      for (let k = 0, lower = column - count; k < count; k++, lower++) {
        weight += (jumps ? rates[k] : 0) + (k === count - 1 ? down[node] : 0);
        const isStop = stops !== undefined && stops[start + lower] > 0;
        const share = isStop ? 0 : onward[lower];
        sum += weight * (isStop ? stopping[start + lower] : known[lower]);
        lost += weight * (1 - share);
        weight *= share;
      }
      const rising = up[node] + (jumps ? jumps.up[column] : 0);
      const inverse = 1 / (away[node] + rising + lost);
      known[column] = sum * inverse;
      onward[column] = rising * inverse;
      if (stops && rising === 0) stops[node] = stopping[node] < known[column] ? 1 : 0;
    }
    let carried = 0;
    for (let column = size - 1, node = start + column; column >= 0; column--, node--) {
      carried = known[column] + onward[column] * carried;
      if (stops) {
        stops[node] = stopping[node] < carried ? 1 : 0;
        carried = Math.min(carried, stopping[node]);
      }
      correction[node] = carried;
    }
  }
}
