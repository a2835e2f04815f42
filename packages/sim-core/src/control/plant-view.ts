import { OWN_COST } from "../accounts/own-metrics.ts";
import type { Objective, PlantModel, Problem } from "../description/model.ts";
import { didYouMean, InputError, invalid, showValue } from "../errors/input-error.ts";
import type { Buffer } from "../plant/buffer.ts";
import { CycleMachine } from "../plant/cycle-machine.ts";
import type { Machine } from "../plant/machine.ts";
import type { Parts } from "../plant/parts.ts";
import type { Shop } from "../plant/shop.ts";
import type { Supplier } from "../plant/supplier.ts";
import type { Counted, Total } from "../plant/total.ts";
import { type Random, Stream } from "../random/index.ts";
import type { Controller } from "./controller.ts";
import type { Desk } from "./desk.ts";
import { groupView } from "./group-view.ts";
import { checkNumber } from "./levels.ts";
import { MachineView } from "./machine-view.ts";
import { CrewView, DemandView, ShiftView, SupplierView } from "./part-views.ts";
import type {
  BufferControl,
  CrewControl,
  DemandControl,
  MachineControl,
  PlantControl,
  ShiftControl,
  StockControl,
  SupplierControl,
} from "./policy.ts";
import { StockView } from "./stock-view.ts";
import { Totals } from "./totals.ts";

const PLANT = { name: "plant" };
/** The names that a policy may record in one replication. */
const MOST_OWN_METRICS = 1000;

/** The views of one kind of part, each made on first need. */
class Views<Part, View> {
  private readonly views: Map<string, View> = new Map();

  constructor(
    private readonly kind: string,
    private readonly parts: ReadonlyMap<string, Part>,
    private readonly make: (part: Part, name: string) => View,
  ) {}

  of(name: string): View {
    let view = this.views.get(name);
    if (view === undefined) {
      view = this.make(this.parts.get(name) ?? unknown(this.kind, name, this.parts.keys()), name);
      this.views.set(name, view);
    }
    return view;
  }
}

/** The plant as a policy sees it. The views of its parts are made once and serve every replication. */
export class PlantView implements PlantControl {
  readonly model: PlantModel;
  readonly objective: Objective;
  private readonly desk: Desk;
  /** A machine's own name gives just it, and a group's all its members. */
  private readonly named: Map<string, readonly Machine[]>;
  private readonly machines: Views<readonly Machine[], MachineControl>;
  private readonly buffers: Views<Buffer, BufferControl>;
  private readonly crews: Pick<Views<never, CrewControl>, "of">;
  private readonly demands: Pick<Views<never, DemandControl>, "of">;
  private readonly shifts: Pick<Views<never, ShiftControl>, "of">;
  private readonly suppliers: Views<Supplier, SupplierControl>;
  private readonly totals: Totals;
  private readonly stocks: Map<unknown, { readonly total: Total; readonly view: StockView }> = new Map();
  private readonly streams: Map<string, Stream> = new Map();
  private taken: ReadonlySet<string> | null = null;
  private seed: number = 0;
  private replication: number = 0;

  /** `columns` are the names that a policy's own metrics cannot have. */
  constructor(
    problem: Problem,
    private readonly shop: Shop,
    private readonly parts: Parts,
    controller: Controller,
    private readonly columns: readonly string[],
  ) {
    const { desk } = controller;
    this.model = problem.model;
    this.objective = problem.objective;
    this.desk = desk;
    this.totals = new Totals(shop);
    this.named = new Map(parts.stations.map(({ name, members }) => [name, members]));
    for (const machine of parts.machines)
      if (machine.model.group !== undefined) this.named.set(machine.name, [machine]);
    this.machines = new Views("machine", this.named, (members, name) =>
      members[0].name === name
        ? new MachineView(controller, this.totals, members[0])
        : groupView(
            name,
            members.map((member) => this.machine(member.name)),
          ),
    );
    this.buffers = new Views(
      "buffer",
      parts.buffers,
      (buffer) => new StockView(desk, shop, buffer, [buffer], buffer),
    );
    this.crews = new Views("crew", parts.crews, (crew) => new CrewView(controller, crew));
    this.demands = new Views("demand", parts.demands, (demand) => new DemandView(desk, demand));
    this.shifts = new Views("shift", parts.shifts, (shift) => new ShiftView(desk, shift));
    this.suppliers = new Views(
      "supplier",
      parts.suppliers,
      (supplier) => new SupplierView(desk, supplier, () => this.positionOf(supplier)),
    );
  }

  /** Takes away what the last policy left in the plant. */
  reset(seed: number, replication: number): void {
    for (const machine of this.parts.machines) if (machine.ceiling !== null) machine.setCeiling(null);
    this.totals.reset();
    this.seed = seed;
    this.replication = replication;
    if (this.streams.size > 0) for (const stream of this.streams.values()) stream.reseed(seed, replication);
  }

  get time(): number {
    return this.desk.raw(this.shop.calendar.reading());
  }

  machine(name: string): MachineControl {
    return this.machines.of(name);
  }

  buffer(name: string): BufferControl {
    return this.buffers.of(name);
  }

  crew(name: string): CrewControl {
    return this.crews.of(name);
  }

  demand(name: string): DemandControl {
    return this.demands.of(name);
  }

  shift(name: string): ShiftControl {
    return this.shifts.of(name);
  }

  supplier(name: string): SupplierControl {
    return this.suppliers.of(name);
  }

  total(names: readonly string[]): StockControl {
    if (!Array.isArray(names) || names.length === 0) {
      throw invalid("plant.total(names): names", "must be a list of buffers' and machines' names", names);
    }
    const key = names.join("\0");
    return this.use(this.stocks.get(key) ?? this.makeTotal(key, names));
  }

  random(name: string = ""): Random {
    let stream = this.streams.get(name);
    if (stream === undefined) {
      stream = new Stream(`policy.${name}`);
      stream.reseed(this.seed, this.replication);
      this.streams.set(name, stream);
    }
    return stream;
  }

  isBefore(time: number): boolean {
    checkNumber(time, PLANT, "isBefore(time): time");
    return this.desk.isBefore(time);
  }

  reviewEvery(interval: number): number {
    const { desk } = this;
    if (typeof interval !== "number" || !(interval > 0 && interval < Number.POSITIVE_INFINITY)) {
      throw invalid("plant.reviewEvery(interval): interval", "must be a finite number above 0", interval);
    }
    if (desk.rule === null && desk.past === null) {
      throw new InputError("plant.reviewEvery() wakes the rule that calls it, so call it inside the rule");
    }
    const nearest = Math.round(this.shop.calendar.now / interval);
    const passed = nearest === 0 || desk.hasCome(nearest * interval) ? nearest : nearest - 1;
    desk.isBefore((passed + 1) * interval);
    return passed;
  }

  limitJobs(limit: number): void {
    if (typeof limit !== "number" || !(limit >= 0)) {
      throw invalid("plant.limitJobs(limit): limit", "must be a number of at least 0", limit);
    }
    if (this.model.products.length === 0)
      throw new InputError("plant.limitJobs() needs a plant with products");
    if (this.parts.traffic.setLimit(limit)) this.desk.deed = "limitJobs()";
  }

  charge(amount: number): void {
    if (!Number.isFinite(amount))
      throw invalid("plant.charge(amount): amount", "must be a finite number", amount);
    const { own, ledger, log } = this.shop;
    own.note(OWN_COST, amount * ledger.factor(), false);
    if (amount === 0) return;
    this.desk.deed = "plant.charge()";
    log.tell(OWN_COST, "charge", amount);
  }

  record(name: string, value: number): void {
    const { own, log } = this.shop;
    if (!own.has(name) || name === OWN_COST) this.checkOwnName(name);
    if (!Number.isFinite(value))
      throw invalid(`plant.record(${showValue(name)}, value): value`, "must be a finite number", value);
    own.note(name, value, true);
    this.desk.deed = "plant.record()";
    log.tell(name, "record", value);
  }

  private checkOwnName(name: string): void {
    const path = "plant.record(name, value): name";
    if (typeof name !== "string" || name === "") throw invalid(path, "must be text", name);
    const moved = (): string[] =>
      this.model.buffers.flatMap((buffer) => [`${buffer.name}.added`, `${buffer.name}.taken`]);
    this.taken ??= new Set([...this.columns, ...moved(), OWN_COST, "policy", "replication", "seed"]);
    if (this.taken.has(name))
      throw invalid(path, "must not be that of a column which the results have", name);
    if (this.shop.own.size >= MOST_OWN_METRICS) {
      throw invalid(path, `must be one of at most ${MOST_OWN_METRICS} names, and is one more`, name);
    }
  }

  private use({ total, view }: { total: Total; view: StockView }): StockView {
    this.totals.use(total);
    return view;
  }

  private addStock(
    key: unknown,
    name: string,
    buffers: Buffer[],
    others: Counted[],
  ): { total: Total; view: StockView } {
    const total = this.totals.make(name, [...buffers, ...others]);
    const stock = { total, view: new StockView(this.desk, this.shop, total.gauge, buffers, null) };
    this.stocks.set(key, stock);
    return stock;
  }

  private positionOf({ stores }: Supplier): StockControl {
    const { buffer } = stores;
    return this.use(
      this.stocks.get(stores) ?? this.addStock(stores, `${buffer.name} + on order`, [buffer], [stores]),
    );
  }

  private makeTotal(key: string, names: readonly string[]): { total: Total; view: StockView } {
    const { buffers } = this.parts;
    const { named } = this;
    for (const name of names) {
      if (!buffers.has(name) && !named.has(name))
        unknown("buffer or machine", name, [...buffers.keys(), ...named.keys()]);
    }
    const machines = names.flatMap((name) => named.get(name) ?? []);
    if (new Set(names).size < names.length || new Set(machines).size < machines.length) {
      throw invalid("plant.total(names): names", "must not repeat", names);
    }
    const holders = machines.filter((machine) => machine instanceof CycleMachine);
    return this.addStock(
      key,
      names.join(" + "),
      names.flatMap((name) => buffers.get(name) ?? []),
      holders,
    );
  }
}

function unknown(kind: string, name: unknown, known: Iterable<string>): never {
  throw new InputError(
    `the plant has no ${kind} ${showValue(name)}. ${didYouMean(String(name), [...known])}`,
  );
}
