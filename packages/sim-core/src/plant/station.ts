import {
  CYCLE_COST,
  DOWNTIME_COST,
  END_VALUE,
  FAILURE_COST,
  MAINTENANCE_COST,
  SETUP_COST,
} from "../accounts/ledger.ts";
import { columnsOf, type Part, priced } from "../accounts/part.ts";
import { MACHINE_STATES } from "../accounts/plant-event.ts";
import type { MachineModel } from "../description/model.ts";
import type { JobQueue } from "./job-queue.ts";
import { LotMachine } from "./lot-machine.ts";
import type { Machine } from "./machine.ts";
import type { Shop } from "./shop.ts";
import {
  BLOCKED,
  IDLE,
  MAINTENANCE,
  OFF,
  SETUP,
  STARVED,
  WAITING_FOR_OPERATOR,
  WAITING_FOR_SPARE,
  WORKING,
} from "./state.ts";

/** A statistic that only some machines have. A share is of time, and is averaged over a group; others add up. */
interface Statistic {
  readonly name: string;
  readonly isShare: boolean;
  read(machine: Machine): number;
}

const COMMON = ["throughput", "availability", "failures", "maintenances", ...MACHINE_STATES.slice(0, OFF)];
const UP_STATES = [WORKING, STARVED, BLOCKED, IDLE, OFF, SETUP, WAITING_FOR_OPERATOR];

const share = (name: string, read: Statistic["read"]): Statistic => ({ name, isShare: true, read });
const count = (name: string, read: Statistic["read"]): Statistic => ({ name, isShare: false, read });
const timeIn = (state: number): Statistic => share(MACHINE_STATES[state], (machine) => machine.timeIn(state));

function statisticsOf(machine: Machine, hasOperator: boolean): Statistic[] {
  const { shift, causes, condition } = machine.model;
  const statistics: Statistic[] = [];
  if (shift !== undefined) statistics.push(timeIn(OFF));
  if (machine.overtime !== null) statistics.push(share("overtime", ({ overtime }) => overtime?.total() ?? 0));
  if (setsUp(machine.model))
    statistics.push(
      timeIn(SETUP),
      count("setups", ({ setupCount }) => setupCount),
    );
  if (hasOperator) statistics.push(timeIn(WAITING_FOR_OPERATOR));
  if (causes.some(({ spare }) => spare !== undefined)) statistics.push(timeIn(WAITING_FOR_SPARE));
  if (
    causes.some(({ interrupted }) => interrupted === "scrap") ||
    condition?.yield.some((good) => good < 1)
  ) {
    statistics.push(count("scrapped", ({ scrapped }) => scrapped));
  }
  for (const [i, { name }] of causes.entries()) {
    if (name === "") continue;
    statistics.push(
      count(`${name}.failures`, (member) => member.causes[i].failures),
      count(`${name}.maintenances`, (member) => member.causes[i].maintenances),
      share(`${name}.downtime`, (member) => member.causes[i].downtime?.total() ?? 0),
    );
  }
  return statistics;
}

/** Whether the machine's changes of work are counted. */
export function setsUp({ setup, costs, operations }: MachineModel): boolean {
  return setup !== undefined || costs.setup > 0 || operations.length > 1;
}

/** A machine, or a group of like ones, as the results show it. */
export class Station implements Part {
  readonly name: string;
  readonly columns: readonly string[];
  readonly incurs: readonly number[];
  private readonly statistics: readonly Statistic[];

  constructor(
    private readonly shop: Shop,
    readonly members: readonly Machine[],
    readonly queue: JobQueue | null,
    hasOperator: boolean,
  ) {
    const { name, group, causes, costs, condition } = members[0].model;
    this.name = group ?? name;
    this.statistics = statisticsOf(members[0], hasOperator);
    const own = this.statistics.map((statistic) => statistic.name);
    this.columns = columnsOf(this.name, [...COMMON, ...own, ...(queue === null ? [] : ["queue"])]);
    this.incurs = priced(
      [FAILURE_COST, causes.some((cause) => cause.costs.failure)],
      [MAINTENANCE_COST, causes.some((cause) => cause.costs.maintenance)],
      [DOWNTIME_COST, causes.some((cause) => cause.costs.downtime)],
      [CYCLE_COST, costs.cycle],
      [SETUP_COST, costs.setup],
      [END_VALUE, condition?.endValue.some(Boolean)],
    );
  }

  reset(): void {
    this.queue?.reset();
    for (const machine of this.members) machine.reset();
  }

  restart(): void {
    this.queue?.length.restart();
    for (const machine of this.members) machine.restart();
  }

  announce(): void {
    for (const machine of this.members) machine.announce();
    this.queue?.announce();
  }

  /** End values count once the horizon is reached. */
  addCosts(costs: Float64Array): void {
    const { calendar, horizon, ledger } = this.shop;
    for (const machine of this.members) {
      machine.addCosts(costs);
      if (machine instanceof LotMachine && machine.condition !== null && calendar.hasCome(horizon)) {
        costs[END_VALUE] -= machine.condition.endValue() * ledger.factor();
      }
    }
  }

  write(row: Float64Array, at: number, span: number): void {
    const { members, statistics } = this;
    const whole = span * members.length;
    const first = at + COMMON.length;
    for (let i = at; i < first + statistics.length; i++) row[i] = 0;
    for (const machine of members) {
      row[at] += machine.made();
      for (const state of UP_STATES) row[at + 1] += machine.timeIn(state);
      for (const { failures, maintenances } of machine.causes) {
        row[at + 2] += failures;
        row[at + 3] += maintenances;
      }
      for (let state = 0; state <= MAINTENANCE; state++) row[at + 4 + state] += machine.timeIn(state) / whole;
      for (let i = 0; i < statistics.length; i++) {
        row[first + i] += statistics[i].read(machine) / (statistics[i].isShare ? whole : 1);
      }
    }
    row[at] /= span;
    row[at + 1] = Math.min(1, row[at + 1] / whole);
    if (this.queue !== null) row[first + statistics.length] = this.queue.length.total() / span;
  }
}
