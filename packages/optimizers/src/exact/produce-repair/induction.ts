import {
  type ActionTable,
  ActionTableBuilder,
  cycleCost,
  PRODUCE,
  REPAIR,
  repairCost,
  WAIT,
} from "@hedgeline/policies";
import { layerCount, type Program, windowAt } from "./periods.ts";
import { termsOf, weightedSum } from "./weighted-sum.ts";

/** The optimum of a `Program`. */
export interface Induction {
  /** The least expected cost from the initial stock, by initial condition. */
  readonly costs: readonly number[];
  readonly errorBound: number;
  /** The row of tick k and condition i is `k * conditions + i`. */
  readonly table: ActionTable;
}

/**
 * Equation 2 of Singh, Song, Yano and Moreno-Beltran, in costs and forward time:
 *   V_k(i, x) = min { w + sum_j p_ij E V_k+c(j, x + U_i),  f + sum_j r_ij V_k+r(j, x),  V_k+1(i, x) }
 * for a cycle of c ticks and a repair of r. Summing over j first leaves one convolution with the output U_i.
 */
export function induct(program: Program): Induction {
  const { order, wear, ticks, top, cycleTicks, repairTicks } = program;
  const { conditions, lot, unit } = wear;
  const width = top + lot + 1;
  const layers = Array.from({ length: layerCount(program) }, () => new Float64Array(conditions * width));
  const layer = (k: number): Float64Array => layers[k % layers.length];
  const wearTerms = wear.afterCycle.map((row) => termsOf(row, width));
  const repairTerms = wear.afterMaintenance.map((row) => termsOf(row, width));
  const outputTerms = wear.output.map((chances) => termsOf(chances, 1));

  let scale = 0;
  const settlement = order.settlement(order.buffer.initial, unit, width);
  for (let i = 0; i < conditions; i++) {
    const worth = wear.endValue[i] * order.discount(order.horizon);
    for (let n = 0; n < width; n++) {
      layer(ticks)[i * width + n] = settlement[n] - worth;
      scale = Math.max(scale, Math.abs(settlement[n]) + Math.abs(worth));
    }
  }
  // With time to spare, waiting ties with acting. Acting then wins, so that rounding does not pick the action.
  const tie = 1e-13 * scale;

  const rows = new ActionTableBuilder(ticks * conditions);
  const actions = new Uint8Array(width);
  // Local copies: an import is a getter under some loaders, which is slow in the inner loop.
  const [toWait, toProduce, toRepair] = [WAIT, PRODUCE, REPAIR];
  const [worn, produce, repair] = [0, 1, 2].map(() => new Float64Array(width));
  for (let k = ticks - 1; k >= 0; k--) {
    const time = program.offset + k * program.tick;
    const [low, high] = windowAt(program, k);
    const canProduce = k + cycleTicks <= program.dueTick;
    const stopCost = k + repairTicks <= ticks ? repairCost(order, wear, time) : Infinity;
    for (let i = 0; i < conditions; i++) {
      const lotCost = canProduce ? cycleCost(program, time, i) : Infinity;
      if (canProduce) {
        weightedSum(worn, layer(k + cycleTicks), wearTerms[i], low, high + lot);
        weightedSum(produce, worn, outputTerms[i], low, high);
      }
      if (stopCost < Infinity) weightedSum(repair, layer(k + repairTicks), repairTerms[i], low, high);

      const values = layer(k).subarray(i * width, (i + 1) * width);
      const wait = layer(k + 1).subarray(i * width, (i + 1) * width);
      for (let n = low; n <= high; n++) {
        const producing = lotCost + produce[n];
        const repairing = stopCost + repair[n];
        const produces = producing <= repairing + tie;
        const acting = produces ? producing : repairing;
        if (wait[n] < acting - tie) {
          values[n] = wait[n];
          actions[n] = toWait;
        } else {
          values[n] = acting;
          actions[n] = produces ? toProduce : toRepair;
        }
      }
      rows.setRow(k * conditions + i, actions, low, high);
      for (let n = 0; n < low; n++) values[n] = values[low] + (low - n) * unit * order.under;
      for (let n = 1; high === top && n <= lot; n++) values[top + n] = values[top] + n * unit * order.over;
    }
  }
  const holding = order.buffer.initial * order.carry(0);
  const costs = wear.endValue.map((_, i) => layer(0)[i * width] + holding);
  return { costs, errorBound: 10 * tie * (ticks + 1), table: rows.finish() };
}
