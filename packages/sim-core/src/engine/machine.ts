import { MACHINE_STATES } from "../accounts/plant-event.ts";
import type { MachineModel } from "../description/model.ts";
import type { Buffer } from "./buffer.ts";
import type { Calendar } from "./calendar.ts";
import type { Crew } from "./crew.ts";
import { Cycle } from "./cycle.ts";
import { Flow, type FlowOwner } from "./flow.ts";
import type { Mark } from "./mark.ts";
import { CAPACITY, CEILING } from "./mark-kind.ts";
import type { Part } from "./part.ts";
import { removeFrom } from "./queue.ts";
import { Reliability } from "./reliability.ts";
import type { Shop } from "./shop.ts";
import { Signal } from "./signal.ts";
import { BLOCKED, IDLE, STARVED, WORKING } from "./state.ts";
import { Throttle } from "./throttle.ts";
import type { Wear } from "./wear.ts";

const STATISTICS = ["throughput", "availability", "failures", "maintenances", ...MACHINE_STATES.slice(0, 7)];

/** A machine's commands and state. It works through either a flow or a cycle; one with neither has an empty flow. */
export class Machine implements Part, FlowOwner {
  readonly name: string;
  readonly statistics: readonly string[] = STATISTICS;
  readonly maxRate: number = Number.NaN;
  readonly flow: Flow | null;
  readonly cycle: Cycle | null;
  readonly reliability: Reliability;
  /** Position in MACHINE_STATES. */
  readonly state: Signal = new Signal();
  /** The present mode's share of full speed; 0 while stopped. */
  capacity: number = Number.NaN;
  /** The commanded rate, at most `maxRate`. */
  command: number = Number.NaN;
  /** The commanded `upTo`. */
  ceiling: Mark | null = null;
  private readonly ceilingThrottle: Throttle | null;
  private readonly calendar: Calendar;
  private readonly stateTimes: Float64Array = new Float64Array(MACHINE_STATES.length);
  private stateSince: number = Number.NaN;
  private readonly wear: Wear;
  private announcedState: number = -1;
  private announcedRate: number = Number.NaN;

  constructor(
    readonly model: MachineModel,
    private readonly shop: Shop,
    inputs: readonly Buffer[],
    readonly output: Buffer | null,
    crew: Crew | null,
  ) {
    this.name = model.name;
    this.maxRate = model.maxRate;
    this.calendar = shop.calendar;
    this.reliability = new Reliability(this, model, shop, crew);
    this.wear = this.reliability.wear;
    this.cycle = model.kind === "cycle" ? new Cycle(this, shop) : null;
    this.flow = model.kind === "cycle" ? null : new Flow(shop, this);
    this.ceilingThrottle = this.flow && new Throttle(this.flow);
    if (this.flow !== null) {
      for (const input of inputs) input.addOutflow(this.flow, false);
      output?.addInflow(this.flow);
    }
  }

  reset(): void {
    this.command = this.maxRate;
    this.state.value = IDLE;
    this.stateTimes.fill(0);
    this.stateSince = 0;
    this.announcedState = -1;
    this.announcedRate = Number.NaN;
    this.flow?.reset();
    this.cycle?.reset();
    this.reliability.reset();
  }

  restart(): void {
    this.stateTimes.fill(0);
    this.stateSince = this.calendar.now;
    this.flow?.restart();
    this.cycle?.restart();
    this.reliability.restart();
  }

  /** Units per time now. */
  rate(): number {
    if (this.flow !== null) return this.capacity > 0 ? this.flow.rate : 0;
    return this.state.value === WORKING ? this.maxRate * this.capacity : 0;
  }

  /** Call after a change of `command`. */
  followCommand(): void {
    if (this.flow !== null) this.request(this.flow);
    else (this.cycle as Cycle).nudge();
  }

  /** Takes over the caller's use of `mark`, and gives up the old one. */
  setCeiling(mark: Mark | null): void {
    const old = this.ceiling;
    if (old !== null) {
      if (this.cycle !== null) removeFrom(old.cycles as Cycle[], this.cycle);
      this.ceilingThrottle?.detach();
      old.gauge.release(old);
    }
    this.ceiling = mark;
    if (mark !== null) {
      if (this.cycle !== null) {
        mark.cycles ??= [];
        mark.cycles.push(this.cycle);
      }
      this.ceilingThrottle?.attach(mark, 0);
    }
    this.flow?.touch();
    this.cycle?.nudge();
  }

  /** Call after a change of `capacity`. */
  followCapacity(): void {
    if (this.flow !== null) this.request(this.flow);
    else (this.cycle as Cycle).followCapacity();
  }

  followFlow(): void {
    const flow = this.flow as Flow;
    if (this.capacity > 0) {
      this.setState(flow.rate > 0 ? WORKING : whyStill(flow));
      const wear = this.wear;
      if (wear.followsRate === true) {
        wear.rate = flow.rate;
        wear.follow();
      }
    }
    if (this.shop.observer !== null) this.shop.unannounced.push(this);
  }

  setState(state: number): void {
    const old = this.state.value;
    if (state === old) return;
    const now = this.calendar.now;
    this.stateTimes[old] += now - this.stateSince;
    this.stateSince = now;
    this.state.set(state);
    if (this.shop.observer !== null) this.shop.unannounced.push(this);
  }

  /** Every stop is told, also one that follows another at once. */
  announceAgain(): void {
    this.announcedState = -1;
    this.shop.unannounced.push(this);
  }

  announce(): void {
    if (this.state.value !== this.announcedState) {
      this.announcedState = this.state.value;
      this.shop.log(this.name, MACHINE_STATES[this.state.value], this.wear.readAge());
    }
    if (this.model.kind === "flow" && this.rate() !== this.announcedRate) {
      this.announcedRate = this.rate();
      this.shop.log(this.name, "rate", this.announcedRate);
    }
  }

  addCosts(costs: Float64Array): void {
    this.reliability.addCosts(costs);
  }

  write(row: Float64Array, at: number, span: number): void {
    const made = this.cycle?.made ?? (this.model.kind === "flow" ? (this.flow as Flow).total() : 0);
    let up = 0;
    for (let state = 0; state < 7; state++) {
      const running = state === this.state.value ? this.calendar.now - this.stateSince : 0;
      const time = this.stateTimes[state] + running;
      if (state <= IDLE) up += time;
      row[at + 4 + state] = time / span;
    }
    row[at] = made / span;
    row[at + 1] = Math.min(1, up / span);
    row[at + 2] = this.reliability.failures;
    row[at + 3] = this.reliability.maintenances;
  }

  private request(flow: Flow): void {
    const most = this.maxRate * this.capacity;
    const command = this.command;
    flow.command = command;
    flow.want = command < most ? command : most;
    flow.most = most;
    flow.touch();
  }
}

/** The state of a machine that is up and does not move. The policy's word comes first, then lack of material. */
function whyStill(flow: Flow): number {
  if (flow.want === 0) return IDLE;
  let state = BLOCKED;
  for (let throttle = flow.throttles; throttle !== null; throttle = throttle.nextOfFlow) {
    if (throttle.cap > 0) continue;
    const kind = (throttle.mark as Mark).kind;
    if (kind >= CEILING) return IDLE;
    if (kind !== CAPACITY) state = STARVED;
  }
  return state;
}
