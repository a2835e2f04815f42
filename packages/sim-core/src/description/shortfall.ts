import type { DemandModel, MachineModel, OperationModel } from "./model.ts";
import type { Junction } from "./network.ts";
import { lastingRate } from "./rates.ts";
import { broughtTo, type Feed, feedsOf, inFlowOrder, mostStarts, type Supply, suppliesOf } from "./supply.ts";
import type { Capacities } from "./working-share.ts";

const ROUNDING = 1e-9;
const GROWS = "Backlog grows without limit, so the average cost depends on the horizon.";
const LOST = "The rest is lost under any policy.";

const show = (rate: number): number => +rate.toPrecision(6);
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** True if some time of the machine's is random. */
export function isRandom({ causes, operations }: MachineModel): boolean {
  const cycles = operations.flatMap(({ stages }) => stages.map(({ time }) => time));
  return [...causes.flatMap(({ life, repair }) => [life, repair]), ...cycles].some(
    (time) => time && time.variance > 0,
  );
}

/** With no slack at all, any randomness makes a queue wander without bound. */
export function isBeyond(need: number, most: number, wanders: boolean): boolean {
  return need > most * (wanders ? 1 - ROUNDING : 1 + ROUNDING);
}

function isRandomDemand(demand: DemandModel): boolean {
  return demand.kind === "arrivals" && (demand.arrivals.variance > 0 || demand.size.variance > 0);
}

function shortfallWarning(name: string, need: number, { rate, bottleneck }: Supply, outcome: string): string {
  const limits = [
    ...new Set([
      ...bottleneck.sources.map(({ name }) => name),
      ...bottleneck.feeders.map(({ name, group }) => group ?? name),
    ]),
  ].map((limit) => `"${limit}"`);
  const cause =
    limits.length === 0
      ? `no machine feeds "${bottleneck.buffer.name}"`
      : `limited by ${limits.slice(0, 5).join(", ")}${limits.length > 5 ? ", ..." : ""}`;
  return `The plant cannot meet its demand: "${name}" must deliver ${show(need)} per unit of time, and at most ${show(rate)} can be made for it (${cause}). ${outcome}`;
}

/** What later stages must draw from each buffer. Two buffers behind one branch may be served by the same draw. */
class Drawn {
  private readonly apart = new Map<string, number>();
  private readonly shared = new Map<string, number>();

  from(buffer: string): number {
    return (this.apart.get(buffer) ?? 0) + (this.shared.get(buffer) ?? 0);
  }

  /** Passes a need back to the inputs that all of `feeds` have. */
  add(need: number, feeds: readonly Feed[]): void {
    const branches = feeds.some(({ operation }) => operation.outputs.length > 1);
    const uses = new Map<string, number[]>();
    for (const { operation, arriving } of feeds) {
      for (const { buffer, ratio } of operation.inputs) {
        if (!uses.get(buffer)?.push(ratio / arriving)) uses.set(buffer, [ratio / arriving]);
      }
    }
    for (const [input, perUnit] of uses) {
      if (perUnit.length < feeds.length) continue;
      const intake = need * perUnit.reduce((least, units) => Math.min(least, units));
      if (branches) this.shared.set(input, Math.max(this.shared.get(input) ?? 0, intake));
      else this.apart.set(input, (this.apart.get(input) ?? 0) + intake);
    }
  }
}

/** What only one operation can make for a buffer: that which is owed, and all that is asked. */
interface Duty {
  readonly feeds: readonly Feed[];
  readonly owed: number;
  readonly asked: number;
}

/** A warning for each machine or group that has time for each of its operations, but not for all. */
function sharedTimeWarnings(duties: readonly Duty[], capacities: Capacities): string[] {
  const byMachine = new Map<MachineModel, Map<OperationModel, [owed: number, asked: number]>>();
  for (const { feeds, owed, asked } of duties) {
    const [{ machine, operation }] = feeds;
    if (machine.operations.length < 2 || feeds.some((feed) => feed.operation !== operation)) continue;
    const most = sum(feeds.map((feed) => feed.arriving * mostStarts(feed, capacities)));
    const loads = byMachine.get(machine) ?? new Map();
    const before = loads.get(operation) ?? [0, 0];
    byMachine.set(
      machine,
      loads.set(operation, [Math.max(before[0], owed / most), Math.max(before[1], asked / most)]),
    );
  }
  return [...byMachine].flatMap(([machine, loads]) => {
    const [owed, asked] = [0, 1].map((i) => sum([...loads.values()].map((load) => load[i])));
    const losesTime = typeof machine.setup === "object" && machine.setup.mean > 0;
    const grows = isBeyond(owed, 1, losesTime || isRandom(machine));
    if (loads.size < 2 || !(grows || isBeyond(asked, 1, false))) return [];
    return `The plant cannot meet its demand: the operations of "${machine.group ?? machine.name}" together need ${show(100 * (grows ? owed : asked))}% of the time that it can work, before any set-up. ${grows ? GROWS : LOST}`;
  });
}

/**
 * A warning for each buffer that cannot keep up in the long run. Supply is bounded from above and need from
 * below, so no warning is false; a plant that falls short only through blocking, set-ups or a busy crew gets none.
 */
export function shortfallWarnings(capacities: Capacities): string[] {
  const { problem, shares } = capacities;
  if (problem.model.demands.length === 0) return [];
  const junctions: Junction[] = inFlowOrder(capacities);
  const supplies = suppliesOf(junctions, capacities);
  const drawn = new Drawn();
  const duties: Duty[] = [];
  const warnings: string[] = [];
  for (const junction of junctions.reverse()) {
    const { buffer, demands } = junction;
    const made = supplies.get(buffer.name) as Supply;
    const own = sum(demands.map((demand) => lastingRate(demand, problem.objective.horizon, shares)));
    const backlogs = buffer.backlogCost !== undefined;
    const need = (backlogs ? own : 0) + drawn.from(buffer.name);
    const wanders = made.bottleneck.feeders.some(isRandom) || (backlogs && demands.some(isRandomDemand));
    if (isBeyond(need, made.rate, wanders)) {
      warnings.push(shortfallWarning(buffer.name, need, made, GROWS));
      continue;
    }
    const losing = !backlogs && isBeyond(own, made.rate, false);
    if (losing) warnings.push(shortfallWarning(buffer.name, own, made, LOST));
    const brought = broughtTo(junction, capacities);
    const feeds = feedsOf(junction);
    const owed = Math.max(0, need - brought);
    const asked = Math.max(owed, losing ? 0 : own - brought);
    if (feeds.length > 0 && asked > 0) duties.push({ feeds, owed, asked });
    if (owed > 0) drawn.add(owed, feeds);
  }
  return [...warnings, ...sharedTimeWarnings(duties, capacities)];
}
