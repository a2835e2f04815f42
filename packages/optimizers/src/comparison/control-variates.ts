import { meanAndError } from "./paired.ts";
import { FOLDS, Regression, type Series } from "./regression.ts";

/** More replications than this would make the coefficients little better. */
const MOST_LEARNED = 2000;
/** A light ridge, for controls that explain nearly all, and a heavy one, for those that explain little. */
const RIDGES = [0.2, 3];
/** The power of its error by which a fit loses weight, for each replication that shows the error. */
const KEENNESS = 0.25;

type Fit = (without: readonly number[]) => Float64Array;

const folds = Array.from({ length: FOLDS }, (_, fold) => fold);

/**
 * Takes from each replication the part that its controls, which all have mean 0, explain. Everything that decides
 * how much is taken, the choice among fits included, comes from other replications, so each keeps its expectation.
 */
export class ControlVariates {
  /** With fewer replications, a fit cannot be tried on others than it was learned from. */
  static readonly leastReplications = 8;
  private readonly controls: readonly Series[];
  private readonly slices: number;
  private readonly learned: number;
  private readonly regressions: readonly Regression[];

  constructor(controls: readonly Series[], slices: number) {
    this.controls = controls;
    this.slices = slices;
    this.learned = Math.min(MOST_LEARNED, controls[0].whole.length);
    // Slices give many observations, but miss an effect that outlasts one. Whole replications are few, and miss none.
    this.regressions = [slices, 1].map((cut) => new Regression(controls, this.learned, cut));
  }

  /**
   * The `targets` with less noise, by the blend of fits that does best on the `guides`. All targets get the same
   * linear treatment, so those that added up still do.
   */
  sharpen(targets: readonly Series[], guides: readonly Series[]): Series[] {
    const weights = this.weigh(guides);
    return targets.map((target) => {
      const fits = this.fitsOf(target);
      const blends = folds.map((fold) => {
        const blend = new Float64Array(this.controls.length);
        for (const [k, fit] of fits.entries())
          for (const [i, coefficient] of fit([fold]).entries()) blend[i] += weights[fold][k] * coefficient;
        return blend;
      });
      const [whole, parts, opening] = [target.whole.slice(), target.parts.slice(), target.opening.slice()];
      for (const [i, control] of this.controls.entries()) {
        for (let r = 0; r < whole.length; r++) {
          whole[r] -= blends[r % FOLDS][i] * control.whole[r];
          opening[r] -= blends[r % FOLDS][i] * control.opening[r];
        }
        for (let k = 0; k < parts.length; k++)
          parts[k] -= blends[Math.floor(k / this.slices) % FOLDS][i] * control.parts[k];
      }
      return { whole, parts, opening };
    });
  }

  private fitsOf(target: Series): Fit[] {
    return this.regressions.flatMap((regression) => {
      const fitter = regression.fitter(target);
      return RIDGES.map((ridge) => (without: readonly number[]) => fitter(without, ridge));
    });
  }

  /** For each fold, the share of each fit, judged on the other folds alone. The rest of 1 goes to doing nothing. */
  private weigh(guides: readonly Series[]): number[][] {
    const fits = guides.map((guide) => this.fitsOf(guide));
    return folds.map((fold) => {
      const others = Array.from({ length: this.learned }, (_, r) => r).filter((r) => r % FOLDS !== fold);
      const merits = fits[0].map(() => 0);
      for (const [g, { whole }] of guides.entries()) {
        const plain = meanAndError(others.length, (k) => whole[others[k]]).error;
        for (const [f, fit] of plain > 0 ? fits[g].entries() : []) {
          const coefficients = folds.map((tried) => fit([fold, tried]));
          const left = others.map((r) =>
            this.controls.reduce(
              (rest, { whole }, i) => rest - coefficients[r % FOLDS][i] * whole[r],
              whole[r],
            ),
          );
          const ratio = Math.max(1e-9, meanAndError(left.length, (k) => left[k]).error / plain);
          merits[f] -= (2 * KEENNESS * others.length * Math.log(ratio)) / guides.length;
        }
      }
      const top = Math.max(0, ...merits);
      const shares = merits.map((merit) => Math.exp(merit - top));
      const all = shares.reduce((sum, share) => sum + share, Math.exp(-top));
      return shares.map((share) => share / all);
    });
  }
}
