import {
  type Distribution,
  fixed,
  type MachineModel,
  type PlantModel,
  type Problem,
} from "@hedgeline/sim-core";
import { isMemoryless } from "../../contract/memoryless.ts";
import { fallingIntegral } from "./falling-integral.ts";
import { lifeLandmarks } from "./life-landmarks.ts";

const INSTANT = fixed(0);

/** Machines whose cost depends on no others: one alone, or two alike that share one fitter. */
export interface ReplacementGroup {
  readonly names: readonly string[];
  readonly life: Distribution;
  /** Life used per time while running. */
  readonly ageingSpeed: number;
  readonly repair: Distribution;
  readonly maintenance: Distribution;
  readonly discountRate: number;
  /** Mean durations, in which each moment counts as it is discounted. */
  readonly meanRepair: number;
  readonly meanMaintenance: number;
  readonly costs: MachineModel["costs"];
}

function ageingSpeed({ ageing, maxRate }: MachineModel): number {
  return typeof ageing === "function" ? ageing(maxRate) : 1;
}

function discountedMean(duration: Distribution, rate: number): number {
  if (rate === 0) return duration.mean;
  const alive = (time: number): number => Math.exp(-rate * time) * duration.survival(time);
  const times = [...new Set([0, ...lifeLandmarks(duration)])].sort((a, b) => a - b);
  const tolerance = 1e-12 * Math.min(duration.mean, 1 / rate);
  return times
    .slice(1)
    .map((to, i) => fallingIntegral(alive, [times[i], alive(times[i])], [to, alive(to)], tolerance))
    .reduce((sum, { value }) => sum + value, 0);
}

function groupOf(machines: readonly MachineModel[], discountRate = 0): ReplacementGroup {
  const [machine] = machines;
  const { repair = INSTANT, maintenance = INSTANT } = machine;
  return {
    names: machines.map(({ name }) => name),
    life: machine.life as Distribution,
    ageingSpeed: ageingSpeed(machine),
    repair,
    maintenance,
    discountRate,
    meanRepair: discountedMean(repair, discountRate),
    meanMaintenance: discountedMean(maintenance, discountRate),
    costs: machine.costs,
  };
}

/** A built-in distribution's family and parameters, nested ones included. Nothing if any part is a user's. */
function recipeOf(life: Distribution): string | undefined {
  let builtIn = true;
  const recipe = JSON.stringify(life, (_, value) => {
    if (typeof value?.survival !== "function") return value;
    builtIn &&= value.family !== undefined && value.parameters !== undefined;
    return [value.family, value.parameters];
  });
  return builtIn ? recipe : undefined;
}

/** True when two groups have the same cost at every age, with no horizon. */
export function areAlike(a: ReplacementGroup, b: ReplacementGroup): boolean {
  const figures = ({
    names,
    life,
    ageingSpeed,
    meanRepair,
    meanMaintenance,
    costs,
  }: ReplacementGroup): number[] => [
    life.mean,
    names.length,
    ageingSpeed,
    meanRepair,
    meanMaintenance,
    costs.failure,
    costs.maintenance,
    costs.downtime,
  ];
  const others = figures(b);
  if (figures(a).some((figure, i) => figure !== others[i])) return false;
  return areSame(a.life, b.life);
}

/** True for one distribution, or two built alike. */
export function areSame(a: Distribution, b: Distribution): boolean {
  if (a === b) return true;
  const recipe = recipeOf(a);
  return recipe !== undefined && recipe === recipeOf(b);
}

/** The crews for which a machine can have to wait, each with its machines. */
function queues({ machines, crews }: PlantModel): { name: string; size: number; served: MachineModel[] }[] {
  const byName = new Map(crews.map((crew) => [crew.name, { ...crew, served: [] as MachineModel[] }]));
  for (const machine of machines)
    if (machine.crew !== undefined) byName.get(machine.crew)?.served.push(machine);
  const takesTime = ({ repair, maintenance }: MachineModel): boolean => !!(repair?.mean || maintenance?.mean);
  return [...byName.values()].filter(
    ({ size, served }) => size < served.length && (size === 0 || served.some(takesTime)),
  );
}

function pairMisfits(first: MachineModel, second: MachineModel): string[] {
  const sharing = "machines that share a fitter";
  const misfits: string[] = [];
  if (first.life && second.life && !areAlike(groupOf([first]), groupOf([second]))) {
    misfits.push(`it needs ${sharing} to be alike, and "${first.name}" and "${second.name}" differ`);
  }
  for (const { name, life, repair, maintenance } of [first, second]) {
    if (!life || !repair || !maintenance) continue;
    if (!isMemoryless(repair)) {
      return [...misfits, `it needs ${sharing} to have an exponential repair, and that of "${name}" is not`];
    }
    if (!isMemoryless(maintenance) || Math.abs(maintenance.mean / repair.mean - 1) > 1e-12) {
      return [...misfits, `it needs ${sharing} to be maintained as fast as repaired, and "${name}" is not`];
    }
    if (life.cdf(0) > 0)
      return [...misfits, `it needs ${sharing} to last a while, and "${name}" can fail at age 0`];
  }
  return misfits;
}

/** The ways in which a problem is not one of age replacement. */
export function replacementMisfits({ model, objective }: Problem): string[] {
  const { machines, buffers, demands } = model;
  const misfits: string[] = [];
  if (buffers.length > 0) misfits.push(`it needs a plant without buffers, and this has ${buffers.length}`);
  if (demands.length > 0) misfits.push(`it needs a plant without demand, and this has "${demands[0].name}"`);
  const cycling = machines.find(({ kind }) => kind === "cycle");
  if (cycling) misfits.push(`it needs machines that run without cycles, and "${cycling.name}" has a cycle`);
  const ageless = machines.find((machine) => !machine.life || ageingSpeed(machine) === 0);
  if (ageless) misfits.push(`it needs every machine to use up a life, and "${ageless.name}" does not`);
  const endless = machines.find(({ life, repair, maintenance }) =>
    [life, repair, maintenance].some((duration) => duration?.mean === Infinity),
  );
  if (endless) misfits.push(`it needs durations with finite means, and "${endless.name}" has one without`);
  if (objective.kind !== "average" && queues(model).length > 0) {
    misfits.push(`it needs averageCost where machines wait for a fitter, and this is ${objective.kind}Cost`);
  }
  const ofCrews = queues(model).map(({ name, size, served }) =>
    size === 1 && served.length === 2
      ? pairMisfits(served[0], served[1])
      : [`it needs a fitter for each machine or one for two, and "${name}" has ${size} for ${served.length}`],
  );
  return [...misfits, ...(ofCrews.find((found) => found.length > 0) ?? [])];
}

/** Divides a plant for which `replacementMisfits` finds nothing. */
export function replacementGroups({ model, objective }: Problem): ReplacementGroup[] {
  const pairs = queues(model).map(({ served }) => served);
  const paired = new Set(pairs.flat());
  const alone = model.machines.filter((machine) => !paired.has(machine)).map((machine) => [machine]);
  return [...pairs, ...alone].map((machines) => groupOf(machines, objective.discountRate));
}
