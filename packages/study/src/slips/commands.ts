import type { Level, MachineModel, PlantModel } from "@hedgeline/sim-core";

/** A command, in a form in which two that do the same are equal. */
export interface Command {
  /** One part, and never a group. */
  readonly subject: string;
  /** The method's name. To idle is to "produce" nothing. */
  readonly action: string;
  /** What holds until the next such command. Absent for a deed that is done once, such as an order. */
  readonly setting?: string;
  readonly upTo?: number;
}

/** Commands with the same key replace each other. */
export function keyOf({ subject, action }: Command): string {
  return `${action} ${subject}`;
}

export function isSame(a: Command, b: Command): boolean {
  return a.setting === b.setting && a.upTo === b.upTo;
}

/** The commands that hand the plant a function. */
export const CALLBACKS: ReadonlySet<string> = new Set(["choose", "orderBy"]);

function production(machine: MachineModel, rate = Infinity, upTo: Level = Infinity, of = ""): Command {
  const command = { subject: machine.name, action: "produce" };
  if (rate === 0) return { ...command, setting: "idle" };
  const pace = machine.kind === "cycle" || rate >= machine.maxRate ? "flat out" : rate.toPrecision(9);
  if (upTo === Infinity) return { ...command, setting: pace };
  if (typeof upTo === "number") return { ...command, setting: `${pace} up to ${of}`, upTo };
  return { ...command, setting: `${pace} along ${upTo.slope} ${of}` };
}

/** Knows which commands stand in one replication. */
export class Commands {
  private readonly machines = new Map<string, MachineModel[]>();
  private readonly standing = new Map<string, Command>();

  constructor(model: PlantModel) {
    for (const machine of model.machines) {
      this.machines.set(machine.name, [machine]);
      if (machine.group === undefined) continue;
      if (!this.machines.has(machine.group)) this.machines.set(machine.group, []);
      this.machines.get(machine.group)?.push(machine);
    }
  }

  /** What a call of `method` on a part commands. `of` names the stock that an `upTo` applies to. */
  meaningOf(part: string, method: string, given: readonly unknown[], of?: string): Command[] {
    const machines = this.machines.get(part);
    if (machines && (method === "produce" || method === "idle")) {
      const [rate, options] = (method === "idle" ? [0] : given) as [number?, { upTo?: Level }?];
      return machines.map((machine) => production(machine, rate, options?.upTo, of));
    }
    const stands = method === "switchTo" || method === "limitJobs" || CALLBACKS.has(method);
    const setting = !stands ? undefined : CALLBACKS.has(method) ? method : String(given[0]);
    return (machines ?? [{ name: part }]).map(({ name }) => ({ subject: name, action: method, setting }));
  }

  /** What stands in the place of `command`. */
  inPlaceOf(command: Command): Command | undefined {
    const given = this.standing.get(keyOf(command));
    const machine = this.machines.get(command.subject)?.[0];
    if (given || !machine) return given;
    if (command.action === "produce") return production(machine);
    return command.action === "switchTo" ? { ...command, setting: machine.operations[0]?.name } : undefined;
  }

  /** Notes a command that was carried out, and tells whether it changed anything. */
  carryOut(command: Command): boolean {
    if (command.setting === undefined) return true;
    const before = this.inPlaceOf(command);
    this.standing.set(keyOf(command), command);
    return before === undefined || !isSame(before, command);
  }
}
