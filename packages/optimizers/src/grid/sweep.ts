import { meanWear } from "./gears.ts";
import type { Grid } from "./grid.ts";
import { type Move, movesOf } from "./moves.ts";
import type { Phase } from "./phases.ts";
import type { Stage } from "./shop.ts";

/**
 * One Gauss-Seidel pass over the equation
 *
 *   decay V = source + cost + min over moves of (the speed of each part of the state * V's slope along it).
 *
 * Planes go from old ages to young and rows against the flow, so one pass carries the value through a whole life
 * and repair, however fine the grid. Each plane is corrected by the first-order chain of its best moves.
 */
export class Sweep {
  /** The share of each correction that is applied. */
  relaxation = 1;
  /** By the first machine's mode, then the last's. */
  private moves: Move[][][] = [];
  /** Each machine's wear when it keeps up with demand, by mode. */
  private readonly usualWear: number[][];
  private readonly levelCost: Float64Array;
  private readonly best: Float64Array;
  private readonly choice: Int32Array;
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
    this.best = plane();
    this.choice = new Int32Array(planeSize);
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
      last.modes.map(({ gears }) => movesOf(upstream?.gears, gears, rate)),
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
    const { grid, best, correction, levelCost } = this;
    const { firstPhases, lastPhases, planeSize, wip } = grid;
    for (let plane = grid.planes - 1; plane >= 0; plane--) {
      const first = firstPhases[Math.floor(plane / lastPhases.length)];
      const last = lastPhases[plane % lastPhases.length];
      const moves = this.moves[first.mode][last.mode];
      const base = plane * planeSize;
      const wearVaries = moves.some(
        ({ firstWear, lastWear }) => firstWear !== moves[0].firstWear || lastWear !== moves[0].lastWear,
      );
      grid.read(wearVaries ? before : values, plane);
      this.choose(moves);
      if (wearVaries) this.reprice(values, plane, moves);
      const steady = shift + first.downtimeCost + last.downtimeCost;
      for (let node = 0; node < planeSize; node++) {
        best[node] += steady + levelCost[node] + source[base + node] - decay * values[base + node];
      }
      const rises = this.factor(moves, first, last, decay);
      correction.fill(0);
      for (let row = 0; row < wip.size; row++) this.solveRow(row);
      for (let row = wip.size - 2; rises && row >= 0; row--) this.solveRow(row);
      for (let node = 0; node < planeSize; node++) values[base + node] += this.relaxation * correction[node];
    }
  }

  private choose(moves: readonly Move[]): void {
    const { grid, best, choice } = this;
    const { planeSize, firstWear: firstPrice, lastWear: lastPrice } = grid;
    best.fill(Infinity);
    for (let move = 0; move < moves.length; move++) {
      const { wip, stock, firstWear, lastWear } = moves[move];
      const wipSlope = wip > 0 ? grid.wipUp : grid.wipDown;
      const stockSlope = stock > 0 ? grid.stockUp : grid.stockDown;
      for (let node = 0; node < planeSize; node++) {
        const cost =
          wip * wipSlope[node] +
          stock * stockSlope[node] +
          (firstWear * firstPrice[node] + lastWear * lastPrice[node]);
        if (cost < best[node]) {
          best[node] = cost;
          choice[node] = move;
        }
      }
    }
  }

  /** Brings the wear in `best` up to date with `values`. */
  private reprice(values: Float64Array, plane: number, moves: readonly Move[]): void {
    const { grid, best, choice, firstPrice, lastPrice } = this;
    grid.priceWear(values, plane, firstPrice, lastPrice);
    for (let node = 0; node < grid.planeSize; node++) {
      const { firstWear, lastWear } = moves[choice[node]];
      best[node] +=
        firstWear * (firstPrice[node] - grid.firstWear[node]) +
        lastWear * (lastPrice[node] - grid.lastWear[node]);
    }
  }

  /** Factors each row's system for the chosen moves. Returns whether any of them fills the buffer in between. */
  private factor(moves: readonly Move[], first: Phase, last: Phase, decay: number): boolean {
    const { choice, across, fromBelow, fromAbove, perPivot, usualWear } = this;
    const { wip, stock } = this.grid;
    // Counting at least the usual wear keeps a resting machine's correction within `timePerPass`.
    const leaving = Float64Array.from(moves, ({ firstWear, lastWear }) => {
      const ageing =
        Math.max(firstWear, usualWear[0][first.mode]) * first.leaving +
        Math.max(lastWear, usualWear[1][last.mode]) * last.leaving;
      return Math.max(decay + ageing, 1 / this.longestStay);
    });
    const { perWidth, size } = stock;
    let rises = false;
    for (let row = 0, node = 0; row < wip.size; row++) {
      const perAbove = row + 1 < wip.size ? wip.perWidth[row] : 0;
      const perBelow = row > 0 ? wip.perWidth[row - 1] : 0;
      let carried = 0;
      for (let column = 0; column < size; column++, node++) {
        const move = moves[choice[node]];
        const sideways = move.wip * (move.wip > 0 ? perAbove : perBelow);
        const up = move.stock > 0 ? move.stock * perWidth[column] : 0;
        const down = move.stock < 0 && column > 0 ? -move.stock * perWidth[column - 1] : 0;
        const inverse = 1 / (leaving[choice[node]] + Math.abs(sideways) + up + down * (1 - carried));
        if (sideways > 0) rises = true;
        carried = up * inverse;
        across[node] = sideways;
        perPivot[node] = inverse;
        fromBelow[node] = down * inverse;
        fromAbove[node] = carried;
      }
    }
    return rises;
  }

  private solveRow(row: number): void {
    const { best: residual, correction, across, fromBelow, fromAbove, perPivot } = this;
    const { size } = this.grid.stock;
    const start = row * size;
    let carried = 0;
    for (let node = start; node < start + size; node++) {
      const rate = across[node];
      let known = residual[node];
      if (rate > 0) known += rate * correction[node + size];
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
