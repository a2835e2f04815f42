import type { FitResults, FitSource, LifetimeFit, MachineFit } from "@hedgeline/fitting";
import type { Easel } from "../charts/easel.ts";
import { survivalCharts } from "../charts/survival.ts";
import { ABSENT, figure } from "../numbers.ts";
import { counted, listed, plain } from "../text.ts";
import { type Content, html, leftOut, note, section, table } from "./markup.ts";
import { warningList } from "./warnings.ts";

const MOST_MACHINES_DRAWN = 6;
/** Burnham and Anderson's rule: models within 2 of the lowest AIC have about as much support. */
const AIC_TIE = 2;

function finding(subject: string, fit: LifetimeFit, unit: string | undefined): string {
  const [best, ...others] = fit.fits;
  if (best === undefined) return `No distribution could be fitted to the ${subject}.`;
  const rivals = others.filter(({ aic }) => aic - best.aic < AIC_TIE).map(({ family }) => family);
  const sureness =
    rivals.length > 0
      ? `; ${listed(rivals)} ${rivals.length === 1 ? "fits" : "fit"} about as well`
      : others.length > 0
        ? `, ahead of ${others[0].family} by ${figure(others[0].aic - best.aic, 2)} in AIC`
        : "";
  return `The ${subject} are best described by the ${best.family} distribution, with a mean of ${figure(best.mean, 3)}${unit ? ` ${plain(unit)}` : ""}${sureness}.`;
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
  const late = fit.lateEntries > 0 ? `; ${figure(fit.lateEntries)} first observed at an age above 0` : "";
  return [
    html`<p>${counted(fit.failures, "time")} seen to the end and ${figure(fit.censored)} still running${late}.</p>`,
    easel.figures(survivalCharts(`${subject}, fitted against observed`, fit, unit)),
    fit.fits.length > 0 &&
      table([
        { heading: "Family", cells: fit.fits.map(({ family }) => family), words: true },
        { heading: "Parameters (95% interval)", cells: parameters, words: true },
        { heading: "Mean", cells: fit.fits.map(({ mean }) => figure(mean)) },
        { heading: "AIC above best", cells: fit.fits.map(({ aic }) => (aic - fit.fits[0].aic).toFixed(1)) },
      ]),
    fit.unfitted.map(({ family, reason }) => note(`Not fitted, ${family}: ${plain(reason, 300)}`)),
  ];
}

function machineContent(machines: readonly MachineFit[], unit: string | undefined, easel: Easel): Content {
  const worstFirst = machines.toSorted((a, b) => b.downHours - a.downHours);
  const charts = worstFirst
    .slice(0, MOST_MACHINES_DRAWN)
    .flatMap(({ name, up, down }) => [
      ...survivalCharts(`Up times of ${plain(name)}`, up, unit),
      ...survivalCharts(`Down times of ${plain(name)}`, down, unit),
    ]);
  return [
    table([
      { heading: "Machine", cells: worstFirst.map(({ name }) => plain(name, 40)), words: true },
      { heading: "Stops", cells: worstFirst.map(({ stops }) => figure(stops)) },
      { heading: "Hours down", cells: worstFirst.map(({ downHours }) => figure(downHours, 3)) },
      { heading: "Up times", cells: worstFirst.map(({ up }) => up.fits[0]?.code ?? ABSENT), words: true },
      {
        heading: "Down times",
        cells: worstFirst.map(({ down }) => down.fits[0]?.code ?? ABSENT),
        words: true,
      },
    ]),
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
          `${counted(n.rows, "row")} ${n.action}: ${plain(n.reason, 200)} (${n.rows === 1 ? "line" : "lines"} ${plain(n.lines, 200)}).`,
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
  const subject = fits.kind === "stops" ? "Up times" : "Lifetimes";
  const findings = [finding(subject.toLowerCase(), fits, unit), down && finding("down times", down, unit)];
  return [
    html`<p class="answer">${findings.filter(Boolean).join(" ")}</p>`,
    machines.length > 1 &&
      html`<p>These pool ${counted(machines.length, "machine")}. Each has its own fit below.</p>`,
    warningList([...fits.warnings, ...(down?.warnings ?? [])]),
    section(subject, evidence(subject, fits, unit, easel)),
    down && section("Down times", evidence("Down times", down, unit, easel)),
    fits.snippet !== "" && section("For a scenario", html`<pre>${fits.snippet.slice(0, 4000)}</pre>`),
    machines.length > 1 && section("Each machine", machineContent(machines, unit, easel)),
    section("How the file was read", sourceContent(fits.source)),
  ];
}
