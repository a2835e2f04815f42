import { randomLine } from "./line.ts";

/** The columns that release 0.1.0 had. */
const RELEASED =
  /^(cost|revenue|endValue|fillRate|\w+Cost)$|\.(throughput|availability|failures|maintenances|working|starved|blocked|idle|waiting|repair|maintenance|level|stock|backlog|finalLevel|fillRate|demanded|short|utilisation|queue)$/;

function numbersOf(api, problem, policy, seed) {
  const simulation = new api.Simulation(problem);
  simulation.start({ policy, seed });
  simulation.run();
  const { cost, metrics } = simulation.result();
  return Object.entries({ cost, ...metrics }).filter(([column]) => RELEASED.test(column));
}

/** Replication 0 of a random plant, as pairs of column and value. */
export function recordLine(api, seed, units = {}) {
  const { plant, policy, objective } = randomLine(api, seed, units);
  return numbersOf(api, api.problemOf({ plant, objective, policies: { policy } }), policy, seed);
}

/** The same for a policy of a library script. A tuned one is given the lower third of each range. */
export function recordScript(api, scenario, name) {
  const { policies, parameters } = scenario;
  const entry = (typeof policies === "function" ? policies(parameters) : policies)[name];
  const third = ({ min, max }) => Math.round(min + (max - min) / 3);
  const values = Object.fromEntries(
    Object.entries(entry.ranges ?? {}).map(([key, range]) => [key, third(range)]),
  );
  return numbersOf(api, api.problemOf(scenario), entry.kind === "tuned" ? entry.factory(values) : entry, 1);
}
