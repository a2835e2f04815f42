import type { MachineModel, ProductModel, SourceModel, StageModel } from "./model.ts";
import type { Junction } from "./network.ts";
import { sourceRate } from "./rates.ts";
import { meanTime } from "./stages.ts";
import type { Capacities } from "./working-share.ts";

/** Every pass round a loop raises a lower bound. This many visits to stops are spent on them. */
const LOOP_EFFORT = 200_000;

/** A place through which what has arrived must pass: a step of a route, or a buffer. */
export interface Stop {
  /** Units or jobs per time, at least. */
  rate: number;
  /** Some of them come at random times. */
  isRandom: boolean;
  readonly next: [Stop, factor: number][];
  /** The time that each unit takes of a machine, group or crew. */
  readonly work: [name: string, time: number][];
  /** For a buffer that unlike machines draw on. */
  pool?: Junction;
}

const newStop = (): Stop => ({ rate: 0, isRandom: false, next: [], work: [] });

/** What such a machine scraps takes less work, and goes no further. */
const scraps = (machine?: MachineModel): boolean =>
  machine?.causes.some(({ interrupted }) => interrupted === "scrap") === true;

function workOf(at: string, stages: readonly StageModel[], units: number): Stop["work"] {
  const attended = stages.flatMap(({ operator, chance, time }): Stop["work"] =>
    operator === undefined ? [] : [[operator, (chance * time.mean) / units]],
  );
  return [[at, meanTime(stages) / units], ...attended];
}

/** The steps of each product, of which the first is missing where an arrival can find no place and be lost. */
function routeStops({
  products,
  machines,
}: Capacities["problem"]["model"]): Map<ProductModel, [first: Stop | undefined, all: Stop[]]> {
  const places = new Map<string | undefined, MachineModel>(
    machines.map((machine) => [machine.group ?? machine.name, machine]),
  );
  // A shared load takes the time of any one of its jobs.
  const quickest = new Map<string, number>();
  for (const { at, batch, stages } of products.flatMap(({ route }) => route)) {
    const key = JSON.stringify([at, batch]);
    if (batch !== undefined) quickest.set(key, Math.min(quickest.get(key) ?? Infinity, meanTime(stages)));
  }
  return new Map(
    products.map((product) => {
      const stops = new Map(product.route.map(({ name }) => [name, newStop()]));
      for (const { name, at, batch, stages, next } of product.route) {
        const stop = stops.get(name) as Stop;
        const machine = places.get(at);
        if (scraps(machine)) continue;
        const lot = machine?.lot ?? 1;
        const shared = quickest.get(JSON.stringify([at, batch]));
        if (at !== undefined && shared !== undefined && lot > 1) stop.work.push([at, shared / lot]);
        else if (at !== undefined) stop.work.push(...workOf(at, stages, lot));
        stop.isRandom = stages.some(({ time }) => time.variance > 0);
        for (const { to, share } of next) if (stops.has(to)) stop.next.push([stops.get(to) as Stop, share]);
      }
      const all = [...stops.values()];
      return [
        product,
        [(places.get(product.route[0].at)?.queue ?? Infinity) === Infinity ? all[0] : undefined, all],
      ];
    }),
  );
}

/** Material is followed as long as it has one way to go. */
function bufferStops({ problem, network }: Capacities): Map<string, Stop> {
  const order = [
    ...network.downstream.flatMap(({ from }) => from),
    ...problem.model.buffers.map(({ name }) => name),
  ];
  const stops = new Map(order.map((name) => [name, newStop()]));
  for (const [name, stop] of stops) {
    const junction = network.at(name);
    const { takers, demands, spareFor } = junction;
    if (takers.length === 0 || demands.length + spareFor.length > 0 || takers.some(scraps)) continue;
    const ways = new Set(
      takers.flatMap(({ operations }) =>
        operations.filter(({ inputs }) => inputs.some(({ buffer }) => buffer === name)),
      ),
    );
    if (ways.size > 1) {
      stop.pool = junction;
      continue;
    }
    const [{ inputs, outputs, stages, lot, maxRate }] = ways;
    const [{ name: member, group = member, condition }] = takers;
    const position = inputs.findIndex(({ buffer }) => buffer === name);
    const { ratio } = inputs[position];
    // An assembly is charged with just one of its inputs: the first that a source fills, or else its first.
    if (
      position !==
      Math.max(
        0,
        inputs.findIndex(({ buffer }) => network.at(buffer).sources.length > 0),
      )
    )
      continue;
    stop.work.push(
      ...(stages.length > 0
        ? workOf(group, stages, lot * ratio)
        : [[group, 1 / maxRate / ratio] as [string, number]]),
    );
    const good = Math.min(...(condition?.yield ?? [1]));
    for (const { to, share } of outputs)
      if (stops.has(to)) stop.next.push([stops.get(to) as Stop, (good * share) / ratio]);
  }
  return stops;
}

function comesAtRandom({ arrivals, size }: SourceModel): boolean {
  return size.variance > 0 || arrivals.kind !== "gaps" || arrivals.gaps.variance > 0;
}

/** Solves the traffic equations from below: the rates at which a plant must work if nothing that arrives is to stay. */
export function trafficOf(capacities: Capacities): Stop[] {
  const { problem, network, shares } = capacities;
  const routes = routeStops(problem.model);
  const firsts = new Map([...routes].map(([{ name }, [first]]) => [name, first]));
  const buffers = bufferStops(capacities);
  const stops = [...buffers.values(), ...[...routes.values()].flatMap(([, all]) => all)];
  const waiting = new Map<Stop, number>();
  const send = (stop: Stop | undefined, rate: number, isRandom: boolean): void => {
    if (stop === undefined || rate <= 1e-14 * stop.rate) return;
    waiting.set(stop, (waiting.get(stop) ?? 0) + rate);
    stop.isRandom ||= isRandom;
  };
  for (const source of problem.model.sources) {
    const { least } = sourceRate(source, problem.objective.horizon, shares);
    const { to, products } = source;
    if (to !== undefined && network.at(to).buffer.capacity === Infinity)
      send(buffers.get(to), least, comesAtRandom(source));
    for (const { to, share } of products)
      send(firsts.get(to), least * share, comesAtRandom(source) || share < 1);
  }
  let effort = LOOP_EFFORT + stops.length;
  for (const [stop, rate] of waiting) {
    waiting.delete(stop);
    stop.rate += rate;
    if (effort-- > 0) for (const [next, factor] of stop.next) send(next, rate * factor, stop.isRandom);
  }
  return stops.filter(({ rate }) => rate > 0);
}
