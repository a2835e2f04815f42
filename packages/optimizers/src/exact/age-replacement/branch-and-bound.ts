import { isMemoryless } from "../../contract/memoryless.ts";
import type { AgePoint, CostCurve } from "./cost-curve.ts";

/** Branch and bound stops when no age can be better by this share of the cost. */
export const TOLERANCE = 1e-8;
/** The share by which an age keeps clear of an atom, so that the rounding of a clock cannot put the failure first. */
const CLEARANCE = 1e-7;

/** The best age for one group. */
export interface BestAge {
  /** Infinity for never replacing. */
  readonly age: number;
  readonly cost: number;
  /** No age costs less. */
  readonly lowerBound: number;
  /** True if the evaluations ran out before the tolerance was met. */
  readonly exhausted: boolean;
  /** True if the age is the youngest considered: the cost keeps falling towards age 0. */
  readonly youngest: boolean;
}

/** The answer must be an age that can be simulated, and stops that are free and instant could be endless. */
function youngestAge({ group }: CostCurve): number {
  const free = group.meanMaintenance === 0 && group.costs.maintenance === 0;
  return Math.min(group.life.mean, group.life.quantile(0.5) || Infinity) * (free ? 1e-3 : 1e-9);
}

/** The age itself or one a little younger. Just before an atom the least cost is approached, never reached. */
function clearOfAtoms(curve: CostCurve, best: AgePoint): AgePoint {
  if (curve.group.life.continuous || best.age === Infinity) return best;
  const younger = curve.at(best.age * (1 - CLEARANCE));
  return curve.costAt(younger) <= curve.costAt(best) * (1 + 10 * CLEARANCE) ? younger : best;
}

/**
 * The global minimum of a cost curve of any shape. As in Noh's algorithm, each round drops the intervals of age
 * whose lower bound cannot beat the best cost so far, and halves the rest.
 */
export function bestAge(curve: CostCurve, mostEvaluations: number): BestAge {
  const { group, landmarks } = curve;
  const never = landmarks[landmarks.length - 1];
  const neverCost = curve.costAt(never);
  if (isMemoryless(group.life) && group.meanMaintenance === 0) {
    // Such a stop changes nothing. If it is also free, the curve is flat and no bound would ever prune it.
    return {
      age: Infinity,
      cost: neverCost,
      lowerBound: curve.leastCost(never, never),
      exhausted: false,
      youngest: false,
    };
  }

  const first = curve.at(youngestAge(curve));
  const points = [first, ...landmarks.filter(({ age }) => age > first.age)];
  let best = never;
  let least = neverCost;
  const consider = (point: AgePoint): void => {
    const cost = curve.costAt(point);
    if (cost < least || (cost === least && point.age > best.age)) [best, least] = [point, cost];
  };
  points.forEach(consider);

  let lowerBound = curve.leastCost(landmarks[0], first);
  let exhausted = false;
  let evaluations = 0;
  let open = points.slice(1).map((above, i) => [points[i], above]);
  while (open.length > 0) {
    const halves: AgePoint[][] = [];
    // No bound can come closer than the quadrature and rounding at a single age allow.
    const unknowable = 2 * (least - curve.leastCost(best, best));
    for (const [below, above] of open) {
      const bound = curve.leastCost(below, above);
      const age = above === never ? 2 * below.age : (below.age + above.age) / 2;
      const promising =
        bound < least - Math.max(least * TOLERANCE, unknowable) && below.age < age && age < above.age;
      if (promising && evaluations++ < mostEvaluations) {
        const middle = curve.between(below, age, above);
        consider(middle);
        halves.push([below, middle], [middle, above]);
      } else {
        exhausted ||= promising;
        lowerBound = Math.min(lowerBound, bound);
      }
    }
    open = halves;
  }

  // A saving within the tolerance is not worth a rule.
  const chosen = neverCost <= least * (1 + TOLERANCE) ? never : clearOfAtoms(curve, best);
  return {
    age: chosen.age,
    cost: curve.costAt(chosen),
    lowerBound,
    exhausted,
    youngest: chosen.age <= first.age,
  };
}
