import type { Part } from "../accounts/part.ts";
import type { MachineModel, PlantModel, StepModel } from "../description/model.ts";
import { Bench } from "./bench.ts";
import { Buffer } from "./buffer.ts";
import { Crew } from "./crew.ts";
import type { Demand } from "./demand.ts";
import { Exit } from "./exit.ts";
import type { Fittings } from "./fittings.ts";
import { FlowMachine } from "./flow-machine.ts";
import { JobMachine } from "./job-machine.ts";
import { JobQueue } from "./job-queue.ts";
import { JobTraffic } from "./job-traffic.ts";
import { LotMachine, recipesOf } from "./lot-machine.ts";
import { LumpDemand } from "./lump-demand.ts";
import type { Machine } from "./machine.ts";
import { Outflow } from "./outflow.ts";
import { Product } from "./product.ts";
import { RateDemand } from "./rate-demand.ts";
import { Setups } from "./setups.ts";
import { Shift } from "./shift.ts";
import type { Shop } from "./shop.ts";
import { Source } from "./source.ts";
import { Station, setsUp } from "./station.ts";
import { Stores } from "./stores.ts";
import { Supplier } from "./supplier.ts";

const flowsAway = ({ kind }: PlantModel["demands"][number]): boolean =>
  kind === "schedule" || kind === "switching";

/** The running parts of a plant, connected. This is the one place that knows every kind. */
export class Parts implements Fittings {
  readonly outflow: Outflow;
  readonly traffic: JobTraffic;
  readonly shifts: ReadonlyMap<string, Shift>;
  readonly buffers: ReadonlyMap<string, Buffer>;
  readonly crews: ReadonlyMap<string, Crew>;
  readonly stations: readonly Station[];
  readonly machines: readonly Machine[];
  readonly demands: ReadonlyMap<string, Demand>;
  readonly suppliers: ReadonlyMap<string, Supplier>;
  /** Each after the parts that it needs to be reset first. */
  readonly all: readonly Part[];
  /** In the order of their columns. */
  readonly reported: readonly Part[];
  private readonly exits: ReadonlyMap<string, Exit>;
  private readonly allStores: Map<string, Stores> = new Map();
  private readonly benches: Map<string | undefined, Bench> = new Map();

  constructor(
    private readonly model: PlantModel,
    private readonly shop: Shop,
  ) {
    const fluid = model.machines.some(({ kind }) => kind === "flow") || model.demands.some(flowsAway);
    const drawn = new Set([...model.machines, ...model.demands].flatMap(({ from }) => from));
    shop.parcels.follows = !fluid;
    this.outflow = new Outflow(shop, { units: !fluid, dueDates: hasDueDates(model) });
    this.traffic = new JobTraffic(shop, this.outflow);
    this.shifts = byName(model.shifts, (shift) => new Shift(shift, shop));
    this.exits = byName(model.exits, (exit) => new Exit(exit, shop, this.outflow));
    this.buffers = byName(
      model.buffers,
      (buffer) => new Buffer(buffer, shop, this.outflow, drawn.has(buffer.name)),
    );
    this.crews = byName(
      model.crews,
      (crew) =>
        new Crew(
          crew,
          shop,
          crew.shifts.map(({ shift }) => this.shift(shift) as Shift),
        ),
    );
    this.stations = this.buildStations();
    this.machines = this.stations.flatMap(({ members }) => members);
    this.demands = byName(model.demands, (demand) =>
      demand.kind === "schedule" || demand.kind === "switching"
        ? new RateDemand(demand, shop, this)
        : new LumpDemand(demand, shop, this),
    );
    this.buildProducts();
    this.suppliers = byName(
      model.suppliers,
      (supplier) => new Supplier(supplier, shop, this.stores(supplier.to) as Stores),
    );
    const sources = model.sources.map((source) => new Source(source, shop, this, this.traffic));
    this.connectLots();

    const { outflow, traffic, stations } = this;
    const movesMaterial =
      model.machines.some(({ kind }) => kind !== "plain") || drawn.size + sources.length > 0;
    const whole = [...(movesMaterial ? [outflow] : []), ...(model.products.length > 0 ? [traffic] : [])];
    const others = [...this.suppliers.values(), ...traffic.products, ...this.exits.values()];
    const [buffers, crews, demands] = [
      [...this.buffers.values()],
      [...this.crews.values()],
      [...this.demands.values()],
    ];
    this.reported = [...stations, ...buffers, ...demands, ...crews, ...whole, ...others, ...sources];
    const unreported = [...this.shifts.values(), ...this.allStores.values(), ...this.benches.values()];
    this.all = [
      ...unreported,
      ...whole,
      ...others,
      ...crews,
      ...buffers,
      ...stations,
      ...demands,
      ...sources,
    ];
  }

  buffer(name: string): Buffer {
    return this.buffers.get(name) as Buffer;
  }

  destination(name: string): Buffer | Exit {
    return this.buffers.get(name) ?? (this.exits.get(name) as Exit);
  }

  crew(name: string | undefined): Crew | null {
    return name === undefined ? null : (this.crews.get(name) ?? null);
  }

  shift(name: string | undefined): Shift | null {
    return name === undefined ? null : (this.shifts.get(name) as Shift);
  }

  stores(buffer: string | undefined): Stores | null {
    if (buffer === undefined) return null;
    if (!this.allStores.has(buffer)) this.allStores.set(buffer, new Stores(this.buffer(buffer), this.shop));
    return this.allStores.get(buffer) as Stores;
  }

  private buildStations(): Station[] {
    const groups = new Map<string, MachineModel[]>();
    for (const machine of this.model.machines) {
      const name = machine.group ?? machine.name;
      if (groups.get(name)?.push(machine) === undefined) groups.set(name, [machine]);
    }
    const steps = this.model.products.flatMap(({ route }) => route);
    const attended = new Set(steps.filter(needsOperator).map(({ at }) => at));
    return [...groups].map(([name, members]) => {
      const { shop, traffic } = this;
      const [first] = members;
      const setups = setsUp(first) ? new Setups(first, shop) : null;
      const queue = first.queue === undefined ? null : new JobQueue(first, shop);
      const recipes = first.kind === "cycle" ? recipesOf(first, shop, this) : null;
      const build = (machine: MachineModel): Machine => {
        if (queue !== null) return new JobMachine(machine, shop, this, setups, queue, traffic);
        if (recipes !== null) return new LotMachine(machine, shop, this, setups, recipes);
        return new FlowMachine(machine, shop, this, setups);
      };
      const hasOperator =
        attended.has(name) || first.setupOperator !== undefined || first.operations.some(needsOperator);
      return new Station(shop, members.map(build), queue, hasOperator);
    });
  }

  private buildProducts(): void {
    const { shop, traffic, benches } = this;
    const stations = new Map(this.stations.map((station) => [station.name, station]));
    const locate = (step: StepModel): ReturnType<ConstructorParameters<typeof Product>[3]> => {
      const station = stations.get(step.at ?? "");
      if (station?.queue) {
        for (const { operator } of step.stages)
          this.crew(operator)?.expect(station.members[0].model.priority);
        return { place: station.queue, batch: station.queue.batch(step.batch ?? step) };
      }
      if (!benches.has(step.at)) benches.set(step.at, new Bench(shop, traffic, this.crew(step.at)));
      return { place: benches.get(step.at) as Bench, batch: { waiting: 0 } };
    };
    for (const product of this.model.products)
      traffic.products.push(new Product(product, shop, this, locate));
    traffic.longestQueue = (): string => {
      const queues = this.stations.flatMap(({ queue }) => queue ?? []);
      const crews = [...this.crews.values()].map(({ name, waiting }) => ({ name, size: waiting.size }));
      const [longest] = [...queues, ...crews].sort((a, b) => b.size - a.size);
      return longest?.size > 0 ? `for "${longest.name}"` : "in a delay";
    };
  }

  /** A loop of machines has a link that runs against the order of their description. */
  private connectLots(): void {
    const machines = this.machines.filter((machine) => machine instanceof LotMachine);
    const drawnSoFar = new Set<unknown>();
    let mayLoop = false;
    for (const machine of machines) {
      machine.connectLots();
      for (const { inputs } of machine.operations) for (const { buffer } of inputs) drawnSoFar.add(buffer);
      mayLoop ||= machine.operations.some(({ outputs }) => outputs.some(({ to }) => drawnSoFar.has(to)));
    }
    for (const machine of machines) machine.mayDeadlock = mayLoop;
    const spares = new Set(
      this.machines.flatMap(({ causes }) => causes.flatMap(({ stores }) => stores ?? [])),
    );
    for (const stores of spares) {
      stores.buffer.addTaker(stores, [1]);
      stores.buffer.hasOtherOutlets = true;
    }
  }
}

function needsOperator({ stages }: Pick<StepModel, "stages">): boolean {
  return stages.some(({ operator }) => operator !== undefined);
}

function hasDueDates({ products, sources }: PlantModel): boolean {
  const listed = sources.flatMap(({ arrivals }) => (arrivals.kind === "list" ? arrivals.list : []));
  return products.some(({ dueIn }) => dueIn !== undefined) || listed.some(({ due }) => due !== undefined);
}

function byName<Model extends { readonly name: string }, Built>(
  models: readonly Model[],
  build: (model: Model) => Built,
): Map<string, Built> {
  return new Map(models.map((model) => [model.name, build(model)]));
}
