import type { PlantOutline } from "@hedgeline/study";
import { figure } from "../text/numbers.ts";

/**
 * What a box stands for. "out" is where jobs leave by no named exit, "transit" holds a product's jobs at steps that only
 * take time, and "more" stands for parts that are folded away.
 */
export type BoxKind =
  | "source"
  | "supplier"
  | "machine"
  | "buffer"
  | "spares"
  | "demand"
  | "exit"
  | "out"
  | "crew"
  | "shift"
  | "transit"
  | "more";

/** A part of the plant in its diagram. */
export interface Box {
  readonly kind: BoxKind;
  readonly name: string;
  readonly details: readonly string[];
}

/** A way that material or jobs take or, if `dotted`, a crew or spare that a machine calls on. */
export interface Arrow {
  readonly from: Box;
  readonly to: Box;
  readonly label?: string;
  /** The position of the one product whose route it is on. */
  readonly product?: number;
  readonly dotted?: boolean;
}

/** The parts of a plant and what joins them. It may have loops. */
export interface Network {
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

type Machine = PlantOutline["machines"][number];
type Product = NonNullable<PlantOutline["products"]>[number];

/** Past this many products, their routes are not told apart. */
export const MOST_ROUTES = 8;
/** A shelf that serves more machines has no arrows, which would cross the whole plant. The machines name it. */
const MOST_SPARE_ARROWS = 3;

/** A to Z, then AA. */
function letterAt(position: number): string {
  return (
    (position < 26 ? "" : letterAt(Math.floor(position / 26) - 1)) + String.fromCharCode(65 + (position % 26))
  );
}

/** The letters that stand for the products: their initials if those differ, and otherwise A, B and so on. */
export function lettersOf({ products = [] }: PlantOutline): string[] {
  const initials = products.map(({ name }) => /^\p{L}/u.exec(name)?.[0].toUpperCase() ?? "");
  const differ = !initials.includes("") && new Set(initials).size === products.length;
  return differ ? initials : products.map((_, i) => letterAt(i));
}

/** The names that the machines of a group have in the log, or that of a lone machine. */
export function membersOf({ name, count }: Machine): string[] {
  return count ? Array.from({ length: count }, (_, i) => `${name}#${i + 1}`) : [name];
}

/** The crews that mend or attend a machine. */
function crewsOf({ crew, crews = [] }: Machine): string[] {
  return crew === undefined ? [...crews] : [crew, ...crews];
}

/** The machines, groups and crews at which jobs queue. */
export function stationsOf({ products = [] }: PlantOutline): Set<string> {
  return new Set(products.flatMap(({ route }) => route.flatMap(({ at }) => at ?? [])));
}

const share = (chance: number): string | undefined =>
  chance < 1 ? `${figure(100 * chance, 3)}%` : undefined;
const onShift = (shift: string | undefined): string[] => (shift === undefined ? [] : [`shift: ${shift}`]);

/** The stations and exits that a job reaches next from a step or exit, passing over steps that only take time. */
function stopsFrom(
  product: Product,
  name: string,
  seen = new Set<string>(),
): { at?: string; step?: number }[] {
  const position = product.route.findIndex((step) => step.name === name);
  if (position < 0) return [{ at: name }];
  const { at, next } = product.route[position];
  if (at !== undefined) return [{ at, step: position + 1 }];
  if (seen.has(name)) return [];
  return next.length === 0 ? [{}] : next.flatMap(({ to }) => stopsFrom(product, to, seen.add(name)));
}

function machineDetails(
  machine: Machine,
  isStation: boolean,
  namesCrews: boolean,
  spares: readonly string[],
): string[] {
  const { kind, maxRate, cycle, count, operations, queue, shift } = machine;
  const pace = cycle
    ? `${cycle.lot === 1 ? "cycle" : `${figure(cycle.lot)} in`} ${figure(cycle.time, 3)}`
    : `rate ${figure(maxRate, 3)}`;
  return [
    ...(count ? [`${figure(count)} machines`] : []),
    ...(kind === "plain" || isStation || operations ? [] : [pace]),
    ...(operations ? [`${operations.length} operations`] : []),
    ...(queue === undefined ? [] : [`queue of ${figure(queue)}`]),
    ...onShift(shift),
    ...(namesCrews ? crewsOf(machine).map((crew) => `crew: ${crew}`) : []).slice(0, 3),
    ...spares.map((spare) => `spare: ${spare}`).slice(0, 3),
  ];
}

/** Every part of a plant, with one arrow for each pair of parts that anything passes between. */
export function networkOf(plant: PlantOutline): Network {
  const {
    machines,
    buffers,
    crews,
    demands,
    sources = [],
    suppliers = [],
    products = [],
    exits = [],
  } = plant;
  const stations = stationsOf(plant);
  const users = new Map<string, number>();
  for (const spare of machines.flatMap(({ spares = [] }) => spares))
    users.set(spare, (users.get(spare) ?? 0) + 1);
  const isNear = (spare: string): boolean => (users.get(spare) ?? 0) <= MOST_SPARE_ARROWS;
  // Where material flows, arrows from crews would cross it, so each machine names its crews instead.
  const namesCrews = machines.length > 8 || machines.some(({ kind }) => kind !== "plain");

  const parts = new Map<string, Box>();
  const add = (kind: BoxKind, name: string, details: readonly string[]): void => {
    parts.set(name, { kind, name, details });
  };
  // Layout breaks a loop at the arrow that it reaches last, so whatever brings material comes first.
  for (const { name, shift } of sources) add("source", name, onShift(shift));
  for (const { name, leadTime } of suppliers) add("supplier", name, [`takes ${figure(leadTime, 3)}`]);
  for (const machine of machines) {
    const far = machine.spares?.filter((spare) => !isNear(spare)) ?? [];
    add("machine", machine.name, machineDetails(machine, stations.has(machine.name), namesCrews, far));
  }
  for (const { name, capacity, delay } of buffers) {
    const room = capacity === undefined ? "no limit" : `holds ${figure(capacity)}`;
    if (users.has(name)) add("spares", name, ["spares"]);
    else add("buffer", name, delay === undefined ? [room] : [room, `delay ${figure(delay, 3)}`]);
  }
  for (const { name, shift } of demands) add("demand", name, onShift(shift));
  for (const { name } of exits) add("exit", name, []);
  for (const { name, size, shifts = [] } of crews)
    add("crew", name, [`crew of ${size}`, ...shifts.slice(0, 3).flatMap(onShift)]);
  const out: Box = { kind: "out", name: "done", details: [] };

  const joined = new Map<Box, Map<Box, Arrow[]>>();
  const link = (start: string, end: string | undefined, look: Omit<Arrow, "from" | "to"> = {}): void => {
    const [from, to] = [parts.get(start), end === undefined ? out : parts.get(end)];
    if (!from || !to) return;
    const leaving = joined.get(from) ?? new Map<Box, Arrow[]>();
    joined.set(from, leaving.set(to, [...(leaving.get(to) ?? []), { from, to, ...look }]));
  };
  for (const { name, to } of [...sources, ...suppliers]) if (to !== undefined) link(name, to);
  for (const machine of machines) {
    const { name, from, to, ratios = [], outputs = [], spares = [] } = machine;
    for (const buffer of from) {
      const ratio = ratios.find((input) => input.buffer === buffer)?.ratio;
      link(buffer, name, { label: ratio === undefined ? undefined : `×${figure(ratio, 3)}` });
    }
    if (to !== undefined) link(name, to);
    for (const way of outputs) link(name, way.to, { label: share(way.share) ?? way.operation });
    for (const spare of spares.filter(isNear)) link(spare, name, { dotted: true });
    if (!namesCrews) for (const crew of crewsOf(machine)) link(crew, name, { dotted: true });
  }
  for (const { name, from } of demands) link(from, name);
  const letters = lettersOf(plant);
  for (const [position, product] of products.entries()) {
    const lead = (start: string, target: string | undefined, chance: number): void => {
      for (const { at, step } of target === undefined ? [{}] : stopsFrom(product, target)) {
        const label = share(chance) ?? `${products.length > 1 ? letters[position] : ""}${step ?? ""}`;
        link(start, at, products.length > MOST_ROUTES ? {} : { label, product: position });
      }
    };
    for (const { name, products: brought } of sources)
      if (brought?.includes(product.name)) lead(name, product.route[0].name, 1);
    for (const { at, next } of product.route) {
      if (at === undefined) continue;
      if (next.length === 0) lead(at, undefined, 1);
      for (const way of next) lead(at, way.to, way.share);
    }
  }

  const arrows = [...joined.values()].flatMap((leaving) => [...leaving.values()].map(merged));
  const shifts = (plant.shifts ?? []).map(({ name, period, on }): Box => {
    const length = on.reduce((sum, [from, to]) => sum + to - from, 0);
    return { kind: "shift", name, details: [`on ${figure((100 * length) / period, 3)}%`] };
  });
  return {
    boxes: [...parts.values(), ...(arrows.some(({ to }) => to === out) ? [out] : []), ...shifts],
    arrows,
  };
}

/** One arrow for several between the same boxes. */
function merged(arrows: readonly Arrow[]): Arrow {
  const [first] = arrows;
  const labels = new Set(arrows.flatMap(({ label }) => label || []));
  return {
    ...first,
    label: [...labels].join(",") || undefined,
    product: arrows.every(({ product }) => product === first.product) ? first.product : undefined,
  };
}
