import { meanWear } from "./gears.ts";
import { type Grid, WALL } from "./grid.ts";
import { Jumps } from "./jumps.ts";
import { type Moves, movesOf } from "./moves.ts";
import type { Phase } from "./phases.ts";
import { Rows } from "./rows.ts";
import { peakDemand, type Stage, stagesOf } from "./shop.ts";
import { Stops } from "./stops.ts";

/**
 * One Gauss-Seidel pass over the equation
 *
 *   decay V = source + cost + min over moves of (the speed of each part of the state * V's slope along it) + what customers do to V,
 *
 * or V = the value on beginning a planned stop, if that is less.
 *
 * Planes go from old ages to young and rows against the flow, so one pass carries the value through a whole life
 * and repair, however fine the grid. Each plane is corrected by the chain of its best moves.
 */
export class Sweep {
  /** False to keep the moves of the last pass, and only find what they cost. */
  chooses = true;
  /** Absent if no stop is planned. */
  readonly stops?: Stops;
  /** By state. */
  private readonly choices: Uint16Array;
  /** By the first machine's mode, then the last's. */
  private moves: Moves[][] = [];
  /** Each machine's wear when it keeps up with demand, by mode. */
  private readonly usualWear: number[][];
  private readonly levelCost: Float64Array;
  private readonly firstPrice: Float64Array;
  private readonly lastPrice: Float64Array;
  private readonly jumps?: Jumps;
  private readonly rows: Rows;

  /** A state in which nothing ages is corrected as if it lasted at most `longestStay`. */
  constructor(
    private readonly grid: Grid,
    private readonly longestStay: number,
  ) {
    const { shop, planeSize, wip, stock } = grid;
    const plane = (): Float64Array => new Float64Array(planeSize);
    this.choices = new Uint16Array(grid.states);
    this.firstPrice = plane();
    this.lastPrice = plane();
    this.jumps = shop.customers && new Jumps(stock, shop.customers);
    this.rows = new Rows(planeSize, stock.size, this.jumps);
    if (stagesOf(shop).some(({ stopMode }) => stopMode !== undefined)) this.stops = new Stops(grid);
    const { holdingCost, backlogCost = 0 } = shop.last.buffer;
    this.levelCost = plane().map((_, node) => {
      const level = stock.nodes[node % stock.size];
      const waiting = (shop.first?.buffer.holdingCost ?? 0) * wip.nodes[Math.floor(node / stock.size)];
      return waiting + (level > 0 ? holdingCost * level : -backlogCost * level);
    });
    const peak = peakDemand(shop);
    const usual = (stage?: Stage): number[] => stage?.modes.map(({ gears }) => meanWear(gears, peak)) ?? [0];
    this.usualWear = [usual(shop.first), usual(shop.last)];
  }

  setDemand(rate: number): void {
    const { first, last, isParallel, customers } = this.grid.shop;
    this.moves = (first?.modes ?? [undefined]).map((upstream) =>
      last.modes.map((mode) => movesOf(upstream, mode, customers ? 0 : rate, isParallel)),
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
      times[plane] = gain / (leaving > decay ? leaving : Math.max(decay, 1 / this.longestStay));
    }
    // The far end of a long tail takes longer, but is seldom reached.
    const isEntry = (plane: number): boolean =>
      firstPhases[Math.floor(plane / count)].startAge + lastPhases[plane % count].startAge === 0;
    return times.reduce((most, time, plane) => (isEntry(plane) ? Math.max(most, time) : most));
  }

  /**
   * Improves `values`, which start as a copy of `before`. The source of a state is `source[state] + shift`.
   *
   * Where the rate decides the wear, moves are chosen on `before`. Half-way through a pass the older ages have moved
   * and this one has not, and a machine would rest or race just to avoid or reach that difference.
   */
  pass(values: Float64Array, before: Float64Array, decay: number, source: Float64Array, shift: number): void {
    const { grid, rows, jumps } = this;
    const { correction } = rows;
    const { firstPhases, lastPhases, planeSize, wip, stock } = grid;
    for (let plane = grid.planes - 1; plane >= 0; plane--) {
      const first = firstPhases[Math.floor(plane / lastPhases.length)];
      const last = lastPhases[plane % lastPhases.length];
      const { wearVaries } = this.moves[first.mode][last.mode];
      const base = plane * planeSize;
      grid.priceWear(values, plane, this.firstPrice, this.lastPrice);
      if (wearVaries && this.chooses) grid.priceWear(before, plane, grid.firstWear, grid.lastWear);

      const steady = shift + first.downtimeCost + last.downtimeCost;
      const stops = this.stops?.offer(values, plane, rows.stopping);
      const solveRow = (row: number, isKnown: boolean): void =>
        stops || jumps ? rows.solveFully(row, isKnown, stops) : rows.solve(row, isKnown);
      let lastRising = -1;
      for (let row = 0, node = 0; row < wip.size; row++, node += stock.size) {
        if (this.chooseRow(values, source, base, row, first, last, steady, decay)) lastRising = row;
        jumps?.addTo(rows.residual, node, values, base + node, -grid.stockDown[0]);
        solveRow(row, false);
      }
      for (let row = lastRising; row >= 0; row--) solveRow(row, true);
      for (let node = 0; node < planeSize; node++) values[base + node] += correction[node];
    }
  }

  /**
   * Chooses the best move at each node of a row, and writes what is left of the equation there and the rates of
   * its chain. Returns whether any move fills the buffer in between. One loop does it all, as nearly all the time goes here.
   */
  private chooseRow(
    values: Float64Array,
    source: Float64Array,
    base: number,
    row: number,
    first: Phase,
    last: Phase,
    steady: number,
    decay: number,
  ): boolean {
    const { grid, levelCost, firstPrice, lastPrice } = this;
    const { residual, across, away, up, down } = this.rows;
    const { perWidth, size } = grid.stock;
    const { firstWear: firstBefore, lastWear: lastBefore } = grid;
    const { chooses, choices } = this;
    const moves = this.moves[first.mode][last.mode];
    const { wip: wipSpeed, stock: stockSpeed, firstWear, lastWear, starts } = moves;
    const wearVaries = moves.wearVaries && chooses;
    const firstUsual = this.usualWear[0][first.mode];
    const lastUsual = this.usualWear[1][last.mode];
    const leastLeaving = 1 / this.longestStay;
    const perAbove = row + 1 < grid.wip.size ? grid.wip.perWidth[row] : 0;
    const perBelow = row > 0 ? grid.wip.perWidth[row - 1] : 0;
    let stockDown = grid.stockDown[0];
    let rises = false;
    for (let column = 0, node = row * size; column < size; column++, node++) {
      const state = base + node;
      const value = values[state];
      const stockUp = column + 1 < size ? (values[state + 1] - value) * perWidth[column] : WALL;
      const wipUp = perAbove > 0 ? (values[state + size] - value) * perAbove : WALL;
      const wipDown = perBelow > 0 ? (value - values[state - size]) * perBelow : -WALL;
      const firstCost = wearVaries ? firstBefore[node] : 0;
      const lastCost = wearVaries ? lastBefore[node] : 0;
      const harshness = (firstCost < 0 ? 2 : 0) + (lastCost < 0 ? 1 : 0);
      let least = Infinity;
      let best = 0;
      const end = chooses ? starts[harshness + 1] : choices[state] + 1;
      for (let move = chooses ? starts[harshness] : end - 1; move < end; move++) {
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
      up[node] = speed > 0 ? speed * perWidth[column] : 0;
      down[node] = speed < 0 && column > 0 ? -speed * perWidth[column - 1] : 0;
      // Counting at least the usual wear keeps a resting machine's correction within `timePerPass`.
      const ageing =
        Math.max(firstWear[best], firstUsual) * first.leaving +
        Math.max(lastWear[best], lastUsual) * last.leaving;
      away[node] = (ageing > 0 ? decay + ageing : Math.max(decay, leastLeaving)) + Math.abs(sideways);
      if (sideways > 0) rises = true;
      across[node] = sideways;
      stockDown = stockUp;
    }
    return rises;
  }
}
