// A policy is kept as it is under a change. For two levers, that alone would undo the change.
import type {
  BufferControl,
  Level,
  MachineControl,
  PlantControl,
  Policy,
  StockControl,
} from "@hedgeline/sim-core";
import { type Change, factorsOf } from "./lever.ts";

/** `view`, with some members replaced. */
function overlay<View extends object>(view: View, members: Partial<View>): View {
  return new Proxy(view, {
    get(_, name) {
      if (Object.hasOwn(members, name)) return members[name as keyof View];
      const member: unknown = view[name as keyof View];
      return typeof member === "function" ? member.bind(view) : member;
    },
  });
}

function membersOf({ model }: PlantControl, name: string): PlantControl["model"]["machines"] {
  return model.machines.filter((machine) => machine.name === name || machine.group === name);
}

/** A command of just the old top rate, as a solver's table or a rule with a number in it gives, means flat out. */
function usingSpeed(plant: PlantControl, change: Change): PlantControl {
  const { subject } = change;
  const factor = factorsOf(change).raised;
  const members = membersOf(plant, subject);
  if (members[0].kind !== "flow") return plant;
  const names = new Set([subject, ...members.map(({ name }) => name)]);
  const tops = members[0].operations.map(({ maxRate }) => maxRate);
  const raised = (rate: number): number =>
    tops.find((top) => Math.abs((rate * factor) / top - 1) < 1e-9) ?? rate;
  return overlay(plant, {
    machine(name) {
      const machine = plant.machine(name);
      if (!names.has(name)) return machine;
      return overlay(machine, { produce: (rate, options) => machine.produce(rate && raised(rate), options) });
    },
  });
}

function oneHigher(level: Level): Level {
  return typeof level === "number" ? level + 1 : { ...level, level: level.level + 1 };
}

/** The policy sees one unit fewer on the shelf. It would otherwise use the new spare up, and never replace it. */
function hidingSpare(plant: PlantControl, { subject: shelf }: Change): PlantControl {
  const real = new WeakMap<StockControl, StockControl>();
  const lessOne = <Stock extends StockControl>(stock: Stock): Stock => {
    const seen = overlay<StockControl & Partial<BufferControl>>(stock, {
      get level() {
        return stock.level - 1;
      },
      capacity: ((stock as Partial<BufferControl>).capacity ?? Infinity) - 1,
      isBelow: (level) => stock.isBelow(oneHigher(level)),
      isAbove: (level) => stock.isAbove(oneHigher(level)),
      isEmpty: () => !stock.isAbove(1),
    });
    real.set(seen, stock);
    return seen as Stock;
  };
  const filling = (machine: MachineControl, name: string): MachineControl => {
    const fillsShelf = membersOf(plant, name)[0].operations.map(({ name, outputs }) => ({
      name,
      fills: outputs.some(({ to }) => to === shelf),
    }));
    const fillsNow = (): boolean =>
      fillsShelf.some(
        ({ name, fills }) => fills && (fillsShelf.length === 1 || machine.currentOperation() === name),
      );
    return overlay(machine, {
      produce(rate, options) {
        if (options?.upTo === undefined || !(options.of ? real.has(options.of) : fillsNow())) {
          return machine.produce(rate, options);
        }
        machine.produce(rate, { upTo: oneHigher(options.upTo), of: options.of && real.get(options.of) });
      },
    });
  };
  return overlay(plant, {
    machine: (name) => filling(plant.machine(name), name),
    buffer: (name) => (name === shelf ? lessOne(plant.buffer(name)) : plant.buffer(name)),
    total: (names) => (names.includes(shelf) ? lessOne(plant.total(names)) : plant.total(names)),
    supplier(name) {
      const supplier = plant.supplier(name);
      const delivers = plant.model.suppliers.some((given) => given.name === name && given.to === shelf);
      return delivers ? overlay(supplier, { position: lessOne(supplier.position) }) : supplier;
    },
  });
}

/** The policy as it runs the plant that `changedPlant` gives. */
export function changedPolicy(policy: Policy, change: Change | undefined): Policy {
  if (change === undefined || !["speed", "all", "spare"].includes(change.lever)) return policy;
  const view = change.lever === "spare" ? hidingSpare : usingSpeed;
  return { ...policy, setup: (plant) => policy.setup(view(plant, change)) };
}
