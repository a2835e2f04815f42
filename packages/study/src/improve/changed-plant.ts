// A change is made to the plant's description, so that it means just what the same edit of the script would.
import {
  type Cause,
  type Crew,
  type Distribution,
  describePlant,
  type Machine,
  type Operation,
  type Plant,
  type Setup,
  scaled,
} from "@hedgeline/sim-core";
import { type Change, factorsOf } from "./lever.ts";
import { leversOf, moreSpace } from "./list-levers.ts";

type Named<Part> = Readonly<Record<string, Part>>;

function mapped<Part>(parts: Named<Part>, edit: (part: Part, name: string) => Part): Named<Part> {
  return Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, edit(part, name)]));
}

function edited<Part>(
  parts: Named<Part> | undefined,
  subject: string,
  edit: (part: Part) => Part,
): Named<Part> {
  return mapped(parts ?? {}, (part, name) => (name === subject ? edit(part) : part));
}

function shorter(time: Distribution | number, cut: number): Distribution | number {
  // What a user's set-up function returns may be neither, and is left for the engine to refuse.
  if (typeof time === "number") return time * cut;
  return typeof time?.sample === "function" ? scaled(time, cut) : time;
}

function shorterSetup(setup: Setup, cut: number): Setup {
  return typeof setup === "function" ? (last, next) => shorter(setup(last, next), cut) : scaled(setup, cut);
}

function faster<Work extends Pick<Operation, "maxRate" | "cycle" | "stages">>(
  work: Work,
  raised: number,
): Work {
  const { maxRate, cycle, stages } = work;
  return {
    ...work,
    ...(maxRate && { maxRate: maxRate * raised }),
    ...(cycle && { cycle: scaled(cycle, 1 / raised) }),
    ...(stages && { stages: stages.map((stage) => ({ ...stage, time: scaled(stage.time, 1 / raised) })) }),
  };
}

function fasterMachine(machine: Machine, raised: number): Machine {
  const { operations, failureRate } = machine;
  const top = Math.max(...(failureRate ?? []).map(({ upTo }) => upTo));
  return {
    ...faster(machine, raised),
    ...(operations && { operations: mapped(operations, (operation) => faster(operation, raised)) }),
    // Nothing is known of failures above the highest step, so it is taken to go on.
    ...(failureRate && {
      failureRate: failureRate.map((step) => (step.upTo === top ? { ...step, upTo: Infinity } : step)),
    }),
  };
}

function withStops(plant: Plant, machine: Machine, change: Change): Machine {
  const { subject, cause } = change;
  const key = change.lever as "life" | "repair" | "maintenance";
  const factor = factorsOf(change)[key === "life" ? "raised" : "cut"];
  const withTime = <Part extends Cause>(part: Part): Part => ({
    ...part,
    [key]: scaled((part[key] ?? machine[key]) as Distribution, factor),
  });
  const { causes, failureRate, modes } = machine;
  if (cause !== undefined) return { ...machine, causes: edited(causes, cause, withTime) };
  if (failureRate && key === "life") {
    return { ...machine, failureRate: failureRate.map(({ upTo, rate }) => ({ upTo, rate: rate / factor })) };
  }
  if (!modes || key === "maintenance") return withTime(machine);
  // A life is the time in the best modes; a longer stay in a slow one would be no improvement.
  const capacity = key === "life" ? Math.max(...Object.values(modes).map((mode) => mode.capacity)) : 0;
  return {
    ...machine,
    // The default depends on where the modes came from, which a copy of them forgets.
    ageing: describePlant(plant).machines.find(({ name, group }) => (group ?? name) === subject)?.ageing,
    modes: mapped(modes, (mode) =>
      mode.capacity === capacity ? { ...mode, sojourn: scaled(mode.sojourn, factor) } : mode,
    ),
  };
}

function largerCrew(crew: Crew, shift: string | undefined): Crew {
  if (typeof crew.size === "number") return { ...crew, size: crew.size + 1 };
  return { ...crew, size: mapped(crew.size, (size, name) => ((shift ?? name) === name ? size + 1 : size)) };
}

/** The plant with one of its levers pulled. Names stay as they are, and with them every random stream. */
export function changedPlant(plant: Plant, change: Change | undefined): Plant {
  if (change === undefined) return plant;
  const { subject, lever, steps } = change;
  const { raised, cut } = factorsOf(change);
  const withMachine = (edit: (machine: Machine) => Machine): Plant => ({
    ...plant,
    machines: edited(plant.machines, subject, edit),
  });
  switch (lever) {
    case "all":
      return leversOf(describePlant(plant))
        .filter((choice) => choice.subject === subject)
        .reduce((changed, choice) => changedPlant(changed, { ...choice, steps }), plant);
    case "speed": {
      const products =
        plant.products &&
        mapped(plant.products, (product) => ({
          ...product,
          route: product.route.map((step) => (step.at === subject ? faster(step, raised) : step)),
        }));
      return { ...withMachine((machine) => fasterMachine(machine, raised)), ...(products && { products }) };
    }
    case "setup":
      return withMachine((machine) => ({ ...machine, setup: shorterSetup(machine.setup as Setup, cut) }));
    case "space": {
      const more = (space = 0): number => moreSpace(describePlant(plant), subject, space, steps);
      const buffers = edited(plant.buffers, subject, (buffer) => ({
        ...buffer,
        capacity: more(buffer.capacity),
      }));
      return { ...withMachine((machine) => ({ ...machine, queue: more(machine.queue) })), buffers };
    }
    case "spare": {
      const buffers = edited(plant.buffers, subject, ({ initial = 0, capacity, ...buffer }) => ({
        ...buffer,
        initial: initial + 1,
        ...(capacity !== undefined && { capacity: capacity + 1 }),
      }));
      return { ...plant, buffers };
    }
    case "crew":
      return { ...plant, crews: edited(plant.crews, subject, (crew) => largerCrew(crew, change.shift)) };
    case "leadTime": {
      const suppliers = edited(plant.suppliers, subject, (supplier) => ({
        ...supplier,
        leadTime: shorter(supplier.leadTime, cut),
      }));
      return { ...plant, suppliers };
    }
    default:
      return withMachine((machine) => withStops(plant, machine, change));
  }
}
