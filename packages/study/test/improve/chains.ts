// Exact answers to check gains against. They share nothing with the simulator or the solvers.

/** The long-run mean of `reward` in a Markov chain, by Gauss-Seidel. `moves(state)` lists [rate, next state]. */
export function longRunMean(start, moves, reward) {
  const states = [start];
  const positions = new Map([[JSON.stringify(start), 0]]);
  const inflows: [number, number][][] = [[]];
  const outflows: number[] = [];
  for (const [from, state] of states.entries()) {
    outflows[from] = 0;
    for (const [rate, next] of moves(state)) {
      const key = JSON.stringify(next);
      if (!positions.has(key)) {
        positions.set(key, states.push(next) - 1);
        inflows.push([]);
      }
      inflows[positions.get(key) as number].push([from, rate]);
      outflows[from] += rate;
    }
  }
  const weights = states.map(() => 1);
  for (let sweep = 0; sweep < 3000; sweep++) {
    for (const [to, flows] of inflows.entries()) {
      const balanced = flows.reduce((sum, [from, rate]) => sum + weights[from] * rate, 0) / outflows[to];
      weights[to] = 0.1 * weights[to] + 0.9 * balanced;
    }
  }
  const total = weights.reduce((a, b) => a + b);
  return states.reduce((sum, state, k) => sum + (weights[k] * reward(state)) / total, 0);
}

/**
 * Two exponential stations that fail while working, with `places` between them and `fitters` to share.
 * `parts` are those that the first has finished and the second has not; `down` is in order of failure.
 */
export function twoStations({ saw, drill, places, fitters }, reward) {
  const stations = { saw, drill };
  const isWorking = ({ parts, down }, name) =>
    !down.includes(name) && (name === "saw" ? parts < places + 2 : parts > 0);
  const moves = (state) => {
    const { parts, down } = state;
    const working = ["saw", "drill"].filter((name) => isWorking(state, name));
    return [
      ...working.map((name) => [
        1 / stations[name].cycle,
        { parts: parts + (name === "saw" ? 1 : -1), down },
      ]),
      ...working.map((name) => [1 / stations[name].life, { parts, down: [...down, name] }]),
      ...down
        .slice(0, fitters)
        .map((name) => [1 / stations[name].repair, { parts, down: down.filter((other) => other !== name) }]),
    ];
  };
  return longRunMean({ parts: 0, down: [] }, moves, (state) =>
    reward({
      output: isWorking(state, "drill") ? 1 / drill.cycle : 0,
      stored: Math.max(0, Math.min(places, state.parts - 1)),
      down: state.down.length,
    }),
  );
}

/** Bielecki and Kumar's cost of a hedging point, for a demand of 1 and a holding cost of 1. */
export function hedgingCost({ maxRate, life, repair }, level, backlogCost) {
  const decay = 1 / repair - 1 / life / (maxRate - 1);
  const below = (maxRate * repair) / (maxRate - 1) / (life + repair);
  return level - below / decay + ((1 + backlogCost) * below * Math.exp(-decay * level)) / decay;
}
