import type { Controller } from "../control/controller.ts";
import type { RunningRule } from "../control/running-rule.ts";
import type { Calendar } from "./calendar.ts";
import type { Cycle } from "./cycle.ts";
import type { Demand } from "./demand.ts";
import type { Gauge } from "./gauge.ts";
import { Network } from "./network.ts";
import type { Reliability } from "./reliability.ts";
import type { Shop } from "./shop.ts";
import { CROSSING, CYCLE_END, DEMAND, MODE_CHANGE, type Timer } from "./timer.ts";

/** Time has stopped moving. The simulation adds the policy's name and where it happened. */
export class Stall extends Error {}

/** The one simulation loop. */
export class EventLoop {
  /** The end of the warm-up or the horizon: events at this time happen, and the settling after them waits. */
  boundary: number = Number.NaN;
  private readonly calendar: Calendar;
  private readonly network: Network;
  private readonly mostRounds: number;

  constructor(
    private readonly shop: Shop,
    private readonly controller: Controller,
    machineCount: number,
  ) {
    this.calendar = shop.calendar;
    this.network = new Network(shop);
    this.mostRounds = 10_000 + 100 * machineCount;
  }

  /** Plays at most `budget` events, none later than the calendar's limit, and says how many. */
  play(budget: number): number {
    const calendar = this.calendar;
    for (let played = 0; played < budget; played++) {
      const timer = calendar.next();
      if (timer === null) return played;
      occur(timer);
      if (calendar.now !== this.boundary && (calendar.mayTie === false || !calendar.hasDue())) this.settle();
    }
    return budget;
  }

  /** Works out what the events of an instant lead to: rules first, then rates, then crossings, last new cycles. */
  settle(): void {
    const { shop, controller } = this;
    const rules = controller.woken;
    for (let round = 0; round < this.mostRounds; round++) {
      if (rules.size > 0) controller.runWoken();
      if (shop.flows !== null) this.network.solve();
      // Gauges that are touched again meanwhile wait for the next round.
      let gauge = shop.gauges;
      shop.gauges = null;
      while (gauge !== null) {
        const next: Gauge | null = gauge.nextTouched;
        gauge.replan();
        gauge = next;
      }
      while (rules.size === 0 && shop.flows === null && shop.gauges === null) {
        const cycle = shop.starts;
        if (cycle === null) {
          this.calendar.closeRound();
          if (shop.observer !== null) shop.announceChanges();
          return;
        }
        shop.starts = cycle.nextStart;
        cycle.tryStart();
      }
    }
    throw new Stall(`its rules changed their minds ${this.mostRounds} times without time moving on`);
  }
}

/** This gives each kind of part a call site of its own, which stays fast whatever else has run. */
function occur({ priority, owner }: Timer): void {
  if (priority === CROSSING) (owner as Gauge).cross();
  else if (priority === CYCLE_END) (owner as Cycle).finish();
  else if (priority === MODE_CHANGE) (owner as Reliability).changeMode();
  else if (priority === DEMAND) (owner as Demand).occur();
  else (owner as RunningRule).review();
}
