import * as z from "zod/mini";
import { exponential } from "../distributions/index.ts";
import { InputError, invalid, showValue } from "../errors/input-error.ts";
import type { Distribution } from "../random/distribution.ts";
import { PLANT_LIMITS } from "./limits.ts";
import type { MachineModel, ModeModel } from "./model.ts";
import { describeMachineModes, passByClock } from "./modes.ts";
import { field, parseInput } from "./parse-input.ts";
import type { Ageing, FailureStep } from "./plant.ts";
import { checkInterval, checkQuantity } from "./quantity.ts";

type Reliability = Pick<MachineModel, "modes" | "life" | "repair" | "failureRate" | "ageing" | "maintenance">;
type Given = { readonly [Key in keyof Reliability]?: unknown };

const AGEING_RULE = 'must be "calendar", "operating", "output" or a function of the rate';
const ageingName = z.enum(["calendar", "operating", "output"], AGEING_RULE);
const failureSteps = z
  .array(z.strictObject({ upTo: field.limit, rate: field.nonNegative }))
  .check(z.minLength(1), z.maxLength(PLANT_LIMITS.steps));

function upAndDown(up: Distribution, down: Distribution): ModeModel[] {
  return [
    { name: "up", capacity: 1, sojourn: up, next: [0, 1], start: 1 },
    { name: "down", capacity: 0, sojourn: down, next: [1, 0], start: 0 },
  ];
}

/** Recognises the two-mode shorthand written out in full. */
function lifeAndRepair(modes: readonly ModeModel[]): Pick<Reliability, "life" | "repair"> {
  if (modes.length !== 2 || modes[0].next[1] !== 1 || modes[1].next[0] !== 1) return {};
  const up = modes.find(({ capacity, start }) => capacity === 1 && start === 1);
  const down = modes.find(({ capacity }) => capacity === 0);
  return up && down ? { life: up.sojourn, repair: down.sojourn } : {};
}

function describeFailureRate(value: unknown, maxRate: number, path: string): FailureStep[] {
  const steps = parseInput(failureSteps, value, path).sort((a, b) => a.upTo - b.upTo);
  const repeated = steps.find((step, i) => i > 0 && step.upTo === steps[i - 1].upTo);
  if (repeated) throw new InputError(`${path} has two steps with upTo ${repeated.upTo}`);
  const { upTo } = steps[steps.length - 1];
  if (upTo < maxRate) throw invalid(path, `must have a step whose upTo reaches maxRate (${maxRate})`, upTo);
  return steps;
}

function describeFailures(given: Given, maxRate: number, path: string): Omit<Reliability, "ageing"> {
  const [way, otherWay] = (["life", "failureRate", "modes"] as const).filter(
    (key) => given[key] !== undefined,
  );
  if (otherWay) throw new InputError(`${path} has both ${way} and ${otherWay}. Keep one of them.`);
  if (way === undefined || way === "modes") {
    if (given.repair !== undefined) {
      const fix = way
        ? "A mode of capacity 0 is the repair."
        : "Add one, or give a planned stop as maintenance.";
      throw new InputError(`${path}.repair has no effect without life or failureRate. ${fix}`);
    }
    const modes = way ? describeMachineModes(given.modes, `${path}.modes`) : [];
    return { modes, ...lifeAndRepair(modes) };
  }
  if (given.repair === undefined) {
    throw new InputError(`${path}.repair is needed with ${way}. For an instant repair, give fixed(0).`);
  }
  const repair = checkQuantity(given.repair, `${path}.repair`);
  if (way === "life") {
    const life = checkInterval(given.life, `${path}.life`);
    return { modes: upAndDown(life, repair), life, repair };
  }
  const failureRate = describeFailureRate(given.failureRate, maxRate, `${path}.failureRate`);
  return { modes: upAndDown(exponential({ mean: 1 }), repair), failureRate, repair };
}

/** Checks how life is used up. */
export function describeAgeing(given: Given, maxRate: number, path: string): Ageing {
  const { ageing, failureRate, modes } = given;
  if (ageing === undefined) return failureRate !== undefined || passByClock(modes) ? "calendar" : "operating";
  const checked = typeof ageing === "function" ? (ageing as Ageing) : parseInput(ageingName, ageing, path);
  if (failureRate !== undefined && checked !== "calendar" && checked !== "operating") {
    throw invalid(
      path,
      'must be "calendar" or "operating", as failureRate already depends on the rate',
      ageing,
    );
  }
  if (typeof checked !== "function") return checked;
  for (const rate of [0, maxRate]) {
    const speed = checked(rate);
    if (!(Number.isFinite(speed) && speed >= 0)) {
      throw new InputError(
        `${path} must return a finite number of at least 0, got ${showValue(speed)} at rate ${rate}`,
      );
    }
  }
  return checked;
}

/** Checks how a machine fails, ages and is maintained. */
export function describeReliability(given: Given, maxRate: number, path: string): Reliability {
  const failures = describeFailures(given, maxRate, path);
  const maintenance =
    given.maintenance === undefined
      ? failures.repair
      : checkQuantity(given.maintenance, `${path}.maintenance`);
  return { ...failures, ageing: describeAgeing(given, maxRate, `${path}.ageing`), maintenance };
}
