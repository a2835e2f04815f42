/** Seeded choices, with a generator of their own so that no change to the product can change a case. */
export function dice(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  return { pick: (...choices) => choices[Math.floor(next() * choices.length)], chance: (p) => next() < p };
}

/**
 * Makes times in units of which there are `T` to the case's own. They are few and round, so that ties are common,
 * and tenths and thirds add rounding to them. `fixedShare` of them are fixed.
 */
export function times(api, { pick, chance }, T, fixedShare) {
  return (...means) => {
    const mean = pick(...means) * T;
    if (chance(fixedShare) || mean === 0) return api.fixed(mean);
    return pick(
      () => api.exponential({ mean }),
      () => api.uniform({ min: 0, max: 2 * mean }),
      () => api.weibull({ shape: 2, scale: mean }),
      () => api.lognormal({ mean, cv: 0.5 }),
    )();
  };
}
