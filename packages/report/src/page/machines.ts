import type { Results } from "@hedgeline/study";
import type { Easel } from "../charts/easel.ts";
import { causeCharts, lossChart } from "../charts/losses.ts";
import { machineTimeCharts } from "../charts/machine-time.ts";
import { bottleneckOf } from "../findings/bottleneck.ts";
import { effectivenessColumns, lossesOf, stopColumns, stopsOf } from "../findings/losses.ts";
import { ranked } from "../findings/measure.ts";
import { partTables } from "../findings/parts.ts";
import { type Content, html, note, section, table } from "../text/markup.ts";
import { quoted } from "../text/words.ts";

const MOST_ROWS = 30;

/** Under the best policy: the bottleneck, each machine's losses and stops, and the parts that serve the machines. */
export function machineSections(results: Results, easel: Easel): Content {
  const [best] = ranked(results);
  const under = `under ${quoted(best.name)}`;
  const bottleneck = bottleneckOf(results, best);
  const stops = stopsOf(results.plant, best);
  const all = lossesOf(results, best).filter(({ machine }) => machine.kind !== "plain");
  const losses =
    all.length > MOST_ROWS
      ? all.toSorted((a, b) => b.down + b.good - a.down - a.good).slice(0, MOST_ROWS)
      : all;
  const others = partTables(results.plant, best);
  return [
    section(
      "The bottleneck",
      bottleneck && [
        html`<p class="finding"><strong>${bottleneck.finding}</strong> ${bottleneck.evidence.join(" ")}</p>`,
        note(
          `This is read from the runs ${under}. “hedgeline improve” measures what each change would gain.`,
        ),
      ],
    ),
    section(
      "Losses and stops",
      losses.length > 0 && [
        easel.figures([lossChart(losses, best.name)]),
        table(effectivenessColumns(losses)),
        note(
          `${losses.length < all.length ? `These are the busiest ${losses.length} of ${all.length} machines. ` : ""}Planned time is a machine's shift and overtime. Stops, set-ups and waits for an operator lower availability; being starved, blocked, idle or slow lowers performance; scrap and rework lower quality. Overall equipment effectiveness (OEE) is their product.`,
        ),
      ],
      stops.length > 0 && [
        easel.figures(causeCharts(stops, best.name)),
        table(stopColumns(stops), MOST_ROWS),
        note(
          `Stops ${under}, as means per replication. Time down is a share of all time, and includes any wait for a crew or a spare.`,
        ),
      ],
    ),
    section("How the machines spend their time", easel.figures(machineTimeCharts(results))),
    section(
      "Queues, crews and supply",
      others.map((columns) => table(columns, MOST_ROWS)),
      note(others.length > 0 && `These are ${under}. Counts are means per replication.`),
    ),
  ];
}
