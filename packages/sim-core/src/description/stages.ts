import * as z from "zod/mini";
import { InputError, invalid } from "../errors/input-error.ts";
import { PLANT_LIMITS } from "./limits.ts";
import type { StageModel } from "./model.ts";
import type { Names } from "./names.ts";
import { checkedLater, field, nameOf, parseInput } from "./parse-input.ts";
import { checkInterval, checkQuantity } from "./quantity.ts";

/** The fields with which a machine, an operation or a step says how long its work takes, and who attends. */
export const cycleFields = { cycle: checkedLater, stages: checkedLater, operator: nameOf("a crew") };

const stagesSchema = z
  .array(
    z.strictObject({ time: checkedLater, operator: nameOf("a crew"), chance: z.optional(field.probability) }),
  )
  .check(z.minLength(1), z.maxLength(PLANT_LIMITS.stages));

/** Fields as the user gave them, and where. */
export interface Written<Fields> {
  readonly given: Fields;
  readonly path: string;
}

type Cycle = Written<z.output<z.ZodMiniObject<typeof cycleFields>>>;

/** The mean working time of a cycle. */
export function meanTime(stages: readonly StageModel[]): number {
  return stages.reduce((sum, { time, chance }) => sum + chance * time.mean, 0);
}

/** True if the fields give a working time. */
export const hasCycle = ({ cycle, stages }: Cycle["given"]): boolean =>
  cycle !== undefined || stages !== undefined;

/** The stages of an operation or step, which takes from its machine what it leaves out. Empty if neither has any. */
export function describeStages(own: Cycle, machine: Cycle, names: Names): StageModel[] {
  const timed = hasCycle(own.given) ? own : machine;
  const attended = own.given.operator === undefined ? machine : own;
  const { cycle, stages } = timed.given;
  const operator = names.refer(attended.given.operator, `${attended.path}.operator`, "crews");
  if (stages === undefined) {
    return cycle === undefined
      ? []
      : [{ time: checkInterval(cycle, `${timed.path}.cycle`), operator, chance: 1 }];
  }
  if (cycle !== undefined) throw new InputError(`${timed.path} has both cycle and stages. Keep one of them.`);
  if (operator !== undefined && (attended === own || attended === timed)) {
    throw new InputError(
      `${attended.path}.operator has no effect with stages. Name the operator in each stage that needs one.`,
    );
  }
  const path = `${timed.path}.stages`;
  const checked = parseInput(stagesSchema, stages, path).map(({ time, operator, chance = 1 }, i) => ({
    time: checkQuantity(time, `${path}[${i}].time`),
    operator: names.refer(operator, `${path}[${i}].operator`, "crews"),
    chance,
  }));
  if (meanTime(checked) === 0) throw invalid(path, "must take time: their mean must be above 0", 0);
  return checked;
}
