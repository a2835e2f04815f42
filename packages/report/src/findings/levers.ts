import type { ImproveResults, LeverGain, PolicyResult, Results } from "@hedgeline/study";
import type { Column } from "../text/column.ts";
import { ABSENT, interval, percent } from "../text/numbers.ts";
import { counted, plain, quoted } from "../text/words.ts";
import { scoreClause, sureness } from "./answer.ts";
import { measureOf, ranked } from "./measure.ts";

/** Whether results are those of `improve`. */
export function hasLevers(results: Results): results is ImproveResults {
  return "levers" in results && Array.isArray(results.levers);
}

function improved(results: ImproveResults): PolicyResult {
  return results.policies.find(({ name }) => name === results.policy) ?? ranked(results)[0];
}

/** A gain as a share of what the policy gives today. */
function shareOf(results: ImproveResults, { gain }: LeverGain): string {
  const share = gain.mean / Math.abs(measureOf(results).of(improved(results)).mean);
  return Number.isFinite(share) ? percent(share, Math.abs(share) < 0.01 ? 2 : 1) : ABSENT;
}

/** What a gain is, as a heading. */
export function gainLabel(results: ImproveResults): string {
  const { noun, isMaximised } = measureOf(results);
  return `${isMaximised ? "Rise" : "Fall"} in ${noun}`;
}

/** Which policy the levers were tried under, and how it does without them. */
export function baselineSentence(results: ImproveResults): string {
  return `Unchanged, ${quoted(results.policy)} ${scoreClause(results, improved(results))}.`;
}

/** What to change first, and how sure that is. */
export function leverAnswer(results: ImproveResults): string {
  const gains = results.levers.filter(({ distinct, gain }) => distinct && gain.mean > 0);
  if (results.levers.length === 0) return "This plant has no lever to try.";
  if (gains.length === 0)
    return "No change was shown to gain anything. More replications or a longer horizon may find a small gain.";
  const [best, ...others] = gains;
  const { noun, isMaximised } = measureOf(results);
  const share = shareOf(results, best);
  const effect = `${isMaximised ? "raises" : "lowers"} ${noun} by ${interval(best.gain)}${share === ABSENT ? "" : ` (${share})`}`;
  const sure =
    best.replications < 2 ? "but one replication cannot say how sure that is" : sureness(improved(results));
  const close = others.filter(
    ({ gain }) => gain.mean + gain.halfWidth >= best.gain.mean - best.gain.halfWidth,
  );
  const rivals =
    close.length > 0
      ? ` Its interval overlaps that of ${counted(close.length, "other change")}, which may gain as much.`
      : "";
  return `Change ${quoted(best.subject)} first: “${plain(best.description, 80)}” ${effect}, ${sure}.${rivals}`;
}

/** A row for each lever, in the order given. */
export function leverColumns(results: ImproveResults, levers: readonly LeverGain[]): Column[] {
  const remarks = levers.map(({ distinct, gain }) =>
    !distinct ? "may be nothing" : gain.mean < 0 ? "does harm" : "",
  );
  return [
    { heading: "Part", cells: levers.map(({ subject }) => plain(subject, 30)), words: true },
    { heading: "Change", cells: levers.map(({ description }) => plain(description, 60)), words: true },
    { heading: gainLabel(results), cells: levers.map(({ gain }) => interval(gain)) },
    { heading: "Share", cells: levers.map((lever) => shareOf(results, lever)) },
    ...(remarks.some(Boolean) ? [{ heading: "Remark", cells: remarks, words: true }] : []),
  ];
}

/** How many levers cannot be told from nothing. */
export function indistinctSentence({ levers }: ImproveResults): string | undefined {
  const { length } = levers.filter(({ distinct }) => !distinct);
  return length > 0
    ? `${counted(length, "change")} cannot be told from nothing (“may be nothing”). More --replications narrow the intervals.`
    : undefined;
}

/** How many levers screening left unmeasured, if it left any. */
export function screeningSentence(results: ImproveResults): string | undefined {
  const { length } = results.screenedOut;
  return length > 0
    ? `Screening set aside ${counted(length, "further change")} that looked smaller; --subject or --no-screen measures them.`
    : undefined;
}

/** What a reader needs to know to use the gains. */
export const LEVER_KEY =
  "Each change is made alone, on the same random numbers, and the intervals hold together at 95%. A gain leaves out what the change costs to make, and the policy is not tuned again.";
