import type { MachineModel, PlantModel, ShiftModel, WayModel } from "@hedgeline/sim-core";

/** Enough of a plant to draw it. An optional field is there only where the plant uses it. */
export interface PlantOutline {
  /** A group of like machines stands here once, as it does in the metrics. */
  readonly machines: readonly {
    readonly name: string;
    readonly kind: "flow" | "cycle" | "plain";
    /** Of one machine, at its fastest work. */
    readonly maxRate: number;
    /** The mean time of a cycle, and the units that it makes, if it has just one kind of cycle. */
    readonly cycle?: { readonly time: number; readonly lot: number };
    readonly from: readonly string[];
    readonly to?: string;
    readonly crew?: string;
    readonly count?: number;
    /** The units that it takes from each buffer, where that is not 1. */
    readonly ratios?: readonly { readonly buffer: string; readonly ratio: number }[];
    /** The buffers and exits that it feeds, where `to` does not say it all. */
    readonly outputs?: readonly {
      readonly to: string;
      readonly share: number;
      readonly operation?: string;
    }[];
    readonly operations?: readonly string[];
    readonly causes?: readonly string[];
    /** Those who mend or attend it, beside `crew`. */
    readonly crews?: readonly string[];
    readonly spares?: readonly string[];
    readonly shift?: string;
    /** The places for jobs, where they are limited. */
    readonly queue?: number;
    /** True if it has a mode in which it runs below full speed. */
    readonly slows?: boolean;
  }[];
  /** `capacity` is absent when unlimited. `delay` is a mean. */
  readonly buffers: readonly { readonly name: string; readonly capacity?: number; readonly delay?: number }[];
  readonly crews: readonly {
    readonly name: string;
    readonly size: number;
    readonly shifts?: readonly string[];
  }[];
  readonly demands: readonly { readonly name: string; readonly from: string; readonly shift?: string }[];
  readonly shifts?: readonly ShiftModel[];
  /** `leadTime` is a mean. */
  readonly suppliers?: readonly { readonly name: string; readonly to: string; readonly leadTime: number }[];
  readonly sources?: readonly {
    readonly name: string;
    readonly to?: string;
    readonly products?: readonly string[];
    readonly shift?: string;
    /** True if it has a job whenever the policy takes one. */
    readonly endless?: boolean;
  }[];
  readonly products?: readonly {
    readonly name: string;
    /** `next` names steps and exits, and is empty where a job just leaves. */
    readonly route: readonly {
      readonly name: string;
      readonly at?: string;
      readonly next: readonly WayModel[];
    }[];
  }[];
  readonly exits?: readonly { readonly name: string }[];
}

/** The fields that say something: not undefined, false or an empty list. */
function used<Fields extends object>(fields: Fields): Partial<Fields> {
  const says = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false;
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => says(value))) as Partial<Fields>;
}

/** Each name once. */
function names(all: readonly (string | undefined)[]): string[] {
  return [...new Set(all)].filter((name): name is string => Boolean(name));
}

function machineOutline(
  machine: MachineModel,
  count: number,
  stepOperators: readonly (string | undefined)[],
): PlantOutline["machines"][number] {
  const { kind, maxRate, from, to, crew, operations, causes } = machine;
  const operators = operations.flatMap(({ stages }) => stages.map(({ operator }) => operator));
  const crews = [...causes.map((cause) => cause.crew), ...operators, ...stepOperators, machine.setupOperator];
  const outputs = operations.flatMap(({ name, outputs }) =>
    outputs.map((way) => ({ ...way, ...used({ operation: name || undefined }) })),
  );
  const hasOneCycle = operations.length === 1 && operations[0].stages.length > 0;
  return {
    name: machine.group ?? machine.name,
    kind,
    maxRate,
    from,
    to,
    crew,
    ...used({
      cycle: hasOneCycle ? { time: operations[0].lot / maxRate, lot: operations[0].lot } : undefined,
      count: count > 1 ? count : undefined,
      ratios: operations.flatMap(({ inputs }) => inputs.filter(({ ratio }) => ratio !== 1)),
      outputs: to === undefined ? outputs : [],
      operations: names(operations.map(({ name }) => name)),
      causes: names(causes.map(({ name }) => name)),
      crews: names(crews).filter((name) => name !== crew),
      spares: names(causes.map(({ spare }) => spare)),
      shift: machine.shift,
      queue: machine.queue === Infinity ? undefined : machine.queue,
      slows: causes.some(({ modes }) => modes.some(({ capacity }) => capacity > 0 && capacity < 1)),
    }),
  };
}

function machineOutlines({ machines, products }: PlantModel): PlantOutline["machines"] {
  const groups = new Map<string, { first: MachineModel; count: number; operators: (string | undefined)[] }>();
  for (const machine of machines) {
    const name = machine.group ?? machine.name;
    groups.set(name, { first: machine, count: (groups.get(name)?.count ?? 0) + 1, operators: [] });
  }
  for (const { at = "", stages } of products.flatMap(({ route }) => route))
    groups.get(at)?.operators.push(...stages.map(({ operator }) => operator));
  return [...groups.values()].map(({ first, count, operators }) => machineOutline(first, count, operators));
}

/** What results keep of a plant. */
export function outlineOf(model: PlantModel): PlantOutline {
  return {
    machines: machineOutlines(model),
    buffers: model.buffers.map(({ name, capacity, delay }) => ({
      name,
      ...used({ capacity: capacity === Infinity ? undefined : capacity, delay: delay?.mean }),
    })),
    crews: model.crews.map(({ name, size, shifts }) => ({
      name,
      size,
      ...used({ shifts: shifts.map(({ shift }) => shift) }),
    })),
    demands: model.demands.map(({ name, from, shift }) => ({ name, from, ...used({ shift }) })),
    ...used({
      shifts: model.shifts,
      suppliers: model.suppliers.map(({ name, to, leadTime }) => ({ name, to, leadTime: leadTime.mean })),
      sources: model.sources.map(({ name, to, products, arrivals, shift }) => {
        const listed = arrivals.kind === "list" ? arrivals.list.map(({ product }) => product) : [];
        const brought = names([...products.map((way) => way.to), ...listed]);
        return { name, ...used({ to, products: brought, shift, endless: arrivals.kind === "endless" }) };
      }),
      products: model.products.map(({ name, route }) => ({
        name,
        route: route.map(({ name, at, next }) => ({ name, ...used({ at }), next })),
      })),
      exits: model.exits.map(({ name }) => ({ name })),
    }),
  };
}
