import type { Objective, PlantModel, Problem } from "../description/model.ts";
import type { Calendar } from "../engine/calendar.ts";
import type { Crew } from "../engine/crew.ts";
import type { Demand } from "../engine/demand.ts";
import type { Machine } from "../engine/machine.ts";
import type { Parts } from "../engine/parts.ts";
import type { Shop } from "../engine/shop.ts";
import { Total } from "../engine/total.ts";
import { didYouMean, InputError, invalid, showValue } from "../errors/input-error.ts";
import { type Random, Stream } from "../random/index.ts";
import type { Controller } from "./controller.ts";
import { MachineView } from "./machine-view.ts";
import type { BufferControl, CrewControl, DemandControl, MachineControl, StockControl } from "./policy.ts";
import { StockView } from "./stock-view.ts";

/** The plant as a policy sees it. The views of its parts are made once and serve every replication. */
export class PlantView {
  readonly model: PlantModel;
  readonly objective: Objective;
  private readonly calendar: Calendar;
  private readonly machines: ReadonlyMap<string, MachineControl>;
  private readonly buffers: ReadonlyMap<string, BufferControl>;
  private readonly crews: ReadonlyMap<string, CrewControl>;
  private readonly demands: ReadonlyMap<string, DemandControl>;
  private readonly commanded: readonly Machine[];
  private readonly totals: Map<string, { readonly total: Total; readonly view: StockView }> = new Map();
  private readonly attached: Total[] = [];
  private readonly streams: Map<string, Stream> = new Map();
  private seed: number = 0;
  private replication: number = 0;

  constructor(
    problem: Problem,
    private readonly shop: Shop,
    private readonly parts: Parts,
    private readonly controller: Controller,
  ) {
    this.model = problem.model;
    this.objective = problem.objective;
    this.calendar = shop.calendar;
    this.commanded = [...parts.machines.values()];
    this.machines = viewsOf(parts.machines, (machine) => new MachineView(controller, machine) as never);
    this.buffers = viewsOf(
      parts.buffers,
      (buffer) => new StockView(controller, buffer.gauge, [buffer], buffer) as never,
    );
    this.crews = viewsOf(parts.crews, (crew) => new CrewView(controller, crew) as never);
    this.demands = viewsOf(parts.demands, (demand) => new DemandView(controller, demand));
  }

  /** Takes away what the last policy left in the plant. */
  reset(seed: number, replication: number): void {
    for (const machine of this.commanded) if (machine.ceiling !== null) machine.setCeiling(null);
    while (this.attached.length > 0) this.attached.pop()?.detach();
    this.seed = seed;
    this.replication = replication;
    if (this.streams.size > 0) for (const stream of this.streams.values()) stream.reseed(seed, replication);
  }

  get time(): number {
    return this.calendar.now;
  }

  machine(name: string): MachineControl {
    return this.machines.get(name) ?? unknown("machine", name, this.machines.keys());
  }

  buffer(name: string): BufferControl {
    return this.buffers.get(name) ?? unknown("buffer", name, this.buffers.keys());
  }

  crew(name: string): CrewControl {
    return this.crews.get(name) ?? unknown("crew", name, this.crews.keys());
  }

  demand(name: string): DemandControl {
    return this.demands.get(name) ?? unknown("demand", name, this.demands.keys());
  }

  total(names: readonly string[]): StockControl {
    if (!Array.isArray(names) || names.length === 0) {
      throw invalid("plant.total(names): names", "must be a list of buffers' and machines' names", names);
    }
    const key = names.join("\0");
    let known = this.totals.get(key);
    if (known === undefined) {
      const total = this.makeTotal(names);
      known = { total, view: new StockView(this.controller, total.gauge, total.buffers, null) };
      this.totals.set(key, known);
    }
    if (!known.total.attached) {
      known.total.attach();
      this.attached.push(known.total);
    }
    return known.view;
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
    if (typeof time !== "number" || Number.isNaN(time)) {
      throw invalid("plant.isBefore(time): time", "must be a number", time);
    }
    return this.controller.isBefore(time);
  }

  reviewEvery(interval: number): number {
    if (typeof interval !== "number" || !(interval > 0 && interval < Number.POSITIVE_INFINITY)) {
      throw invalid("plant.reviewEvery(interval): interval", "must be a finite number above 0", interval);
    }
    if (this.controller.rule === null) {
      throw new InputError("plant.reviewEvery() wakes the rule that calls it, so call it inside the rule");
    }
    // The quotient can fall a rounding error short of the multiple that the rule was woken for.
    const passed = Math.floor((this.calendar.now / interval) * (1 + 4e-13));
    this.isBefore((passed + 1) * interval);
    return passed;
  }

  private makeTotal(names: readonly string[]): Total {
    const { buffers, machines } = this.parts;
    for (const name of names) {
      if (buffers.has(name) || machines.has(name)) continue;
      unknown("buffer or machine", name, [...buffers.keys(), ...machines.keys()]);
    }
    if (new Set(names).size < names.length)
      throw invalid("plant.total(names): names", "must not repeat", names);
    return new Total(
      names.join(" + "),
      this.shop,
      names.flatMap((name) => buffers.get(name) ?? []),
      names.flatMap((name) => machines.get(name)?.cycle ?? []),
    );
  }
}

class CrewView {
  readonly name: string;
  readonly size: number;

  constructor(
    private readonly controller: Controller,
    private readonly crew: Crew,
  ) {
    this.name = crew.name;
    this.size = crew.size;
  }

  get waiting(): number {
    return this.crew.waiting.size;
  }

  isIdle(): boolean {
    return this.controller.ask(this.crew.busy, 0, Math.min(this.size - 1, 2 ** 30) | 0);
  }
}

class DemandView implements DemandControl {
  readonly name: string;

  constructor(
    private readonly controller: Controller,
    private readonly demand: Demand,
  ) {
    this.name = demand.name;
  }

  currentRate(): number {
    this.controller.read(this.demand.level);
    return this.demand.rate();
  }
}

function viewsOf<Part, View>(
  parts: ReadonlyMap<string, Part>,
  view: (part: Part) => View,
): Map<string, View> {
  return new Map([...parts].map(([name, part]) => [name, view(part)]));
}

function unknown(kind: string, name: unknown, known: Iterable<string>): never {
  throw new InputError(
    `the plant has no ${kind} ${showValue(name)}. ${didYouMean(String(name), [...known])}`,
  );
}
