import type { FitResults, FitSource, LifetimeFit, MachineFit } from "@hedgeline/fitting";
import type { Easel } from "../charts/easel.ts";
import { familyName, survivalCharts } from "../charts/survival.ts";
import { ABSENT, figure } from "../numbers.ts";
import { counted, listed, plain, quoted } from "../text.ts";
import { type Content, html, leftOut, note, section, table } from "./markup.ts";
import { warningList } from "./warnings.ts";

const MOST_MACHINES_DRAWN = 6;
/** Burnham and Anderson's rule: a model within 2 of the lowest AIC has about as much support, and one 10 above has none. */
const AIC_TIE = 2;
const AIC_CLEAR = 10;
/** With fewer failures the shape is overestimated, and its interval too narrow. */
const FEWEST_FOR_AGEING = 12;

function finding(subject: string, fit: LifetimeFit, unit: string | undefined): string {
  const [best, ...others] = fit.fits;
  if (best === undefined) return `No distribution could be fitted to the ${subject}.`;
  const rivals = others.filter(({ aic }) => aic - best.aic < AIC_TIE).map(({ family }) => familyName(family));
  const sureness =
    rivals.length > 0
      ? `; ${listed(rivals)} ${rivals.length === 1 ? "fits" : "fit"} about as well`
      : others.length > 0
        ? `; it fits ${others[0].aic - best.aic < AIC_CLEAR ? "somewhat" : "clearly"} better than the others`
        : "";
  return `The ${subject} are best described by the ${familyName(best.family)} distribution, with a mean of ${figure(best.mean, 3)}${unit ? ` ${plain(unit)}` : ""}${sureness}.`;
}

/** Whether age tells anything about failure, from the interval of the Weibull shape. It decides if servicing can pay. */
function ageing({ fits, failures }: LifetimeFit): string | undefined {
  const [low, high] = fits.find(({ family }) => family === "weibull")?.intervals.shape ?? [];
  if (low === undefined || high === undefined || failures < FEWEST_FOR_AGEING) return undefined;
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
  return [
    html`<p>Seen to the end: ${figure(fit.failures)}. Unfinished when observation ended: ${figure(fit.censored)}.${late}</p>`,
    easel.figures(survivalCharts(`${subject}, fitted against observed`, fit, unit)),
    fit.fits.length > 0 &&
      table([
        { heading: "Family", cells: fit.fits.map(({ family }) => familyName(family)), words: true },
        { heading: "Parameters (95% interval)", cells: parameters, words: true },
        { heading: "Mean", cells: fit.fits.map(({ mean }) => figure(mean)) },
        { heading: "AIC above best", cells: fit.fits.map(({ aic }) => (aic - fit.fits[0].aic).toFixed(1)) },
      ]),
    note(fit.fits.length > 1 && "AIC scores a fit, lower being better. A difference under 2 means little."),
    fit.unfitted.map(({ family, reason }) => note(`Not fitted, ${family}: ${plain(reason, 300)}`)),
  ];
}

function inBrief({ fits: [best], warnings }: LifetimeFit): string {
  if (best === undefined) return ABSENT;
  return `${familyName(best.family)}, mean ${figure(best.mean, 3)}${warnings.length > 0 ? " *" : ""}`;
}

function machineContent(machines: readonly MachineFit[], unit: string | undefined, easel: Easel): Content {
  const worstFirst = machines.toSorted((a, b) => b.downHours - a.downHours);
  const charts = worstFirst
    .slice(0, MOST_MACHINES_DRAWN)
    .flatMap(({ name, up, down }) => [
      ...survivalCharts(`Up times of ${quoted(name)}`, up, unit),
      ...survivalCharts(`Down times of ${quoted(name)}`, down, unit),
    ]);
  return [
    table([
      { heading: "Machine", cells: worstFirst.map(({ name }) => plain(name, 40)), words: true },
      { heading: "Stops", cells: worstFirst.map(({ stops }) => figure(stops)) },
      { heading: "Hours down", cells: worstFirst.map(({ downHours }) => figure(downHours, 3)) },
      { heading: "Up times", cells: worstFirst.map(({ up }) => inBrief(up)), words: true },
      { heading: "Down times", cells: worstFirst.map(({ down }) => inBrief(down)), words: true },
    ]),
    note(
      machines.some(({ up, down }) =>
        [up, down].some(({ fits, warnings }) => fits.length > 0 && warnings.length > 0),
      ) && "* In doubt: there are few times, or the fit describes them poorly. fit.json says which.",
    ),
    easel.figures(charts.map((chart) => ({ ...chart, note: undefined }))),
    leftOut(machines.length - MOST_MACHINES_DRAWN, "machine's chart"),
  ];
}

function sourceContent({ file, encoding, rows, columns, readings, notes }: FitSource): Content {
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
    html`<p>${plain(file, 200)} has ${counted(rows, "row")}, in ${plain(encoding)}. Columns: ${listed(taken, 12)}.</p>`,
    remarks.length > 0 && html`<ul class="note">${remarks.map((remark) => html`<li>${remark}</li>`)}</ul>`,
    leftOut(notes.length - 30, "note"),
  ];
}

/** The distribution that fits best, the evidence for it, and how the file was read. */
export function fitContent(fits: FitResults, easel: Easel): Content {
  const { down, machines = [], unit } = fits;
  const repairs = fits.snippet.startsWith("repair");
  const subject = fits.kind === "stops" ? "Up times" : repairs ? "Repair times" : "Lifetimes";
  const findings = [finding(subject.toLowerCase(), fits, unit), down && finding("down times", down, unit)];
  const context = [
    fits.stops !== undefined &&
      `The log holds ${counted(fits.stops, "stop")}, lasting ${figure(fits.downHours ?? 0, 3)} hours in all.`,
    machines.length > 1 &&
      `These figures pool ${counted(machines.length, "machine")}; each has its own fit below.`,
    !repairs && ageing(fits),
  ];
  return [
    html`<p class="answer">${findings.filter(Boolean).join(" ")}</p>`,
    html`<p>${context.filter(Boolean).join(" ")}</p>`,
    warningList([...fits.warnings, ...(down?.warnings ?? [])]),
    section(subject, evidence(subject, fits, unit, easel)),
    down && section("Down times", evidence("Down times", down, unit, easel)),
    fits.snippet !== "" && section("For a scenario", html`<pre>${fits.snippet.slice(0, 4000)}</pre>`),
    machines.length > 1 && section("Each machine", machineContent(machines, unit, easel)),
    section("How the file was read", sourceContent(fits.source)),
  ];
}
