import { definePolicy, InputError, invalid, type Policy } from "@hedgeline/sim-core";

function checkPolicy(value: unknown, path: string): void {
  const kind = (value as { kind?: unknown } | null | undefined)?.kind;
  if (kind === "tuned" || kind === "solved") {
    throw new InputError(
      `${path} cannot be ${kind}(). To tune a combination, write tuned(ranges, (values) => combine(...)).`,
    );
  }
  if (kind !== "policy") throw invalid(path, "must be a policy, such as hedgingPoint({ level: 10 })", value);
}

/**
 * Runs several policies together, such as one for production and one for maintenance. Where two command one
 * machine's rate, the command given last stands. A parameter name that recurs gets a number: `level2`.
 */
export function combine(...policies: readonly Policy[]): Policy {
  if (policies.length === 0) throw new InputError("combine needs at least one policy");
  const parameters = new Map<string, unknown>();
  for (const [position, policy] of policies.entries()) {
    checkPolicy(policy, `combine: argument ${position + 1}`);
    for (const [name, value] of Object.entries(policy.parameters)) {
      let key = name;
      for (let copy = 2; parameters.has(key); copy++) key = `${name}${copy}`;
      parameters.set(key, value);
    }
  }
  return definePolicy(
    (plant) => policies.flatMap((policy) => policy.setup(plant)),
    Object.fromEntries(parameters),
  );
}
