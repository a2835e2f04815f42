import { didYouMean, InputError, invalid, showValue } from "../errors/input-error.ts";
import type { Gauge } from "../flow/gauge.ts";
import { BELOW, CEILING } from "../flow/mark-kind.ts";
import { Buffer } from "../plant/buffer.ts";
import type { Cause } from "../plant/cause.ts";
import type { Condition } from "../plant/condition.ts";
import { JobMachine } from "../plant/job-machine.ts";
import { LotMachine } from "../plant/lot-machine.ts";
import type { Machine } from "../plant/machine.ts";
import { BLOCKED, NEEDS_SPARE, RUNNING, SETUP, STARVED, WAITING_FOR_SPARE, WORKING } from "../plant/state.ts";
import type { Total } from "../plant/total.ts";
import { RunningChoice } from "./choice.ts";
import type { Controller } from "./controller.ts";
import type { Desk } from "./desk.ts";
import { acquireMark, askBelow, checkNumber, isMark } from "./levels.ts";
import type { Choice, Job, Level, MachineControl, MaintainOptions, ProduceOptions } from "./policy.ts";
import { StockView } from "./stock-view.ts";
import type { Totals } from "./totals.ts";

const UP_TO = "produce(rate, { upTo }): upTo";

/** A machine as a policy sees it. */
export class MachineView implements MachineControl {
  readonly name: string;
  readonly maxRate: number;
  private readonly desk: Desk;
  private readonly condition: Condition | null;
  /** The one buffer that each operation feeds, if it has just one. */
  private readonly outputs: readonly (Buffer | null)[];
  /** The last `of` that was found to include the output buffer. */
  private checkedStock: unknown = null;
  /** The run in which a change of its command was last noted. */
  private notedIn: number = 0;
  private output: Total | null = null;
  private choice: RunningChoice<Job, MachineControl> | null = null;

  constructor(
    private readonly controller: Controller,
    private readonly totals: Totals,
    private readonly machine: Machine,
  ) {
    this.name = machine.name;
    this.maxRate = machine.model.maxRate;
    this.desk = controller.desk;
    this.condition = machine instanceof LotMachine ? machine.condition : null;
    this.outputs = machine.operations.map(({ outputs }) => {
      const buffers = outputs.map(({ to }) => to).filter((to) => to instanceof Buffer);
      return buffers.length === 1 ? buffers[0] : null;
    });
  }

  get rate(): number {
    return this.desk.raw(this.machine.rate);
  }

  get age(): number {
    return this.desk.raw(this.machine.mainCause.wear.readAge());
  }

  get modeAge(): number {
    return this.desk.raw(this.machine.mainCause.wear.readModeAge());
  }

  get made(): number {
    return this.desk.raw(this.machine.madeEver());
  }

  isUp(cause?: string): boolean {
    if (typeof cause !== "string") return this.desk.ask(this.machine.up, 1, 1, this, "isUp()");
    return this.desk.ask(this.causeOf(cause, "isUp").stage, RUNNING, RUNNING, this, "isUp(cause)");
  }

  isWaitingForSpare(cause?: string): boolean {
    if (cause === undefined) return this.isIn(WAITING_FOR_SPARE, "isWaitingForSpare()");
    const { stage } = this.causeOf(cause, "isWaitingForSpare");
    return this.desk.ask(stage, NEEDS_SPARE, NEEDS_SPARE, this, "isWaitingForSpare(cause)");
  }

  isWorking(): boolean {
    return this.isIn(WORKING, "isWorking()");
  }

  isStarved(): boolean {
    return this.isIn(STARVED, "isStarved()");
  }

  isBlocked(): boolean {
    return this.isIn(BLOCKED, "isBlocked()");
  }

  isSettingUp(): boolean {
    return this.isIn(SETUP, "isSettingUp()");
  }

  isOlderThan(age: number, cause?: string): boolean {
    const call = "isOlderThan(age): age";
    checkNumber(age, this, call);
    return !askBelow(this.desk, this.causeOf(cause, "isOlderThan").wear.ageGauge(), BELOW, age, this, call);
  }

  hasMade(units: number): boolean {
    const call = "hasMade(units): units";
    checkNumber(units, this, call);
    this.output ??= this.totals.make("", [this.machine.output()]);
    return !askBelow(this.desk, this.totals.use(this.output).gauge, BELOW, units, this, call);
  }

  isWornTo(condition: number): boolean {
    checkNumber(condition, this, "isWornTo(condition): condition");
    if (this.condition === null || condition <= 0) return condition <= 0;
    // Asked as "not better than", which keeps the range in small whole numbers.
    const best = Math.min(Math.ceil(condition) - 1, 2 ** 30) | 0;
    return !this.desk.ask(this.condition.state, 0, best, this, "isWornTo(condition)");
  }

  currentMode(): string {
    const { model, mainCause } = this.machine;
    if (model.modes.length > 0)
      return model.modes[this.desk.read(mainCause.position, this, "currentMode()")].name;
    return model.causes[0].name === "" || this.isUp() ? "up" : "down";
  }

  currentCondition(): number {
    return this.condition === null ? 0 : this.desk.read(this.condition.state, this, "currentCondition()");
  }

  currentOperation(): string {
    const { operations, target } = this.machine;
    return operations.at(this.desk.read(target, this, "currentOperation()"))?.work.name ?? "";
  }

  isSetUpFor(job: Job): boolean {
    const { changes, work } = this.onRoutes("isSetUpFor");
    this.desk.read(changes, this, "isSetUpFor(job)");
    return work === null || (work.product === job?.product && work.name === job.step);
  }

  produce(rate: number = this.maxRate, options?: ProduceOptions): void {
    if (typeof rate !== "number" || !(rate >= 0)) {
      throw invalid(`${this.name}.produce(rate): rate`, "must be a number of at least 0", rate);
    }
    const { machine, desk } = this;
    const upTo = options === undefined ? undefined : this.upToOf(options);
    if (desk.noting !== 0 && desk.noting !== this.notedIn) {
      this.notedIn = desk.noting;
      desk.noteChange(machine);
    }
    if (upTo !== undefined) this.holdAt(upTo, this.gaugeOf(options as ProduceOptions));
    else if (machine.ceiling !== null) machine.setCeiling(null);
    const command = Math.min(rate, this.maxRate);
    if (command !== machine.command) {
      machine.command = command;
      machine.followCommand();
    }
  }

  idle(): void {
    this.produce(0);
  }

  maintain(first?: string | MaintainOptions, second?: MaintainOptions): void {
    const { machine } = this;
    const isBare = typeof first === "object" && first !== null;
    const options = isBare ? first : second;
    const cause = this.causeOf(isBare ? undefined : first, "maintain");
    if (cause.model.maintenance === undefined) {
      const path = `plant.machines.${machine.model.group ?? this.name}${cause.model.name && `.causes.${cause.model.name}`}`;
      throw new InputError(
        `${this.name}.maintain() needs a duration; give ${path}.maintenance a distribution`,
      );
    }
    if (options !== undefined)
      this.checkOptions("maintain(cause, options)", options, ["afterCycle", "whileDown"]);
    if (cause.phase !== RUNNING) return;
    const besides = !machine.isUp && options?.whileDown === true;
    if (options?.afterCycle === true && !besides) machine.book(cause);
    else if (machine.isUp || besides) cause.maintain();
    if (cause.phase !== RUNNING) this.desk.deed = "maintain()";
  }

  switchTo(operation: string): void {
    const { machine } = this;
    const position = machine.operations.findIndex(({ work }) => work.name === operation && operation !== "");
    if (position < 0) {
      const names = machine.operations.map(({ work }) => work.name).filter(Boolean);
      throw new InputError(
        `${this.name} has no operation ${showValue(operation)}. ${didYouMean(String(operation), names)}`,
      );
    }
    if (position === machine.target.value) return;
    const { ceiling } = machine;
    const holdsOutput = ceiling?.gauge === this.outputs[machine.target.value];
    this.desk.deed = "switchTo()";
    this.checkedStock = null;
    machine.switchTo(position);
    if (ceiling === null) return;
    // An upTo on its output moves with the operation, and one on a total stays.
    const gauge = holdsOutput ? this.outputs[position] : ceiling.gauge;
    const feeds =
      holdsOutput || machine.commandedFlow() === null || ceiling.gauge.isRaisedBy(machine.commandedFlow());
    machine.setCeiling(
      feeds && gauge ? gauge.acquire(CEILING, ceiling.level, ceiling.slope, ceiling.at) : null,
    );
  }

  orderBy(rank: (job: Job) => number): void {
    const { desk } = this;
    const call = `${this.name}.orderBy(rank)`;
    if (typeof rank !== "function")
      throw invalid(`${call}: rank`, "must be a function such as (job) => job.due", rank);
    this.onRoutes("orderBy").jobQueue.orderBy((job) => {
      const { inCallback } = desk;
      desk.inCallback = true;
      const value = rank(job);
      if (typeof value !== "number" || Number.isNaN(value))
        throw invalid(`${call}: rank`, "must return a number", value);
      desk.inCallback = inCallback;
      return value;
    });
  }

  choose(choice: Choice<Job, MachineControl>): void {
    const machine = this.onRoutes("choose");
    this.choice ??= new RunningChoice<Job, MachineControl>(this.controller, this, machine);
    machine.chooser = this.choice.use(choice);
  }

  private isIn(state: number, call: string): boolean {
    return this.desk.ask(this.machine.signal(), state, state, this, call);
  }

  private onRoutes(command: string): JobMachine {
    if (this.machine instanceof JobMachine) return this.machine;
    throw new InputError(
      `${this.name}.${command}() is for a machine that takes jobs, and no product's route visits this one`,
    );
  }

  private causeOf(name: string | undefined, command: string): Cause {
    const { causes, mainCause } = this.machine;
    if (name === undefined && (causes.length === 1 || mainCause.model.name === "")) return mainCause;
    const cause = causes.find(({ model }) => model.name === name && name !== "");
    if (cause !== undefined) return cause;
    const names = causes.map(({ model }) => model.name).filter(Boolean);
    // Callers such as forEach pass more than they mean to.
    if (typeof name !== "string" && names.length === 0) return mainCause;
    const problem = name === undefined ? `needs one of its causes` : `has no cause ${showValue(name)}`;
    throw new InputError(`${this.name}.${command}() ${problem}. ${didYouMean(String(name ?? ""), names)}`);
  }

  private holdAt(upTo: Level, gauge: Gauge): void {
    const machine = this.machine;
    if (machine.ceiling !== null && isMark(machine.ceiling, gauge, CEILING, upTo)) return;
    machine.setCeiling(acquireMark(gauge, CEILING, upTo, this, UP_TO));
  }

  private upToOf(options: ProduceOptions): Level | undefined {
    const upTo = options?.upTo;
    if (upTo === undefined) this.checkOptions("produce(rate, options)", options, ["upTo", "of"]);
    return upTo;
  }

  private checkOptions(call: string, options: object, known: readonly string[]): void {
    const path = `${this.name}.${call}: options`;
    if (typeof options !== "object" || options === null) {
      throw invalid(path, `must be { ${known[0] === "upTo" ? "upTo: level" : known.join(", ")} }`, options);
    }
    const stray = Object.keys(options).find((key) => !known.includes(key));
    if (stray !== undefined) throw new InputError(`${path} has no "${stray}". ${didYouMean(stray, known)}`);
  }

  private gaugeOf({ of }: ProduceOptions): Gauge {
    const { machine } = this;
    const output = this.outputs[machine.target.value] ?? null;
    if (of === undefined && output !== null) return output;
    if (of === undefined || of !== this.checkedStock) this.checkStock(of);
    return (of as StockView).gauge;
  }

  private checkStock(of: ProduceOptions["of"]): void {
    const { machine } = this;
    const { inputs = [], outputs = [] } = machine.operations.at(machine.target.value) ?? {};
    const fed = outputs.map(({ to }) => to).filter((to) => to instanceof Buffer);
    if (fed.length === 0) {
      throw new InputError(
        `${this.name}.${UP_TO} needs an output buffer; give plant.machines.${this.name}.to`,
      );
    }
    const inside = of instanceof StockView ? of.buffers : [];
    const path = `${this.name}.produce(rate, { of }): of`;
    if (!fed.some((buffer) => inside.includes(buffer))) {
      throw new InputError(
        `${path} must be a plant.total() or buffer that includes its output, "${fed[0].name}"`,
      );
    }
    const input = inputs.find(({ buffer }) => inside.includes(buffer));
    if (input !== undefined) {
      throw new InputError(
        `${path} must leave out its input, "${input.buffer.name}", or producing could not raise the total`,
      );
    }
    this.checkedStock = of;
  }
}
