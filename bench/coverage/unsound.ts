// Studies whose plain interval misses far more often than it says. Each true value is a formula's.
import { replacementCost, thresholdCost } from "@hedgeline/optimizers";
import { ageReplacement, hedgingPoint, runToFailure } from "@hedgeline/policies";
import {
  averageCost,
  type Distribution,
  exponential,
  fixed,
  lognormal,
  type Machine,
  mixture,
  weibull,
} from "@hedgeline/sim-core";
import { defineScenario, problemOf, type Scenario } from "@hedgeline/study";
import { atLevels, hedge, hedgeCost, pressFor, reliability } from "./cases.ts";
import { type Case, costIs } from "./claims.ts";

function stocked(machine: Machine, level: number, horizon: number, backlogCost = 10): Scenario {
  return defineScenario({
    plant: {
      machines: { mill: { ...reliability, maxRate: 20, to: "stock", ...machine } },
      buffers: { stock: { holdingCost: 1, backlogCost } },
      demands: { sales: { from: "stock", rate: 10 } },
    },
    objective: averageCost({ horizon, warmup: horizon / 100 }),
    policies: { hedge: hedgingPoint({ level }) },
  });
}

/** With no stock, the backlog at a failure is the work in an M/G/1 queue (Pollaczek and Khinchine). */
function justInTime(repair: Distribution, horizon: number, life = 100): Case {
  const square = repair.variance + repair.mean ** 2;
  const whileUp = (100 * square) / life / (2 * (10 - (10 * repair.mean) / life));
  const backlog = whileUp + (10 * square) / 2 / (life + repair.mean);
  return {
    scenario: stocked({ repair, life: exponential({ mean: life }) }, 0, horizon),
    claims: [costIs(10 * backlog)],
  };
}

function lone(life: Distribution, horizon: number, age?: number): Case {
  const scenario = defineScenario({
    plant: { machines: { pump: { life, repair: fixed(0), costs: { failure: 1e6, maintenance: 2e5 } } } },
    objective: averageCost({ horizon }),
    policies: { asIs: age === undefined ? runToFailure() : ageReplacement({ age }) },
  });
  return {
    scenario,
    claims: [costIs(age === undefined ? 1e6 / life.mean : replacementCost(problemOf(scenario), age))],
  };
}

function exactly(scenario: Scenario, level: number): Case {
  return { scenario, claims: [costIs(thresholdCost(problemOf(scenario), { level }))] };
}

const slow = { ...reliability, maxRate: 11.5 };
const blocked = (horizon: number): Case => ({
  scenario: defineScenario({
    plant: {
      machines: { first: { ...slow, to: "between" }, second: { ...slow, from: "between", to: "stock" } },
      buffers: { between: { capacity: 10 }, stock: { holdingCost: 1, backlogCost: 10 } },
      demands: { sales: { from: "stock", rate: 10 } },
    },
    objective: averageCost({ horizon, warmup: 1000 }),
    policies: { hedge: hedgingPoint({ level: 500 }) },
  }),
  claims: [costIs(Infinity)],
});

const fromStock = (initial: number): Case => ({
  scenario: hedge(atLevels(8), { initial, warmup: 0 }),
  claims: [costIs(hedgeCost(8))],
});

export const unsound: Record<string, Case> = {
  "heavy-tail": {
    scenario: stocked({ repair: lognormal({ mean: 10, cv: 3 }) }, 145.25, 1e5),
    claims: [costIs(957.92)],
  },
  "tail-cv-2": justInTime(lognormal({ mean: 10, cv: 2 }), 2e4),
  "weibull-tail": justInTime(weibull({ mean: 10, cv: 2.5 }), 2e4),
  "rare-long-repair": justInTime(
    mixture({
      components: [exponential({ mean: 10 }), exponential({ mean: 1000 })],
      weights: [0.9999, 0.0001],
    }),
    2e4,
  ),
  "press-short": pressFor(1e4),
  "press-middling": pressFor(4e4),
  "rare-stock-outs": exactly(stocked({}, 800, 2e4, 1e4), 800),
  "rare-failure": lone(exponential({ mean: 2e5 }), 8760),
  "few-failures": lone(exponential({ mean: 3e4 }), 8760),
  "rare-stop": justInTime(exponential({ mean: 50 }), 8760, 5e4),
  "new-machine": lone(weibull({ mean: 2e4, cv: 0.36 }), 8760),
  "three-lives": lone(weibull({ mean: 3000, cv: 0.36 }), 8760),
  "thirty-lives": lone(weibull({ mean: 300, cv: 0.36 }), 8760),
  "early-failures": lone(weibull({ mean: 1000, cv: 2 }), 8760),
  "new-and-serviced": lone(weibull({ mean: 3000, cv: 0.36 }), 8760, 1800),
  overstocked: fromStock(300),
  "a-little-overstocked": fromStock(130),
  "near-full-load": exactly(stocked({ maxRate: 11.1 }, 0, 5e4), 0),
  unstable: blocked(1e4),
};
