import { describePlant } from "@hedgeline/sim-core";
import { Simulation, totalCost } from "hedgeline";

/** One replication from time 0: its metrics, its events and jobs' steps, and the times of one kind of event. */
export function trace(plant, horizon, policy = undefined) {
  const simulation = new Simulation({ model: describePlant(plant), objective: totalCost({ horizon }) });
  const [events, steps] = [[], []];
  simulation.on("event", (event) => events.push({ ...event })).on("job", (step) => steps.push({ ...step }));
  simulation.start({ policy });
  simulation.run();
  const times = (subject, kind, detail = undefined) =>
    events
      .filter(
        (event) => event.subject === subject && event.kind === kind && (!detail || event.detail === detail),
      )
      .map(({ time }) => +time.toFixed(9));
  const { cost, metrics } = simulation.result();
  const rounded = Object.entries({ ...metrics, cost }).map(([name, value]) => [name, +value.toFixed(9) + 0]);
  return { metrics: Object.fromEntries(rounded), events, steps, times };
}
