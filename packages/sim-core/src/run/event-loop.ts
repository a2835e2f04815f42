import type { Controller } from "../control/controller.ts";
import type { Gauge } from "../flow/gauge.ts";
import { Network } from "../flow/network.ts";
import type { Shop } from "../plant/shop.ts";
import type { Calendar } from "../time/calendar.ts";
import { CROSSING, MODE_CHANGE, WORK_END } from "../time/rank.ts";

/** Time has stopped moving. The simulation adds the policy's name and where it happened. */
export class Stall extends Error {}

/** The one simulation loop. */
export class EventLoop {
  /** The end of the warm-up or the horizon: events at that instant happen, and the settling after them waits. */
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

  /** Plays at most `budget` events, none after the calendar's stop, and says how many. */
  play(budget: number): number {
    const calendar = this.calendar;
    for (let played = 0; played < budget; played++) {
      const timer = calendar.next();
      if (timer === null) return played;
      // The branches are alike on purpose: the commonest events get call sites of their own, which see few classes.
      const { rank, actor } = timer;
      if (rank === WORK_END) actor.occur();
      else if (rank === MODE_CHANGE) actor.occur();
      else if (rank === CROSSING) actor.occur();
      else actor.occur();
      if (!calendar.hasCome(this.boundary) && (calendar.tied === false || !calendar.hasDue())) this.settle();
    }
    return budget;
  }

  /**
   * Works out what the events of an instant lead to: rules first, then rates, then crossings, then new work, and
   * last who is served.
   */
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
        const starter = shop.starts;
        if (starter !== null) {
          shop.starts = starter.nextStart;
          starter.tryStart(false);
        } else if (shop.lateStarts.size > 0 && !this.calendar.isBusy()) {
          shop.lateStarts.shift().tryStart(true);
        } else if (shop.deciders.size > 0) {
          shop.deciders.shift().decide();
          break;
        } else {
          this.calendar.closeRound();
          if (shop.unannounced.size > 0) shop.announceChanges();
          return;
        }
      }
    }
    throw new Stall(`its rules changed their minds ${this.mostRounds} times without time moving on`);
  }
}
