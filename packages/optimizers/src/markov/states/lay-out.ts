import {
  type BufferModel,
  binomialPmf,
  type CauseModel,
  type Distribution,
  type MachineModel,
  type Problem,
} from "@hedgeline/sim-core";
import { isMemoryless } from "../../contract/memoryless.ts";
import type { Edge } from "./edges.ts";
import {
  type Action,
  type Cause,
  type Customers,
  type Layout,
  NONE,
  type Station,
  type Status,
  type Store,
  type Supplier,
  UNUSED,
} from "./layout.ts";
import { ageStages, exactPhases, matchedPhases, type Phases } from "./phases.ts";
import {
  ageingAt,
  isDrawn,
  isSupplied,
  keepsInitial,
  renews,
  type Scoring,
  scoringOf,
  shelters,
  sizesOf,
  storesOf,
} from "./reading.ts";

/** How times that are not exponential become phases. */
export interface Grain {
  /** The most phases in a row for a time that is not of phase type. A life has four times as many stages. */
  readonly phases: number;
  /** Whether a life of phase type is put in stages of age, as any other is. */
  readonly byAge: boolean;
  /** See `matchedPhases`. */
  readonly otherShape: boolean;
}

const STAGES_PER_PHASE = 4;

const positionsOf = <T>(list: readonly T[], test: (item: T) => boolean): number[] =>
  list.flatMap((item, i) => (test(item) ? [i] : []));

/** The order of slots in a key. With levels weighing most, and the deepest most of all, a move stays near the diagonal. */
const [HIDDEN, SEEN, LEVEL] = [0, 1, 2];

class Planner {
  private readonly slots: { least: number; size: number; stride: number; rank: number }[] = [
    { least: 0, size: 1, stride: 1, rank: HIDDEN },
  ];
  private readonly buffers: readonly BufferModel[];
  private readonly causes: readonly { cause: CauseModel; machine: MachineModel }[];
  private readonly scoring: Scoring;

  constructor(
    private readonly problem: Problem,
    private readonly grain: Grain,
    private readonly edges: readonly Edge[],
  ) {
    this.buffers = storesOf(problem);
    this.causes = problem.model.machines.flatMap((machine) =>
      machine.causes.map((cause) => ({ cause, machine })),
    );
    this.scoring = scoringOf(problem) as Scoring;
  }

  layout(): Layout {
    const { model } = this.problem;
    const stores = this.buffers.map((buffer) => this.store(buffer));
    const machines = model.machines.map((machine) => this.station(machine));
    const causes = this.causes.map(({ cause, machine }) => this.cause(cause, machine));
    const crews = model.crews.map(({ name, size }) => ({
      name,
      size,
      causes: positionsOf(this.causes, ({ cause }) => cause.crew === name),
    }));
    const customers = this.customers();
    const suppliers = this.suppliers();
    const each = (kind: Action["kind"], parts: number[]): Action[] =>
      parts.map((part) => ({ kind, part, units: 0 }));
    const actions = [
      ...each(
        "serve",
        positionsOf(causes, ({ statuses }) => statuses.some(({ step }) => step === "fitter")),
      ),
      ...each(
        "start",
        positionsOf(machines, ({ cycle }) => cycle !== undefined),
      ),
      ...suppliers.flatMap(({ inBatches, most }, part) =>
        Array.from(
          { length: inBatches ? most : 1 },
          (_, i): Action => ({ kind: "order", part, units: i + 1 }),
        ),
      ),
      ...each(
        "maintain",
        positionsOf(causes, ({ planned }) => planned !== NONE),
      ),
    ];
    let stride = 1;
    let hiddenSize = 1;
    for (const slot of this.slots.toSorted(
      (a, b) => a.rank - b.rank || (a.rank === LEVEL ? a.size - b.size : 0),
    )) {
      slot.stride = stride;
      stride *= slot.size;
      if (slot.rank === HIDDEN) hiddenSize = stride;
    }
    const slots = this.slots.map(({ least, size, stride }) => ({ least, size, stride }));
    return { slots, hiddenSize, stores, machines, causes, crews, customers, suppliers, actions };
  }

  private slot(rank: number, size: number, least: number = 0): number {
    return size > 1 || rank === LEVEL ? this.slots.push({ least, size, stride: 0, rank }) - 1 : UNUSED;
  }

  private storeNamed(name: string | undefined): number {
    return this.buffers.findIndex((buffer) => buffer.name === name);
  }

  private edge(kind: Edge["kind"], name: string): number | undefined {
    return this.edges.find((edge) => edge.kind === kind && edge.name === name)?.at;
  }

  private phases(time: Distribution): Phases {
    return exactPhases(time) ?? matchedPhases(time, this.grain.phases, this.grain.otherShape);
  }

  private life(life: Distribution): Phases {
    const exact = this.grain.byAge && !isMemoryless(life) ? undefined : exactPhases(life);
    return exact ?? ageStages(life, STAGES_PER_PHASE * this.grain.phases);
  }

  /** The most finished units that can wait for room in a buffer. */
  private overflow(buffer: BufferModel | undefined): number {
    if (!buffer || buffer.capacity === Infinity) return 0;
    return this.problem.model.machines.reduce((sum, { to, lot }) => sum + (to === buffer.name ? lot : 0), 0);
  }

  private store(buffer: BufferModel): Store {
    const { problem, scoring } = this;
    const { name, initial, capacity } = buffer;
    const ordered = keepsInitial(problem, buffer) ? initial : capacity;
    const ceiling = this.edge("stock", name) ?? (isSupplied(problem, name) ? ordered : Infinity);
    const floor = Math.min(0, initial, -(this.edge("backlog", name) ?? 0));
    const reach = Math.min(ceiling, capacity + this.overflow(buffer));
    const highest = reach === Infinity ? Math.max(0, initial) : reach;
    return {
      name,
      level: this.slot(LEVEL, highest - floor + 1, floor),
      initial,
      capacity,
      floor,
      ceiling,
      holdingCost: scoring.costs * buffer.holdingCost,
      backlogCost: scoring.costs * (buffer.backlogCost ?? 0),
      feeders: positionsOf(problem.model.machines, ({ to }) => to === name),
      suppliers: positionsOf(problem.model.suppliers, ({ to }) => to === name),
      users: positionsOf(this.causes, ({ cause }) => cause.spare === name),
    };
  }

  private station(machine: MachineModel): Station {
    const { problem, scoring } = this;
    const { name, lot, condition, costs } = machine;
    const [{ inputs, outputs }] = machine.operations;
    const to = outputs.at(0)?.to;
    const exit = problem.model.exits.find((each) => each.name === to);
    const leaves = to === undefined || !isDrawn(problem, to);
    const cycle = machine.cycle && this.phases(machine.cycle);
    const conditions = condition?.yield.length ?? 1;
    const output = this.storeNamed(to);
    const income = scoring.costs * (exit ? exit.price - exit.cost : 0) + (scoring.output && leaves ? 1 : 0);
    return {
      name,
      cycle,
      lot,
      inputs: inputs.map(({ buffer, ratio }) => ({
        store: this.storeNamed(buffer),
        units: Math.round(ratio * lot),
      })),
      output,
      causes: positionsOf(this.causes, (each) => each.machine === machine),
      working: this.slot(SEEN, cycle ? 2 : 1),
      phase: this.slot(HIDDEN, cycle?.ends.length ?? 1),
      held: this.slot(SEEN, this.overflow(this.buffers[output]) + 1),
      condition: this.slot(SEEN, conditions),
      began: this.slot(SEEN, new Set(condition?.yield).size > 1 ? conditions : 1),
      wear: condition && {
        initial: condition.initial,
        afterCycle: condition.afterCycle,
        afterMaintenance: condition.afterMaintenance,
        goodUnits: condition.yield.map((good) => [...binomialPmf(lot, good)]),
      },
      cycleCost: scoring.costs * costs.cycle,
      unitCost: -income - scoring.perUnit(machine),
      upCost: -scoring.perTimeUp(machine),
    };
  }

  private cause(cause: CauseModel, machine: MachineModel): Cause {
    const { life, repair, maintenance, spare, crew } = cause;
    const statuses: Status[] = [];
    const addUp = (mode: number, capacity: number, time?: Phases): void => {
      const [wearAtWork, wearAtRest] = [machine.maxRate * capacity, 0].map((rate) =>
        ageingAt(cause, machine, rate),
      );
      statuses.push({ step: "up", mode, capacity, time, wearAtWork, wearAtRest });
    };
    const addStop = (mode: number, time: Distribution): void => {
      const stopped = { mode, capacity: 0, wearAtWork: 0, wearAtRest: 0 };
      if (spare !== undefined) statuses.push({ ...stopped, step: "spare" });
      if (crew !== undefined) statuses.push({ ...stopped, step: "fitter" });
      statuses.push({ ...stopped, step: "work", time: this.phases(time) });
    };
    const modes = cause.modes.map(({ name, capacity, sojourn, next }, mode) => {
      const first = statuses.length;
      if (capacity === 0) addStop(mode, sojourn);
      else addUp(mode, capacity, life ? this.life(life) : this.phases(sojourn));
      return { name, first, last: statuses.length - 1, next };
    });
    if (modes.length === 0) {
      addUp(0, 1);
      modes.push({ name: "up", first: 0, last: 0, next: [1] });
    }
    const renewed = statuses.findIndex(({ step }) => step === "up");
    const isInstant = maintenance?.mean === 0;
    const mayShelter = !isInstant && shelters(cause, machine);
    let planned = NONE;
    if (maintenance && (mayShelter || renews(cause, machine))) {
      const isLikeRepair = life && maintenance === repair && !machine.condition;
      planned = isLikeRepair ? modes[1 - statuses[renewed].mode].first : statuses.length;
      if (!isLikeRepair) addStop(NONE, maintenance);
    }
    const hidden = statuses.map(({ time }) => (time && !time.ages ? time.ends.length : 1));
    const { time: fresh } = statuses[renewed];
    const hidesWear = fresh !== undefined && !fresh.ages && fresh.ends.length > 1;
    const sharers = this.causes.filter((other) => spare !== undefined && other.cause.spare === spare).length;
    const { failure, maintenance: perStop, downtime } = cause.costs;
    const { costs } = this.scoring;
    return {
      name: cause.name,
      machine: this.problem.model.machines.indexOf(machine),
      statuses,
      modes,
      start: cause.modes.length === 0 ? [1] : cause.modes.map(({ start }) => start),
      renewed,
      planned,
      onlyWhenWorn: isInstant || !(mayShelter || hidesWear),
      status: this.slot(SEEN, statuses.length),
      age: this.slot(SEEN, fresh?.ages?.length ?? 1),
      phase: this.slot(HIDDEN, Math.max(...hidden)),
      turn: this.slot(SEEN, sharers > 1 ? sharers + 1 : 1),
      crew: this.problem.model.crews.findIndex(({ name }) => name === crew),
      spare: this.storeNamed(spare),
      priority: cause.priority,
      scraps: cause.interrupted === "scrap",
      costs: { failure: costs * failure, maintenance: costs * perStop, downtime: costs * downtime },
    };
  }

  private customers(): Customers[] {
    const { costs, output } = this.scoring;
    return this.problem.model.demands.flatMap((demand) => {
      if (demand.kind !== "arrivals") return [];
      const gap = this.phases(demand.arrivals);
      return {
        store: this.storeNamed(demand.from),
        gap,
        phase: this.slot(HIDDEN, gap.ends.length),
        sizes: sizesOf(demand.size) as number[],
        saleCost: -costs * demand.price - (output ? 1 : 0),
        lostSaleCost: costs * demand.lostSaleCost,
      };
    });
  }

  private suppliers(): Supplier[] {
    const { costs } = this.scoring;
    return this.problem.model.suppliers.map(({ name, to, orderCost, unitCost, leadTime: time }) => {
      const leadTime = this.phases(time);
      const inBatches = costs * orderCost > 0;
      const most = this.edge("orders", name) ?? 0;
      return {
        name,
        store: this.storeNamed(to),
        leadTime,
        inBatches,
        onOrder: this.slot(SEEN, most + 1),
        most,
        phases: inBatches
          ? [this.slot(HIDDEN, leadTime.ends.length)]
          : leadTime.ends.slice(1).map(() => this.slot(HIDDEN, most + 1)),
        orderCost: costs * orderCost,
        unitCost: costs * unitCost,
      };
    });
  }
}

/** The layout of a plant in which the solver finds no misfit. */
export function layOut(problem: Problem, grain: Grain, edges: readonly Edge[]): Layout {
  return new Planner(problem, grain, edges).layout();
}
