import type { Distribution, MachineModel, PlantModel, Problem } from "@hedgeline/sim-core";

/** The names of the parts that use a feature. The empty name is the plant as a whole. */
type Users = (problem: Problem) => string[];

const namesOf = (parts: readonly { readonly name: string }[]): string[] => parts.map(({ name }) => name);

const machinesWith =
  (uses: (machine: MachineModel) => unknown): Users =>
  ({ model }) =>
    model.machines.filter(uses).map(({ group, name }) => group ?? name);

const isDistribution = (value: object): value is Distribution => "quantile" in value && "mean" in value;

/** True if `test` holds for a distribution anywhere in `value`. */
function hasDistribution(value: unknown, test: (distribution: Distribution) => unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (isDistribution(value)) return Boolean(test(value));
  if (Array.isArray(value) && typeof value[0] === "number") return false;
  return Object.values(value).some((inner) => hasDistribution(inner, test));
}

const partsOf = (model: PlantModel): { readonly name: string }[] => Object.values(model).flat();

/** All that a description can say beyond machines, buffers, crews and demands of the simplest kind. */
const FEATURES = {
  shifts: ({ model }) =>
    namesOf([
      ...[...model.machines, ...model.demands, ...model.sources].filter(({ shift }) => shift !== undefined),
      ...model.crews.filter(({ shifts }) => shifts.length > 0),
    ]),
  causes: machinesWith(({ causes }) => causes.some(({ name }) => name !== "")),
  spares: machinesWith(({ causes }) => causes.some(({ spare }) => spare !== undefined)),
  suppliers: ({ model }) => namesOf(model.suppliers),
  sources: ({ model }) => namesOf(model.sources),
  products: ({ model }) => namesOf(model.products),
  exits: ({ model }) => namesOf(model.exits),
  groups: machinesWith(({ group }) => group !== undefined),
  operations: machinesWith(({ operations }) => operations.some(({ name }) => name !== "")),
  "set-ups": machinesWith(({ setup }) => setup !== undefined),
  operators: machinesWith(
    ({ operations, setupOperator }) =>
      setupOperator !== undefined ||
      operations.some(({ stages }) => stages.some(({ operator }) => operator !== undefined)),
  ),
  stages: machinesWith(({ operations }) =>
    operations.some(({ stages }) => stages.length > 1 || stages.some(({ chance }) => chance < 1)),
  ),
  ratios: machinesWith(({ operations }) =>
    operations.some(({ inputs }) => inputs.some(({ ratio }) => ratio !== 1)),
  ),
  branches: machinesWith(({ operations }) => operations.some(({ outputs }) => outputs.length > 1)),
  loops: ({ model }) => namesOf(machinesAfterLoops(model)),
  delays: ({ model }) => namesOf(model.buffers.filter(({ delay }) => delay !== undefined)),
  "part loads": machinesWith(
    ({ partLoad, operations }) => partLoad ?? operations.some((operation) => operation.partLoad),
  ),
  priorities: machinesWith(({ priority, causes }) => priority || causes.some((cause) => cause.priority)),
  'interrupted: "restart"': machinesWith(({ causes }) => causes.some((c) => c.interrupted === "restart")),
  'interrupted: "scrap"': machinesWith(({ causes }) => causes.some((c) => c.interrupted === "scrap")),
  "unloadsWhenDown: false": machinesWith(({ unloadsWhenDown }) => !unloadsWhenDown),
  "distributions that differ between replications": ({ model }) =>
    namesOf(partsOf(model).filter((part) => hasDistribution(part, (time) => time.forReplication))),
  "a goal other than cost": ({ objective: { goal } }) =>
    !goal || (goal.metric === "cost" && goal.direction === "minimise") ? [] : [goal.metric],
  "a plant with no machines": ({ model }) => (model.machines.length === 0 ? [""] : []),
} satisfies Record<string, Users>;

/** Something in a description that a solver must list among its `models`, or else it declines the plant. */
export type Feature = keyof typeof FEATURES;

/** The machines that are left when those with nothing upstream are taken away, again and again. */
function machinesAfterLoops({ machines }: PlantModel): MachineModel[] {
  const outputs = (machine: MachineModel): string[] =>
    machine.operations.flatMap((operation) => operation.outputs.map(({ to }) => to));
  const feeders = new Map<string, number>();
  const takers = new Map<string, MachineModel[]>();
  for (const machine of machines) {
    for (const to of outputs(machine)) feeders.set(to, (feeders.get(to) ?? 0) + 1);
    for (const from of machine.from) takers.get(from)?.push(machine) ?? takers.set(from, [machine]);
  }
  const isFirst = ({ from }: MachineModel): boolean => from.every((buffer) => !feeders.get(buffer));
  const taken = new Set(machines.filter(isFirst));
  for (const machine of taken) {
    for (const to of outputs(machine)) {
      feeders.set(to, (feeders.get(to) as number) - 1);
      if (feeders.get(to) === 0) for (const next of takers.get(to) ?? []) if (isFirst(next)) taken.add(next);
    }
  }
  return machines.filter((machine) => !taken.has(machine));
}

const FAILURE = "modes life repair failureRate ageing maintenance crew priority costs";

/**
 * The fields that every solver reads, or that a feature above accounts for. Any other is declined by its own name,
 * so that no solver can overlook a field that was added after it.
 */
const KNOWN_FIELDS: ReadonlyMap<string, ReadonlySet<string>> = new Map(
  Object.entries({
    model: "machines buffers crews demands shifts suppliers sources products exits",
    objective: "kind horizon warmup discountRate goal",
    machines: `name group kind maxRate cycle lot partLoad from to operations queue setup setupOperator causes shift atShiftEnd unloadsWhenDown condition ${FAILURE}`,
    causes: `name spare interrupted ${FAILURE}`,
    operations: "name maxRate stages lot partLoad inputs outputs",
    stages: "time operator chance",
    costs: "failure maintenance downtime cycle setup",
    condition: "afterCycle afterMaintenance yield endValue initial",
    modes: "name sojourn next start capacity rate",
    buffers: "name capacity initial holdingCost backlogCost delay",
    crews: "name size shifts atShiftEnd",
    demands:
      "name from price shift kind steps modes arrivals size lostSaleCost due quantity salvage shortageCost surplusCost",
    suppliers: "name to leadTime orderCost unitCost",
    exits: "name price cost",
  }).map(([kind, fields]) => [kind, new Set(fields.split(" "))]),
);

function unknownFields(kind: string, value: unknown, found: Set<string>): void {
  const known = KNOWN_FIELDS.get(kind);
  if (!known || typeof value !== "object" || value === null) return;
  for (const part of [value].flat()) {
    for (const [field, inner] of Object.entries(part)) {
      if (known.has(field)) unknownFields(field, inner, found);
      else if (inner !== undefined && !(Array.isArray(inner) && inner.length === 0)) found.add(field);
    }
  }
}

function withUsers(feature: string, users: readonly string[]): string {
  const names = [...new Set(users)].filter((name) => name !== "").map((name) => `"${name}"`);
  if (names.length === 0) return feature;
  return `${feature} (${names.slice(0, 3).join(", ")}${names.length > 3 ? ", ..." : ""})`;
}

/** What `problem` uses beyond `models`, each with the parts that use it, as in `shifts ("lathe")`. */
export function unmodelled(problem: Problem, models: readonly Feature[] = []): string[] {
  const strange = new Set<string>();
  unknownFields("model", problem.model, strange);
  unknownFields("objective", problem.objective, strange);
  const used = Object.entries(FEATURES).flatMap(([feature, usersOf]) => {
    const users = models.includes(feature as Feature) ? [] : usersOf(problem);
    return users.length === 0 ? [] : [withUsers(feature, users)];
  });
  return [...used, ...[...strange].map((field) => `the field "${field}"`)];
}

/**
 * Why a method does not fit `problem`. Its own `misfits` are asked only of a plant that keeps within its `models`,
 * so they can rely on that.
 */
export function misfitsOf(
  method: { readonly models?: readonly Feature[]; misfits(problem: Problem): string[] },
  problem: Problem,
): string[] {
  const beyond = unmodelled(problem, method.models);
  return beyond.length > 0 ? [`it does not model ${beyond.join(", ")}`] : method.misfits(problem);
}
