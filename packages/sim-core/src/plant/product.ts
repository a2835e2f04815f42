import { Departures } from "../accounts/departures.ts";
import { Meter } from "../accounts/meter.ts";
import { columnsOf, type Part } from "../accounts/part.ts";
import { PLANT_LIMITS } from "../description/limits.ts";
import type { ProductModel, StepModel } from "../description/model.ts";
import type { Draws } from "../random/index.ts";
import type { Exit } from "./exit.ts";
import type { Fittings } from "./fittings.ts";
import type { Fate, Step } from "./job.ts";
import { Impasse, type Shop } from "./shop.ts";
import { stagesOf } from "./stage.ts";

/** A kind of job: its route, the randomness of its jobs, and their accounts. */
export class Product implements Part {
  readonly name: string;
  readonly columns: readonly string[];
  readonly incurs: readonly number[] = [];
  readonly route: readonly Step[];
  readonly dueIn: Draws | null;
  readonly departures: Departures;
  /** Its height is the jobs in the plant. */
  readonly wip: Meter;
  /** Jobs that have left since statistics began. */
  finished: number = 0;
  /** Whether every job takes every step once, in order. */
  private readonly straight: boolean;

  constructor(
    readonly model: ProductModel,
    shop: Shop,
    fittings: Fittings,
    locate: (step: StepModel) => Pick<Step, "place" | "batch">,
  ) {
    const path = `plant.products.${model.name}`;
    const positions = new Map(model.route.map(({ name }, position) => [name, position]));
    this.name = model.name;
    this.route = model.route.map((step) => {
      const here = `${path}.route.${step.name}`;
      const shares = step.next.length === 0 ? [1] : step.next.map(({ share }) => share);
      return {
        work: { name: step.name, product: model.name },
        ...locate(step),
        stages: stagesOf(step.stages, here, shop, fittings),
        meanCycle: step.stages.reduce((sum, { time, chance }) => sum + chance * time.mean, 0),
        delay: step.delay ? shop.random.draws(step.delay, `${here}.delay`) : null,
        next: step.next.map(({ to }) => positions.get(to) ?? (fittings.destination(to) as Exit)),
        branch: shop.random.chance(shares, `${here}.to`),
      };
    });
    this.straight = this.route.every(({ next }, i, { length }) =>
      i + 1 < length ? next.length === 1 && next[0] === i + 1 : !next.some((to) => typeof to === "number"),
    );
    this.dueIn = model.dueIn ? shop.random.draws(model.dueIn, `${path}.dueIn`) : null;
    this.departures = new Departures(shop.calendar, shop.horizon, { ...fittings.outflow.known, units: true });
    this.wip = new Meter(shop.ledger);
    this.columns = columnsOf(model.name, ["throughput", "wip", ...this.departures.statistics]);
  }

  reset(): void {
    this.wip.reset();
    this.restart();
  }

  restart(): void {
    this.finished = 0;
    this.wip.restart();
    this.departures.restart();
  }

  /** Makes `fate` that of the next job to arrive. */
  draw(fate: Fate): void {
    const { route, straight } = this;
    const { detour, times } = fate;
    if (straight === false) detour.length = 0;
    let count = 0;
    let next: number | Exit | undefined = 0;
    while (typeof next === "number") {
      const step: Step = route[next];
      if (straight === false && detour.push(step) > PLANT_LIMITS.visits) throw this.endless(step);
      if (step.delay !== null) times[count++] = step.delay.next();
      for (let i = 0; i < step.stages.length; i++) times[count++] = step.stages[i].draw();
      next = step.next.length === 0 ? undefined : step.next[step.branch.pick()];
    }
    fate.path = straight ? route : detour;
    fate.exit = next ?? null;
  }

  write(row: Float64Array, at: number, span: number): void {
    row[at] = this.finished / span;
    row[at + 1] = this.wip.total() / span;
    this.departures.write(row, at + 2);
  }

  private endless({ work }: Step): Impasse {
    return new Impasse(
      `a job of "${this.name}" would take more than ${PLANT_LIMITS.visits} steps, which is the limit. Give the loop through "${work.name}" a likelier way out.`,
    );
  }
}
