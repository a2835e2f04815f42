/** One machine as plain numbers. The test's own reading of a plant, shared with no solver. */
export interface ChainPlant {
  /** Every rate that may be chosen, with its failures per time. */
  speeds: { rate: number; failures: number }[];
  demand: number;
  repairRate: number;
  holdingCost: number;
  backlogCost: number;
  failureCost: number;
  downtimeCost: number;
  lowest: number;
  highest: number;
}

/** The least average cost of a Markov chain that moves the level in steps of `mesh`, by value iteration. */
function optimumAt(plant: ChainPlant, mesh: number): number {
  const { speeds, demand, repairRate, failureCost, downtimeCost } = plant;
  const zero = Math.round(-plant.lowest / mesh);
  const top = zero + Math.round(plant.highest / mesh);
  const fastest = Math.max(demand, ...speeds.map(({ rate }) => rate - demand));
  const pace = fastest / mesh + repairRate + Math.max(...speeds.map(({ failures }) => failures));
  const [up, down, upGain, downGain] = [0, 1, 2, 3].map(() => new Float64Array(top + 1));
  for (;;) {
    let least = Infinity;
    let most = -Infinity;
    for (let i = 0; i <= top; i++) {
      const stock = (i - zero) * mesh * (i < zero ? -plant.backlogCost : plant.holdingCost);
      const rising = i < top ? (up[i + 1] - up[i]) / mesh : Infinity;
      const falling = i > 0 ? (up[i] - up[i - 1]) / mesh : 0;
      let best = Infinity;
      for (const { rate, failures } of speeds) {
        const drift = (rate - demand) * (rate > demand ? rising : falling);
        best = Math.min(best, drift + failures * (failureCost + down[i] - up[i]));
      }
      upGain[i] = stock + best;
      const draining = i > 0 ? (demand * (down[i - 1] - down[i])) / mesh : 0;
      downGain[i] = stock + downtimeCost + draining + repairRate * (up[i] - down[i]);
      least = Math.min(least, upGain[i], downGain[i]);
      most = Math.max(most, upGain[i], downGain[i]);
    }
    // The optimum lies between the least and the greatest gain (Odoni).
    if (most - least < 1e-5 * most) return (least + most) / 2;
    for (let i = 0; i <= top; i++) {
      up[i] += upGain[i] / pace;
      down[i] += downGain[i] / pace;
    }
  }
}

/** The optimum over all policies, extrapolated to a mesh of 0 from two chains. */
export function markovChainOptimum(plant: ChainPlant, mesh: number): number {
  return 2 * optimumAt(plant, mesh / 2) - optimumAt(plant, mesh);
}
