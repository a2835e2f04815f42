import { didYouMean, InputError, type MachineModel, memberPath } from "@hedgeline/sim-core";

/**
 * Gives each of `machines` its value: the only one, or the one under its own name, or else under its group's.
 * Those not named are left out. `description` says what they have in common, such as "a machine on a route".
 */
export function byMachine<Value extends number | string>(
  values: Value | Readonly<Record<string, Value>>,
  machines: readonly MachineModel[],
  description: string,
  path: string,
): [MachineModel, Value][] {
  if (machines.length === 0) throw new InputError(`${path} needs ${description}, and the plant has none`);
  if (typeof values !== "object") return machines.map((machine) => [machine, values]);
  const named = new Map(Object.entries(values));
  const known = new Set(machines.flatMap(({ name, group = name }) => [group, name]));
  const positions = new Map<string | undefined, number>();
  for (const name of named.keys()) {
    positions.set(name, positions.size);
    if (known.has(name)) continue;
    throw new InputError(`${memberPath(path, name)} is not ${description}. ${didYouMean(name, [...known])}`);
  }
  const keyOf = ({ name, group }: MachineModel): string | undefined => (named.has(name) ? name : group);
  const positionOf = (machine: MachineModel): number => positions.get(keyOf(machine)) ?? -1;
  // In the order named, which is the order in which their rules reach for a fitter.
  return machines
    .filter((machine) => positionOf(machine) >= 0)
    .sort((a, b) => positionOf(a) - positionOf(b))
    .map((machine) => [machine, named.get(keyOf(machine) as string) as Value]);
}
