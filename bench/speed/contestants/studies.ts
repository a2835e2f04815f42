// Hedgeline on what release 0.1.0 cannot do, and through whole studies.
import {
  averageCost,
  dispatch,
  hedgingPoint,
  maximise,
  minimise,
  type Objective,
  type Plant,
  type Policy,
  run,
  runToFailure,
  simulate,
} from "hedgeline";
import jobShop from "../../../packages/scenarios/library/job-shop.ts";
import partsLine from "../../../packages/scenarios/library/parts-line.ts";
import press from "../../../packages/scenarios/library/press.ts";
import { compete, type Model } from "./protocol.ts";

const inTurn = dispatch({ by: "arrival" });
const leadTime = (horizon: number): Objective => minimise("leadTime", { horizon, warmup: 100 });

/** A scenario that is given as an object runs in the calling thread. */
function answer(plant: unknown, objective: (horizon: number) => Objective, policy: Policy): Model {
  return async (horizon, seed) => {
    const scenario = { plant: plant as Plant, objective: objective(horizon), policies: { policy } };
    const { policies } = await run(scenario, { replications: 10, precision: 0.01, seed });
    const [{ goal, cost, replications }] = policies;
    return { units: 1, answer: (goal ?? cost).mean, replications };
  };
}

await compete(
  {
    jobShop(horizon, seed) {
      const plant = jobShop.plant as Plant;
      const { metrics } = simulate({ plant, objective: leadTime(horizon), policy: inTurn, seed });
      return { units: metrics.throughput * horizon, answer: metrics.leadTime };
    },
  },
  {
    pressAnswer: answer(
      press.plant,
      (horizon) => averageCost({ horizon, warmup: 2000 }),
      hedgingPoint({ level: 358 }),
    ),
    partsAnswer: answer(
      partsLine.plant,
      (horizon) => maximise("throughput", { horizon, warmup: 200 }),
      runToFailure(),
    ),
    jobShopAnswer: answer(jobShop.plant, leadTime, inTurn),
  },
);
