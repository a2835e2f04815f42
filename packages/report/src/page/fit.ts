import { type FitResults, type FitSource, isOfRepairs, type LifetimeFit } from "@hedgeline/fitting";
import type { Easel } from "../charts/easel.ts";
import { probabilityPlots } from "../charts/probability-plot.ts";
import { familyName, survivalCharts } from "../charts/survival.ts";
import { type Content, html, leftOut, note, section, table } from "../text/markup.ts";
import { ABSENT, figure } from "../text/numbers.ts";
import { counted, listed, plain } from "../text/words.ts";
import {
  causeContent,
  causeFindings,
  historyContent,
  labelContent,
  machineContent,
  matchFinding,
} from "./fit-log.ts";
import { warningList } from "./warnings.ts";

/** Burnham and Anderson's rule: a model within 2 of the lowest AIC has about as much support, and one 10 above has none. */
const AIC_TIE = 2;
const AIC_CLEAR = 10;
/** With fewer failures the shape is overestimated, and its interval too narrow. */
const FEWEST_FOR_AGEING = 12;

function finding(subject: string, fit: LifetimeFit, unit: string | undefined): string {
  const [best, ...others] = fit.fits;
  if (best === undefined) return `No distribution could be fitted to the ${subject}.`;
  const { chosen } = fit;
  const mean = (value: number): string => `a mean of ${figure(value, 3)}${unit ? ` ${plain(unit)}` : ""}`;
  if (chosen?.family === "mixture" || chosen?.family === "empirical") {
    const model = chosen.family === "mixture" ? "a mixture of two lognormals" : "their observed values";
    return `No single family describes the ${subject}, so the model has ${model}, with ${mean(chosen.mean)}.`;
  }
  if (fit.kaplanMeier.length === 0) return `Of the ${subject}, the records tell only ${mean(best.mean)}.`;
  const rivals = others.filter(({ aic }) => aic - best.aic < AIC_TIE).map(({ family }) => familyName(family));
  const sureness =
    rivals.length > 0
      ? `; ${listed(rivals)} ${rivals.length === 1 ? "fits" : "fit"} about as well`
      : others.length > 0
        ? `; it fits ${others[0].aic - best.aic < AIC_CLEAR ? "somewhat" : "clearly"} better than the others`
        : "";
  return `The ${subject} are best described by the ${familyName(best.family)} distribution, with ${mean(best.mean)}${sureness}.`;
}

/** The interval of the Weibull shape, where there are failures enough to believe it. */
function shapeOf({ fits, failures }: LifetimeFit): readonly number[] {
  return (
    (failures >= FEWEST_FOR_AGEING && fits.find(({ family }) => family === "weibull")?.intervals.shape) || []
  );
}

/** Whether age tells anything about failure. It decides if servicing can pay. */
function ageing(fit: LifetimeFit): string | undefined {
  const [low, high] = shapeOf(fit);
  if (low === undefined) return undefined;
  if (low > 1) return "The risk of failure rises with age, so planned maintenance may pay.";
  if (high < 1)
    return "The risk of failure is highest early on, so maintenance at a set age is unlikely to pay.";
  return "These records do not show that the risk of failure changes with age.";
}

function evidence(subject: string, fit: LifetimeFit, unit: string | undefined, easel: Easel): Content {
  const parameters = fit.fits.map(({ parameters, intervals }) =>
    Object.entries(parameters)
      .map(
        ([key, value]) =>
          `${key} ${figure(value)}${intervals[key] ? ` (${intervals[key].map((end) => figure(end, 3)).join(" to ")})` : ""}`,
      )
      .join(", "),
  );
  const late = fit.lateEntries > 0 ? ` Already in use when it began: ${figure(fit.lateEntries)}.` : "";
  const loose = fit.intervalCensored
    ? `, of which ${figure(fit.intervalCensored)} only within an interval`
    : "";
  const isTested = fit.fits.some(({ test }) => test);
  const chance = (p: number | undefined): string =>
    p === undefined ? ABSENT : p < 0.001 ? "<0.001" : figure(p, 2);
  return [
    html`<p>Seen to the end: ${figure(fit.failures)}${loose}. Unfinished when observation ended: ${figure(fit.censored)}.${late}</p>`,
    easel.figures(survivalCharts(`${subject}, fitted against observed`, fit, unit)),
    easel.figures(probabilityPlots(`${subject}, as a probability plot`, fit, unit)),
    fit.fits.length > 0 &&
      table([
        { heading: "Family", cells: fit.fits.map(({ family }) => familyName(family)), words: true },
        { heading: "Parameters (95% interval)", cells: parameters, words: true },
        { heading: "Mean", cells: fit.fits.map(({ mean }) => figure(mean)) },
        { heading: "AIC above best", cells: fit.fits.map(({ aic }) => (aic - fit.fits[0].aic).toFixed(1)) },
        ...(isTested
          ? [{ heading: "Test of fit, p", cells: fit.fits.map(({ test }) => chance(test?.p)) }]
          : []),
      ]),
    note(fit.fits.length > 1 && "AIC scores a fit, lower being better. A difference under 2 means little."),
    note(
      isTested &&
        "The test compares failures seen and expected in bands of age. A p under 0.01 speaks against the family.",
    ),
    note(fit.chosen?.reason && `For a scenario: ${plain(fit.chosen.reason, 400)}`),
    fit.unfitted.map(({ family, reason }) => note(`Not fitted, ${family}: ${plain(reason, 300)}`)),
  ];
}

function sourceContent({
  file,
  sheet,
  encoding,
  rows,
  columns,
  readings,
  notes,
  labels,
}: FitSource): Content {
  const taken = Object.entries(columns).map(([role, heading]) => `${role} from “${plain(heading)}”`);
  const remarks = [
    ...readings.slice(0, 20).map((reading) => plain(reading, 300)),
    ...notes
      .slice(0, 30)
      .map(
        (n) =>
          `${counted(n.rows, "row")} ${n.action}: ${plain(n.reason, 200)} (${n.rows === 1 ? "line" : "lines"} ${plain(n.lines, 200).replace(/[\d-]*…$/, "…")}).`,
      ),
  ];
  return [
    html`<p>${plain(file, 200)} has ${counted(rows, "row")}, in ${sheet === undefined ? plain(encoding) : `the sheet “${plain(sheet)}”`}. Columns: ${listed(taken, 12)}.</p>`,
    labelContent(labels),
    remarks.length > 0 && html`<ul class="note">${remarks.map((remark) => html`<li>${remark}</li>`)}</ul>`,
    leftOut(notes.length - 30, "note"),
  ];
}

/** The distribution that fits best, the evidence for it, and how the file was read. */
export function fitContent(fits: FitResults, easel: Easel): Content {
  const { machines = [], unit, serviceSource } = fits;
  const repairs = isOfRepairs(fits);
  const down = fits.down && fits.down.failures + fits.down.censored > 0 ? fits.down : undefined;
  const subject = fits.kind === "stops" ? "Up times" : repairs ? "Repair times" : "Lifetimes";
  const byCause = causeFindings(fits, (fit) => shapeOf(fit)[0] > 1);
  const findings =
    byCause.length > 0
      ? byCause
      : [finding(subject.toLowerCase(), fits, unit), down && finding("down times", down, unit)];
  const context = [
    fits.stops !== undefined &&
      `The log holds ${counted(fits.stops, "failure")}${down ? `, lasting ${figure(fits.downHours ?? 0, 3)} hours in all` : ""}.`,
    machines.length > 1 &&
      `These figures pool ${counted(machines.length, "machine")}; each has its own fit below.`,
    !repairs && byCause.length === 0 && ageing(fits),
    matchFinding(machines),
  ];
  const together = byCause.length > 0 ? ", all causes together" : "";
  return [
    html`<p class="answer">${findings.filter(Boolean).join(" ")}</p>`,
    html`<p>${context.filter(Boolean).join(" ")}</p>`,
    warningList([...fits.warnings, ...(down?.warnings ?? [])]),
    section("The log beside its model", historyContent(machines, easel)),
    section("Causes", causeContent(fits, easel)),
    section(subject + together, evidence(subject, fits, unit, easel)),
    down && section(`Down times${together}`, evidence("Down times", down, unit, easel)),
    machines.length > 1 && section("Each machine", machineContent(machines, unit, easel)),
    fits.snippet !== "" && section("For a scenario", html`<pre>${fits.snippet.slice(0, 20_000)}</pre>`),
    section(
      "How the file was read",
      sourceContent(fits.source),
      serviceSource && sourceContent(serviceSource),
    ),
  ];
}
