import { Axis } from "./axis.ts";
import { type Phase, phasesOf, priceOf, STEADY } from "./phases.ts";
import type { Shop } from "./shop.ts";

/** How finely a shop is cut up. */
export interface Mesh {
  /** Levels of the buffer between the machines; just 0 for one machine. */
  readonly wip: Float64Array;
  readonly stock: Float64Array;
  /** Age bins for a mode in which age tells much. */
  readonly ageDensity: number;
  /** Time steps for each factor of e in the time left until demand changes. */
  readonly timeDensity: number;
}

/** A slope that no move would take. Finite, so that a speed of 0 cancels it. */
export const WALL = 1e150;

/**
 * The states of a shop. A plane holds the values of one pair of phases, and a row of it those of one level of
 * the buffer between the machines. The grid also holds the slopes of the plane last read.
 */
export class Grid {
  readonly wip: Axis;
  readonly stock: Axis;
  readonly firstPhases: readonly Phase[];
  readonly lastPhases: readonly Phase[];
  readonly planes: number;
  readonly planeSize: number;
  readonly states: number;
  readonly wipUp: Float64Array;
  readonly wipDown: Float64Array;
  readonly stockUp: Float64Array;
  readonly stockDown: Float64Array;
  /** What a unit of each machine's life costs. */
  readonly firstWear: Float64Array;
  readonly lastWear: Float64Array;

  constructor(
    readonly shop: Shop,
    readonly mesh: Mesh,
  ) {
    this.wip = new Axis(mesh.wip);
    this.stock = new Axis(mesh.stock);
    this.firstPhases = shop.first ? phasesOf(shop.first, mesh.ageDensity, true) : [STEADY];
    this.lastPhases = phasesOf(shop.last, mesh.ageDensity, shop.first !== undefined);
    this.planes = this.firstPhases.length * this.lastPhases.length;
    this.planeSize = this.wip.size * this.stock.size;
    this.states = this.planes * this.planeSize;
    const plane = (value: number): Float64Array => new Float64Array(this.planeSize).fill(value);
    // No slope is ever written at an edge, so these walls stay.
    this.wipUp = plane(WALL);
    this.wipDown = plane(-WALL);
    this.stockUp = plane(WALL);
    this.stockDown = plane(0);
    this.firstWear = plane(0);
    this.lastWear = plane(0);
  }

  /** Sets what each unit of demand costs that would take the stock below the grid. */
  chargeBelow(cost: number): void {
    for (let row = 0; row < this.wip.size; row++) this.stockDown[row * this.stock.size] = -cost;
  }

  /** Writes what a unit of each machine's life costs across one plane. */
  priceWear(values: Float64Array, plane: number, firstPrices: Float64Array, lastPrices: Float64Array): void {
    const { planeSize, lastPhases } = this;
    const last = plane % lastPhases.length;
    const first = (plane - last) / lastPhases.length;
    priceOf(this.firstPhases[first], values, last * planeSize, lastPhases.length * planeSize, firstPrices);
    priceOf(lastPhases[last], values, (plane - last) * planeSize, planeSize, lastPrices);
  }

  /**
   * Takes the one-sided slopes of one plane. They are the plain differences of Kushner and Dupuis, of first order:
   * with any correction for curvature, a machine that does not age at rest finds states in which time costs nothing.
   */
  read(values: Float64Array, plane: number): void {
    const { wip, stock } = this;
    const base = plane * this.planeSize;
    this.priceWear(values, plane, this.firstWear, this.lastWear);
    const { stockUp, stockDown, wipUp, wipDown } = this;
    const { size, perWidth } = stock;
    for (let row = 0; row < wip.size; row++) {
      const start = row * size;
      for (let cell = 0, node = start; cell < size - 1; cell++, node++) {
        const slope = (values[base + node + 1] - values[base + node]) * perWidth[cell];
        stockUp[node] = slope;
        stockDown[node + 1] = slope;
      }
      if (row === 0) continue;
      const perHeight = wip.perWidth[row - 1];
      for (let node = start; node < start + size; node++) {
        const slope = (values[base + node] - values[base + node - size]) * perHeight;
        wipUp[node - size] = slope;
        wipDown[node] = slope;
      }
    }
  }

  /** The value at these levels with the machines as they are at time 0. */
  valueAtStart(values: Float64Array, wipLevel: number, stockLevel: number): number {
    const rows = this.wip.weightsAt(wipLevel);
    const columns = this.stock.weightsAt(stockLevel);
    let sum = 0;
    let base = 0;
    for (const first of this.firstPhases) {
      for (const last of this.lastPhases) {
        for (const [row, across] of first.start * last.start === 0 ? [] : rows) {
          for (const [column, along] of columns) {
            sum += first.start * last.start * across * along * values[base + row * this.stock.size + column];
          }
        }
        base += this.planeSize;
      }
    }
    return sum;
  }
}
