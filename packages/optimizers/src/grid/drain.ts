import type { Grid } from "./grid.ts";
import { setbackWithin } from "./tails.ts";

/** How a backlog moves while the machines run flat out, averaged over their failures. */
export interface Recovery {
  /** Units per time by which output exceeds demand, and the mean speed of the stock in either direction. */
  readonly drift: number;
  readonly speed: number;
  /** Half the variance per time, with setbacks of the usual size. Deep in backlog larger ones count too. */
  readonly diffusion: number;
  readonly setback: number;
}

/**
 * A pass carries values through one life and repair, and a deep backlog takes thousands to clear. What all those
 * passes would add is found at once, from a chain along the stock alone in which the failures are averaged out.
 */
export class Drain {
  /** The share of its correction that is made. */
  strength = 1;
  /** The chain rises to this node, where a new machine's value is least. */
  private top = -1;
  /** Its jumps in one pass. */
  private readonly up: Float64Array;
  private readonly down: Float64Array;
  /** The step of the correction from each node to the next is `steps + perGain * the gain that is missing`. */
  private readonly steps: Float64Array;
  private readonly perGain: Float64Array;
  private readonly extra: Float64Array;

  /** A pass stands for `time`. The value at the column `origin` of the first row holds the gain. */
  constructor(
    private readonly grid: Grid,
    private readonly recovery: Recovery,
    private readonly time: number,
    private readonly origin: number,
  ) {
    [this.up, this.down, this.steps, this.perGain, this.extra] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(grid.stock.size),
    );
  }

  private riseTo(top: number): void {
    const { grid, time, up, down, perGain } = this;
    const { drift, speed, diffusion, setback } = this.recovery;
    const { nodes, perWidth } = grid.stock;
    this.top = top;
    for (let i = 0; i <= top; i++) {
      const growth = Math.max(
        1,
        setbackWithin(grid.shop, nodes[top] - nodes[i] + Math.abs(nodes[top])) / setback,
      );
      const spread = (2 * diffusion * growth) / (nodes[Math.min(top, i + 1)] - nodes[Math.max(0, i - 1)]);
      down[i] = i > 0 ? time * perWidth[i - 1] * ((speed - drift) / 2 + spread) : 0;
      if (i === top) break;
      up[i] = time * perWidth[i] * ((speed + drift) / 2 + spread);
      perGain[i] = (1 + (i > 0 ? down[i] * perGain[i - 1] : 0)) / up[i];
    }
  }

  /** Moves `values` on, which a pass has just made from `before`. */
  advance(values: Float64Array, before: Float64Array): void {
    const { up, down, steps, perGain, extra, strength, origin } = this;
    const { stock, wip } = this.grid;
    const start = (wip.size >> 1) * stock.size;
    let top = origin;
    while (top + 1 < stock.size && values[start + top + 1] < values[start + top]) top++;
    if (top === 0) return;
    if (top !== this.top) this.riseTo(top);
    const changeAt = (i: number): number => values[start + i] - before[start + i];
    for (let i = 0, step = 0; i < top; i++) {
      step = (down[i] * step - changeAt(i)) / up[i];
      steps[i] = step;
    }
    const gain = (changeAt(top) - down[top] * steps[top - 1]) / (1 + down[top] * perGain[top - 1]);
    extra[origin] = gain - changeAt(origin);
    for (let i = origin - 1; i >= 0; i--) extra[i] = extra[i + 1] - steps[i] - gain * perGain[i];
    for (let i = origin; i + 1 < stock.size; i++)
      extra[i + 1] = extra[i] + (i < top ? steps[i] + gain * perGain[i] : 0);
    for (let row = 0; row < values.length; row += stock.size) {
      for (let i = 0; i < stock.size; i++) values[row + i] += strength * extra[i];
    }
  }
}
