import {
  averageCost,
  definePolicy,
  hedgingPoint,
  type Plant,
  type Policy,
  problemOf,
  runToFailure,
  Simulation,
  simulate,
} from "hedgeline";
import { cpuSeconds } from "../../cpu.ts";
import { flowStation, hedgePlant, lineOf, partsStation, runOtherPlants } from "./plants.ts";
import { compete, type Model, type Outcome } from "./protocol.ts";

function hedgeUnder(policy: Policy): Model {
  return (horizon, seed) => {
    const { cost, metrics } = simulate({
      plant: hedgePlant,
      objective: averageCost({ horizon }),
      policy,
      seed,
    });
    return { units: metrics["press.failures"], answer: cost };
  };
}

const hedge = hedgeUnder(hedgingPoint({ level: 20 }));

function parts(horizon: number, seed: number): Outcome {
  const plant = lineOf(5, partsStation, { capacity: 5, holdingCost: 1 });
  const { metrics } = simulate({ plant, objective: averageCost({ horizon }), policy: runToFailure(), seed });
  return { units: metrics["m4.throughput"] * horizon, answer: metrics["m4.throughput"] };
}

let spoilt = false;

function afterOthers(model: Model): Model {
  return (...given) => {
    if (!spoilt) runOtherPlants();
    spoilt = true;
    return model(...given);
  };
}

/** Times the run alone: building a thousand stations is done once for a whole study. */
function timeLine(plant: Plant, horizon: number, seed: number): Outcome & { readonly events: number } {
  const problem = problemOf({
    plant,
    objective: averageCost({ horizon }),
    policies: { push: runToFailure() },
  });
  const { model } = problem;
  const simulation = new Simulation(problem);
  const start = cpuSeconds();
  simulation.start({ seed });
  simulation.run();
  const seconds = cpuSeconds() - start;
  const { metrics } = simulation.result();
  const throughput = model.machines.reduce((sum, { name }) => sum + metrics[`${name}.throughput`], 0);
  const answer = throughput / model.machines.length;
  return { seconds, units: throughput * horizon, events: simulation.events, answer };
}

const perEvent = ({ events, ...outcome }: ReturnType<typeof timeLine>): Outcome => ({
  ...outcome,
  units: events,
});
const partsLine = (horizon: number, seed: number, stations: number): ReturnType<typeof timeLine> =>
  timeLine(lineOf(stations, partsStation, { capacity: 5, initial: 2, holdingCost: 1 }), horizon, seed);

await compete({
  hedge,
  parts,
  hedgeAfterOthers: afterOthers(hedge),
  partsAfterOthers: afterOthers(parts),
  hedgeByUpTo: hedgeUnder(definePolicy((plant) => () => plant.machine("press").produce(2, { upTo: 20 }))),
  hedgeBySwitching: hedgeUnder(
    definePolicy((plant) => {
      const press = plant.machine("press");
      const stock = plant.buffer("stock");
      return () => press.produce(stock.isBelow(20) ? 2 : 0);
    }),
  ),
  partsLine,
  partsLineEvents: (horizon, seed, stations) => perEvent(partsLine(horizon, seed, stations)),
  flowLineEvents: (horizon, seed, stations) =>
    perEvent(
      timeLine(lineOf(stations, flowStation, { capacity: 20, initial: 10, holdingCost: 1 }), horizon, seed),
    ),
});
