import { InputError } from "@hedgeline/sim-core";
import type { SolveOn } from "./extrapolation.ts";
import { optimumOn } from "./optimum.ts";
import type { Scales } from "./scales.ts";
import type { Shop } from "./shop.ts";
import { checkSize, sizeOf } from "./size.ts";

/** By the number of machines: the first grid, the most age bins, the relative error to reach, and the work allowed for one grid. */
const PLANS = {
  one: { pilot: { levels: 24, ages: 12, time: 4 }, mostAges: 2000, target: 5e-4, budget: 1.5e7 },
  two: { pilot: { levels: 6, ages: 5, time: 2 }, mostAges: 60, target: 2e-3, budget: 4e7 },
};

/** Solves one shop on any mesh, as precisely as the size of its cost calls for. */
export class Solves {
  readonly plan: (typeof PLANS)["one"];
  /** The size of the cost, against which errors count as small. */
  private magnitude: number;
  private readonly leastMagnitude: number;
  private readonly time: number;

  constructor(
    private readonly shop: Shop,
    private readonly scales: Scales,
  ) {
    const { holdingCost, backlogCost = shop.lostSaleCost / scales.outageTime } = shop.last.buffer;
    const unitCost = Math.min(holdingCost, backlogCost) || holdingCost + backlogCost || 1;
    this.plan = shop.first ? PLANS.two : PLANS.one;
    this.time = shop.objective.kind === "average" ? 1 : scales.duration;
    this.magnitude = 0.1 * unitCost * scales.stock * this.time;
    this.leastMagnitude = 1e-3 * this.magnitude;
  }

  share(error: number): number {
    return error / this.magnitude;
  }

  /** True for an error far below the cost of an outage, in a plant that is unlikely to have one. */
  isNegligible(error: number): boolean {
    return error < 30 * this.leastMagnitude;
  }

  sizeBy(cost: number): void {
    this.magnitude = Math.max(Math.abs(cost), this.leastMagnitude);
  }

  readonly on: SolveOn = (mesh, guess) => {
    const { shop, scales, plan } = this;
    const size = sizeOf(shop, scales, [mesh.wip.length, mesh.stock.length], mesh);
    checkSize(size, "The grid that this plant needs");
    const accuracy = shop.objective.kind === "average" ? 0.002 : 0.15;
    const tolerance = (accuracy * plan.target * this.magnitude) / this.time;
    const mostPasses = Math.min(3000, Math.max(300, Math.round((1.5 * plan.budget) / size.passWork)));
    const optimum = optimumOn(shop, mesh, scales, { tolerance, mostPasses }, guess);
    if (!Number.isFinite(optimum.cost)) throw declined("its iteration does not converge");
    this.sizeBy(optimum.cost);
    return optimum;
  };
}

/** The refusal of a plant that fits the assumptions, but that no grid could resolve. */
export function declined(reason: string): InputError {
  return new InputError(
    `The grid solver cannot solve this plant: ${reason}. Use tuned() to search by simulation.`,
  );
}
