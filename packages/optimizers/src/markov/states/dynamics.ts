import { type Builder, type Process, WAIT } from "../chain/chain.ts";
import { Forks } from "./forks.ts";
import {
  type Action,
  type Cause,
  type Customers,
  capacityOf,
  decode,
  handOver,
  joinQueue,
  keyOf,
  type Layout,
  leaveQueue,
  NONE,
  positionOf,
  type State,
  type Station,
  type Store,
  type Supplier,
  statusOf,
  take,
  UNUSED,
} from "./layout.ts";
import type { Phases } from "./phases.ts";

/** Something that can happen, or be done. For an action the rate is 1 where it is allowed, and otherwise 0. */
interface Move {
  rate(state: State): number;
  apply(state: State): void;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The rules of a run, for a plant whose times are phases. It has nothing in common with the simulator's. */
export class Dynamics implements Process {
  private readonly events: Move[] = [];
  private readonly actions: readonly Move[];
  private readonly forks: Forks = new Forks();
  private readonly here: State;
  private readonly there: State;
  /** What the move being played has cost. */
  private paid: number = 0;

  constructor(private readonly layout: Layout) {
    this.here = new Int32Array(layout.slots.length);
    this.there = new Int32Array(layout.slots.length);
    for (const machine of layout.machines) this.addCycle(machine);
    for (const cause of layout.causes) this.addStops(cause);
    for (const customers of layout.customers) this.addCustomers(customers);
    for (const supplier of layout.suppliers) this.addDeliveries(supplier);
    this.actions = layout.actions.map((action) => this.moveOf(action));
  }

  describe(key: number, builder: Builder): void {
    if (key < 0) {
      this.here.fill(0);
      builder.option(
        this.actions.length,
        this.play({ rate: () => 1, apply: (s) => this.begin(s) }, 1, key, builder),
      );
      return;
    }
    const state = decode(this.layout.slots, key, this.here);
    let cost = this.costPerTime(state);
    for (const event of this.events) {
      const rate = event.rate(state);
      if (rate > 0) cost += this.play(event, rate, key, builder);
    }
    builder.option(WAIT, cost);
    for (let action = 0; action < this.actions.length; action++) {
      const move = this.actions[action];
      if (move.rate(state) > 0) builder.option(action, this.play(move, 1, key, builder));
    }
  }

  allows(action: number, state: State): boolean {
    return this.actions[action].rate(state) > 0;
  }

  /** Plays a move every way that chance can take it, and returns its mean cost times `rate`. */
  private play(move: Move, rate: number, from: number, builder: Builder): number {
    const { here, there, forks } = this;
    let cost = 0;
    do {
      for (let i = 0; i < here.length; i++) there[i] = here[i];
      this.paid = 0;
      move.apply(there);
      const key = keyOf(this.layout.slots, there);
      if (key !== from) builder.outcome(key, rate * forks.chance);
      cost += rate * forks.chance * this.paid;
    } while (forks.next());
    return cost;
  }

  private costPerTime(state: State): number {
    const { layout } = this;
    let cost = 0;
    for (const store of layout.stores) {
      const level = state[store.level];
      cost += level < 0 ? -level * store.backlogCost : Math.min(level, store.capacity) * store.holdingCost;
    }
    for (const cause of layout.causes) if (statusOf(cause, state).step !== "up") cost += cause.costs.downtime;
    for (const machine of layout.machines) {
      if (machine.upCost !== 0 && capacityOf(layout, machine, state) > 0) cost += machine.upCost;
    }
    return cost;
  }

  private begin(state: State): void {
    const { layout, forks } = this;
    for (const store of layout.stores) state[store.level] = store.initial;
    for (const { condition, wear } of layout.machines) state[condition] = wear?.initial ?? 0;
    for (const { gap, phase } of layout.customers) state[phase] = forks.pick(gap.start);
    for (const cause of layout.causes) this.enter(cause, cause.modes[forks.pick(cause.start)].first, state);
  }

  /** A time whose phase is in `slot`, and which passes at `speed`. The slot is back at 0 when `end` is called. */
  private addClock(
    time: Phases,
    slot: number,
    speed: (state: State) => number,
    end: (state: State) => void,
  ): void {
    const onward = time.moves.map(sum);
    const where = time.moves.map((row, i) => row.map((rate) => rate / onward[i]));
    if (onward.some((rate) => rate > 0)) {
      this.events.push({
        rate: (state) => {
          const pace = speed(state);
          return pace > 0 ? pace * onward[state[slot]] : 0;
        },
        apply: (state) => {
          state[slot] = this.forks.pick(where[state[slot]]);
        },
      });
    }
    this.events.push({
      rate: (state) => {
        const pace = speed(state);
        return pace > 0 ? pace * time.ends[state[slot]] : 0;
      },
      apply: (state) => {
        state[slot] = 0;
        end(state);
      },
    });
  }

  private addCycle(machine: Station): void {
    const { layout, forks } = this;
    const { cycle, wear, working } = machine;
    if (!cycle) return;
    const speed = (state: State): number => (state[working] === 1 ? capacityOf(layout, machine, state) : 0);
    this.addClock(cycle, machine.phase, speed, (state) => {
      const units = wear ? forks.pick(wear.goodUnits[state[machine.began]]) : machine.lot;
      if (wear) state[machine.condition] = forks.pick(wear.afterCycle[state[machine.condition]]);
      state[working] = 0;
      state[machine.began] = 0;
      this.paid += units * machine.unitCost;
      if (machine.output === NONE) return;
      handOver(layout.stores[machine.output], machine, units, state);
      this.handOutSpares(layout.stores[machine.output], state);
    });
  }

  private addStops(cause: Cause): void {
    const { layout } = this;
    const machine = layout.machines[cause.machine];
    for (const [position, { step, time, wearAtWork, wearAtRest }] of cause.statuses.entries()) {
      if (!time || time.ends.length === 0) continue;
      const speed = (state: State): number => {
        if (state[cause.status] !== position) return 0;
        if (step === "work") return 1;
        if (machine.causes.length > 1 && capacityOf(layout, machine, state) === 0) return 0;
        return !machine.cycle || state[machine.working] === 1 ? wearAtWork : wearAtRest;
      };
      this.addClock(time, time.ages ? cause.age : cause.phase, speed, (state) =>
        this.endStatus(cause, state),
      );
    }
  }

  /** Comes to a status, and goes on from it as far as takes no time and no decision. */
  private enter(cause: Cause, position: number, state: State): void {
    const { step, time } = cause.statuses[position];
    state[cause.status] = position;
    if (step === "spare") {
      joinQueue(this.layout, cause, state);
      this.handOutSpares(this.layout.stores[cause.spare], state);
    } else if (time?.ends.length === 0) this.endStatus(cause, state);
    else if (time && !time.ages) state[cause.phase] = this.forks.pick(time.start);
  }

  private endStatus(cause: Cause, state: State): void {
    const machine = this.layout.machines[cause.machine];
    const { mode, step } = statusOf(cause, state);
    if (mode === NONE) {
      const { wear, condition } = machine;
      if (wear) state[condition] = this.forks.pick(wear.afterMaintenance[state[condition]]);
      this.enter(cause, cause.renewed, state);
      return;
    }
    const next = cause.modes[this.forks.pick(cause.modes[mode].next)];
    const fails = step === "up" && cause.statuses[next.first].step !== "up";
    if (fails) this.paid += cause.costs.failure;
    if (fails && cause.scraps)
      for (const slot of [machine.working, machine.phase, machine.began]) state[slot] = 0;
    // A fitter stays from one stage of a repair to the next.
    this.enter(cause, fails ? next.first : next.last, state);
  }

  private handOutSpares(store: Store, state: State): void {
    const { layout } = this;
    for (let i = 0; i < store.users.length && state[store.level] > 0; i++) {
      const cause = layout.causes[store.users[i]];
      if (statusOf(cause, state).step !== "spare" || state[cause.turn] > 1) continue;
      take(layout, store, 1, state);
      leaveQueue(layout, cause, state);
      this.enter(cause, state[cause.status] + 1, state);
      i = -1;
    }
  }

  private addCustomers({ store: position, gap, phase, sizes, saleCost, lostSaleCost }: Customers): void {
    const store = this.layout.stores[position];
    const arrive = (state: State): void => {
      const wanted = this.forks.pick(sizes);
      const room = state[store.level] - store.floor;
      // Part of an order taken at a backlog's edge would lead to levels, such as odd ones, that the plant never has.
      const taken = wanted <= room ? wanted : store.floor < 0 ? 0 : room;
      const sold = store.floor < 0 ? wanted : taken;
      this.paid += sold * saleCost + (wanted - sold) * lostSaleCost;
      take(this.layout, store, taken, state);
      state[phase] = this.forks.pick(gap.start);
    };
    this.addClock(gap, phase, () => 1, arrive);
  }

  private deliver(supplier: Supplier, units: number, state: State): void {
    const store = this.layout.stores[supplier.store];
    state[supplier.onOrder] -= units;
    state[store.level] += units;
    this.handOutSpares(store, state);
  }

  private addDeliveries(supplier: Supplier): void {
    const { leadTime, onOrder, phases } = supplier;
    if (leadTime.ends.length === 0) return;
    if (supplier.inBatches) {
      const deliver = (state: State): void => this.deliver(supplier, state[onOrder], state);
      this.addClock(leadTime, phases[0], (state) => Math.min(1, state[onOrder]), deliver);
      return;
    }
    for (const [phase, ending] of leadTime.ends.entries()) {
      const total = ending + sum(leadTime.moves[phase]);
      const where = [...leadTime.moves[phase], ending].map((rate) => rate / total);
      const count = (state: State): number =>
        phase > 0
          ? state[phases[phase - 1]]
          : phases.reduce((left, slot) => left - state[slot], state[onOrder]);
      this.events.push({
        rate: (state) => total * count(state),
        apply: (state) => {
          const next = this.forks.pick(where);
          if (phase > 0) state[phases[phase - 1]]--;
          if (next === leadTime.ends.length) this.deliver(supplier, 1, state);
          else if (next > 0) state[phases[next - 1]]++;
        },
      });
    }
  }

  private moveOf({ kind, part, units }: Action): Move {
    const { machines, causes, suppliers } = this.layout;
    if (kind === "start") return this.starting(machines[part]);
    if (kind === "order") return this.ordering(suppliers[part], units);
    return kind === "serve" ? this.serving(causes[part]) : this.maintaining(causes[part]);
  }

  private starting(machine: Station): Move {
    const { layout } = this;
    const output: Store | undefined = layout.stores[machine.output];
    const hasCeiling = output !== undefined && output.ceiling < Infinity;
    return {
      rate: (state) => {
        if (state[machine.working] === 1 || state[machine.held] > 0) return 0;
        for (const { store, units } of machine.inputs)
          if (state[layout.stores[store].level] < units) return 0;
        if (hasCeiling && positionOf(layout, output, state) + machine.lot > output.ceiling) return 0;
        return capacityOf(layout, machine, state) > 0 ? 1 : 0;
      },
      apply: (state) => {
        for (const { store, units } of machine.inputs) take(layout, layout.stores[store], units, state);
        state[machine.working] = 1;
        state[machine.phase] = this.forks.pick((machine.cycle as Phases).start);
        if (machine.began !== UNUSED) state[machine.began] = state[machine.condition];
        this.paid += machine.cycleCost;
      },
    };
  }

  private maintaining(cause: Cause): Move {
    const machine = this.layout.machines[cause.machine];
    const mends = machine.wear?.afterMaintenance.map((row, condition) => row[condition] < 1) ?? [];
    const isWorn = (state: State): boolean =>
      state[cause.age] > 0 || state[cause.status] !== cause.renewed || mends[state[machine.condition]];
    return {
      rate: (state) =>
        capacityOf(this.layout, machine, state) > 0 && (!cause.onlyWhenWorn || isWorn(state)) ? 1 : 0,
      apply: (state) => {
        state[cause.age] = 0;
        state[cause.phase] = 0;
        this.paid += cause.costs.maintenance;
        this.enter(cause, cause.planned, state);
      },
    };
  }

  private serving(cause: Cause): Move {
    const { causes, crews } = this.layout;
    const crew = crews[cause.crew];
    return {
      rate: (state) => {
        if (statusOf(cause, state).step !== "fitter") return 0;
        let busy = 0;
        for (const other of crew.causes) if (statusOf(causes[other], state).step === "work") busy++;
        return busy < crew.size ? 1 : 0;
      },
      apply: (state) => this.enter(cause, state[cause.status] + 1, state),
    };
  }

  private ordering(supplier: Supplier, units: number): Move {
    const { layout } = this;
    const { onOrder, leadTime, inBatches, phases } = supplier;
    const store = layout.stores[supplier.store];
    const most = inBatches ? 0 : supplier.most - 1;
    return {
      rate: (state) =>
        state[onOrder] <= most && positionOf(layout, store, state) + units <= store.ceiling ? 1 : 0,
      apply: (state) => {
        this.paid += supplier.orderCost + units * supplier.unitCost;
        state[onOrder] += units;
        if (leadTime.ends.length === 0) return this.deliver(supplier, units, state);
        const phase = this.forks.pick(leadTime.start);
        if (inBatches) state[phases[0]] = phase;
        else if (phase > 0) state[phases[phase - 1]]++;
      },
    };
  }
}
