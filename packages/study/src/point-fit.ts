import type { Distribution, PlantModel } from "@hedgeline/sim-core";

const isDistribution = (value: object): value is Distribution =>
  typeof (value as Distribution).sample === "function";

/** Whether each replication of the plant draws its own parameters for some distribution. */
export function isUncertain(part: unknown): boolean {
  if (typeof part !== "object" || part === null) return false;
  return isDistribution(part) ? part.forReplication !== undefined : Object.values(part).some(isUncertain);
}

function certain(part: unknown): unknown {
  if (!isUncertain(part)) return part;
  if (Array.isArray(part)) return part.map(certain);
  const whole = part as object;
  if (isDistribution(whole)) return Object.create(whole, { forReplication: { value: undefined } });
  return Object.fromEntries(Object.entries(whole).map(([name, value]) => [name, certain(value)]));
}

/** The plant with the estimated parameters in every replication. */
export function atPointFit(model: PlantModel): PlantModel {
  return certain(model) as PlantModel;
}
