import { MOST_CAUSES } from "./log/causes.ts";
import type { Histories } from "./log/histories.ts";
import type { History } from "./log/history.ts";
import { type MachineModel, modelOf } from "./model/machine-model.ts";
import { simulatedUptime } from "./model/simulated.ts";
import { trendsOf } from "./model/trend.ts";
import { percent } from "./output/figures.ts";
import { snippetOf } from "./output/machine-code.ts";
import type { FitResults, LifetimeFit, MachineFit } from "./terms/results.ts";

/** The curves of a large fleet share a budget of points, and its simulations one of stops. */
const POINTS = 8000;
const SIMULATED_STOPS = 2e6;
const MOST_POOLED_CAUSES = 40;
/** With so many stops on each machine that has a cause, chance would hardly leave another machine none. */
const COMMON = 4;
const MOST_MACHINES_WARNED_OF = 5;

/** The fits of each machine of a log, and of all of them pooled. */
export function fitLog(
  { machines: all, meanOnly }: Histories,
  simulate: boolean,
): Omit<FitResults, "formatVersion" | "kind" | "source"> {
  const isAlone = all.length === 1;
  const mostCauses = isAlone ? MOST_POOLED_CAUSES : MOST_CAUSES;
  const notices: string[] = [];
  const models = all.map(({ history }) =>
    modelOf([history], { points: POINTS / all.length, mostCauses, meanOnly }),
  );
  const machines = all.map(({ name, history }, at): MachineFit => {
    const model = withoutStaleAdvice(models[at]);
    const trends = meanOnly ? {} : trendsOf(history, 0.01 / all.length);
    const warned = (fit: LifetimeFit, trend: string | undefined): LifetimeFit => {
      if (trend && !isAlone) notices.push(`${name}: ${trend}`);
      return trend ? { ...fit, warnings: [...fit.warnings, trend] } : fit;
    };
    const machine = {
      name,
      ...model,
      up: warned(model.up, trends.up),
      down: warned(model.down, trends.down),
      snippet: snippetOf(model),
    };
    const simulated = simulate ? simulatedUptime(machine, SIMULATED_STOPS / all.length) : undefined;
    if (!simulated) return machine;
    const [seen = 0, got = 0] = [model.observed.availability, simulated.availability];
    if (Math.abs(got - seen) > 0.01 + simulated.halfWidth)
      notices.push(
        `${name}: simulated, it is available ${percent(got)} of the time, but in the log ${percent(seen)}. Do not rely on its model.`,
      );
    return { ...machine, simulated };
  });
  const pooled = isAlone
    ? { ...models[0], up: machines[0].up, down: machines[0].down, snippet: machines[0].snippet }
    : pool(
        all.map(({ history }) => history),
        meanOnly,
      );
  const { up, ...rest } = pooled;
  const more = notices.length - MOST_MACHINES_WARNED_OF;
  const shown = [
    ...notices.slice(0, MOST_MACHINES_WARNED_OF),
    ...(more > 0 ? [`${more} more such warnings are left out. --json has each machine's figures.`] : []),
  ];
  return {
    unit: "hours",
    ...up,
    ...rest,
    warnings: [...up.warnings, ...shown],
    machines,
  };
}

/** All machines together. A press has no heater, so a cause that is common where it occurs is fitted only there. */
function pool(histories: readonly History[], meanOnly: boolean): MachineModel & { snippet: string } {
  const options = { points: POINTS / 2, mostCauses: MOST_POOLED_CAUSES, meanOnly };
  const whole = withoutStaleAdvice(modelOf(histories, options));
  const causesOf = histories.map(({ stops }) => new Set(stops.map(({ cause }) => cause)));
  const byMachines = new Map<string, MachineModel>();
  const narrower = new Map<string | undefined, MachineModel>();
  for (const { name, stops } of whole.causes.length > 1 ? whole.causes : []) {
    const having = [...histories.keys()].filter((at) => causesOf[at].has(name));
    if (having.length === 0 || having.length === histories.length || stops < COMMON * having.length) continue;
    const model =
      byMachines.get(`${having}`) ??
      modelOf(
        having.map((at) => histories[at]),
        options,
      );
    byMachines.set(`${having}`, model);
    narrower.set(name, model);
  }
  if (narrower.size === 0) return { ...whole, snippet: snippetOf(whole) };
  const { up, down, ageing, hours } = whole;
  return {
    ...whole,
    causes: whole.causes.map((cause) => ({
      ...cause,
      up: (narrower.get(cause.name)?.causes.find(({ name }) => name === cause.name) ?? cause).up,
    })),
    services: whole.services.map(
      (service) =>
        narrower.get(service.cause)?.services.find(({ cause }) => cause === service.cause) ?? service,
    ),
    snippet: `// The machines differ in their causes. This is all their failures together.\n${snippetOf({ up, down, ageing, hours })}`,
  };
}

/** Where each cause has its own fit, it does not matter that no family suits all of them together. */
function withoutStaleAdvice(model: MachineModel): MachineModel {
  if (model.causes.length < 2) return model;
  const without = (fit: LifetimeFit): LifetimeFit => ({
    ...fit,
    warnings: fit.warnings.filter((warning) => !/\bbest fit\b/.test(warning)),
  });
  return { ...model, up: without(model.up), down: without(model.down) };
}
