import type { PlantModel } from "../description/model.ts";
import type { Distribution } from "../random/index.ts";
import { Buffer } from "./buffer.ts";
import { Crew } from "./crew.ts";
import type { Demand } from "./demand.ts";
import { LumpDemand } from "./lump-demand.ts";
import { Machine } from "./machine.ts";
import type { Part } from "./part.ts";
import { RateDemand } from "./rate-demand.ts";
import type { Shop } from "./shop.ts";

/** The running parts of a plant, connected, by name. */
export interface Parts {
  readonly machines: ReadonlyMap<string, Machine>;
  readonly buffers: ReadonlyMap<string, Buffer>;
  readonly crews: ReadonlyMap<string, Crew>;
  readonly demands: ReadonlyMap<string, Demand>;
  /** Each after the parts that it needs to be reset first. */
  readonly all: readonly Part[];
}

export function buildParts(model: PlantModel, shop: Shop): Parts {
  const buffers = byName(model.buffers.map((buffer) => new Buffer(buffer, shop)));
  const crews = byName(model.crews.map((crew) => new Crew(crew, shop)));
  const buffer = (name: string): Buffer => buffers.get(name) as Buffer;
  const machines = byName(
    model.machines.map((machine) => {
      const output = machine.to === undefined ? null : buffer(machine.to);
      const crew = machine.crew === undefined ? null : (crews.get(machine.crew) as Crew);
      return new Machine(machine, shop, machine.from.map(buffer), output, crew);
    }),
  );
  const demands = byName(
    model.demands.map((demand): Demand => {
      const from = buffer(demand.from);
      const flows = demand.kind === "schedule" || demand.kind === "switching";
      return flows ? new RateDemand(demand, shop, from) : new LumpDemand(demand, shop, from);
    }),
  );
  for (const { cycle, model, output } of [...machines.values()].reverse()) {
    if (cycle === null) continue;
    for (const name of model.from.toReversed()) buffer(name).addTaker(cycle);
    output?.addGiver();
  }
  const all = [...crews.values(), ...buffers.values(), ...machines.values(), ...demands.values()];
  return { machines, buffers, crews, demands, all };
}

/** Whether two of the plant's events can fall on one instant by design, not just by rounding. */
export function canTie(model: PlantModel): boolean {
  const times: (Distribution | undefined)[] = [];
  for (const machine of model.machines) {
    times.push(machine.cycle, machine.maintenance, ...machine.modes.map((mode) => mode.sojourn));
    if (machine.modes.length === 0 && machine.kind !== "cycle") return true;
  }
  for (const demand of model.demands) {
    if (demand.kind === "order" || (demand.kind === "schedule" && demand.steps.length > 1)) return true;
    if (demand.kind === "arrivals") times.push(demand.arrivals);
    if (demand.kind === "switching") times.push(...demand.modes.map((mode) => mode.sojourn));
  }
  return times.some((time) => time !== undefined && time.continuous !== true);
}

function byName<Named extends Part>(parts: readonly Named[]): Map<string, Named> {
  return new Map(parts.map((part) => [part.name, part]));
}
