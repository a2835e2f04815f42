import { codeOf, rounded } from "../likelihood/recipe.ts";
import { ANY_CAUSE } from "../log/causes.ts";
import { needsCauses } from "../model/simulated.ts";
import type {
  ChosenFit,
  DistributionRecipe,
  FitError,
  LifetimeFit,
  LogFindings,
  ServiceFit,
} from "../terms/results.ts";
import { block, comment, fits, indented, key, wrapped } from "./code.ts";
import { counted, percent } from "./figures.ts";

/** Where lines will stand. In a script, each distribution is given with its error, and must be there to run. */
export interface Place {
  readonly script: boolean;
  readonly depth: number;
}

/** A snippet is kept to 80 columns, for a terminal or a page. */
export const SNIPPET: Place = { script: false, depth: 15 };

/** What a script has for a time that the records do not tell. */
const STAND_INS: Readonly<Record<string, string>> = {
  life: "exponential({ mean: 1000 })",
  repair: "fixed(1)",
  maintenance: "fixed(1)",
};

function recipeLines(recipe: DistributionRecipe, depth: number): string[] {
  const code = codeOf(recipe);
  if (fits(`repair: ${code},`, depth)) return [code];
  if (recipe.family === "empirical")
    return block(
      "empirical([",
      wrapped(
        recipe.values.map((value) => `${rounded(value, 4)},`),
        106 - 2 * depth,
      ),
      "])",
    );
  if (recipe.family !== "mixture") return [code];
  const parts = block(
    "components: [",
    recipe.components.map((part) => `${codeOf(part)},`),
    "],",
  );
  return block("mixture({", [`weights: [${recipe.weights.join(", ")}],`, ...parts], "})");
}

function errorCode(error: FitError): string {
  if ("observations" in error) return `{ observations: ${error.observations} }`;
  const errors = Object.entries(error.errors).map(([name, value]) => `${name}: ${value}`);
  return `{ errors: { ${errors.join(", ")} }${error.correlation ? `, correlation: ${error.correlation}` : ""} }`;
}

/** One field of a machine, below the reason for its choice. */
export function fieldLines(field: string, chosen: ChosenFit | undefined, { script, depth }: Place): string[] {
  if (!chosen) {
    if (!script) return [`// ${field}: there is nothing to fit`];
    return [`${field}: ${STAND_INS[field]}, // TODO: the records do not tell this time.`];
  }
  const lines = recipeLines(chosen, depth + (script ? 1 : 0));
  lines[lines.length - 1] += ",";
  const why = chosen.reason ? comment(chosen.reason, depth) : [];
  if (!script) return [...why, `${field}: ${lines[0]}`, ...lines.slice(1)];
  const error = errorCode(chosen.error);
  const whole = `${field}: fitted(${lines[0]} ${error}),`;
  return [
    ...why,
    ...(lines.length === 1 && fits(whole, depth)
      ? [whole]
      : [`${field}: fitted(`, ...indented([...lines, `${error},`]), "),"]),
  ];
}

function serviceLines(service: ServiceFit | undefined, place: Place): string[] {
  if (!service) return [];
  const since = service.since === "renewal" ? "since the last service or repair" : "since the last";
  const what = `${counted(service.stops, "planned stop")}: one after ${service.after} hours of up time ${since}.`;
  // A stand-in would take time that the log does not show.
  const untimed = place.script &&
    !service.down.chosen && ["maintenance: fixed(0), // TODO: the records do not tell this time."];
  return [
    ...comment(what, place.depth),
    ...(untimed || fieldLines("maintenance", service.down.chosen, place)),
  ];
}

/** The fields of a machine that say how it stops. */
export function stopLines(
  findings: LogFindings & { up: LifetimeFit; down: LifetimeFit },
  place: Place,
): string[] {
  const { causes = [], services = [], ageing = "calendar" } = findings;
  const serviceOf = (name: string | undefined): ServiceFit | undefined =>
    services.find(({ cause }) => cause === name);
  const rest = [...serviceLines(serviceOf(undefined), place), `ageing: "${ageing}",`];
  const isPlain =
    causes.length === 1 && causes[0].name === ANY_CAUSE && !(place.script && needsCauses(findings));
  const isByAge = causes.length === 1 && services.length > 0 && !needsCauses(findings);
  // A fit of release 0.1.0 has no causes, and no choice but its best family.
  if (isPlain || isByAge || !findings.causes) {
    const { up, down } = causes[0] ?? findings;
    return [
      ...fieldLines("life", choiceIn(up), place),
      ...fieldLines("repair", choiceIn(down), place),
      ...rest,
    ];
  }
  const inner = { ...place, depth: place.depth + 2 };
  const entries = causes.flatMap(({ name, stops, downHours, share, up, down }) => [
    ...comment(
      `${counted(stops, "stop")}${downHours > 0 ? `, ${rounded(downHours, 4)} hours, ${percent(share)} of the time lost` : ""}`,
      place.depth + 1,
    ),
    ...block(`${key(name)}: {`, [
      ...fieldLines("life", up.chosen, inner),
      ...fieldLines("repair", down.chosen, inner),
      ...serviceLines(serviceOf(name), inner),
    ]),
  ]);
  for (const service of services) {
    if (service.cause !== undefined && !causes.some(({ name }) => name === service.cause))
      entries.push(...block(`${key(service.cause)}: {`, serviceLines(service, inner)));
  }
  if (entries.length > 0) return [...block("causes: {", entries), ...rest];
  const never = comment(
    `${place.script ? "TODO: it" : "It"} never failed in the log, so its life and repair are not known.`,
    place.depth,
  );
  return [...never, ...(services.length > 0 ? rest : [])];
}

export function choiceIn({ chosen, fits: [best], failures }: LifetimeFit): ChosenFit | undefined {
  return chosen ?? (best && { ...best, error: { observations: failures } });
}

/** The lines to paste into a scenario's machine. */
export function snippetOf(findings: Parameters<typeof stopLines>[0]): string {
  const { hours } = findings;
  const shift = hours
    ? comment(`Times are within ${hours.text}. Give the machine a shift of those hours.`, SNIPPET.depth)
    : [];
  return [...stopLines(findings, SNIPPET), ...shift].join("\n");
}
