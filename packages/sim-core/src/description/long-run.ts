/** A finite Markov chain: `next[i][j]` is the probability of going from i to j. */
type Chain = readonly (readonly number[])[];

function reachable(next: Chain, from: readonly number[]): number[] {
  const seen = new Set(from);
  for (const state of seen) for (const [to, chance] of next[state].entries()) if (chance > 0) seen.add(to);
  return [...seen];
}

/** Visit frequencies, up to a factor, within a closed class, by Grassmann, Taksar and Heyman's elimination. */
function visits(next: Chain, states: readonly number[]): number[] {
  const p = states.map((i) => states.map((j) => next[i][j]));
  for (let k = states.length - 1; k > 0; k--) {
    const leaving = p[k].slice(0, k).reduce((sum, chance) => sum + chance, 0);
    for (let i = 0; i < k; i++) {
      p[i][k] /= leaving;
      for (let j = 0; j < k; j++) p[i][j] += p[i][k] * p[k][j];
    }
  }
  const frequency = [1];
  for (let k = 1; k < states.length; k++)
    frequency.push(frequency.reduce((sum, f, i) => sum + f * p[i][k], 0));
  return frequency;
}

/**
 * The time average of `values` for a semi-Markov process that stays `times[i]` in state i on average. There is
 * one answer for each closed class that it can end in, so usually just one.
 */
export function longRunMeans(
  next: Chain,
  starts: readonly number[],
  times: readonly number[],
  values: readonly number[],
): number[] {
  const endless = next.map((row, i) => (times[i] === Infinity ? row.map((_, j) => (i === j ? 1 : 0)) : row));
  const reach = new Map(reachable(endless, starts).map((state) => [state, reachable(endless, [state])]));
  const means: number[] = [];
  for (const [state, states] of reach) {
    const leadsItsClass = states.every(
      (other) => other >= state && reach.get(other)?.length === states.length,
    );
    if (!leadsItsClass) continue;
    const weights = visits(endless, states).map((f, k) => (states.length === 1 ? 1 : f * times[states[k]]));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    means.push(weights.reduce((sum, weight, k) => sum + weight * values[states[k]], 0) / total);
  }
  return means;
}
