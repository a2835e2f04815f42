// One mixer makes two paints, and loses time at each change. How much of each should it make before it changes?
import { averageCost, between, clearing, defineScenario, exponential, fixed, tuned } from "hedgeline";

const tank = { holdingCost: 1, backlogCost: 10 };

export default defineScenario({
  title: "Two paints, one mixer",
  parameters: { fails: true },
  plant: ({ fails }) => ({
    machines: {
      mixer: {
        operations: { red: { maxRate: 10, to: "redTank" }, blue: { maxRate: 10, to: "blueTank" } },
        setup: fixed(1.5),
        costs: { setup: 20 },
        ...(fails ? { life: exponential({ mean: 100 }), repair: exponential({ mean: 4 }) } : {}),
      },
    },
    buffers: { redTank: tank, blueTank: tank },
    demands: { redSales: { from: "redTank", rate: 3 }, blueSales: { from: "blueTank", rate: 4 } },
  }),
  objective: averageCost({ horizon: 1e5, warmup: 1e3 }),
  policies: {
    today: clearing({ levels: { redTank: 21, blueTank: 24 } }),
    searched: tuned({ redTank: between(0, 100), blueTank: between(0, 100) }, (levels) =>
      clearing({ levels }),
    ),
  },
});
