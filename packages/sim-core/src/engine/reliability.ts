import type { MachineModel, StateModel } from "../description/model.ts";
import type { Draws } from "../random/index.ts";
import type { Crew } from "./crew.ts";
import { FAILURE_COST, MAINTENANCE_COST } from "./ledger.ts";
import type { Machine } from "./machine.ts";
import { Modes } from "./modes.ts";
import type { Shop } from "./shop.ts";
import { Signal } from "./signal.ts";
import { MAINTENANCE, REPAIR, WAITING } from "./state.ts";
import { MODE_CHANGE } from "./timer.ts";
import { Wear } from "./wear.ts";

/** A machine's passage through its modes, repairs and planned stops. */
export class Reliability {
  /** Position in the model's modes. */
  readonly mode: Signal = new Signal();
  readonly wear: Wear;
  failures: number = 0;
  maintenances: number = 0;
  /** The stop under way is a planned one. */
  private planned: boolean = false;
  private readonly modes: Modes | null;
  private readonly capacities: Float64Array;
  /** Where maintenance leaves the machine. */
  private readonly newMode: number;
  private readonly maintenance: Draws | null;
  private readonly failureCost: number;
  private readonly logsModes: boolean;

  constructor(
    private readonly machine: Machine,
    private readonly model: MachineModel,
    private readonly shop: Shop,
    private readonly crew: Crew | null,
  ) {
    const path = `plant.machines.${model.name}`;
    const lifeOrRepair = (state: StateModel): string =>
      `${path}.${model.modes.find((mode) => mode === state)?.capacity === 0 ? "repair" : "life"}`;
    this.logsModes = model.repair === undefined;
    this.modes =
      model.modes.length === 0
        ? null
        : new Modes(model.modes, shop, path, this.logsModes ? undefined : lifeOrRepair);
    this.capacities = Float64Array.from(this.modes === null ? [1] : model.modes.map((mode) => mode.capacity));
    this.newMode = this.capacities.findIndex((capacity) => capacity > 0);
    this.maintenance = model.maintenance ? shop.draws(model.maintenance, `${path}.maintenance`) : null;
    this.failureCost = model.costs.failure;
    this.wear = new Wear(model, shop, shop.calendar.addTimer(MODE_CHANGE, this));
  }

  reset(): void {
    this.restart();
    this.planned = false;
    this.wear.reset();
    this.enter(this.modes === null ? 0 : this.modes.start.pick());
    if (this.machine.capacity === 0) this.stop();
    else this.run();
  }

  restart(): void {
    this.failures = 0;
    this.maintenances = 0;
  }

  /** The event: a sojourn or a planned stop is over. */
  changeMode(): void {
    const machine = this.machine;
    const wasUp = machine.capacity > 0;
    if (this.planned) {
      this.planned = false;
      machine.cycle?.maintained();
      this.enter(this.newMode);
    } else {
      this.enter((this.modes as Modes).next[this.mode.value].pick());
    }

    if (machine.capacity > 0) {
      if (!wasUp) this.wear.renew();
      this.run();
      if (!wasUp && this.crew !== null) this.crew.dismiss();
    } else if (wasUp) {
      this.failures++;
      this.shop.ledger.charge(FAILURE_COST, this.failureCost);
      if (this.shop.observer !== null) this.shop.log(machine.name, "failure", this.wear.readAge());
      this.stop();
    } else {
      // A further stage of the same repair, for which the fitter stays.
      this.wear.beginDown();
      this.wear.serve();
    }
  }

  /** Begins a planned stop. The machine must be up and have a maintenance time. */
  maintain(): void {
    this.planned = true;
    this.maintenances++;
    this.shop.ledger.charge(MAINTENANCE_COST, this.model.costs.maintenance);
    this.wear.sojourn = (this.maintenance as Draws).next();
    this.machine.capacity = 0;
    this.stop();
  }

  /** Work on the stopped machine begins. */
  serve(): void {
    this.wear.serve();
    this.machine.setState(this.planned ? MAINTENANCE : REPAIR);
  }

  private enter(mode: number): void {
    if (this.logsModes && this.shop.observer !== null && mode !== this.mode.value) {
      this.shop.log(this.machine.name, "mode", mode);
    }
    this.mode.set(mode);
    this.wear.sojourn = this.modes === null ? Number.POSITIVE_INFINITY : this.modes.sojourns[mode].next();
    this.machine.capacity = this.capacities[mode];
  }

  private run(): void {
    this.wear.beginUp();
    this.machine.followCapacity();
  }

  private stop(): void {
    this.wear.beginDown();
    this.wear.rate = 0;
    if (this.crew === null || this.crew.call(this)) this.serve();
    else this.machine.setState(WAITING);
    this.machine.followCapacity();
  }
}
