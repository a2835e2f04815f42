import { normalQuantile, type Random } from "@hedgeline/sim-core";

/** A standard normal vector, and the same after the covariance has shaped it. */
interface Draw {
  readonly normal: readonly number[];
  readonly shaped: readonly number[];
}

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, x, i) => sum + x * b[i], 0);

/** The lower triangle L with L Lᵀ = matrix. Pivots are kept above 0, where rounding would take them below. */
function cholesky(matrix: readonly (readonly number[])[]): number[][] {
  const lower = matrix.map((row) => row.map(() => 0));
  for (const [i, row] of lower.entries()) {
    for (let j = 0; j < i; j++) row[j] = (matrix[i][j] - dot(row, lower[j])) / lower[j][j];
    row[i] = Math.sqrt(Math.max(matrix[i][i] - dot(row, row), 1e-12 * matrix[i][i]));
  }
  return lower;
}

/**
 * The covariance matrix adaptation evolution strategy (Hansen and Ostermeier), with the usual learning rates.
 * It samples through a Cholesky factor, so it needs no eigenvectors. It sees only the order of its samples.
 */
export class Cma {
  /** The mean of the samples, and the best guess at the optimum. */
  centre: readonly number[];
  private step: number;
  private readonly covariance: number[][];
  private stepPath: number[];
  private shapePath: number[];
  private generation = 0;
  private draws: Draw[] = [];
  private readonly size: number;
  private readonly weights: readonly number[];
  private readonly leastDeviations: readonly number[];
  private readonly random: Random;

  /** `leastDeviations` keeps a whole number from freezing once the samples all round to one value. */
  constructor(options: {
    centre: readonly number[];
    deviations: readonly number[];
    size: number;
    leastDeviations: readonly number[];
    random: Random;
  }) {
    const { centre, deviations, size } = options;
    this.centre = centre;
    this.step = Math.max(...deviations);
    this.size = size;
    this.leastDeviations = options.leastDeviations;
    this.random = options.random;
    this.covariance = deviations.map((own, i) =>
      centre.map((_, j) => (i === j ? (own / this.step) ** 2 : 0)),
    );
    this.stepPath = centre.map(() => 0);
    this.shapePath = centre.map(() => 0);
    const raw = Array.from({ length: Math.floor(size / 2) }, (_, rank) =>
      Math.log((size + 1) / 2 / (rank + 1)),
    );
    const sum = raw.reduce((a, b) => a + b);
    this.weights = raw.map((weight) => weight / sum);
  }

  /** A generation of samples. */
  ask(): number[][] {
    for (const [i, least] of this.leastDeviations.entries()) {
      this.covariance[i][i] = Math.max(this.covariance[i][i], (least / this.step) ** 2);
    }
    const factor = cholesky(this.covariance);
    this.draws = Array.from({ length: this.size }, () => {
      const normal = this.centre.map(() => normalQuantile(this.random.uniform()));
      return { normal, shaped: factor.map((row) => dot(row, normal)) };
    });
    return this.draws.map(({ shaped }) => this.centre.map((x, i) => x + this.step * shaped[i]));
  }

  /** Learns from the last generation. `order` lists its samples' positions, the best first. */
  tell(order: readonly number[]): void {
    const { weights } = this;
    const n = this.centre.length;
    const mass = 1 / dot(weights, weights);
    const stepRate = (mass + 2) / (n + mass + 5);
    const damping = 1 + 2 * Math.max(0, Math.sqrt((mass - 1) / (n + 1)) - 1) + stepRate;
    const pathRate = (4 + mass / n) / (n + 4 + (2 * mass) / n);
    const rankOne = 2 / ((n + 1.3) ** 2 + mass);
    const rankMany = Math.min(1 - rankOne, (2 * (mass - 1.75 + 1 / mass)) / ((n + 2) ** 2 + mass));
    const expectedLength = Math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n));

    const parents = weights.map((_, rank) => this.draws[order[rank]]);
    const mean = (of: (parent: Draw) => number): number => dot(weights, parents.map(of));
    const move = this.centre.map((_, i) => mean(({ shaped }) => shaped[i]));
    this.centre = this.centre.map((x, i) => x + this.step * move[i]);

    const stepGain = Math.sqrt(stepRate * (2 - stepRate) * mass);
    this.stepPath = this.stepPath.map(
      (x, i) => (1 - stepRate) * x + stepGain * mean(({ normal }) => normal[i]),
    );
    const length = Math.hypot(...this.stepPath) / expectedLength;
    // While the step is growing fast, the shape must not stretch as well.
    const steady = length / Math.sqrt(1 - (1 - stepRate) ** (2 * ++this.generation)) < 1.4 + 2 / (n + 1);
    const pathGain = steady ? Math.sqrt(pathRate * (2 - pathRate) * mass) : 0;
    this.shapePath = this.shapePath.map((x, i) => (1 - pathRate) * x + pathGain * move[i]);

    // The worse half shrinks the shape along its own directions (Jastrebski and Arnold), by an amount that
    // keeps the matrix positive definite.
    const shrink = Math.min(1 + rankOne / rankMany, (1 - rankOne - rankMany) / (n * rankMany));
    const failures = weights.map((_, rank) => this.draws[order[order.length - 1 - rank]]);
    const penalties = failures.map(({ normal }, rank) => (shrink * weights[rank] * n) / dot(normal, normal));
    for (const [i, row] of this.covariance.entries()) {
      for (let j = 0; j < n; j++) {
        const product = ({ shaped }: Draw): number => shaped[i] * shaped[j];
        row[j] =
          (1 - rankOne - rankMany * (1 - shrink)) * row[j] +
          rankOne * this.shapePath[i] * this.shapePath[j] +
          rankMany * (mean(product) - dot(penalties, failures.map(product)));
      }
    }
    this.step *= Math.exp(Math.min(1, (stepRate / damping) * (length - 1)));
  }
}
