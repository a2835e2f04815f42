import type { PolicyResult, Results, SamplePath } from "@hedgeline/study";
import { costChart, costPartCharts } from "../charts/costs.ts";
import type { Easel } from "../charts/easel.ts";
import { leadTimeCharts } from "../charts/lead-times.ts";
import { plantDiagram } from "../charts/plant-diagram.ts";
import { policyMapChart } from "../charts/policy-map.ts";
import { samplePathCharts } from "../charts/sample-path.ts";
import { searchCharts } from "../charts/search.ts";
import {
  answer,
  runSentence,
  savingOnFirst,
  searchSentence,
  selectionSentence,
  settingSentence,
  uncertaintySentence,
} from "../findings/answer.ts";
import { doubtKey, hasLeadTimes, rankColumns, serviceColumns, serviceKey } from "../findings/columns.ts";
import { hasLevers, leverAnswer } from "../findings/levers.ts";
import { contrasted, isUnranked, measureOf, ranked } from "../findings/measure.ts";
import { boundSentence, optimumSentence } from "../findings/optimum.ts";
import { leadTimeColumns, routeColumns } from "../findings/parts.ts";
import { type Content, html, leftOut, note, section, table, unbroken } from "../text/markup.ts";
import { assignments, briefly, rulesOf } from "../text/numbers.ts";
import { listed, plain, quoted } from "../text/words.ts";
import { leverSection } from "./levers.ts";
import { machineSections } from "./machines.ts";
import { warningList } from "./warnings.ts";

const MOST_DESCRIBED = 30;
const MOST_SEARCHES = 4;
const MOST_MAPS = 8;

function parameterList(policies: readonly PolicyResult[]): Content {
  const described = policies.filter(({ parameters, search }) => search || Object.keys(parameters).length > 0);
  const items = described.slice(0, MOST_DESCRIBED).map(({ name, parameters, search }) => {
    const values = briefly(parameters);
    return html`<dt>${plain(name)}</dt><dd>${unbroken(values)}${note(search && searchSentence(search))}</dd>`;
  });
  return (
    items.length > 0 && [html`<dl>${items}</dl>`, leftOut(described.length - items.length, "policy setting")]
  );
}

/** The best policy's path and, in a small plant, that of the first policy listed (or else the worst) for contrast. */
function pathsToDraw(results: Results, paths: readonly SamplePath[]): SamplePath[] {
  const names = [
    ...contrasted(results),
    ...ranked(results)
      .map(({ name }) => name)
      .reverse(),
  ];
  const found = [...new Set(names)].flatMap((name) => paths.find(({ policy }) => policy === name) ?? []);
  return found.slice(0, results.plant.buffers.length <= 2 ? 2 : 1);
}

/** A search may choose the plant's own parameters, while the diagram shows the scenario's. */
function redesign(results: Results): string | undefined {
  const [{ name, parameters, search }] = ranked(results);
  const changed = Object.entries(parameters).filter(
    ([key, value]) => search && Object.hasOwn(results.settings, key) && results.settings[key] !== value,
  );
  if (changed.length === 0) return undefined;
  return `This is the plant as described. ${quoted(name)} changes it to ${listed(assignments(Object.fromEntries(changed)), 8)}.`;
}

/** What a reader needs to know to trust the table of costs. */
function method(results: Results): string {
  const { policies, settings } = results;
  const sentences = [`${[runSentence(results), ...assignments(settings)].join(", ")}.`];
  if (measureOf(results).kind === "output") {
    if (policies.length > 1)
      sentences.push(
        'To compare the policies replication by replication, make the objective maximise("throughput", …).',
      );
  } else if (policies.length > 1 && policies[0].replications > 1) {
    sentences.push(
      "± gives a 95% interval. All policies drew the same random numbers, and are compared replication by replication. The intervals of the differences hold together at 95%.",
    );
  }
  if (policies.some((policy) => policy.plain))
    sentences.push("Control variates have narrowed the intervals; results.json has the plain means too.");
  if (policies.some(({ gap }) => gap !== undefined && gap.mean < 0)) {
    sentences.push(
      "A policy can beat the optimum by chance, or if it is of a kind that the solver did not consider.",
    );
  }
  return sentences.join(" ");
}

/** Lead times where they have a spread, or differ by product or exit. */
function leadTimeSection(results: Results, easel: Easel): Content {
  if (!hasLeadTimes(results)) return undefined;
  const [best] = ranked(results);
  const charts = leadTimeCharts(results);
  const columns = leadTimeColumns(results.plant, best);
  if (columns.length === 0 || (charts.length === 0 && columns[0].cells.length < 2)) return undefined;
  return section(
    measureOf(results).metric === "leadTime" ? "The spread of lead times" : "Lead times",
    easel.figures(charts),
    table(columns, 30),
    note(
      `The table is for ${quoted(best.name)}. Lead time runs from a unit's arrival, or its start on raw material, to its leaving.`,
    ),
  );
}

/** The answer of a run, and then the evidence for it. */
export function runContent(results: Results, paths: readonly SamplePath[], easel: Easel): Content {
  const { optimum, plant } = results;
  const policies = ranked(results);
  const context = [
    hasLevers(results) && answer(results),
    savingOnFirst(results),
    settingSentence(results),
    selectionSentence(results),
    boundSentence(results),
    uncertaintySentence(results),
  ];
  const measure = measureOf(results);
  const routes = routeColumns(plant);
  const [names, ...costs] = rankColumns(results);
  const service = serviceColumns(results);
  const searched = policies.filter(({ search }) => search !== undefined);
  const rules = rulesOf(optimum?.parameters ?? {});
  const maps = optimum?.maps ?? [];
  const pathCharts = samplePathCharts(pathsToDraw(results, paths), plant);
  return [
    html`<p class="answer">${unbroken(hasLevers(results) ? leverAnswer(results) : answer(results))}</p>`,
    context.some(Boolean) && html`<p>${unbroken(context.filter(Boolean).join(" "))}</p>`,
    warningList(results.warnings),
    hasLevers(results) && leverSection(results, easel),
    isUnranked(results)
      ? note(`${runSentence(results)}.`)
      : section(
          measure.kind === "cost" ? "Costs" : measure.heading,
          easel.figures([costChart(results)]),
          table([names, ...costs]),
          note(optimum && optimumSentence(optimum)),
          note(doubtKey([results])),
          note(method(results)),
          easel.figures(costPartCharts(results)),
        ),
    section(
      "The plant",
      easel.figures([plantDiagram(plant)]),
      note(redesign(results)),
      routes.length > 0 && table(routes, 20),
      service.length > 0 && table([names, ...service]),
      note(serviceKey(service)),
    ),
    leadTimeSection(results, easel),
    machineSections(results, easel),
    section(
      "A sample path",
      note(
        pathCharts.length > 0 &&
          "A stretch of one replication. It shows how a policy behaves, not how well it does on average.",
      ),
      easel.figures(pathCharts),
    ),
    section(
      "The policies",
      parameterList(policies),
      easel.figures(searched.slice(0, MOST_SEARCHES).flatMap((policy) => searchCharts(policy, measure))),
      leftOut(searched.length - MOST_SEARCHES, "search chart"),
    ),
    section(
      "The solver's policy",
      rules.length > 0 && html`<ul>${rules.map((rule) => html`<li>${rule}</li>`)}</ul>`,
      easel.figures(maps.slice(0, MOST_MAPS).map(policyMapChart)),
      leftOut(maps.length - MOST_MAPS, "map"),
    ),
  ];
}
