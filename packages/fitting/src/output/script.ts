import { invalid } from "@hedgeline/sim-core";
import { rounded } from "../likelihood/recipe.ts";
import { hoursIn, WEEK } from "../log/week.ts";
import { sum } from "../model/observed.ts";
import { effortFor } from "../model/simulated.ts";
import type { FitResults, MachineFit } from "../terms/results.ts";
import { block, comment, fits, key, literal, wrapped } from "./code.ts";
import { counted, percent } from "./figures.ts";
import { choiceIn, fieldLines, stopLines } from "./machine-code.ts";

const REPLICATIONS = 40;
/** The stops that one policy may take to simulate, over all machines and replications: a few seconds. */
const MOST_STOPS = 4e6;
const MACHINE = { script: true, depth: 4 };
const FUNCTIONS =
  "ageReplacement combine defineScenario empirical exponential fixed gamma lognormal maximise mixture runToFailure weibull".split(
    " ",
  );

/** A scenario that runs as it is, with each machine of the records. A comment marks what they cannot tell. */
export function scenarioScript(results: FitResults): string {
  if (!Array.isArray(results?.fits)) throw invalid("scenarioScript", "takes the results of a fit", results);
  const { machines = [], source, unit } = results;
  const shifts = shiftNames(machines);
  const crews = crewsOf(machines, shifts);
  const described =
    machines.length > 0
      ? machines.flatMap((machine) => machineLines(machine, shifts, crews))
      : tableLines(results);
  const plant = [
    ...shiftLines(machines, shifts),
    ...comment(
      "TODO: each machine works by itself at one unit in each unit of time. Give the true rates, and link the machines through buffers with `from` and `to`.",
      2,
    ),
    ...block("machines: {", described),
    ...(crews.size > 0
      ? block(
          "crews: {",
          [...crews].flatMap(([shift, crew]) => crewLines(shift, crew)),
        )
      : []),
    "// TODO: buffers: { stock: { capacity: 100, holdingCost: 0.1 } },",
    '// TODO: demands: { customers: { from: "stock", rate: 0.8, lostSaleCost: 50 } },',
  ];
  const description = [
    ...comment(
      "With `--set uncertain=true`, each replication draws its own parameters from the errors of the fits, and the result says whether the ranking survives.",
    ),
    ...block(
      "export function plant(parameters: { uncertain: boolean }) {",
      [
        "const fitted: typeof uncertain = (fit, error) => (parameters.uncertain ? uncertain(fit, error) : fit);",
        ...block("return {", plant, "} satisfies Plant;"),
      ],
      "}",
    ),
  ];
  const body = [
    `title: ${literal(`The plant of ${source.file}`)},`,
    "parameters: { uncertain: false },",
    "plant,",
    "// TODO: once there are costs, rank by them with averageCost({ horizon, warmup }).",
    `objective: maximise("throughput", ${runLength(results)}),`,
    `replications: ${REPLICATIONS},`,
    ...block("policies: {", policyLines(machines)),
  ];
  const code = [...description, "", ...block("export default defineScenario({", body, "});")];
  // What stands in quotes or after // is text, whatever it looks like.
  const bare = code.join("\n").replace(/"(?:[^"\\]|\\.)*"|\/\/.*/g, "");
  const names = [...FUNCTIONS.filter((name) => new RegExp(`\\b${name}\\(`).test(bare)), "uncertain"]
    .sort()
    .concat("type Plant");
  const oneLine = `import { ${names.join(", ")} } from "hedgeline";`;
  const imports = fits(oneLine, 0)
    ? [oneLine]
    : block(
        "import {",
        wrapped(
          names.map((name) => `${name},`),
          108,
        ),
        '} from "hedgeline";',
      );
  const heading = `Written by \`hedgeline fit\` from ${literal(source.file)}. Time is in ${unit ?? "the unit of that file"}. It runs as it is, and each TODO marks something that the records cannot tell.`;
  return `${[...comment(heading), ...imports, "", ...code].join("\n")}\n`;
}

function shiftNames(machines: readonly MachineFit[]): Map<string, string> {
  const texts = [...new Set(machines.flatMap(({ hours }) => hours?.text ?? []))];
  return new Map(texts.map((text, at) => [text, texts.length > 1 ? `working${at + 1}` : "working"]));
}

function shiftLines(machines: readonly MachineFit[], shifts: ReadonlyMap<string, string>): string[] {
  const distinct = new Map(machines.flatMap(({ hours }) => (hours ? [[hours.text, hours]] : [])));
  const entries = [...distinct.values()].flatMap(({ text, week, proposed }) => {
    const name = shifts.get(text);
    const spans = week.map((span) => `[${span.map((hour) => rounded(hour, 8)).join(", ")}],`);
    const whole = `${name}: { period: ${WEEK}, on: [${spans.join(" ").slice(0, -1)}] },`;
    return [
      ...comment(
        `${text}, in hours from Monday 00:00.${proposed ? " TODO: check these, as they are read off the log." : ""}`,
        3,
      ),
      ...(fits(whole, 3)
        ? [whole]
        : block(`${name}: {`, [`period: ${WEEK},`, ...block("on: [", wrapped(spans, 98), "],")])),
    ];
  });
  return entries.length > 0 ? block("shifts: {", entries) : [];
}

interface Crew {
  name: string;
  size: number;
}

/** By shift. No crew may be called as a machine is. */
function crewsOf(machines: readonly MachineFit[], shifts: ReadonlyMap<string, string>): Map<string, Crew> {
  const crews = new Map<string, Crew>();
  for (const { hours } of machines) {
    if (!hours?.repairsWait) continue;
    const shift = shifts.get(hours.text) as string;
    const crew = crews.get(shift) ?? { name: shift.replace("working", "fitters"), size: 0 };
    while (machines.some(({ name }) => name === crew.name)) crew.name += "_";
    crew.size++;
    crews.set(shift, crew);
  }
  return crews;
}

function crewLines(shift: string, { name, size }: Crew): string[] {
  return [
    ...comment(
      "In the log, repairs rest outside working hours. Any wait for a fitter is part of the repair times, so here each machine has one.",
      3,
    ),
    `${name}: { size: ${size}, shift: "${shift}" },`,
  ];
}

function machineLines(
  machine: MachineFit,
  shifts: ReadonlyMap<string, string>,
  crews: ReadonlyMap<string, Crew>,
): string[] {
  const { name, stops, observed, hours } = machine;
  const shift = hours && (shifts.get(hours.text) as string);
  let history = counted(stops, "failure");
  if (observed?.availability !== undefined)
    history += `, available ${percent(observed.availability)} of ${hours ? "its working time" : "the time"}`;
  if (observed?.calendarAvailability !== undefined)
    history += `, or ${percent(observed.calendarAvailability)} of all time, as a run counts it`;
  return [
    ...comment(`In the log: ${history}.`, 3),
    ...block(`${key(name)}: {`, [
      "maxRate: 1, // TODO: units an hour",
      ...(shift ? [`shift: "${shift}",`] : []),
      ...(shift && hours.repairsWait ? [`crew: "${crews.get(shift)?.name}",`] : []),
      ...stopLines(machine, MACHINE),
      "// TODO: costs: { failure: 0, maintenance: 0, downtime: 0 },",
    ]),
  ];
}

function tableLines(results: FitResults): string[] {
  const [life, repair] = isOfRepairs(results)
    ? [undefined, choiceIn(results)]
    : [choiceIn(results), undefined];
  return block("machine: {", [
    "maxRate: 1, // TODO: units in each unit of time",
    ...fieldLines("life", life, MACHINE),
    ...fieldLines("repair", repair, MACHINE),
    "// TODO: costs: { failure: 0, maintenance: 0, downtime: 0 },",
  ]);
}

/** Whether a table lists repair times, and not lives. */
export function isOfRepairs({ kind, snippet }: FitResults): boolean {
  return kind === "lifetimes" && /^(\/\/ )?repair:/m.test(snippet);
}

function runLength(results: FitResults): string {
  const { machines = [] } = results;
  const efforts = machines.map(effortFor);
  const mean = (isOfRepairs(results) ? undefined : choiceIn(results)?.mean) ?? 1000;
  const stopRate = sum(efforts, (effort) => effort.stopRate) || 1 / mean;
  const longest = MOST_STOPS / REPLICATIONS / stopRate;
  const settling = Math.max(0, ...efforts.map((effort) => effort.warmup)) || 5 * mean;
  const needed = Math.max(20 * settling, ...efforts.map(({ time }) => time / REPLICATIONS));
  // Whole weeks hold the same share of working time.
  const step = machines.some(({ hours }) => hours && hoursIn(hours.week) < WEEK) ? WEEK : undefined;
  const write = (length: number): string =>
    step ? `${rounded(Math.ceil(length / step), 2)} * ${step}` : `${rounded(length, 2)}`;
  // The limit yields where it would leave an availability five times less sure than is aimed at.
  const horizon = Math.max(Math.min(needed, longest), Math.min(needed / 25, 5 * longest), 10 * (step ?? 0));
  return `{ horizon: ${write(horizon)}, warmup: ${write(Math.min(settling, horizon / 5))} }`;
}

function policyLines(machines: readonly MachineFit[]): string[] {
  const ages = new Map<string | undefined, [machine: string, age: number][]>();
  for (const { name, services = [] } of machines)
    for (const { cause, after } of services) ages.set(cause, [...(ages.get(cause) ?? []), [name, after]]);
  if (ages.size === 0) {
    return [
      "// The records show no planned stops.",
      "today: runToFailure(),",
      ...comment(
        "TODO: add what to compare it with. With a `maintenance` time for each machine, for example:",
        2,
      ),
      "// serviced: tuned({ age: between(10, 1000) }, ageReplacement),",
    ];
  }
  const policy = (name: string, factor: number): string[] => {
    const calls = [...ages].map(([cause, some]) => {
      const entries = some.map(([machine, age]) => `${key(machine)}: ${rounded(age * factor, 4)},`);
      const which = cause === undefined ? [] : [`cause: ${literal(cause)},`];
      const whole = `ageReplacement({ ${[...which, `age: { ${entries.join(" ").slice(0, -1)} }`].join(" ")} }),`;
      return fits(`${name}: ${whole}`, 2)
        ? [whole]
        : block("ageReplacement({", [...which, ...block("age: {", wrapped(entries, 100))], "}),");
    });
    const [first, ...rest] = calls.length === 1 ? calls[0] : block("combine(", calls.flat(), "),");
    return [`${name}: ${first}`, ...rest];
  };
  return [
    "// Planned stops as often as in the log, after so many hours of up time.",
    ...policy("today", 1),
    ...comment(
      "These take each planned stop to make its causes as good as new, and the fits to hold at ages that the log may not show.",
      2,
    ),
    ...policy("twiceAsOften", 0.5),
    ...policy("halfAsOften", 2),
  ];
}
