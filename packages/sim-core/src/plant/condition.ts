import type { Condition as ConditionModel } from "../description/plant.ts";
import { Chance } from "../random/chance.ts";
import { binomialDraw, type Stream } from "../random/index.ts";
import { Signal } from "../time/signal.ts";
import type { Shop } from "./shop.ts";

/** A cycle machine's wear state, and the yield that goes with it. */
export class Condition {
  readonly state: Signal = new Signal();
  private readonly afterCycle: readonly Chance[];
  private readonly afterMaintenance: readonly Chance[];
  private readonly yields: Stream;
  /** The state in which the cycle under way began. */
  private began: number = 0;

  constructor(
    private readonly machine: string,
    private readonly model: Required<ConditionModel>,
    private readonly shop: Shop,
  ) {
    const path = `plant.machines.${machine}.condition`;
    const wearing = shop.random.stream(`${path}.afterCycle`);
    const mending = shop.random.stream(`${path}.afterMaintenance`);
    this.afterCycle = model.afterCycle.map((row) => new Chance(row, wearing));
    this.afterMaintenance = model.afterMaintenance.map((row) => new Chance(row, mending));
    this.yields = shop.random.stream(`${path}.yield`);
  }

  reset(): void {
    this.state.value = this.model.initial;
  }

  beginCycle(): void {
    this.began = this.state.value;
  }

  /** Wears the machine, and gives the good units of the lot. */
  endCycle(lot: number): number {
    this.move(this.afterCycle);
    return binomialDraw(this.yields, lot, this.model.yield[this.began]);
  }

  maintained(): void {
    this.move(this.afterMaintenance);
  }

  endValue(): number {
    return this.model.endValue[this.state.value];
  }

  private move(matrix: readonly Chance[]): void {
    const next = matrix[this.state.value].pick();
    if (next === this.state.value) return;
    this.state.set(next);
    this.shop.log.tell(this.machine, "condition", next);
  }
}
