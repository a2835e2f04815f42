import { Anderson } from "./anderson.ts";
import { cellOf } from "./axis.ts";
import { Drain } from "./drain.ts";
import type { Grid } from "./grid.ts";
import type { Phase } from "./phases.ts";
import type { Scales } from "./scales.ts";
import { type Shop, stagesOf } from "./shop.ts";
import { Sweep } from "./sweep.ts";

/** How a solve ended. */
export interface Settled {
  /** With no decay, the long-run cost per time. */
  readonly gain: number;
  /** What was left of the equation, in cost per time. */
  readonly residual: number;
}

/** One solve under way. */
interface Iteration {
  readonly values: Float64Array;
  readonly drain?: Drain;
  /** Improves `values`, and returns the residual. */
  pass(): number;
  isDone(residual: number): boolean;
}

/** Passes after which progress is judged. */
const STRETCH = 8;

/** Solves the equation of `Sweep` on one grid, for a time step or for the long run. */
export class Bellman {
  readonly sweep: Sweep;
  readonly source: Float64Array;
  /** Passes over the grid so far. */
  passes = 0;
  /** The state with new machines and empty buffers. */
  readonly origin: number;
  private readonly change: Float64Array;
  /** The values with the least residual so far. */
  private readonly best: Float64Array;
  /** By node. Values grow with the square of the distance from 0, where the plant seldom is. */
  private readonly weights: Float64Array;
  /** The same by plane, for what is left of an outage. */
  private readonly planeWeights: number[];
  private readonly anderson: Anderson;

  constructor(
    private readonly grid: Grid,
    private readonly scales: Pick<Scales, "stock" | "outageTime" | "recovery">,
    depth: number,
  ) {
    const { stock, wip, states } = grid;
    this.sweep = new Sweep(grid, 50 * Math.max(scales.outageTime, longestSojourn(grid.shop)));
    this.source = new Float64Array(states);
    this.change = new Float64Array(states);
    this.best = new Float64Array(states);
    this.origin = cellOf(stock.nodes, 0);
    this.anderson = new Anderson(states, depth);
    this.weights = new Float64Array(grid.planeSize).map((_, node) => {
      const distance = Math.abs(stock.nodes[node % stock.size]) + wip.nodes[Math.floor(node / stock.size)];
      return 1 / (1 + distance / (3 * scales.stock)) ** 2;
    });
    const weightOf = ({ outageLeft }: Phase): number =>
      1 / Math.max(1, outageLeft / (3 * scales.outageTime)) ** 2;
    this.planeWeights = grid.firstPhases.flatMap((first) =>
      grid.lastPhases.map((last) => Math.min(weightOf(first), weightOf(last))),
    );
  }

  /**
   * Iterates from the guess in `values` until the residual is below `tolerance`, in cost per time.
   *
   * The slowest error to fade is a constant. So the iteration solves for W = V - c, in an equation with the added
   * term -pull * W(origin), where pull * W(origin) = decay * c; `pull` is chosen to remove a constant in one pass.
   * With no decay this is relative value iteration, and that term is the long-run cost, first guessed as `gain`.
   */
  solve(values: Float64Array, decay: number, tolerance: number, mostPasses: number, gain = 0): Settled {
    const { sweep, change, origin, source } = this;
    const time = sweep.timePerPass(decay);
    const pull = Math.max(0, 1 / time - decay);
    raise(values, decay > 0 ? (-pull * values[origin]) / (decay + pull) : gain / pull - values[origin]);
    const { recovery } = this.scales;
    const drain = decay === 0 && recovery ? new Drain(this.grid, recovery, time, origin) : undefined;
    const lastPass = this.passes + mostPasses;
    const iteration = {
      values,
      drain,
      pass: (): number => {
        change.set(values);
        sweep.pass(values, change, decay, source, -pull * values[origin]);
        drain?.advance(values, change);
        this.passes++;
        return this.weighChange(values) / time;
      },
      isDone: (residual: number): boolean => residual <= tolerance || this.passes >= lastPass,
    };
    const residual = this.iterateValues(iteration) ?? this.iteratePolicies(iteration);
    const term = pull * values[origin];
    if (decay > 0) raise(values, term / decay);
    return { gain: term, residual };
  }

  /**
   * Chooses new moves in every pass. That is quickest, but where the rate decides the wear it can lead away from the
   * solution. It then returns nothing, and leaves the best values that it met.
   */
  private iterateValues({ values, pass, isDone }: Iteration): number | undefined {
    const { anderson, best, change } = this;
    let least = Infinity;
    let lastChecked = Infinity;
    let stalled = 0;
    let mixes = false;
    for (let count = 1; stalled < 2 * STRETCH; count++) {
      const residual = pass();
      if (isDone(residual)) return residual;
      if (residual < least || count <= 3) {
        least = residual;
        stalled = 0;
        best.set(values);
      } else if (residual < 10 * least) stalled++;
      else break;
      if (mixes) anderson.improve(values, change);
      else if (count % STRETCH === 0) {
        // Mixing pays only where plain passes are slow.
        mixes = least > lastChecked / 4;
        lastChecked = least;
        anderson.forget();
      }
    }
    values.set(best);
    return undefined;
  }

  /** Howard's policy iteration: finds what the moves cost before it chooses again. */
  private iteratePolicies({ values, drain, pass, isDone }: Iteration): number {
    const { anderson, change, sweep } = this;
    for (let before = Infinity; ; ) {
      const residual = pass();
      if (isDone(residual)) return residual;
      // The averaged chain is only a guide, and where it misleads it must give way.
      if (drain && residual > before) drain.strength /= 2;
      before = residual;
      sweep.chooses = false;
      anderson.forget();
      for (let count = 1; count <= 8 * STRETCH && pass() > residual / 10; count++) {
        if (count > STRETCH / 2) anderson.improve(values, change);
      }
      sweep.chooses = true;
    }
  }

  /** Turns `change` from the old values into the weighted change, and returns its root mean square. */
  private weighChange(values: Float64Array): number {
    const { change, weights } = this;
    let squares = 0;
    for (let base = 0; base < change.length; base += weights.length) {
      const planeWeight = this.planeWeights[base / weights.length];
      for (let node = 0; node < weights.length; node++) {
        const step = (values[base + node] - change[base + node]) * weights[node] * planeWeight;
        change[base + node] = step;
        squares += step * step;
      }
    }
    return Math.sqrt(squares / this.grid.states);
  }
}

function longestSojourn(shop: Shop): number {
  return Math.max(...stagesOf(shop).flatMap(({ modes }) => modes.map(({ sojourn }) => sojourn?.mean ?? 0)));
}

function raise(values: Float64Array, by: number): void {
  for (let state = 0; state < values.length; state++) values[state] += by;
}
