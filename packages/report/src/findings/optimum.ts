import { AMONG, isExact, type Solution } from "@hedgeline/optimizers";
import type { Results } from "@hedgeline/study";
import { figure } from "../text/numbers.ts";
import { plain, quoted } from "../text/words.ts";
import { ranked } from "./measure.ts";

/** A limit to two digits. It is rounded up, so that it stays one. */
function roundedUp(limit: number): string {
  const place = 10 ** (Math.floor(Math.log10(limit)) - 1);
  return figure(Math.ceil(limit / place - 1e-9) * place || limit, 2);
}

/** "Exact optimum" only where the solver guarantees a small error. */
export function optimumLabel(solution: Solution): string {
  if (solution.bound) return solution.certified ? "Bound" : "Estimated bound";
  if (isExact(solution)) return "Exact optimum";
  return solution.certified ? "Optimum" : "Estimated optimum";
}

/** A solver's cost, to the digits that its error allows. */
export function optimumCost(solution: Solution): string {
  if (solution.bound) return figure(solution.cost, 5);
  const digits = Math.ceil(Math.log10(Math.abs(solution.cost) / solution.errorBound)) + 1;
  return figure(solution.cost, Math.max(3, Math.min(7, digits || 7)));
}

/** Among which policies a solution holds, as " among all policies". Format 1 may not say. */
export function amongClause({ among }: Solution): string {
  return among === undefined ? "" : ` among ${plain(among, 200)}`;
}

/** The optimum or bound with its error, the policies among which it holds, and its method. */
export function optimumSentence(solution: Solution): string {
  const { errorBound, certified, bound, among } = solution;
  const error = `error ${certified ? "at most" : "about"} ${roundedUp(errorBound)}`;
  const method = `Method: ${plain(solution.method, 300).replace(/\.$/, "")}.`;
  if (bound) {
    const none = among === undefined || among === AMONG.all ? "no policy" : `none${amongClause(solution)}`;
    const limit = `${certified ? "" : "about "}${optimumCost(solution)}${errorBound > 0 ? `, ${error}` : ""}`;
    return `${optimumLabel(solution)}: ${none} can do better than ${limit}. The best possible may fall short of that. ${method}`;
  }
  const claim = among === undefined ? "" : ` It is the best${amongClause(solution)}.`;
  return `${optimumLabel(solution)}: ${optimumCost(solution)}, ${error}.${claim} ${method}`;
}

/** A limit on a gap, as "at most 3.2%". */
export function atMost(share: number): string {
  return `at most ${roundedUp(100 * Math.max(0, share))}%`;
}

/** How far the best policy can be from the best possible, where only a bound is known. */
export function boundSentence(results: Results): string | undefined {
  const [{ name, gapAtMost }] = ranked(results);
  return gapAtMost === undefined
    ? undefined
    : `${quoted(name)} is ${atMost(gapAtMost)} from the best possible.`;
}
