import { studentQuantile } from "@hedgeline/sim-core";
import { type Evidence, type Finding, figure } from "./evidence.ts";
import { Harm, type Stop, stopsOf } from "./stops.ts";

/** From this many events on, Student's interval for their rate covers 93% of the time. */
const ENOUGH_EVENTS = 15;
/** About how far Poisson's exact 95% limit for a count lies beyond the normal one. */
const MISSED_EVENTS = 3;
/** What may have been missed matters from this share of the half-width on. */
const MATERIAL = 0.35;
/** The tails of only so many causes are examined, those with the most variable downtime. */
const MOST_TAILS = 8;

/** With a tail up to the exponential's, the runs show what long repairs do, unless a stock outlasted nearly all. */
function mayHide(
  { cause: { repair }, machine, members }: Stop,
  { model, objective }: Evidence,
  harm: Harm,
): boolean {
  if (repair.variance > 1.5 * repair.mean ** 2) return true;
  const isOnlySource =
    members === 1 && model.machines.every((other) => other === machine || other.to !== machine.to);
  return objective.kind === "average" && isOnlySource && repair.survival(harm.coverOf(machine.to)) < 1e-2;
}

/** The failures to expect in all the runs, from the hazard up to the age that a machine reached. */
function expectedFailures(
  { cause, members, maintenances, ageing }: Stop,
  { runs, objective }: Evidence,
): number {
  const lives = maintenances / members + 1;
  const hazard = -Math.log(cause.life.survival((objective.horizon * ageing) / lives));
  return runs.count * members * lives * hazard;
}

function fewFailures(stop: Stop, evidence: Evidence, harm: Harm): Finding | undefined {
  const { runs, metrics, metric } = evidence;
  const seen = Math.round(stop.failures * runs.count);
  if (seen >= ENOUGH_EVENTS || stop.cause.life.variance === 0) return undefined;
  // A life that ends once in every run is no matter of luck.
  const deviation =
    (metrics[`${stop.column}.failures`].halfWidth * Math.sqrt(runs.count)) /
    studentQuantile(0.975, runs.count - 1);
  if (seen > 0 && deviation ** 2 < 0.25 * stop.failures && stop.failures >= 1) return undefined;
  const missed = seen > 0 ? MISSED_EVENTS : Math.min(3.7, 2 * expectedFailures(stop, evidence));
  const found = seen === 0 ? "no failure" : seen === 1 ? "only one failure" : `only ${seen} failures`;
  return {
    doubt: "rarity",
    widening: missed > 0 ? (missed * harm.ofFailure(stop)) / runs.count : 0,
    subject: stop.column,
    text: `the runs saw ${found} of ${stop.name}, too few to tell what failures do to the ${metric}. The interval is widened for those that they may have missed. Add replications or lengthen the horizon, until there are a few dozen.`,
  };
}

function longRepairs(stop: Stop, { runs, metric }: Evidence, harm: Harm): Finding {
  const share = 1 / (stop.failures * runs.count);
  return {
    doubt: "rarity",
    widening: harm.ofFailure(stop, share) / runs.count,
    subject: stop.column,
    text: `much of the ${metric} comes from repairs of ${stop.name} that last over ${figure(stop.cause.repair.quantile(1 - share), 2)}, of which all the runs together meet about one. The interval is widened for that, and may still be too narrow. Run far more replications, or check that the repair time's tail is real.`,
  };
}

/** Failures, or very long repairs, that matter although the runs met few or none. */
export function rarity(evidence: Evidence): Finding | undefined {
  const { runs, estimate } = evidence;
  const harm = new Harm(evidence);
  const stops = stopsOf(evidence);
  const variability = ({ failures, cause }: Stop): number => failures * cause.repair.variance;
  const tailed = stops
    .filter((stop) => stop.failures * runs.count >= ENOUGH_EVENTS && stop.cause.repair.variance > 0)
    .sort((a, b) => variability(b) - variability(a))
    .slice(0, MOST_TAILS)
    .filter((stop) => mayHide(stop, evidence, harm));
  const findings = [
    ...stops.flatMap((stop) => fewFailures(stop, evidence, harm) ?? []),
    ...tailed.map((stop) => longRepairs(stop, evidence, harm)),
  ];
  const floor = Math.max(MATERIAL * estimate.halfWidth, 1e-6 * Math.abs(estimate.mean));
  return findings.filter(({ widening }) => widening > floor).sort((a, b) => b.widening - a.widening)[0];
}
