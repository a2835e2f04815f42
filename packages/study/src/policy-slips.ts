import { partsOf } from "@hedgeline/policies";
import { type Policy, type Problem, Simulation } from "@hedgeline/sim-core";
import { missedInSleep } from "./slips/causes.ts";
import { type Slip, warningOf } from "./slips/slip.ts";
import { survey } from "./slips/survey.ts";

/** A large plant takes longer to build than to audit, so the policies of a study share one. */
const simulations = new WeakMap<Problem, Simulation>();

/** What a policy prints in a replay belongs to no replication. */
function quietly(work: () => void): void {
  const { log, info, debug, warn, error, table } = console;
  const printers = { log, info, debug, warn, error, table };
  for (const name of Object.keys(printers)) Object.assign(console, { [name]: () => undefined });
  try {
    work();
  } finally {
    Object.assign(console, printers);
  }
}

/** Like machines under like rules slip alike, and one warning serves them all. */
function findingOf(slip: Slip): string {
  if (slip.kind === "unasked") return `${slip.actor} ${slip.question.method}`;
  if (slip.kind === "raw") return `${slip.actor} ${slip.raw.name}`;
  return slip.kind === "variable" ? slip.actor : JSON.stringify(slip);
}

/**
 * Warnings of slips in a policy that raise no error and give a wrong result, found by replaying the beginning of
 * replication 0. Call this after the policy has run, since no watchdog guards it.
 */
export function policySlips(name: string, policy: Policy, problem: Problem, seed: number): string[] {
  const simulation = simulations.get(problem) ?? new Simulation(problem);
  simulations.set(problem, simulation);
  const subject = { simulation, horizon: problem.objective.horizon, policy, seed };
  const slips: Slip[] = [];
  quietly(() => {
    try {
      const seen = survey(subject);
      slips.push(...seen.slips);
      slips.push(...missedInSleep(subject, seen.sleeps));
    } catch {
      // The study ran this policy without an error, so this one comes of the stand-in or of a dry run.
    }
  });
  const findings = slips.map(findingOf);
  const parameters = partsOf(policy).map((part) => part.parameters);
  return slips
    .filter((_, k) => findings.indexOf(findings[k]) === k)
    .map((slip) => warningOf(slip, name, parameters));
}
