import {
  averageCost,
  type Buffer,
  definePolicy,
  hedgingPoint,
  type Machine,
  type Policy,
  runToFailure,
  simulate,
} from "hedgeline";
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

/** A line through `simulate()`, building included. Its units are cycles, or for flows failures. */
function wholeLine(station: Machine, buffer: Buffer): Model {
  return (horizon, seed, stations) => {
    const plant = lineOf(stations, station, buffer);
    const { metrics } = simulate({
      plant,
      objective: averageCost({ horizon }),
      policy: runToFailure(),
      seed,
    });
    const sum = (metric: string): number =>
      Object.keys(plant.machines).reduce((total, name) => total + metrics[`${name}.${metric}`], 0);
    const units = station.cycle ? sum("throughput") * horizon : sum("failures");
    return { units, answer: sum("throughput") / stations };
  };
}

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
  partsLine: wholeLine(partsStation, { capacity: 5, initial: 2, holdingCost: 1 }),
  flowLine: wholeLine(flowStation, { capacity: 20, initial: 10, holdingCost: 1 }),
});
