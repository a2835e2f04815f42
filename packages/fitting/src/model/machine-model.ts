import { distributionOf, rounded, stretched } from "../likelihood/recipe.ts";
import type { History, Stop } from "../log/history.ts";
import { hoursIn, WEEK } from "../log/week.ts";
import type { CauseFit, ChosenFit, LifetimeFit, LogFindings, ServiceFit, Uptime } from "../terms/results.ts";
import { fitTimes, meanOnly, scaled } from "./choose.ts";
import { downTimes, upTimes } from "./lives-of.ts";
import { meanOver, observe, sum } from "./observed.ts";
import { factorFor, failuresWithin, meanUntil } from "./renewals.ts";
import { shareOnShift } from "./spill.ts";

/** The fits of one machine, or of several pooled. */
export interface MachineModel extends Required<Omit<LogFindings, "hours">>, Pick<LogFindings, "hours"> {
  readonly stops: number;
  readonly downHours: number;
  readonly up: LifetimeFit;
  readonly down: LifetimeFit;
}

export interface ModelOptions {
  /** The most steps of all its curves together. */
  readonly points: number;
  /** The rarest of more causes than this are taken together. */
  readonly mostCauses: number;
  /** True if the up times are only as good as their mean. */
  readonly meanOnly: boolean;
}

const OTHER_CAUSES = "other causes";
/** A fit is left as it is while its mean moves the availability by less than this, and is off by less than the next. */
const AVAILABILITY_SLACK = 0.0015;
const MEAN_SLACK = 0.1;

/**
 * Fits each cause, and then makes sure that the fits lose no down time: under the log's own practice of servicing,
 * each cause must stop the machine as often, and for as long, as it did.
 */
export function modelOf(histories: readonly History[], options: ModelOptions): MachineModel {
  const stops = ([] as Stop[]).concat(
    ...histories.map((history) => history.stops.filter(({ early }) => !early)),
  );
  const failures = stops.filter(({ kind }) => kind === "failure");
  const groups = byCause(stops, options.mostCauses);
  const points = Math.max(12, Math.min(200, Math.floor(options.points / (groups.size + 1))));
  const { observed, upHours } = observe(histories);
  if (options.meanOnly && failures.length > 0 && upHours > 0) {
    const otherStops = sum(stops, (stop) => (stop.kind === "failure" ? 0 : stop.lost));
    Object.assign(observed, { meanUp: (upHours + otherStops) / failures.length });
  }
  const [{ hours }] = histories;
  const sharedHours = histories.every((history) => history.hours?.text === hours?.text) ? hours : undefined;

  const loss = 1 - (observed.availability ?? 1);
  const slack = Math.min(MEAN_SLACK, AVAILABILITY_SLACK / (loss * (1 - loss)));
  const isNear = (factor: number): boolean => Math.abs(Math.log(factor)) <= slack;
  // A simulated stop may begin at any working moment, and so run further into time off than the log's did.
  const onShift =
    sharedHours && !sharedHours.repairsWait && stops.length > 0 ? shareOnShift(stops, sharedHours.week) : 1;
  const spill = sharedHours
    ? (onShift * sum(stops, (stop) => stop.hours)) / sum(stops, (stop) => stop.lost)
    : 1;
  const upNeeded = Number.isFinite(spill) && !isNear(spill) ? upHours * spill : upHours;

  const fitUp = (fails: (stop: Stop) => boolean, renews: (stop: Stop) => boolean): LifetimeFit =>
    options.meanOnly
      ? meanAlone(stops.filter(fails).length, upHours)
      : fitTimes(upTimes(histories, fails, renews), "Up times", points);
  const fitDown = (some: readonly Stop[]): LifetimeFit => {
    const fit = fitTimes(downTimes(some), "Down times", points);
    const mean = meanOver(some, "hours");
    if (!(mean > 0)) return { ...fit, warnings: [] };
    const chosen = fit.chosen ?? meanOnly(mean, some.length, "No stop was seen to its end.");
    return {
      ...fit,
      chosen: isNear(mean / chosen.mean)
        ? chosen
        : scaled(chosen, mean / chosen.mean, "to keep the log's mean"),
    };
  };

  const services = new Map<string, Stop[]>();
  for (const stop of stops)
    if (stop.kind === "planned") services.get(stop.cause)?.push(stop) ?? services.set(stop.cause, [stop]);
  const overhauls = services.get("")?.length ?? 0;
  const byAge = groups.size === 1 && overhauls > 0 && isServicedByAge(histories);
  /** For each kind of service, the up time after which it falls due, and how many there are in an hour of up time. */
  const practice = new Map(
    [...services].map(([cause, { length }]) => [
      cause,
      { after: upNeeded / length, rate: length / upNeeded },
    ]),
  );
  const rates: number[] = [];
  const allHours = sum(stops, (stop) => (stop.kind === "planned" ? 0 : stop.hours));

  const causes = [...groups].map(([name, own]): CauseFit => {
    const names = new Set(own.map(({ cause }) => cause));
    const fails = (stop: Stop): boolean => stop.kind !== "planned" && names.has(stop.cause);
    const up = fitUp(fails, ({ cause }) => cause === "" || cause === name);
    const rate = own.length / upNeeded;
    const renewal = byAge ? "" : services.has(name) ? name : undefined;
    let life = options.meanOnly ? undefined : up.chosen;
    if (rate < Infinity) {
      life ??= meanOnly(
        1 / rate,
        own.length,
        options.meanOnly ? "Only the mean is known." : "No time between two such stops is known.",
      );
      const ageing = renewal === undefined ? undefined : practice.get(renewal);
      const kept = ageing
        ? underAgeRule(life, rate, ageing.rate, isNear)
        : underFixedRule(life, rate, practice.get("")?.after, isNear);
      if (renewal !== undefined && kept.service) practice.set(renewal, kept.service);
      life = kept.life;
      rates.push(kept.rate);
    } else rates.push(Number.NaN);
    const downHours = sum(own, (stop) => stop.hours);
    return {
      name,
      ...(own[0].kind === "micro" && { micro: true }),
      stops: own.length,
      downHours,
      share:
        allHours > 0 ? downHours / allHours : own.length / sum([...groups.values()], ({ length }) => length),
      up: { ...up, chosen: life },
      down: fitDown(own),
    };
  });
  const serviceFits = [...services].flatMap(([cause, own]): ServiceFit[] => {
    const after = rounded(practice.get(cause)?.after ?? 0, 4);
    const since = byAge || (cause !== "" && groups.has(cause)) ? "renewal" : "service";
    const downHours = sum(own, (stop) => stop.hours);
    return after > 0
      ? [{ ...(cause && { cause }), stops: own.length, downHours, down: fitDown(own), after, since }]
      : [];
  });

  const only = causes.length === 1 && !causes[0].micro ? causes[0] : undefined;
  const streams = [
    ...causes.map(({ micro, down }, at) => ({
      isFailure: !micro,
      rate: rates[at],
      mean: down.chosen?.mean ?? 0,
    })),
    ...serviceFits.map(({ cause = "", down }) => ({
      isFailure: false,
      rate: practice.get(cause)?.rate ?? 0,
      mean: down.chosen?.mean ?? 0,
    })),
  ];
  return {
    stops: failures.length,
    downHours: sum(failures, (stop) => stop.hours),
    up:
      only?.up ??
      fitUp(
        ({ kind }) => kind === "failure",
        ({ cause }) => cause === "",
      ),
    down: only?.down ?? fitDown(failures),
    observed,
    fitted: predicted(streams, onShift, sharedHours, observed),
    causes,
    services: serviceFits,
    hours: sharedHours,
    ageing: histories.some(({ paused }) => paused) ? "operating" : "calendar",
  };
}

/** The stops that were not planned, by cause, the most hours first. */
function byCause(stops: readonly Stop[], most: number): Map<string, Stop[]> {
  const groups = new Map<string, Stop[]>();
  for (const stop of stops)
    if (stop.kind !== "planned") groups.get(stop.cause)?.push(stop) ?? groups.set(stop.cause, [stop]);
  const hoursOf = new Map([...groups].map(([name, some]) => [name, sum(some, (stop) => stop.hours)]));
  const ranked = [...groups].sort(
    ([a, some], [b, others]) => (hoursOf.get(b) ?? 0) - (hoursOf.get(a) ?? 0) || others.length - some.length,
  );
  if (ranked.length <= most) return new Map(ranked);
  const isKept = ([name, some]: (typeof ranked)[number], at: number): boolean =>
    name !== OTHER_CAUSES && (at < most - 1 || some[0].kind === "micro");
  const rest = ranked.flatMap((entry, at) => (isKept(entry, at) ? [] : entry[1]));
  return new Map([...ranked.filter(isKept), [OTHER_CAUSES, rest]]);
}

/** The exponential fit alone, which needs only the number of failures and the time in which they came. */
function meanAlone(count: number, hours: number): LifetimeFit {
  const failures = new Array<number>(hours > 0 ? count : 0).fill(hours / count);
  const fit = fitTimes({ failures, censored: [], entries: [] }, "Up times");
  const fits = fit.fits.filter(({ family }) => family === "exponential").map(({ test: _, ...rest }) => rest);
  return { ...fit, fits, chosen: undefined, unfitted: [], kaplanMeier: [], warnings: [] };
}

/** Whether a failure puts off the next service: services then follow the last stop more evenly than the last service. */
function isServicedByAge(histories: readonly History[]): boolean {
  const spread = (counts: (stop: Stop) => boolean): number => {
    const ages = histories.flatMap(({ stops }) => {
      const some = stops.filter(counts);
      return some.flatMap((stop, at) => (at > 0 && stop.kind === "planned" ? stop.at - some[at - 1].at : []));
    });
    const mean = sum(ages, (age) => age) / ages.length;
    return ages.length < 4 ? Number.NaN : Math.sqrt(sum(ages, (age) => (age / mean - 1) ** 2) / ages.length);
  };
  return spread(() => true) < 0.7 * spread(({ kind }) => kind === "planned");
}

/** A life, and the failures that it gives in an hour of up time. */
interface Kept {
  readonly life: ChosenFit;
  readonly rate: number;
  readonly service?: { after: number; rate: number };
}

const AS_OFTEN = "to fail as often as in the log";

/** For a life that is renewed by failures alone, or also every `period` hours. */
function underFixedRule(
  life: ChosenFit,
  rate: number,
  period: number | undefined,
  isNear: (factor: number) => boolean,
): Kept {
  if (period === undefined || life.family === "exponential") {
    const factor = 1 / (rate * life.mean);
    return isNear(factor) ? { life, rate: 1 / life.mean } : { life: scaled(life, factor, AS_OFTEN), rate };
  }
  const rateAt = (factor: number): number =>
    failuresWithin(distributionOf(stretched(life, factor)), period) / period;
  const own = rateAt(1);
  if (isNear(own / rate)) return { life, rate: own };
  const factor = factorFor(rateAt, rate);
  return { life: scaled(life, factor, AS_OFTEN), rate: rateAt(factor) };
}

/** For a life that a service ends at a set age. That age is the one that the log's share of lives fail to reach. */
function underAgeRule(
  life: ChosenFit,
  rate: number,
  serviceRate: number,
  isNear: (factor: number) => boolean,
): Kept {
  const distribution = distributionOf(life);
  const age = distribution.quantile(rate / (rate + serviceRate));
  const cycle = meanUntil(distribution, age);
  const needed = 1 / (cycle * (rate + serviceRate));
  const factor = isNear(needed) ? 1 : needed;
  return {
    life: factor === 1 ? life : scaled(life, factor, AS_OFTEN),
    rate: distribution.cdf(age) / (cycle * factor),
    service: { after: age * factor, rate: distribution.survival(age) / (cycle * factor) },
  };
}

/** What streams of stops, each at its rate in an hour of up time, make of a machine. */
function predicted(
  streams: readonly { isFailure: boolean; rate: number; mean: number }[],
  onShift: number,
  hours: LogFindings["hours"],
  observed: Uptime,
): Uptime {
  const failing = streams.filter(({ isFailure }) => isFailure);
  const rate = sum(failing, (stream) => stream.rate);
  const [failed, stopped] = [failing, streams].map((some) =>
    sum(some, (stream) => stream.rate * stream.mean),
  );
  if (Number.isNaN(stopped)) return {};
  const availability = 1 / (1 + onShift * stopped);
  // A machine whose repair waits for the next shift is down for as much of the time off as of the working time.
  const downShare =
    hours && (hours.repairsWait ? 1 - availability : (stopped * availability * hoursIn(hours.week)) / WEEK);
  return {
    ...(rate > 0 && { meanUp: (1 + onShift * (stopped - failed)) / rate }),
    ...(failed > 0 && { meanDown: failed / rate }),
    ...(observed.availability !== undefined && { availability }),
    ...(observed.availability !== undefined &&
      downShare !== undefined && { calendarAvailability: 1 - downShare }),
  };
}
