// Three presses share a fitter and a shelf of dies: change a die by age, at night, or all together? Time is in hours.
import {
  ageReplacement,
  averageCost,
  between,
  combine,
  defineScenario,
  exponential,
  fixed,
  groupMaintenance,
  lognormal,
  opportunisticMaintenance,
  type Policy,
  reorder,
  tuned,
  week,
  weibull,
} from "hedgeline";

const stocked = reorder({ supplier: "toolmaker", below: 4, upTo: 4 });
const ages = { age: between(50, 400) };
const plan = (policy: (options: { age: number; cause: string }) => Policy) =>
  tuned(ages, ({ age }) => combine(stocked, policy({ age, cause: "die" })));

export default defineScenario({
  title: "A maintenance plan for three presses",
  plant: {
    shifts: {
      production: week({ days: "Mon-Fri", hours: "06:00-22:00", unit: "hour" }),
      workshop: week({ days: "Mon-Fri", hours: "08:00-24:00", unit: "hour" }),
    },
    machines: {
      press: {
        count: 3,
        maxRate: 100,
        to: "sold",
        shift: "production",
        causes: {
          jam: { life: exponential({ mean: 20 }), repair: lognormal({ mean: 0.25, cv: 1 }) },
          die: {
            life: weibull({ mean: 300, cv: 0.35 }),
            repair: lognormal({ mean: 6, cv: 0.6 }),
            maintenance: fixed(1.5),
            crew: "fitter",
            spare: "dies",
            costs: { failure: 1000 },
          },
        },
      },
    },
    crews: { fitter: { size: 1, shift: "workshop" } },
    buffers: { dies: { initial: 4, holdingCost: 0.01 } },
    suppliers: { toolmaker: { to: "dies", leadTime: 168, unitCost: 400 } },
    exits: { sold: { price: 2 } },
  },
  objective: averageCost({ horizon: 52 * 168 * 4, warmup: 13 * 168 }),
  policies: {
    whenBroken: stocked,
    byAge: plan(ageReplacement),
    atNight: plan((options) => opportunisticMaintenance({ ...options, when: "off" })),
    together: plan(groupMaintenance),
  },
});
