import { type Approximation, fallingIntegral } from "./falling-integral.ts";
import { lifeLandmarks } from "./life-landmarks.ts";
import type { ReplacementGroup } from "./replacement-groups.ts";

const QUADRATURE_TOLERANCE = 1e-11;
const ROUNDING = 8 * Number.EPSILON;
/** A repair outlasts this many of its means with a probability below rounding. */
const LONGEST_REPAIR = 40;
const NOT_NEEDED: Approximation = { value: 0, error: 0 };

/** The three figures that set the cost of replacing at `age`. Each is monotone in the age. */
export interface AgePoint {
  readonly age: number;
  /** R(t), the chance of outliving the age. A failure at the age itself comes first. */
  readonly survival: number;
  /** m(t), the integral of R up to the age: the mean life used. */
  readonly served: Approximation;
  /** s(t), for a pair: the chance of outliving the age and then a whole repair of the other machine. */
  readonly outlasts: Approximation;
}

/**
 * The cost of one group against the age at which it is replaced, with no horizon: per time, or discounted. Discounting
 * acts as one more way for a life to end, so R(t) then stands for exp(-ρt) R(t).
 */
export class CostCurve {
  /** From age 0 to Infinity, which is never replacing. */
  readonly landmarks: readonly AgePoint[];
  /** Mean durations, as the life that a running machine uses meanwhile. */
  private readonly repair: number;
  private readonly maintenance: number;
  /** The discount rate, per unit of life used. */
  private readonly fading: number;

  constructor(readonly group: ReplacementGroup) {
    const { life, ageingSpeed } = group;
    this.repair = group.meanRepair * ageingSpeed;
    this.maintenance = group.meanMaintenance * ageingSpeed;
    this.fading = group.discountRate / ageingSpeed;

    const ages = [...new Set([0, ...lifeLandmarks(life)])].sort((a, b) => a - b);
    const points = ages.map((age) => ({
      age,
      survival: this.survival(age),
      served: NOT_NEEDED,
      outlasts: NOT_NEEDED,
    }));
    points.push({ age: Infinity, survival: 0, served: { value: life.mean, error: 0 }, outlasts: NOT_NEEDED });
    for (let i = 1; i < ages.length; i++) {
      points[i].served = this.served(points[i - 1], ages[i], points[i].survival);
    }
    if (this.fading > 0) {
      const { served, survival } = points[ages.length - 1];
      const beyond = Math.min(survival / this.fading, life.mean);
      points[ages.length].served = { value: served.value, error: served.error + beyond };
    }
    for (let i = ages.length - 1; i >= 0; i--) {
      points[i].outlasts = this.outlasts(ages[i], points[i].survival, points[i + 1]);
    }
    this.landmarks = points;
  }

  /** The point at any age. */
  at(age: number): AgePoint {
    const next = this.landmarks.findIndex((point) => point.age >= age);
    const above = this.landmarks[next];
    return above.age === age ? above : this.between(this.landmarks[next - 1], age, above);
  }

  /** The point at an age between two known ones, which leaves only short integrals to take. */
  between(below: AgePoint, age: number, above: AgePoint): AgePoint {
    const survival = this.survival(age);
    return {
      age,
      survival,
      served: this.served(below, age, survival),
      outlasts: this.outlasts(age, survival, above),
    };
  }

  costAt({ survival, served, outlasts }: AgePoint): number {
    return this.cost(survival, served.value, outlasts.value);
  }

  /**
   * No age between two points costs less than this. The three figures stay in the box that their end values
   * span. In each one, the cost is a non-negative linear function over a convex one, so it is least at a corner.
   */
  leastCost(below: AgePoint, above: AgePoint): number {
    const leastServed = Math.max(0, below.served.value - below.served.error);
    const mostServed = above.served.value + above.served.error;
    const leastOutlasts = Math.max(0, above.outlasts.value - above.outlasts.error);
    const mostOutlasts = Math.min(1, below.outlasts.value + below.outlasts.error);
    let least = Infinity;
    for (let corner = 0; corner < (this.group.names.length === 1 ? 4 : 8); corner++) {
      const survival = corner & 1 ? Math.min(1, below.survival * (1 + ROUNDING)) : above.survival;
      const served = corner & 2 ? mostServed : leastServed;
      least = Math.min(least, this.cost(survival, served, corner & 4 ? mostOutlasts : leastOutlasts));
    }
    return least * (1 - ROUNDING);
  }

  private survival(age: number): number {
    return Math.exp(-this.fading * age) * this.group.life.survival(age);
  }

  private cost(survival: number, served: number, outlasts: number): number {
    const { names, ageingSpeed, costs, discountRate } = this.group;
    const { repair, maintenance } = this;
    const failed = 1 - survival - this.fading * served;
    if (names.length === 1) {
      // Barlow and Hunter: the cost of a cycle over its length.
      const down = failed * repair + survival * maintenance;
      const stops = failed * costs.failure + survival * costs.maintenance;
      const cost = ageingSpeed * stops + costs.downtime * down;
      return cost <= 0 ? 0 : cost / (served + down) / (discountRate || 1);
    }
    // Noh: both work, one works and none works with chances in the ratio m² : 2 r (m + r s) : 2 r² (1 - s),
    // for mean repair r. Below, all is divided by 2 r².
    const m = served / repair;
    const stops =
      (m * failed + (1 - outlasts)) * costs.failure + (m * survival + outlasts) * costs.maintenance;
    const down = m + 2 - outlasts;
    return ((ageingSpeed * stops) / repair + costs.downtime * down) / (1 + m + (m * m) / 2);
  }

  private served(below: AgePoint, age: number, survival: number): Approximation {
    const tolerance = QUADRATURE_TOLERANCE * (below.served.value + (age - below.age) * survival || age);
    const more = fallingIntegral(
      (x) => this.survival(x),
      [below.age, below.survival],
      [age, survival],
      tolerance,
    );
    const value = below.served.value + more.value;
    return { value, error: below.served.error + more.error + Number.EPSILON * value };
  }

  /** s(t) is the integral over u of exp(-u) R(t + u r), and the part beyond `above` is already known. */
  private outlasts(age: number, survival: number, above: AgePoint): Approximation {
    const { life, names, costs } = this.group;
    if (names.length === 1) return NOT_NEEDED;
    const repairs = Math.min((above.age - age) / this.repair, LONGEST_REPAIR);
    const beyond = Math.exp(-repairs);
    const weighted = (u: number): number => Math.exp(-u) * life.survival(age + u * this.repair);
    // Where planned stops are cheap the cost is set by 1 - s, which can be small.
    const cheapness = costs.maintenance < costs.failure ? costs.maintenance / costs.failure : 1;
    const near = fallingIntegral(
      weighted,
      [0, survival],
      [repairs, beyond * above.survival],
      QUADRATURE_TOLERANCE * Math.max(1 - survival, cheapness, 1e-3),
    );
    return {
      value: Math.min(1, near.value + beyond * above.outlasts.value),
      error: near.error + beyond * above.outlasts.error + Number.EPSILON,
    };
  }
}
