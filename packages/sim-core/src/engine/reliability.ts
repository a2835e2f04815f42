import type { MachineModel, StateModel } from "../description/model.ts";
import type { Draws } from "../random/index.ts";
import type { Crew } from "./crew.ts";
import { DOWNTIME_COST, FAILURE_COST, MAINTENANCE_COST } from "./ledger.ts";
import type { Machine } from "./machine.ts";
import { Meter } from "./meter.ts";
import { type Mode, Modes } from "./modes.ts";
import type { Shop } from "./shop.ts";
import { Signal } from "./signal.ts";
import { MAINTENANCE, REPAIR, WAITING } from "./state.ts";
import { MODE_CHANGE } from "./timer.ts";
import { Wear } from "./wear.ts";

/** A machine's passage through its modes, repairs and planned stops. */
export class Reliability {
  /** Position in the model's modes. */
  readonly position: Signal = new Signal();
  /** 1 while up, else 0. */
  readonly up: Signal = new Signal();
  readonly wear: Wear;
  failures: number = 0;
  maintenances: number = 0;
  /** What the stop under way is, once the crew has come: REPAIR or MAINTENANCE. */
  private work: number = REPAIR;
  /** Both null for a machine that never fails. */
  private readonly modes: Modes<MachineModel["modes"][number]> | null;
  private mode: Mode | null = null;
  private readonly maintenance: Draws | null;
  private readonly failureCost: number;
  /** Null unless time down costs money. */
  private readonly downtime: Meter | null;

  constructor(
    private readonly machine: Machine,
    private readonly model: MachineModel,
    private readonly shop: Shop,
    private readonly crew: Crew | null,
  ) {
    const path = `plant.machines.${model.name}`;
    const lifeOrRepair = (state: StateModel & { capacity: number }): string =>
      `${path}.${state.capacity === 0 ? "repair" : "life"}`;
    this.modes =
      model.modes.length === 0
        ? null
        : new Modes(model.modes, (mode) => mode.capacity, shop, path, model.repair && lifeOrRepair);
    this.maintenance = model.maintenance ? shop.draws(model.maintenance, `${path}.maintenance`) : null;
    this.failureCost = model.costs.failure;
    this.downtime = model.costs.downtime !== 0 ? new Meter(shop) : null;
    this.wear = new Wear(model, shop, shop.calendar.addTimer(MODE_CHANGE, this));
  }

  reset(): void {
    this.restart();
    this.work = REPAIR;
    this.up.value = 1;
    this.downtime?.reset();
    this.wear.reset();
    if (this.modes === null) this.neverFail();
    else this.enter(this.modes.first());
    if (this.machine.capacity === 0) this.stop();
    else this.wear.beginUp();
    this.machine.followCapacity();
  }

  restart(): void {
    this.failures = 0;
    this.maintenances = 0;
    this.downtime?.restart();
  }

  /** The event: a sojourn or a planned stop is over. */
  changeMode(): void {
    const machine = this.machine;
    if (this.work === MAINTENANCE) this.endMaintenance();
    else this.enter((this.modes as Modes).after(this.mode as Mode));

    if (machine.capacity > 0) {
      if (this.up.value === 0) this.resume();
      this.wear.beginUp();
    } else if (this.up.value === 1) {
      this.failures++;
      this.shop.ledger.charge(FAILURE_COST, this.failureCost);
      if (this.shop.observer !== null) this.shop.log(machine.name, "failure", this.wear.readAge());
      this.stop();
    } else {
      // A further stage of the same repair, for which the fitter stays.
      this.wear.begin(1, 0);
    }
    machine.followCapacity();
  }

  /** Begins a planned stop. The machine must be up and have a maintenance time. */
  maintain(): void {
    this.work = MAINTENANCE;
    this.maintenances++;
    this.shop.ledger.charge(MAINTENANCE_COST, this.model.costs.maintenance);
    this.wear.sojourn = (this.maintenance as Draws).next();
    this.machine.capacity = 0;
    this.stop();
    this.machine.followCapacity();
  }

  /** Work on the stopped machine begins. */
  serve(): void {
    this.wear.begin(1, 0);
    this.machine.setState(this.work);
  }

  addCosts(costs: Float64Array): void {
    if (this.downtime !== null)
      costs[DOWNTIME_COST] += this.model.costs.downtime * this.downtime.presentValue();
  }

  private enter(mode: Mode): void {
    if (this.shop.observer !== null) this.announceMode(mode);
    this.mode = mode;
    this.position.set(mode.position);
    this.wear.sojourn = mode.sojourns.next();
    this.machine.capacity = mode.value;
  }

  private announceMode({ position }: Mode): void {
    if (this.model.repair !== undefined || position === this.position.value) return;
    this.shop.log(this.machine.name, "mode", position);
  }

  private neverFail(): void {
    this.wear.sojourn = Number.POSITIVE_INFINITY;
    this.machine.capacity = 1;
  }

  /** Maintenance leaves the machine in its first mode that is up. */
  private endMaintenance(): void {
    this.work = REPAIR;
    this.machine.cycle?.maintained();
    if (this.modes === null) this.neverFail();
    else this.enter(this.modes.all.find(isUp) as Mode);
  }

  private resume(): void {
    this.wear.renew();
    this.up.set(1);
    if (this.downtime !== null) this.downtime.set(0);
    if (this.crew !== null) this.crew.dismiss();
  }

  private stop(): void {
    const { machine, wear, crew } = this;
    const served = crew === null || crew.call(this);
    wear.rate = 0;
    wear.begin(served ? 1 : 0, 0);
    this.up.set(0);
    if (this.downtime !== null) this.downtime.set(1);
    if (this.shop.observer !== null) machine.announceAgain();
    machine.setState(served ? this.work : WAITING);
  }
}

function isUp(mode: Mode): boolean {
  return mode.value > 0;
}
