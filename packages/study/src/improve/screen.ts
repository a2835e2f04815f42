// In a long line a tenth of one machine is lost in the noise of a short run. The noise hardly grows with the size of
// a change, so screening makes large ones: first to all of a part's levers at once, then to each lever of the best parts.
import type { Estimate, MachineModel, PlantModel } from "@hedgeline/sim-core";
import type { Effort } from "./effort.ts";
import type { Change, LeverChoice } from "./lever.ts";
import { pairedGains, type Scorer } from "./trials.ts";

/** Where each round counts its replications from, so that no reported gain rests on the luck that chose its lever. */
const FIRST = { parts: 3e9, levers: 3.5e9 };
const STEPS = { parts: 6, levers: 3 };
/** How many parts of each kind go on, for each lever that will be measured. Kinds differ too much to compete yet. */
const QUOTAS = { machine: 0.6, buffer: 0.5, other: 0.5 };

function kindOf(levers: readonly LeverChoice[]): keyof typeof QUOTAS {
  if (levers.some(({ lever }) => lever === "crew" || lever === "spare" || lever === "leadTime"))
    return "other";
  return levers.every(({ lever }) => lever === "space") ? "buffer" : "machine";
}

/**
 * The machine that waited least for work in the ordinary run, and then the buffers beside it. This evidence costs
 * nothing, and has far less noise than a short run.
 */
export function aroundBottleneck(
  { machines }: PlantModel,
  metrics: Readonly<Record<string, Estimate>>,
): string[] {
  const slack = ({ name, group = name }: MachineModel): number =>
    ["starved", "blocked", "idle"].reduce((sum, state) => sum + (metrics[`${group}.${state}`]?.mean ?? 0), 0);
  const [busiest] = machines.filter(({ kind }) => kind !== "plain").sort((a, b) => slack(a) - slack(b));
  if (busiest === undefined) return [];
  const outputs = busiest.operations.flatMap((operation) => operation.outputs.map(({ to }) => to));
  return [busiest.group ?? busiest.name, ...busiest.from, ...outputs];
}

/** The levers that are worth measuring. The parts in `suspects` need not pass the first round. */
export async function screenLevers(
  choices: readonly LeverChoice[],
  suspects: readonly string[],
  { leaders, runsFor }: NonNullable<Effort["screening"]>,
  score: Scorer,
): Promise<LeverChoice[]> {
  const bestFirst = async <Item extends Change>(
    items: readonly Item[],
    round: "parts" | "levers",
  ): Promise<Item[]> => {
    const changes = items.map((item) => ({ ...item, steps: STEPS[round] }));
    const gains = await pairedGains(score, "screen", changes, {
      ...runsFor(items.length + 1),
      first: FIRST[round],
    });
    const perStep = items.map(({ lever }, k) => {
      const mean = gains[k].reduce((a, b) => a + b, 0) / (gains[k].length || 1);
      return lever === "crew" || lever === "spare" ? mean : mean / STEPS[round];
    });
    return [...items.keys()].sort((a, b) => perStep[b] - perStep[a]).map((k) => items[k]);
  };

  const byPart = new Map<string, LeverChoice[]>();
  for (const choice of choices) byPart.set(choice.subject, [...(byPart.get(choice.subject) ?? []), choice]);
  const parts = [...byPart].flatMap(([subject, levers]): (Change & { kind: keyof typeof QUOTAS })[] => {
    const kind = kindOf(levers);
    return kind === "machine"
      ? [{ subject, lever: "all", kind }]
      : levers.map((lever) => ({ ...lever, kind }));
  });
  const ranked = await bestFirst(parts, "parts");
  const hopeful = new Set(suspects.filter((name) => byPart.has(name)));
  for (const [kind, quota] of Object.entries(QUOTAS)) {
    const best = ranked.filter((part) => part.kind === kind).slice(0, Math.ceil(quota * leaders));
    for (const { subject } of best) hopeful.add(subject);
  }
  for (const { subject } of ranked) if (hopeful.size < leaders) hopeful.add(subject);

  const levers = await bestFirst(
    choices.filter(({ subject }) => hopeful.has(subject)),
    "levers",
  );
  // Whatever the rounds say, people will ask what a faster bottleneck gives.
  const asked = levers.filter(({ subject, lever }) => subject === suspects[0] && lever === "speed");
  const kept = new Set([...new Set([...asked, ...levers])].slice(0, leaders));
  return choices.filter((choice) => kept.has(choice));
}
