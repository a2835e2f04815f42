import { meanAndError } from "@hedgeline/optimizers";
import { studentQuantile } from "@hedgeline/sim-core";
import { SLICES, Slices } from "../samples/index.ts";
import { type Evidence, type Finding, figure } from "./evidence.ts";
import { Harm, type Stop, stopsOf } from "./stops.ts";

/** A bias of this share of the half-width brings an interval's coverage down to 91%. */
const MATERIAL = 0.3;
/** A correlation from one slice to the next that leaves a run only a few independent stretches. */
const LONG_MEMORY = 0.55;

/** The first slices differ from the rest by more than noise, shifts or seasons explain. */
function earlySlices({ best, objective, warmup, metric }: Evidence): Finding | undefined {
  const slices = new Slices(best.parts);
  const noise = slices.noise();
  const contrasts = [1, 2, 4, SLICES / 2].map((early) => {
    const { mean, error } = slices.contrast(0, early, [early, SLICES]);
    const spread = Math.sqrt(1 / early + 1 / (SLICES - early));
    return { early, mean, error: Math.max(error, spread * noise, spread * slices.roughness(early)) };
  });
  const { whole, opening } = best;
  if (whole.length > slices.rows && slices.roughness(1) < 2 * noise) {
    const excess = (r: number): number => ((SLICES * opening[r] - whole[r]) * SLICES) / (SLICES - 1);
    const { mean, error } = meanAndError(whole.length, excess);
    contrasts[0] = { early: 1, mean, error: Math.max(error, noise * Math.sqrt(slices.rows / whole.length)) };
  }
  const keenness = studentQuantile(0.998, SLICES * (slices.rows - 1));
  const findings = contrasts
    .filter(({ mean, error }) => Math.abs(mean) > keenness * error)
    .map(({ early, mean }): Finding => {
      const end = warmup + (early / SLICES) * (objective.horizon - warmup);
      return {
        doubt: "start",
        widening: (Math.abs(mean) * early) / SLICES,
        mended: true,
        text: `the ${metric} before time ${figure(end)} differs from that after it by ${figure(Math.abs(mean))}, so the start has not worn off. The interval is widened by the bias seen. Lengthen the warm-up and the horizon, or write warmup: "auto".`,
      };
    });
  return findings.sort((a, b) => b.widening - a.widening)[0];
}

/** A run remembers how it stood for much longer than the warm-up, so its slices cannot show the whole bias. */
function longMemory({
  plain,
  objective,
  warmup,
  metric,
  estimate,
  isUncertain,
}: Evidence): Finding | undefined {
  const slices = new Slices(plain.parts);
  const memory = slices.memory();
  if (isUncertain || memory < LONG_MEMORY || slices.rows < 4) return undefined;
  const lasts = (objective.horizon - warmup) / SLICES / -Math.log(Math.min(memory, 0.99));
  if (warmup > 3 * lasts) return undefined;
  return {
    doubt: "start",
    widening: estimate.halfWidth,
    subject: "memory",
    text: `a good or bad spell in the ${metric} lasts ${figure(lasts, 2)} or more, so a run is too short to forget how it began. The interval is widened, and may still miss. Give a warm-up of several times that, and a horizon of a hundred times.`,
  };
}

/**
 * By how many renewals a run that starts new differs from the long run. By renewal theory it is (cv² - 1) / 2 with no
 * warm-up, and that dies away as the lives of one machine fall out of step with the clock.
 */
function renewalBias(stop: Stop, { objective, warmup }: Evidence): number {
  const { cause, members, ageing, failures, maintenances } = stop;
  const age = (objective.horizon - warmup) * ageing;
  const renewals = (failures + maintenances) / members;
  const life = maintenances > 0 ? Math.min(cause.life.mean, age / renewals) : cause.life.mean;
  if (!(life > 0 && age > 0)) return 0;
  // Maintenance cuts lives to one length, and only those that fail first vary.
  const unplanned = maintenances > 0 ? failures / (failures + maintenances) : 1;
  const [own, down] = [
    (unplanned * cause.life.variance) / cause.life.mean ** 2,
    cause.repair.variance / life ** 2,
  ];
  if (unplanned === 1 && Math.abs(own - 1) < 1e-9) return 0;
  const decay = own > 1 ? 1 / own : Math.min(4, 2 * Math.PI ** 2 * (own + down));
  const bias = (Math.min(20, Math.abs(own - 1)) / 2) * Math.exp((-decay * warmup * ageing) / life);
  return members * Math.min(bias, Math.max(age / life, renewals));
}

/** Machines start new, and their lives are too long for the run to forget that. */
function newMachines(evidence: Evidence): Finding | undefined {
  const harm = new Harm(evidence);
  const biases = stopsOf(evidence).flatMap((stop) => {
    const renewals = renewalBias(stop, evidence);
    if (!(renewals > 1e-3)) return [];
    const { repair, maintenance = repair } = stop.cause;
    const planned = stop.maintenances > 0 ? stop.maintenances / (stop.failures + stop.maintenances) : 0;
    const blend = (failed: number, maintained: number): number =>
      renewals * (failed + planned * (maintained - failed));
    const charged = blend(
      harm.charged(stop, repair.mean),
      harm.charged(stop, maintenance.mean, "maintenance"),
    );
    return {
      stop,
      charged,
      heldUp: blend(harm.heldUp(stop, repair.mean), harm.heldUp(stop, maintenance.mean)),
    };
  });
  if (biases.length === 0) return undefined;
  const { stop } = biases.reduce((a, b) => (b.charged + b.heldUp > a.charged + a.heldUp ? b : a));
  const { life } = stop.cause;
  return {
    doubt: "start",
    // Charges add up. Machines that hold up one plant do so in part at the same time.
    widening:
      biases.reduce((sum, { charged }) => sum + charged, 0) +
      biases.reduce((most, { heldUp }) => Math.max(most, heldUp), 0),
    mended: true,
    subject: stop.column,
    text: `${stop.name} starts new, and with a mean life of ${figure(life.mean)} the runs are too short to forget that. The interval is widened for it. For the long-run ${evidence.metric}, give a warm-up of several lives and a longer horizon; for the first ${figure(evidence.objective.horizon)} of a new plant, use totalCost().`,
  };
}

/** An average that still shows how the runs began. */
export function start(evidence: Evidence): Finding | undefined {
  const { objective, estimate } = evidence;
  if (objective.kind !== "average") return undefined;
  // A plant that does the same in every run is asked about this horizon, unless it has not begun to fail.
  if (estimate.halfWidth === 0 && stopsOf(evidence).every(({ cause }) => cause.life.variance === 0))
    return undefined;
  const floor = Math.max(MATERIAL * estimate.halfWidth, 1e-9 * Math.abs(estimate.mean));
  return [newMachines, ...(evidence.isTerminating ? [] : [earlySlices, longMemory])]
    .map((check) => check(evidence))
    .flatMap((finding) => (finding && finding.widening > floor ? [finding] : []))
    .sort((a, b) => b.widening - a.widening)[0];
}
