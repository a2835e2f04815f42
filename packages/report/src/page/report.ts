import type { FitResults } from "@hedgeline/fitting";
import { didYouMean, InputError, invalid } from "@hedgeline/sim-core";
import type { Results, SamplePath, SweepResults } from "@hedgeline/study";
import { BARE_EASEL, type Easel, PlotEasel } from "../charts/easel.ts";
import { html, type Markup, section, unbroken } from "../text/markup.ts";
import { plain } from "../text/words.ts";
import { fitContent } from "./fit.ts";
import { runContent } from "./run.ts";
import { STYLE } from "./style.ts";
import { sweepContent } from "./sweep.ts";

/** What a report shows: at least one of `results`, `sweep` and `fits`. */
export interface ReportInput {
  readonly results?: Results;
  /** @internal Sample paths of the policies in `results`. The best policy's is drawn, and at most one other. */
  readonly paths?: readonly SamplePath[];
  readonly sweep?: SweepResults;
  readonly fits?: FitResults;
  /** The command that reproduces the report, printed at its end. */
  readonly command?: string;
}

const MOST_BYTES = 1_950_000;
const KEYS = ["results", "paths", "sweep", "fits", "command"];

function check(input: ReportInput): void {
  if (typeof input !== "object" || input === null)
    throw invalid("renderReport", "takes { results }, { sweep } or { fits }", input);
  if ("formatVersion" in input)
    throw new InputError(
      "renderReport takes its input by name: write renderReport({ results }), or { sweep } or { fits }.",
    );
  const unknown = Object.keys(input).find((key) => !KEYS.includes(key));
  if (unknown !== undefined)
    throw new InputError(`renderReport has no option "${unknown}". ${didYouMean(unknown, KEYS)}`);
  const { results, paths, sweep, fits, command } = input;
  if (!results && !sweep && !fits)
    throw new InputError("renderReport needs results, a sweep or fits to show.");
  if (results && !results.policies?.length) throw invalid("results", "must be the results of a run", results);
  if (sweep && !sweep.runs?.length) throw invalid("sweep", "must be the results of a sweep", sweep);
  if (fits && !Array.isArray(fits.fits)) throw invalid("fits", "must be the results of a fit", fits);
  if (paths !== undefined && !Array.isArray(paths))
    throw invalid("paths", "must be a list of sample paths", paths);
  if (command !== undefined && typeof command !== "string") throw invalid("command", "must be text", command);
}

function page({ results, paths = [], sweep, fits, command }: ReportInput, easel: Easel): Markup {
  const title = plain(results?.title ?? sweep?.title ?? `Failure records of ${fits?.source.file}`, 200);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
${results && runContent(results, paths, easel)}
${sweep && sweepContent(sweep, easel)}
${fits && fitContent(fits, easel)}
${command ? section("To reproduce this report", html`<pre>${unbroken(plain(command, 20_000))}</pre>`) : undefined}
</body>
</html>
`;
}

/** One self-contained HTML page, under 2 MB, with no script and nothing to fetch. */
export async function renderReport(input: ReportInput): Promise<string> {
  check(input);
  // Every list and table has a limit of its own. The charts get the room that these leave.
  const easel = await PlotEasel.load(MOST_BYTES - page(input, BARE_EASEL).bytes);
  return page(input, easel).source;
}
