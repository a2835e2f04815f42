import { InputError } from "@hedgeline/sim-core";
import type { Mesh } from "./grid.ts";
import { type Effort, type Guess, type Optimum, optimumOn } from "./optimum.ts";
import type { Scales } from "./scales.ts";
import { feederOf, type Shop, stagesOf } from "./shop.ts";
import { checkSize, sizeOf } from "./size.ts";
import { startProbes } from "./threads.ts";

/** Updates that take about a tenth of a second. */
const WORTH_A_THREAD = 1e6;

/** By layout: the first grid, the most age bins, the relative error to reach, and the work allowed for one grid. */
const PLANS = {
  one: { pilot: { levels: 24, ages: 12, time: 4 }, mostAges: 2000, target: 5e-4, budget: 1.5e7 },
  parallel: { pilot: { levels: 16, ages: 6, time: 3 }, mostAges: 100, target: 1e-3, budget: 2e7 },
  tandem: { pilot: { levels: 6, ages: 5, time: 2 }, mostAges: 60, target: 2e-3, budget: 4e7 },
};

type Plan = (typeof PLANS)["one"];

function planFor(shop: Shop, { crowding }: Scales): Plan {
  if (feederOf(shop)) return PLANS.tandem;
  const { pilot, budget, ...rest } = shop.first ? PLANS.parallel : PLANS.one;
  // Unless cells are narrower than a setback as deep as the backlog goes, the grid's own noise swamps the plant's.
  const levels = pilot.levels * Math.min(20, Math.max(1, crowding / 4));
  // Planned stops take the chance out of a plant, which leaves sharp bends in its value.
  const hasStops = stagesOf(shop).some(({ stopMode }) => stopMode !== undefined);
  return { ...rest, pilot: { ...pilot, levels }, budget: hasStops ? 3 * budget : budget };
}

/** Solves one shop on any mesh, as precisely as the size of its cost calls for. */
export class Solves {
  readonly plan: Plan;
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
    this.plan = planFor(shop, scales);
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

  private effortOn(mesh: Mesh): Effort & { work: number } {
    const { shop, scales, plan } = this;
    const size = sizeOf(shop, scales, [mesh.wip.length, mesh.stock.length], mesh);
    checkSize(size, "The grid that this plant needs");
    const accuracy = shop.objective.kind === "average" ? 0.002 : 0.15;
    const tolerance = (accuracy * plan.target * this.magnitude) / this.time;
    const mostPasses = Math.min(3000, Math.max(300, Math.round((1.5 * plan.budget) / size.passWork)));
    return { tolerance, mostPasses, work: size.work };
  }

  /** Starts solves of which only the cost is wanted. The function returned waits for those. */
  probe(meshes: readonly Mesh[], { mesh: guessed, cost, values }: Guess): () => number[] {
    const guess = this.shop.objective.kind === "average" ? { mesh: guessed, cost, values } : undefined;
    const probes = meshes.map((mesh) => ({ mesh, effort: this.effortOn(mesh), guess }));
    const areLarge = probes.some(({ effort }) => effort.work > WORTH_A_THREAD);
    const finish = startProbes(this.shop, this.scales, probes, areLarge);
    return () => finish().map(converged);
  }

  /** A long-run solve starts from `guess`. */
  on(mesh: Mesh, guess?: Guess): Optimum {
    const optimum = optimumOn(this.shop, mesh, this.scales, this.effortOn(mesh), guess);
    this.sizeBy(converged(optimum.cost));
    return optimum;
  }
}

function converged(cost: number): number {
  if (!Number.isFinite(cost)) throw declined("its iteration does not converge");
  return cost;
}

/** The refusal of a plant that fits the assumptions, but that no grid could resolve. */
export function declined(reason: string): InputError {
  return new InputError(
    `The grid solver cannot solve this plant: ${reason}. Use tuned() to search by simulation.`,
  );
}
