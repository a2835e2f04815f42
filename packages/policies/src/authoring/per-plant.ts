import { invalid, type Objective, type PlantModel, type Problem } from "@hedgeline/sim-core";

/**
 * Caches costly set-up across replications. The function returned takes the plant that a policy's `setup`
 * receives, and calls `compute` once for each plant and objective.
 */
export function perPlant<Result>(compute: (problem: Problem) => Result): (plant: Problem) => Result {
  if (typeof compute !== "function")
    throw invalid("perPlant(compute): compute", "must be a function", compute);
  const cache = new WeakMap<PlantModel, { objective: Objective; result: Result }>();
  return ({ model, objective }) => {
    const known = cache.get(model);
    if (known?.objective === objective) return known.result;
    const result = compute({ model, objective });
    cache.set(model, { objective, result });
    return result;
  };
}
