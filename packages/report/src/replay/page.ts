import type * as Dagre from "@dagrejs/dagre";
import { invalid } from "@hedgeline/sim-core";
import type { Stretch } from "@hedgeline/study";
import { STATE_ORDER, STATES, seriesColour } from "../charts/colours.ts";
import { routeColour } from "../diagram/drawing.ts";
import { lettersOf, stationsOf } from "../diagram/network.ts";
import { type Content, html, Markup, note } from "../text/markup.ts";
import { figure } from "../text/numbers.ts";
import { plain } from "../text/words.ts";
import { STATE_LOOKS } from "./looks.ts";
import { boardOf } from "./player/board.ts";
import { levelChartsOf } from "./player/level-chart.ts";
import { play } from "./player/player.ts";
import { readerOf } from "./player/reader.ts";
import type { Series, Show } from "./player/tape.ts";
import { tokensOf } from "./player/tokens.ts";
import { tapeOf } from "./record.ts";
import { Scene } from "./scene.ts";
import { styleFor, WIDTHS } from "./style.ts";

/** What a replay shows. */
export interface ReplayInput {
  readonly title: string;
  /** One, or two from the same replication of the same study. */
  readonly stretches: readonly Stretch[];
}

const PENS = ["none", "6 3", "2 2", "9 3 2 3", "12 4"].map((dashes, i) => ({
  colour: seriesColour(i),
  dashes,
}));
const MOST_PRODUCTS = 200;
/** At the usual speed, a second has this many instants for each machine. */
const PACE = 1;
const SPEEDS = [0.1, 0.3, 1, 3, 10, 30, 100];

/** The greatest size of each buffer's level in any stretch. */
function peaksOf(stretches: readonly Stretch[]): Map<string, number> {
  const peaks = new Map<string, number>();
  for (const { subject, kind, value } of stretches.flatMap(({ standing, events }) =>
    [standing, events].flat(),
  ))
    if (kind === "level") peaks.set(subject, Math.max(peaks.get(subject) ?? 0, Math.abs(value)));
  return peaks;
}

/** The chart's choices: a few lines spread along the plant, each line alone, and the machines that are down. */
function chartsOf({ plant }: Stretch, { network }: Scene): Series[][] {
  const stations = stationsOf(plant);
  const lines = network.boxes.flatMap(({ kind, name }): Series[] => {
    if (kind === "buffer" || kind === "spares") return [{ name, label: plain(name, 30) }];
    return kind === "machine" && stations.has(name) ? [{ name, label: `queue at ${plain(name, 30)}` }] : [];
  });
  const count = lines.length > PENS.length ? 3 : lines.length;
  const spread = Array.from(
    { length: count },
    (_, i) => lines[Math.round((i * (lines.length - 1)) / (count - 1))],
  );
  return [
    ...(count > 1 ? [spread] : []),
    ...lines.map((line) => [line]),
    [{ name: "", label: "machines down" }],
  ];
}

function showOf(stretches: readonly Stretch[], scenes: readonly Scene[]): Show {
  const drawn = scenes.map(
    (scene) => new Set(scene.network.boxes.flatMap((box) => [box.name, ...scene.membersOf(box)])),
  );
  const tapesTo = (end: number): ReturnType<typeof tapeOf>[] =>
    stretches.map((stretch, i) => tapeOf(stretch, end, drawn[i]));
  const recorded = Math.min(...stretches.map(({ end }) => end));
  const whole = tapesTo(recorded);
  const end = Math.min(...whole.map((cut) => cut.end));
  const [{ start, plant, standing, events }] = stretches;
  const letters = lettersOf(plant);
  // A stretch that begins at night opens when the first shift does.
  const firstWork = [...standing, ...events].find(({ kind }) => kind === "working")?.time ?? start;
  return {
    start,
    end,
    opening: plant.shifts && firstWork < end ? Math.max(start, firstWork) : start,
    tapes: (end < recorded ? tapesTo(end) : whole).map(({ tape }) => tape),
    looks: STATE_LOOKS,
    products: (plant.products ?? [])
      .slice(0, MOST_PRODUCTS)
      .map(({ name }, i) => ({ name, letter: letters[i], colour: routeColour(i) })),
    charts: chartsOf(stretches[0], scenes[0]),
    pens: PENS,
  };
}

function controls({ start, end, tapes }: Show, machines: number): Content {
  const usual = (end - start) * Math.min(1 / 30, (PACE * Math.max(1, machines)) / tapes[0].instants.length);
  const speeds = SPEEDS.map((factor) => {
    const speed = Number((usual * factor).toPrecision(1));
    return html`<option value="${String(speed)}"${factor === 1 && " selected"}>${figure(speed)} per second</option>`;
  });
  const range = html`min="${String(start)}" max="${String(end)}" step="any"`;
  return html`<div class="controls" role="group" aria-label="Playback">
<button id="play" aria-keyshortcuts="P">Play</button>
<button id="back" aria-keyshortcuts="B">Back</button>
<button id="event" aria-keyshortcuts="N">Next event</button>
<button id="failure" aria-keyshortcuts="F">Next failure</button>
<label>Speed <select id="speed">${speeds}</select></label>
<label>Time <input id="time" type="number" ${range}></label>
<input id="slider" type="range" aria-label="Place in the replay" ${range}>
</div>`;
}

/** The chart's menu, with the key to each choice. */
function chartMenu({ charts, pens }: Show): Content {
  const options = charts.map(
    (series, i) =>
      html`<option value="${String(i)}">${series.length > 1 ? "several levels" : series[0].label}</option>`,
  );
  const keys = charts.flatMap((series, choice) =>
    series.map(
      ({ label }, i) =>
        html`<li data-key="${String(choice)}" hidden><svg aria-hidden="true"><path d="M0,5H26" stroke="${pens[i].colour}" stroke-width="2" stroke-dasharray="${pens[i].dashes}"/></svg>${label}</li>`,
    ),
  );
  return html`<ul class="legend" style="align-items:center"><li><label>Chart <select id="series">${options}</select></label></li>${keys}<li><span class="failures">▼</span> a failure</li></ul>`;
}

function legend({ tapes, looks, products }: Show, hasSigns: boolean): Content {
  const states = STATE_ORDER.filter((state) => tapes.some(({ words }) => words.includes(state))).map(
    (state) => {
      const { word, sign, colour, ink } = looks[state];
      const { label } = STATES[state];
      return html`<li><b style="background:${colour};color:${ink}">${hasSigns ? sign : word}</b>${(hasSigns || label !== word) && label}</li>`;
    },
  );
  const jobs = products
    .slice(0, 26)
    .map(
      ({ name, letter, colour }) =>
        html`<li><b style="background:${colour};color:white;border-radius:10px">${letter}</b>${plain(name)}</li>`,
    );
  return html`<ul class="legend">${states}${jobs}</ul>`;
}

function panel({ policy }: Stretch, scene: Scene, dagre: typeof Dagre, wide: number): Content {
  const name = plain(policy);
  return html`<section class="run${scene.isCompact && " long"}" aria-label="${name}"><h2>${name}</h2><p class="news" aria-live="polite"></p>
<div class="plant"><div class="wide">${scene.draw(dagre, wide)}</div><div class="narrow">${scene.draw(dagre, WIDTHS.narrow)}</div></div>
<div class="chart"><svg role="img" aria-label="Levels over time under ${name}"></svg></div></section>\n`;
}

/** The script, and its data as JSON in which nothing can end the element. */
function scripts(show: Show): Markup {
  const data = JSON.stringify(show).replaceAll("<", "\\u003c");
  const parts = Object.entries({ readerOf, boardOf, tokensOf, levelChartsOf }).map(
    ([name, code]) => `${name}: ${code}`,
  );
  // Run from source by tsx, functions come with calls to its `__name`.
  return new Markup(`<script type="application/json" id="show">${data}</script>
<script>"use strict";
const __name = (named) => named;
(${play})(JSON.parse(document.getElementById("show").textContent), {\n${parts.join(",\n")}\n});
</script>`);
}

/** One self-contained HTML page that plays stretches of the event log on the plant's diagram. */
export async function renderReplay({ title, stretches }: ReplayInput): Promise<string> {
  if (!(stretches?.length === 1 || stretches?.length === 2))
    throw invalid("stretches", "must be a list of one or two stretches", stretches?.length);
  const dagre = await import("@dagrejs/dagre");
  const peaks = peaksOf(stretches);
  const scenes = stretches.map(({ plant }) => new Scene(plant, peaks));
  const show = showOf(stretches, scenes);
  const wide = stretches.length === 1 ? WIDTHS.alone : WIDTHS.paired;
  const { network, hasSigns } = scenes[0];
  const machines = network.boxes.flatMap((box) => scenes[0].membersOf(box)).length;
  const remarks = [
    `Replication 0 from time ${figure(show.start, 6)} to ${figure(show.end, 6)}, as its event log tells it.`,
    stretches.length > 1 && "Both policies meet the same random numbers.",
  ];
  const hints = [
    "Keys: P plays and pauses, N goes to the next event, F to the next failure, and B back one event.",
    "Speed is in the plant's units of time. Counts begin with the replay. A negative level is backlog.",
    stretches.length > 1 &&
      stretches[0].events.some(({ kind }) => kind === "failure") &&
      "A life that is used up by work ends at the same age under both policies, which need not be the same time.",
    stretches[0].plant.products && "A machine's first row is its queue, with its length on the left.",
    stretches[0].plant.shifts && "Play hurries while nobody is on shift.",
    "One stretch shows how a policy behaves, not how well it does on average.",
  ];
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${plain(title, 200)}</title>
<style>${styleFor(wide)}</style>
</head>
<body>
<h1>${plain(title, 200)}</h1>
${note(remarks.filter(Boolean).join(" "))}
<noscript><p>The replay needs JavaScript. report.html does not.</p></noscript>
${controls(show, machines)}
${scenes[0].isCompact && chartMenu(show)}
<main class="runs">${stretches.map((stretch, i) => panel(stretch, scenes[i], dagre, wide))}</main>
${!scenes[0].isCompact && chartMenu(show)}
<footer>${legend(show, hasSigns)}${note(hints.filter(Boolean).join(" "))}</footer>
${scripts(show)}
</body>
</html>
`.source;
}
