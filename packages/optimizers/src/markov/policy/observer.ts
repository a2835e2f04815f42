import type { MachineControl, PlantControl, StockControl, SupplierControl } from "@hedgeline/sim-core";
import {
  type Cause,
  handOver,
  joinQueue,
  type Layout,
  leaveQueue,
  type State,
  statusOf,
  take,
  UNUSED,
} from "../states/layout.ts";

/** A whole number of units, asked so that any change wakes the rule. */
function watch(stock: StockControl): number {
  const units = Math.round(stock.level);
  stock.isAbove(units - 0.5);
  stock.isBelow(units + 0.5);
  return units;
}

/** Follows a running plant through the questions that any policy may ask, and keeps its state as the chain has it. */
export class Observer {
  readonly state: State;
  readonly machines: readonly MachineControl[];
  readonly suppliers: readonly SupplierControl[];
  /** By cause, what the policy has done about the present stop: planned it, and sent a fitter. */
  readonly isPlanned: boolean[];
  readonly isServed: boolean[];
  private readonly levels: readonly StockControl[];
  private readonly lots: readonly (StockControl | undefined)[];
  private readonly made: number[];

  constructor(
    private readonly layout: Layout,
    plant: PlantControl,
  ) {
    this.state = new Int32Array(layout.slots.length);
    this.machines = layout.machines.map(({ name }) => plant.machine(name));
    this.suppliers = layout.suppliers.map(({ name }) => plant.supplier(name));
    this.levels = layout.stores.map(({ name }) => plant.total([name]));
    this.lots = layout.machines.map(({ name, cycle }) => cycle && plant.total([name]));
    this.made = layout.machines.map(() => 0);
    this.isPlanned = layout.causes.map(() => false);
    this.isServed = layout.causes.map(() => false);
    for (const store of layout.stores) this.state[store.level] = store.initial;
  }

  /** Brings `state` up to date. False while something that takes no time is under way, which the chain skips. */
  look(): boolean {
    const { layout, state } = this;
    for (const [i, machine] of layout.machines.entries()) {
      const control = this.machines[i];
      const wasWorking = state[machine.working] === 1;
      const isWorking = this.lots[i]?.isAbove(0.5) === true;
      if (isWorking !== wasWorking && machine.began !== UNUSED) {
        state[machine.began] = isWorking ? state[machine.condition] : 0;
      }
      if (machine.cycle) state[machine.working] = isWorking ? 1 : 0;
      if (machine.wear) state[machine.condition] = control.currentCondition();
      if (machine.held === UNUSED) continue;
      handOver(layout.stores[machine.output], machine, Math.round(control.made) - this.made[i], state);
      this.made[i] = Math.round(control.made);
    }
    for (const [i, store] of layout.stores.entries())
      take(layout, store, state[store.level] - watch(this.levels[i]), state);
    let isSettled = true;
    for (const [i, cause] of layout.causes.entries()) {
      if (cause.statuses.length > 1) this.lookAt(cause, i);
      const { step, time } = statusOf(cause, state);
      const getsSpare = step === "spare" && state[layout.stores[cause.spare].level] > 0;
      if (getsSpare || time?.ends.length === 0) isSettled = false;
    }
    for (const [i, { onOrder, leadTime }] of layout.suppliers.entries()) {
      watch(this.suppliers[i].position);
      state[onOrder] = Math.round(this.suppliers[i].onOrder);
      if (state[onOrder] > 0 && leadTime.ends.length === 0) isSettled = false;
    }
    state[UNUSED] = 0;
    return isSettled;
  }

  private lookAt(cause: Cause, i: number): void {
    const { layout, state } = this;
    const machine = this.machines[cause.machine];
    const name = cause.name || undefined;
    const isUp = machine.isUp(name);
    const wasWaiting = statusOf(cause, state).step === "spare";
    if (isUp) this.isPlanned[i] = this.isServed[i] = false;

    let status = cause.planned;
    if (!this.isPlanned[i]) {
      const possible = cause.modes.filter(({ first }) => (cause.statuses[first].step === "up") === isUp);
      const mode = possible.length > 1 ? machine.currentMode() : possible[0].name;
      status = possible.filter(({ name }) => name === mode)[0].first;
    }
    if (cause.statuses[status].step === "spare" && !machine.isWaitingForSpare(name)) status++;
    if (cause.statuses[status].step === "fitter" && this.isServed[i]) status++;
    state[cause.status] = status;

    const isWaiting = cause.statuses[status].step === "spare";
    if (isWaiting && !wasWaiting) joinQueue(layout, cause, state);
    if (wasWaiting && !isWaiting) leaveQueue(layout, cause, state);

    const ages = cause.statuses[status].time?.ages ?? [];
    let stage = Math.min(state[cause.age], Math.max(0, ages.length - 1));
    while (stage > 0 && !machine.isOlderThan(ages[stage], name)) stage--;
    while (stage + 1 < ages.length && machine.isOlderThan(ages[stage + 1], name)) stage++;
    state[cause.age] = stage;
  }
}
