import { meanWear } from "./gears.ts";
import { type Grid, WALL } from "./grid.ts";
import { type Moves, movesOf } from "./moves.ts";
import type { Phase } from "./phases.ts";
import type { Stage } from "./shop.ts";

/**
 * One Gauss-Seidel pass over the equation
 *
 *   decay V = source + cost + min over moves of (the speed of each part of the state * V's slope along it).
 *
 * Planes go from old ages to young and rows against the flow, so one pass carries the value through a whole life
 * and repair, however fine the grid. Each plane is corrected by the chain of its best moves.
 */
export class Sweep {
  /** False to keep the moves of the last pass, and only find what they cost. */
  chooses = true;
  /** By state. */
  private readonly choices: Uint16Array;
  /** By the first machine's mode, then the last's. */
  private moves: Moves[][] = [];
  /** Each machine's wear when it keeps up with demand, by mode. */
  private readonly usualWear: number[][];
  private readonly levelCost: Float64Array;
  private readonly residual: Float64Array;

  private readonly firstPrice: Float64Array;
  private readonly lastPrice: Float64Array;
  private readonly correction: Float64Array;
  /** The rate of the jump to a neighbouring row: positive upward, negative downward. */
  private readonly across: Float64Array;
  /** The factors of each row's tridiagonal system. */
  private readonly fromBelow: Float64Array;
  private readonly fromAbove: Float64Array;
  private readonly perPivot: Float64Array;

  /** No state is corrected as if it lasted longer than `longestStay`. */
  constructor(
    private readonly grid: Grid,
    private readonly longestStay: number,
  ) {
    const { shop, planeSize, wip, stock } = grid;
    const plane = (): Float64Array => new Float64Array(planeSize);
    this.residual = plane();
    this.choices = new Uint16Array(grid.states);
    this.firstPrice = plane();
    this.lastPrice = plane();
    this.correction = plane();
    this.across = plane();
    this.fromBelow = plane();
    this.fromAbove = plane();
    this.perPivot = plane();
    const { holdingCost, backlogCost = 0 } = shop.last.buffer;
    this.levelCost = plane().map((_, node) => {
      const level = stock.nodes[node % stock.size];
      const waiting = (shop.first?.buffer.holdingCost ?? 0) * wip.nodes[Math.floor(node / stock.size)];
      return waiting + (level > 0 ? holdingCost * level : -backlogCost * level);
    });
    const peak = shop.demand.reduce((most, { rate }) => Math.max(most, rate), 0);
    const usual = (stage?: Stage): number[] => stage?.modes.map(({ gears }) => meanWear(gears, peak)) ?? [0];
    this.usualWear = [usual(shop.first), usual(shop.last)];
  }

  setDemand(rate: number): void {
    const { first, last } = this.grid.shop;
    this.moves = (first?.modes ?? [undefined]).map((upstream) =>
      last.modes.map((mode) => movesOf(upstream, mode, rate)),
    );
  }

  /** About how much the value of the first plane rises in one pass when `source` rises by 1. */
  timePerPass(decay: number): number {
    const { firstPhases, lastPhases, planes } = this.grid;
    const count = lastPhases.length;
    const times = new Float64Array(planes);
    for (let plane = planes - 1; plane >= 0; plane--) {
      const last = plane % count;
      let gain = 1;
      let leaving = decay;
      const add = (phase: Phase, wear: number, base: number, stride: number): void => {
        leaving += wear * phase.leaving;
        for (const [term, target] of phase.targets.entries()) {
          gain += wear * phase.rates[term] * times[base + target * stride];
        }
      };
      const first = firstPhases[(plane - last) / count];
      add(first, this.usualWear[0][first.mode], last, count);
      add(lastPhases[last], this.usualWear[1][lastPhases[last].mode], plane - last, 1);
      times[plane] = gain / Math.max(leaving, 1 / this.longestStay);
    }
    return times.reduce((most, time) => Math.max(most, time));
  }

  /**
   * Improves `values`, which start as a copy of `before`. The source of a state is `source[state] + shift`.
   *
   * Where the rate decides the wear, moves are chosen on `before`. Half-way through a pass the older ages have moved
   * and this one has not, and a machine would rest or race just to avoid or reach that difference.
   */
  pass(values: Float64Array, before: Float64Array, decay: number, source: Float64Array, shift: number): void {
    const { grid, correction } = this;
    const { firstPhases, lastPhases, planeSize, wip } = grid;
    for (let plane = grid.planes - 1; plane >= 0; plane--) {
      const first = firstPhases[Math.floor(plane / lastPhases.length)];
      const last = lastPhases[plane % lastPhases.length];
      const { wearVaries } = this.moves[first.mode][last.mode];
      const base = plane * planeSize;
      grid.priceWear(values, plane, this.firstPrice, this.lastPrice);
      if (wearVaries) grid.priceWear(before, plane, grid.firstWear, grid.lastWear);

      const steady = shift + first.downtimeCost + last.downtimeCost;
      let lastRising = -1;
      for (let row = 0; row < wip.size; row++) {
        if (this.factorRow(values, source, base, row, first, last, steady, decay)) lastRising = row;
        this.solveRow(row, false);
      }
      for (let row = lastRising; row >= 0; row--) this.solveRow(row, true);
      for (let node = 0; node < planeSize; node++) values[base + node] += correction[node];
    }
  }

  /**
   * Chooses the best move at each node of a row, writes what is left of the equation there, and factors the row's
   * system. Returns whether any move fills the buffer in between. One loop does it all, as nearly all the time goes here.
   */
  private factorRow(
    values: Float64Array,
    source: Float64Array,
    base: number,
    row: number,
    first: Phase,
    last: Phase,
    steady: number,
    decay: number,
  ): boolean {
    const { grid, residual, levelCost, firstPrice, lastPrice, across, fromBelow, fromAbove, perPivot } = this;
    const { perWidth, size } = grid.stock;
    const { firstWear: firstBefore, lastWear: lastBefore } = grid;
    const { chooses, choices } = this;
    const moves = this.moves[first.mode][last.mode];
    const { wip: wipSpeed, stock: stockSpeed, wearVaries } = moves;
    const firstUsual = this.usualWear[0][first.mode];
    const lastUsual = this.usualWear[1][last.mode];
    const leastLeaving = 1 / this.longestStay;
    const perAbove = row + 1 < grid.wip.size ? grid.wip.perWidth[row] : 0;
    const perBelow = row > 0 ? grid.wip.perWidth[row - 1] : 0;
    let stockDown = grid.stockDown[0];
    let carried = 0;
    let rises = false;
    for (let column = 0, node = row * size; column < size; column++, node++) {
      const state = base + node;
      const value = values[state];
      const stockUp = column + 1 < size ? (values[state + 1] - value) * perWidth[column] : WALL;
      const wipUp = perAbove > 0 ? (values[state + size] - value) * perAbove : WALL;
      const wipDown = perBelow > 0 ? (value - values[state - size]) * perBelow : -WALL;
      const firstCost = wearVaries ? firstBefore[node] : 0;
      const lastCost = wearVaries ? lastBefore[node] : 0;
      const firstWear = firstCost < 0 ? moves.firstHarsh : moves.firstWear;
      const lastWear = lastCost < 0 ? moves.lastHarsh : moves.lastWear;
      let least = Infinity;
      let best = 0;
      const end = chooses ? wipSpeed.length : choices[state] + 1;
      for (let move = chooses ? 0 : end - 1; move < end; move++) {
        const wip = wipSpeed[move];
        const stock = stockSpeed[move];
        let cost = wip * (wip > 0 ? wipUp : wipDown) + stock * (stock > 0 ? stockUp : stockDown);
        if (wearVaries) cost += firstWear[move] * firstCost + lastWear[move] * lastCost;
        if (cost < least) {
          least = cost;
          best = move;
        }
      }
      choices[state] = best;
      const wear =
        firstWear[best] * (firstPrice[node] - firstCost) + lastWear[best] * (lastPrice[node] - lastCost);
      residual[node] = least + wear + steady + levelCost[node] + source[state] - decay * value;

      const speed = stockSpeed[best];
      const sideways = wipSpeed[best] * (wipSpeed[best] > 0 ? perAbove : perBelow);
      const up = speed > 0 ? speed * perWidth[column] : 0;
      const down = speed < 0 && column > 0 ? -speed * perWidth[column - 1] : 0;
      // Counting at least the usual wear keeps a resting machine's correction within `timePerPass`.
      const ageing =
        Math.max(firstWear[best], firstUsual) * first.leaving +
        Math.max(lastWear[best], lastUsual) * last.leaving;
      const leaving = Math.max(decay + ageing, leastLeaving);
      const inverse = 1 / (leaving + Math.abs(sideways) + up + down * (1 - carried));
      if (sideways > 0) rises = true;
      carried = up * inverse;
      across[node] = sideways;
      perPivot[node] = inverse;
      fromBelow[node] = down * inverse;
      fromAbove[node] = carried;
      stockDown = stockUp;
    }
    return rises;
  }

  /** The row above counts only once it `isKnown`. */
  private solveRow(row: number, isKnown: boolean): void {
    const { residual, correction, across, fromBelow, fromAbove, perPivot } = this;
    const { size } = this.grid.stock;
    const start = row * size;
    let carried = 0;
    for (let node = start; node < start + size; node++) {
      const rate = across[node];
      let known = residual[node];
      if (rate > 0 && isKnown) known += rate * correction[node + size];
      else if (rate < 0) known -= rate * correction[node - size];
      carried = known * perPivot[node] + fromBelow[node] * carried;
      correction[node] = carried;
    }
    for (let node = start + size - 2; node >= start; node--) {
      carried = correction[node] + fromAbove[node] * carried;
      correction[node] = carried;
    }
  }
}
