type Matrix = readonly (readonly number[])[];

function times(vector: readonly number[], matrix: Matrix): number[] {
  const product = vector.map(() => 0);
  for (let i = 0; i < vector.length; i++) {
    if (vector[i] === 0) continue;
    for (let j = 0; j < vector.length; j++) product[j] += vector[i] * matrix[i][j];
  }
  return product;
}

/**
 * A continuous-time Markov chain whose last state absorbs. Every calculation adds and multiplies non-negative
 * numbers only, so small probabilities keep their digits, which a general matrix exponential does not promise.
 */
export class AbsorbingChain {
  /** The rate of leaving each phase. */
  readonly leaving: readonly number[];
  private readonly flows: Matrix;
  /** The fastest of those rates. Its reciprocal is one tick. */
  private readonly pace: number;
  /** The transition matrix of the chain that jumps at rate `pace`, sometimes to where it already is. */
  private readonly jumps: Matrix;
  /** The transition matrices over 1, 2, 4, ... ticks, as far as they have been needed. */
  private readonly doublings: Matrix[] = [];

  /** `flows[i][j]` is the rate from phase i to state j, with 0 on the diagonal and absorption in the last column. */
  constructor(flows: Matrix) {
    this.flows = flows;
    this.leaving = flows.map((row) => row.reduce((sum, rate) => sum + rate, 0));
    this.pace = Math.max(...this.leaving);
    this.jumps = [
      ...flows.map((row, i) =>
        row.map((rate, j) => (i === j ? this.pace - this.leaving[i] : rate) / this.pace),
      ),
      [...flows.map(() => 0), 1],
    ];
  }

  /** The probability of each state at `time`, from the probabilities `start` of the phases. */
  stateAt(start: readonly number[], time: number): number[] {
    const ticks = time * this.pace;
    if (ticks === Infinity) return [...start.map(() => 0), 1];
    let state = this.withinTick([...start, 0], ticks % 1);
    for (let left = Math.floor(ticks), k = 0; left > 0; left = Math.floor(left / 2), k++) {
      this.doublings[k] ??=
        k === 0
          ? this.jumps.map((row, i) =>
              this.withinTick(
                row.map((_, j) => Number(i === j)),
                1,
              ),
            )
          : this.doublings[k - 1].map((row) => times(row, this.doublings[k - 1]));
      if (left % 2 === 1) state = times(state, this.doublings[k]);
    }
    return state;
  }

  /**
   * From each phase, the expected integral of `reward[phase]` until absorption: Infinity or NaN where that may
   * never come. Phases are eliminated one by one, as Grassmann, Taksar and Heyman do.
   */
  accumulated(reward: readonly number[]): number[] {
    const flows = this.flows.map((row) => [...row]);
    const totals = [...reward];
    const count = flows.length;
    for (let k = 0; k < count; k++) {
      const onward = flows[k].slice(k + 1).reduce((sum, rate) => sum + rate, 0);
      totals[k] /= onward;
      for (let j = k + 1; j <= count; j++) flows[k][j] /= onward;
      for (let i = k + 1; i < count; i++) {
        if (flows[i][k] === 0) continue;
        totals[i] += flows[i][k] * totals[k];
        for (let j = k + 1; j <= count; j++) flows[i][j] += flows[i][k] * flows[k][j];
      }
    }
    for (let k = count - 1; k >= 0; k--) {
      for (let j = k + 1; j < count; j++) totals[k] += flows[k][j] * totals[j];
    }
    return totals;
  }

  /** Jensen's uniformisation: the number of jumps in a fraction of a tick is Poisson. */
  private withinTick(from: readonly number[], fraction: number): number[] {
    let weight = Math.exp(-fraction);
    let state = from;
    const sum = from.map((p) => p * weight);
    for (let k = 1; k < from.length + 18 && weight > 0; k++) {
      state = times(state, this.jumps);
      weight *= fraction / k;
      for (let j = 0; j < sum.length; j++) sum[j] += weight * state[j];
    }
    return sum;
  }
}
