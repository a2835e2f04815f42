/** One quantity in each replication, and for the first replications the parts that add up to it. */
export interface Series {
  readonly whole: Float64Array;
  /** Replication after replication, each in equal slices of time. */
  readonly parts: Float64Array;
  /** The first part, of every replication. */
  readonly opening: Float64Array;
}

/** Replication r belongs to fold r modulo this. */
export const FOLDS = 5;

/** A control whose mean lies this many standard errors from 0 has a tail that the runs have not met. */
const UNMET_TAIL = 4.5;

/** One observation: a slice of a replication, or a whole one. Each group has an intercept of its own. */
interface Row {
  readonly fold: number;
  readonly group: number;
  readonly read: (series: Series) => number;
}

/** The sums over one fold from which the normal equations are made. */
interface Sums {
  /** Of each control times each regressand. */
  readonly products: Float64Array;
  /** Of each regressand, group after group. */
  readonly totals: Float64Array;
}

interface Factor {
  /** The controls that take part. */
  readonly used: readonly number[];
  readonly counts: Float64Array;
  readonly totals: Float64Array;
  /** Cholesky's, row after row. */
  readonly lower: Float64Array;
}

/** Ridge regressions on one set of controls, each fitted without some folds of the replications. */
export class Regression {
  private readonly rows: Row[] = [];
  private readonly size: number;
  private readonly groups: number;
  private readonly design: Float64Array;
  private readonly sums: readonly Sums[];
  private readonly factors = new Map<string, Factor>();

  /** Learns from the first `count` replications, and takes those that have parts as `slices` observations each. */
  constructor(controls: readonly Series[], count: number, slices: number) {
    const sliced = slices > 1 ? controls[0].parts.length / slices : 0;
    // A whole replication has the noise of all its slices.
    const weight = 1 / Math.sqrt(slices);
    for (let r = 0; r < count; r++) {
      const fold = r % FOLDS;
      if (r >= sliced) this.rows.push({ fold, group: slices, read: ({ whole }) => weight * whole[r] });
      for (let group = 0; r < sliced && group < slices; group++)
        this.rows.push({ fold, group, read: ({ parts }) => parts[r * slices + group] });
    }
    this.size = controls.length;
    this.groups = slices + 1;
    this.design = this.tabulate(controls);
    this.sums = this.sumsOf(this.design, this.size);
  }

  /** Gives the coefficients of `target` from all but the listed folds. `ridge` is in observations per control. */
  fitter(target: Series): (without: readonly number[], ridge: number) => Float64Array {
    const sums = this.sumsOf(this.tabulate([target]), 1);
    return (without, ridge) => {
      const { used, counts, totals, lower } = this.factor(without, ridge);
      const own = added(sums, without);
      const x = used.map((i) => {
        let product = own.products[i];
        for (let g = 0; g < this.groups; g++)
          if (counts[g] > 0) product -= (totals[g * this.size + i] * own.totals[g]) / counts[g];
        return product;
      });
      const q = used.length;
      for (let i = 0; i < q; i++) {
        for (let j = 0; j < i; j++) x[i] -= lower[i * q + j] * x[j];
        x[i] /= lower[i * q + i];
      }
      const coefficients = new Float64Array(this.size);
      for (let i = q - 1; i >= 0; i--) {
        for (let j = i + 1; j < q; j++) x[i] -= lower[j * q + i] * x[j];
        x[i] /= lower[i * q + i];
        coefficients[used[i]] = x[i];
      }
      return coefficients;
    };
  }

  private tabulate(columns: readonly Series[]): Float64Array {
    const table = new Float64Array(this.rows.length * columns.length);
    let at = 0;
    for (const { read } of this.rows) for (const column of columns) table[at++] = read(column);
    return table;
  }

  private sumsOf(table: Float64Array, width: number): Sums[] {
    const { size, design } = this;
    const sums = Array.from({ length: FOLDS }, () => ({
      products: new Float64Array(size * width),
      totals: new Float64Array(this.groups * width),
    }));
    for (const [row, { fold, group }] of this.rows.entries()) {
      const { products, totals } = sums[fold];
      for (let j = 0; j < width; j++) {
        const value = table[row * width + j];
        totals[group * width + j] += value;
        for (let i = 0; i < size; i++) products[j * size + i] += value * design[row * size + i];
      }
    }
    return sums;
  }

  private factor(without: readonly number[], ridge: number): Factor {
    const key = `${without.toSorted()} ${ridge}`;
    const factor = this.factors.get(key) ?? this.decompose(without, ridge);
    this.factors.set(key, factor);
    return factor;
  }

  private decompose(without: readonly number[], ridge: number): Factor {
    const { size, groups } = this;
    const { products, totals } = added(this.sums, without);
    const counts = new Float64Array(groups);
    for (const { fold, group } of this.rows) if (!without.includes(fold)) counts[group]++;
    const rows = counts.reduce((sum, count) => sum + count);
    const centred = (i: number, j: number): number => {
      let product = products[i * size + j];
      for (let g = 0; g < groups; g++)
        if (counts[g] > 0) product -= (totals[g * size + i] * totals[g * size + j]) / counts[g];
      return product;
    };
    const used = Array.from({ length: size }, (_, i) => i).filter((i) => {
      let total = 0;
      for (let g = 0; g < groups; g++) total += totals[g * size + i];
      const squares = centred(i, i);
      return squares > 1e-9 * products[i * size + i] && total ** 2 < UNMET_TAIL ** 2 * squares;
    });
    const q = used.length;
    const lower = new Float64Array(q * q);
    for (let i = 0; i < q; i++) {
      for (let j = 0; j <= i; j++) {
        let value = centred(used[i], used[j]) * (i === j ? 1 + (ridge * q) / rows : 1);
        for (let k = 0; k < j; k++) value -= lower[i * q + k] * lower[j * q + k];
        lower[i * q + j] = i === j ? Math.sqrt(value) : value / lower[j * q + j];
      }
    }
    return { used, counts, totals, lower };
  }
}

function added(sums: readonly Sums[], without: readonly number[]): Sums {
  const products = new Float64Array(sums[0].products.length);
  const totals = new Float64Array(sums[0].totals.length);
  for (const [fold, part] of sums.entries()) {
    if (without.includes(fold)) continue;
    for (let i = 0; i < products.length; i++) products[i] += part.products[i];
    for (let i = 0; i < totals.length; i++) totals[i] += part.totals[i];
  }
  return { products, totals };
}
