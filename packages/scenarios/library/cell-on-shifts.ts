// A machine and an inspector work days, with rework and a weekly service (after JaamSim's factory example). Time is in minutes.
import { blockReplacement, defineScenario, fixed, minimise, uniform, week, weibull } from "hedgeline";

const second = 1 / 60;
const hour = 60;
const day = 24 * hour;

const weekly = (first: number) =>
  blockReplacement({ cause: "service", first, interval: 7 * day, afterCycle: true });

export default defineScenario({
  title: "A cell on shifts",
  plant: {
    shifts: { days: week({ hours: "08:00-17:15", breaks: "12:00-12:30", unit: "minute" }) },
    sources: {
      blanks: {
        product: "part",
        arrivals: {
          period: day,
          rates: [
            { start: 8 * hour, rate: 75 / hour },
            { start: 12 * hour, rate: 48 / hour },
            { start: 17 * hour, rate: 0 },
          ],
        },
      },
    },
    machines: {
      mill: {
        cycle: uniform({ min: 0.65, max: 0.7 }),
        shift: "days",
        causes: {
          wear: { life: weibull({ shape: 2, scale: 113 * hour }), repair: uniform({ min: 30, max: 90 }) },
          service: { maintenance: fixed(hour) },
        },
      },
      inspector: { cycle: uniform({ min: 0.75, max: 0.8 }), shift: "days", queue: 3 },
    },
    products: {
      part: {
        route: [
          { at: "mill", delay: 5 * second },
          { at: "inspector", delay: 5 * second },
          { name: "away", delay: 10 * second, to: { good: 0.9, mill: 0.1 } },
        ],
      },
    },
    exits: { good: {} },
  },
  objective: minimise("leadTime", { horizon: 770 * day, warmup: 70 * day }),
  replications: 10,
  policies: { today: weekly(176 * hour), beforeWork: weekly(175 * hour) },
});
