import type { PlantModel } from "../description/model.ts";
import type { Parts } from "../plant/parts.ts";
import type { Distribution } from "../random/distribution.ts";
import type { Draws } from "../random/draws.ts";

export interface Level {
  level(): number;
}

/** What in a plant decides how much a source's luck matters. */
export interface Surroundings {
  /** The last word of its path, such as "life" or "arrivals". */
  readonly kind: string;
  /** About the time that one standard deviation loses, which puts unlike machines on one scale. */
  readonly scale: number;
  readonly filled: Level | null;
  readonly emptied: Level | null;
  /** The buffers whose backlog it bears on. */
  readonly owing: readonly Level[];
}

/** In a plant with more buffers that allow backlog, a source bears only on its own. */
const MOST_OWING = 3;

/** Gives the surroundings of the source at a path of the plant's description. */
export function surroundingsIn(
  model: PlantModel,
  { buffers, traffic }: Parts,
  sources: readonly Draws[],
): (path: string, distribution?: Distribution) => Surroundings {
  const jobs: Level = { level: () => traffic.inPlant };
  const owners = new Map<string, [filled?: Level, emptied?: Level]>();
  const buffer = (name = ""): Level | undefined => buffers.get(name);
  for (const { name, group = name, operations } of model.machines) {
    const levels = operations.map(({ inputs, outputs }): [Level?, Level?] => [
      outputs.map(({ to }) => buffer(to)).find(Boolean),
      buffer(inputs[0]?.buffer),
    ]);
    for (const owner of [name, group]) owners.set(`plant.machines.${owner}`, levels[0] ?? [jobs]);
    for (const [k, { name }] of operations.entries())
      owners.set(`plant.machines.${group}.operations.${name}`, levels[k]);
  }
  for (const { name } of model.buffers) owners.set(`plant.buffers.${name}`, [buffer(name)]);
  for (const { name, from } of model.demands) owners.set(`plant.demands.${name}`, [buffer(from)]);
  for (const { name, to } of model.suppliers) owners.set(`plant.suppliers.${name}`, [buffer(to)]);
  for (const { name, to } of model.sources) owners.set(`plant.sources.${name}`, [buffer(to) ?? jobs]);
  for (const { name } of model.products) owners.set(`plant.products.${name}`, [jobs]);

  const owing = new Set(
    model.buffers.flatMap(({ name, backlogCost }) => (backlogCost === undefined ? [] : (buffer(name) ?? []))),
  );
  const means = new Map(sources.map(({ name, distribution }) => [name, distribution.mean]));
  return (path, distribution) => {
    let owner = path;
    while (!owners.has(owner) && owner.includes(".")) owner = owner.slice(0, owner.lastIndexOf("."));
    const [filled = null, emptied = null] = owners.get(owner) ?? [];
    const kind = path.slice(path.lastIndexOf(".") + 1).replace(/^\d+$/, "cycle");
    const deviation = distribution ? Math.sqrt(distribution.variance) : 1;
    const repair = kind === "life" && means.get(path.replace(/life$/, "repair"));
    const scale = repair && distribution ? (repair * deviation) / distribution.mean : deviation;
    return {
      kind,
      scale: Number.isFinite(scale) ? scale : 1,
      filled,
      emptied,
      owing: owing.size <= MOST_OWING ? [...owing] : filled && owing.has(filled) ? [filled] : [],
    };
  };
}
