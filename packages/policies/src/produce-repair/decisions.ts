import type { PlantControl, Rule } from "@hedgeline/sim-core";
import { PRODUCE, REPAIR, WAIT } from "./wear.ts";

/** What a cycle machine is to do whenever it is free. */
export interface Decisions {
  readonly machine: string;
  readonly buffer: string;
  /** A machine that waits decides again at the times `offset + k * tick`. */
  readonly offset: number;
  readonly tick: number;
  /** `WAIT`, `PRODUCE` or `REPAIR`. */
  decide(time: number, condition: number, stock: number): number;
}

/** Share of a period by which sums of periods may differ from their multiples. */
export const TIME_SLACK = 1e-7;

/** The rule that carries out `decisions`. */
export function followDecisions(plant: PlantControl, decisions: Decisions): Rule {
  const machine = plant.machine(decisions.machine);
  const stock = plant.buffer(decisions.buffer);
  const { offset, tick } = decisions;
  const { horizon } = plant.objective;
  const canBlock = stock.capacity < Infinity;
  return () => {
    // Leave to produce is withdrawn once a cycle has begun, so the machine comes back for each decision.
    if (machine.isWorking() || !machine.isUp() || (canBlock && machine.isBlocked())) return machine.idle();
    const condition = machine.currentCondition();
    const { level } = stock;
    const action = decisions.decide(plant.time, condition, level);
    if (action === PRODUCE) return machine.produce();
    machine.idle();
    if (action === REPAIR) return machine.maintain();
    // Nothing changes while the machine waits, so the rule sleeps until the decision does.
    let k = Math.floor((plant.time - offset) / tick + TIME_SLACK) + 1;
    while (offset + k * tick < horizon && decisions.decide(offset + k * tick, condition, level) === WAIT) k++;
    if (offset + k * tick < horizon) plant.isBefore(offset + k * tick);
  };
}
