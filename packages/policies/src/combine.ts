import { definePolicy, InputError, invalid, type Policy } from "@hedgeline/sim-core";

const combined = new WeakMap<Policy, readonly Policy[]>();

/** The policies that `combine` made this one of, at any depth, or else the policy itself. */
export function partsOf(policy: Policy): readonly Policy[] {
  return combined.get(policy) ?? [policy];
}

function checkPolicy(value: unknown, path: string): void {
  const kind = (value as { kind?: unknown } | null | undefined)?.kind;
  if (kind === "tuned" || kind === "solved") {
    throw new InputError(
      `${path} cannot be ${kind}(). To tune a combination, write tuned(ranges, (values) => combine(...)).`,
    );
  }
  if (Array.isArray(value))
    throw new InputError(`${path} is a list. Write combine(a, b) or combine(...list).`);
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
  const whole = definePolicy(
    (plant) => policies.flatMap((policy) => policy.setup(plant)),
    Object.fromEntries(parameters),
  );
  combined.set(whole, policies.flatMap(partsOf));
  return whole;
}
