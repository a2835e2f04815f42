import { InputError } from "../errors/input-error.ts";
import type { MachineControl } from "./policy.ts";

const COMMANDS = ["produce", "idle", "maintain", "switchTo", "orderBy", "choose"] as const;
const RAW_VALUES = ["rate", "age", "modeAge", "made"] as const;
type Question = Exclude<
  keyof MachineControl,
  (typeof COMMANDS | typeof RAW_VALUES)[number] | "name" | "maxRate"
>;
const QUESTIONS: Record<Question, null> = {
  isUp: null,
  isWaitingForSpare: null,
  isWorking: null,
  isStarved: null,
  isBlocked: null,
  isSettingUp: null,
  isOlderThan: null,
  hasMade: null,
  isWornTo: null,
  currentMode: null,
  currentCondition: null,
  currentOperation: null,
  isSetUpFor: null,
};

/** Like machines as a policy sees them: a command goes to each, and a question must be put to one. */
export function groupView(name: string, members: readonly MachineControl[]): MachineControl {
  const view: Record<string, unknown> = { name, maxRate: members[0].maxRate };
  const refuse = (member: string): never => {
    throw new InputError(
      `"${name}" is a group of ${members.length} machines. Ask one of them, as in plant.machine("${members[0].name}").${member}`,
    );
  };
  for (const command of COMMANDS) {
    view[command] = (...given: unknown[]): void => {
      for (const member of members) (member[command] as (...given: unknown[]) => void)(...given);
    };
  }
  for (const question of Object.keys(QUESTIONS)) view[question] = (): never => refuse(`${question}()`);
  for (const value of RAW_VALUES) Object.defineProperty(view, value, { get: () => refuse(value) });
  return view as unknown as MachineControl;
}
