import type { Axis } from "./axis.ts";
import type { Customers } from "./shop.ts";
import { tailAt } from "./sojourn.ts";

/** A share of the mean size that is too little to follow. */
const NEGLIGIBLE = 1e-9;

/**
 * How Poisson customers move the stock between nodes. One who leaves it between two nodes is shared between them,
 * which keeps the mean and adds variance: λ E(S) h in cells of width h that are wider than a customer, and next to
 * none in narrow ones. Extrapolating that to h = 0 would remove the customers' own variance. So steps up and down are
 * added until the excess is λ E(S) h in every cell, which is the error that a steady demand has.
 */
export class Jumps {
  /** `rates[i][k]` is the rate from node i to the node `i - rates[i].length + k`, and `total[i]` their sum. */
  readonly rates: Float64Array[] = [];
  readonly total: Float64Array;
  /** The rate to the next node up. */
  readonly up: Float64Array;
  /** Units per time that are asked for beyond the lowest node. */
  readonly beyond: Float64Array;

  constructor({ nodes, size: count, perWidth }: Axis, { rate, size }: Customers) {
    [this.total, this.up, this.beyond] = [0, 1, 2].map(() => new Float64Array(count));
    const mean = size.tail[0];
    for (let i = 0; i < count; i++) {
      const over = (node: number): number => tailAt(size, size.tail, nodes[i] - nodes[node]);
      let lowest = i;
      while (lowest > 0 && over(lowest) > NEGLIGIBLE * mean) lowest--;
      const rates = new Float64Array(i - lowest);
      let square = 0;
      for (let node = lowest, passing = 0; node < i; node++) {
        const reaching = rate * (over(node + 1) - over(node)) * perWidth[node];
        rates[node - lowest] = reaching - passing;
        square += (reaching - passing) * (nodes[i] - nodes[node]) ** 2;
        passing = reaching;
      }
      this.beyond[i] = rate * over(0);
      if (i > 0 && i < count - 1) {
        const depth = nodes[i] - nodes[0];
        const own = 2 * rate * (size.squareTail[0] - tailAt(size, size.squareTail, depth) - depth * over(0));
        const [below, above] = [nodes[i] - nodes[i - 1], nodes[i + 1] - nodes[i]];
        const added = Math.max(0, rate * mean * below - (square - own));
        rates[rates.length - 1] += added / (below * (below + above));
        this.up[i] = added / (above * (below + above));
      }
      this.rates.push(rates);
      this.total[i] = rates.reduce((sum, each) => sum + each, 0);
    }
  }

  /** Adds to `residual`, from `node` on, what customers do to the row of values at `state`. */
  addTo(residual: Float64Array, node: number, values: Float64Array, state: number, costBelow: number): void {
    for (let i = 0; i < this.rates.length; i++) {
      const rates = this.rates[i];
      const value = values[state + i];
      const lowest = state + i - rates.length;
      let sum = costBelow * this.beyond[i];
      if (this.up[i] > 0) sum += this.up[i] * (values[state + i + 1] - value);
      for (let k = 0; k < rates.length; k++) sum += rates[k] * (values[lowest + k] - value);
      residual[node + i] += sum;
    }
  }
}
