import { partsOf } from "@hedgeline/policies";
import {
  definePolicy,
  type PlantControl,
  type Policy,
  type Problem,
  type Rule,
  Simulation,
} from "@hedgeline/sim-core";

const QUESTIONS = new Set(
  `isUp isWorking isStarved isBlocked isOlderThan isWornTo currentMode currentCondition isBelow isAbove isEmpty
  isFull isIdle currentRate isBefore reviewEvery`.split(/\s+/),
);
const PARTS = new Set(["machine", "buffer", "total", "crew", "demand"]);
/** The raw values that change during a run, each with the question that wakes a rule for it. */
const RAW_VALUES: ReadonlyMap<string, string> = new Map([
  ["level", "isBelow(level)"],
  ["age", "isOlderThan(age)"],
  ["modeAge", "currentMode()"],
  ["time", "isBefore(time)"],
  ["rate", "isWorking()"],
  ["waiting", "isIdle()"],
]);
const COMMENT_OR_TEXT = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

/** Questions that `source` reads as properties. A name that it also declares or assigns is the user's own. */
function uncalledQuestions(source: string): string[] {
  return [...QUESTIONS].filter(
    (name) =>
      new RegExp(`\\.${name}\\b(?!\\s*(\\?\\.|[(.]))`).test(source) &&
      !new RegExp(`[{,;]\\s*${name}\\s*[:,}]|\\.${name}\\s*=(?!=)`).test(source),
  );
}

/** A stand-in for the plant that reports each member that is used, of it and of its parts. */
function spyOn(plant: PlantControl, use: (member: string) => void): PlantControl {
  const spies = new Map<object, object>();
  const spy = (view: object): object => {
    const known =
      spies.get(view) ??
      new Proxy(view, {
        get(target, member) {
          const value: unknown = Reflect.get(target, member);
          use(String(member));
          if (typeof value !== "function") return value;
          return (...given: unknown[]) => {
            const result = value.apply(target, given);
            return PARTS.has(String(member)) ? spy(result) : result;
          };
        },
      });
    spies.set(view, known);
    return known;
  };
  return spy(plant) as PlantControl;
}

/** The raw values read at time 0 by rules that ask no question there, and so never run again. */
function valuesReadOnce(policy: Policy, problem: Problem, seed: number): Set<string> {
  const values = new Set<string>();
  let used: string[] = [];
  const audited = (rule: Rule): Rule => {
    let asked = false;
    return () => {
      used = [];
      rule();
      asked ||= used.some((member) => QUESTIONS.has(member));
      if (!asked) for (const member of used) if (RAW_VALUES.has(member)) values.add(member);
    };
  };
  const spied = definePolicy((plant) =>
    [policy.setup(spyOn(plant, (member) => used.push(member)))].flat().map(audited),
  );
  const simulation = new Simulation(problem);
  simulation.start({ policy: spied, seed, replication: 0 });
  simulation.runUntil(0);
  return values;
}

/**
 * Warnings of slips in a user's policy that raise no error and give a wrong cost. The text of its setup is read
 * first, so that only a policy under suspicion is set up once more. Call this after the policy has run, since
 * no watchdog guards it.
 */
export function policySlips(name: string, policy: Policy, problem: Problem, seed: number): string[] {
  const sources = partsOf(policy).map(({ setup }) => String(setup).replace(COMMENT_OR_TEXT, ""));
  const readsRawValue = new RegExp(`\\.(${[...RAW_VALUES.keys()].join("|")})\\b`);
  const suspect = sources.some((source) => readsRawValue.test(source));
  return [
    ...sources
      .flatMap(uncalledQuestions)
      .map(
        (question) =>
          `"${name}" uses .${question} without calling it, which always counts as true. Write .${question}(...).`,
      ),
    ...[...(suspect ? valuesReadOnce(policy, problem, seed) : [])].map(
      (value) =>
        `A rule of "${name}" reads .${value} and asks no question, so it runs only at time 0. ` +
        `Ask ${RAW_VALUES.get(value)} instead, or call plant.reviewEvery(interval) in the rule.`,
    ),
  ];
}
