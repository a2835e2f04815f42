import { FAILURE_COST, MAINTENANCE_COST } from "../accounts/ledger.ts";
import { Meter } from "../accounts/meter.ts";
import type { CauseModel, ModeModel } from "../description/model.ts";
import type { Draws } from "../random/index.ts";
import { MODE_CHANGE } from "../time/rank.ts";
import { Signal } from "../time/signal.ts";
import { type Actor, Timer } from "../time/timer.ts";
import { Call, type Client } from "./call.ts";
import type { Crew } from "./crew.ts";
import { type Mode, Modes } from "./modes.ts";
import type { Shop } from "./shop.ts";
import { IN_MAINTENANCE, IN_REPAIR, NEEDS_CREW, NEEDS_SPARE, RUNNING } from "./state.ts";
import type { Claim, Stores } from "./stores.ts";
import { Wear, type Worn } from "./wear.ts";

/** A machine, as its causes see it. */
export interface Stoppable extends Worn {
  readonly name: string;
  /** A cause's `phase` or `mode` has changed. */
  followCauses(): void;
  /** The same, where the machine has been told of it and must now act: stop, or go on. */
  followStops(): void;
  /** Both of those, for its only cause, which has entered this mode and waits for nothing. */
  followMode(mode: Mode): void;
  /** The cause has begun a stop, by a failure or as planned. */
  stoppedBy(cause: Cause, failed: boolean): void;
  maintainedFor(cause: Cause): void;
}

/** One way in which a machine stops: its passage through modes, repairs and planned stops. */
export class Cause implements Actor, Client, Claim {
  readonly wear: Wear;
  /** The machine's next cause. */
  next: Cause | null = null;
  /** How far its stop has got. */
  phase: number = RUNNING;
  /** Null for a cause that never fails. */
  mode: Mode | null = null;
  /** Position in the model's modes. */
  readonly position: Signal = new Signal();
  /** Follows `phase` as far as rules can ask: whether it is running, or needs a spare. */
  readonly stage: Signal = new Signal();
  /** A planned stop waits for the cycle to end. */
  booked: boolean = false;
  failures: number = 0;
  maintenances: number = 0;
  /** Null for a cause with no name, whose time is the machine's. */
  readonly downtime: Meter | null;
  readonly rank: number;
  /** It is the machine's only cause, and its failures need no crew, no spare and no new start of the work. */
  private readonly isAlone: boolean;
  /** The stop under way is a planned one. */
  private planned: boolean = false;
  private readonly modes: Modes<ModeModel> | null;
  private readonly maintenance: Draws | null;
  private readonly call: Call;
  private readonly failureCost: number;

  constructor(
    private readonly machine: Stoppable,
    readonly model: CauseModel,
    private readonly shop: Shop,
    readonly crew: Crew | null,
    readonly stores: Stores | null,
    isOnly: boolean,
  ) {
    const path = `plant.machines.${machine.name}${model.name === "" ? "" : `.causes.${model.name}`}`;
    const lifeOrRepair = ({ capacity }: ModeModel): string => `${path}.${capacity === 0 ? "repair" : "life"}`;
    this.wear = new Wear(model, path, shop, machine, new Timer(MODE_CHANGE, this));
    this.downtime = model.name === "" ? null : new Meter(shop.ledger);
    this.rank = -model.priority;
    this.isAlone = isOnly && !crew && !stores && !this.downtime && model.interrupted === "resume";
    this.modes =
      model.modes.length === 0
        ? null
        : new Modes(model.modes, (mode) => mode.capacity, shop, path, model.repair && lifeOrRepair);
    this.maintenance = model.maintenance ? shop.random.draws(model.maintenance, `${path}.maintenance`) : null;
    this.call = new Call(this, machine.name, model.priority, model.name);
    this.failureCost = model.costs.failure;
    crew?.expect(model.priority);
  }

  /** The machine then calls `beginStopped`, and follows its causes. */
  reset(): void {
    this.phase = RUNNING;
    this.planned = false;
    this.booked = false;
    this.stage.value = RUNNING;
    this.downtime?.reset();
    this.restart();
    this.wear.reset();
    this.enter(this.modes?.first() ?? null);
  }

  /** Begins the repair of a machine whose first mode is down. */
  beginStopped(): void {
    if (this.mode?.value === 0) this.stop();
  }

  restart(): void {
    this.failures = 0;
    this.maintenances = 0;
    this.downtime?.restart();
  }

  /**
   * The event: a sojourn or a planned stop is over. For a machine's only cause, with nothing to wait for and nobody
   * to tell, this is `moveOn` with its questions answered.
   */
  occur(): void {
    if (this.isAlone === false || this.planned === true || this.shop.log.listener !== null) {
      this.moveOn();
      return;
    }
    const { wear } = this;
    const mode = (this.modes as Modes).after(this.mode as Mode);
    const phase = mode.value > 0 ? RUNNING : IN_REPAIR;
    this.mode = mode;
    this.position.set(mode.position);
    wear.sojourn = mode.sojourns.next();
    wear.beginAlone(phase === RUNNING, this.phase !== RUNNING);
    if (phase !== this.phase) {
      this.phase = phase;
      this.stage.set(phase);
      if (phase === IN_REPAIR) this.countFailure();
    }
    this.machine.followMode(mode);
  }

  private countFailure(): void {
    this.failures++;
    this.booked = false;
    if (this.failureCost !== 0) this.shop.ledger.charge(FAILURE_COST, this.failureCost);
  }

  private moveOn(): void {
    const machine = this.machine;
    if (this.planned === true) this.endMaintenance();
    else this.enter((this.modes as Modes).after(this.mode as Mode));

    if (this.mode === null || this.mode.value > 0) {
      if (this.phase !== RUNNING) this.resume();
      else machine.followCauses();
    } else if (this.phase === RUNNING) {
      this.countFailure();
      const log = this.shop.log;
      if (log.listener !== null) log.tell(machine.name, "failure", this.wear.readAge(), this.model.name);
      this.stop();
      machine.stoppedBy(this, true);
    } else {
      // A further stage of the same repair, for which the fitter stays.
      this.wear.countDown();
    }
    machine.followStops();
  }

  /** Begins a planned stop. The cause must be running, and have a maintenance time. */
  maintain(): void {
    const { wear, machine } = this;
    machine.heedWear();
    this.planned = true;
    this.maintenances++;
    this.shop.ledger.charge(MAINTENANCE_COST, this.model.costs.maintenance);
    wear.sojourn = (this.maintenance as Draws).next();
    wear.begin();
    this.stop();
    machine.stoppedBy(this, false);
    machine.followStops();
  }

  /** Makes a running cause as good as new, while the machine is down for another. */
  overhaul(): void {
    this.booked = false;
    this.enter(this.firstUp());
    this.wear.renew();
  }

  gotSpare(): void {
    this.callCrew();
    this.stage.set(this.phase);
    this.machine.followCauses();
  }

  followCall(): void {
    this.followCrew();
    this.machine.followCauses();
  }

  private enter(mode: Mode | null): void {
    const wear = this.wear;
    this.mode = mode;
    if (mode === null) {
      wear.sojourn = Number.POSITIVE_INFINITY;
    } else {
      if (this.shop.log.listener !== null) this.announceMode(mode);
      this.position.set(mode.position);
      wear.sojourn = mode.sojourns.next();
    }
    wear.begin();
  }

  private announceMode({ position }: Mode): void {
    if (this.model.repair !== undefined || position === this.position.value) return;
    this.shop.log.tell(this.machine.name, "mode", position);
  }

  private firstUp(): Mode | null {
    return this.modes?.all.find((mode) => mode.value > 0) ?? null;
  }

  private endMaintenance(): void {
    this.planned = false;
    this.machine.maintainedFor(this);
    this.enter(this.firstUp());
  }

  private stop(): void {
    this.booked = false;
    this.phase = NEEDS_SPARE;
    if (this.stores === null || this.stores.claim(this)) this.callCrew();
    this.stage.set(this.phase);
    if (this.downtime !== null) this.downtime.set(1);
    this.machine.followCauses();
  }

  private callCrew(): void {
    if (this.crew !== null) {
      this.call.task = this.planned ? "maintenance" : "repair";
      this.crew.call(this.call);
    }
    this.followCrew();
  }

  private followCrew(): void {
    if (this.crew === null || this.call.served === true) {
      this.phase = this.planned === true ? IN_MAINTENANCE : IN_REPAIR;
      this.wear.countDown();
    } else {
      this.phase = NEEDS_CREW;
      this.wear.halt();
    }
  }

  private resume(): void {
    this.wear.renew();
    this.phase = RUNNING;
    this.stage.set(RUNNING);
    if (this.downtime !== null) this.downtime.set(0);
    this.machine.followCauses();
    if (this.crew !== null) this.crew.dismiss(this.call);
  }
}
