import type { Gauge } from "../engine/gauge.ts";
import type { Machine } from "../engine/machine.ts";
import { BELOW, CEILING } from "../engine/mark-kind.ts";
import { BLOCKED, STARVED, WORKING } from "../engine/state.ts";
import { didYouMean, InputError, invalid } from "../errors/input-error.ts";
import type { Controller } from "./controller.ts";
import type { Level, ProduceOptions } from "./policy.ts";
import type { RunningRule } from "./running-rule.ts";
import { acquireMark, askBelow, isMark, StockView } from "./stock-view.ts";

const UP_TO = "produce(rate, { upTo }): upTo";

/** A machine as a policy sees it. */
export class MachineView {
  readonly name: string;
  readonly maxRate: number;
  /** The last `of` that was found to include the output buffer. */
  private checkedStock: unknown = null;

  constructor(
    private readonly controller: Controller,
    private readonly machine: Machine,
  ) {
    this.name = machine.name;
    this.maxRate = machine.maxRate;
  }

  get rate(): number {
    return this.machine.rate();
  }

  get age(): number {
    return this.machine.reliability.wear.readAge();
  }

  get modeAge(): number {
    return this.machine.reliability.wear.readModeAge();
  }

  isUp(): boolean {
    return this.controller.ask(this.machine.reliability.up, 1, 1);
  }

  isWorking(): boolean {
    return this.controller.ask(this.machine.state, WORKING, WORKING);
  }

  isStarved(): boolean {
    return this.controller.ask(this.machine.state, STARVED, STARVED);
  }

  isBlocked(): boolean {
    return this.controller.ask(this.machine.state, BLOCKED, BLOCKED);
  }

  isOlderThan(age: number): boolean {
    if (typeof age !== "number" || Number.isNaN(age)) throw this.mustBeNumber("isOlderThan(age): age", age);
    const gauge = this.machine.reliability.wear.ageGauge();
    return !askBelow(this.controller, gauge, BELOW, age, this.name, "isOlderThan(age): age");
  }

  isWornTo(condition: number): boolean {
    if (typeof condition !== "number" || Number.isNaN(condition)) {
      throw this.mustBeNumber("isWornTo(condition): condition", condition);
    }
    const state = this.machine.cycle?.condition?.state;
    if (state === undefined || condition <= 0) return condition <= 0;
    // Asked as "not better than", which keeps the range in small whole numbers.
    return !this.controller.ask(state, 0, Math.min(Math.ceil(condition) - 1, 2 ** 30) | 0);
  }

  currentMode(): string {
    const { model, reliability } = this.machine;
    return model.modes.length === 0 ? "up" : model.modes[this.controller.read(reliability.position)].name;
  }

  currentCondition(): number {
    const state = this.machine.cycle?.condition?.state;
    return state === undefined ? 0 : this.controller.read(state);
  }

  produce(rate: number = this.maxRate, options?: ProduceOptions): void {
    if (typeof rate !== "number" || !(rate >= 0)) {
      throw invalid(`${this.name}.produce(rate): rate`, "must be a number of at least 0", rate);
    }
    const machine = this.machine;
    const upTo = options === undefined ? undefined : this.upToOf(options);
    if (this.controller.probed !== null) {
      this.probe(rate, upTo, options);
      return;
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

  maintain(): void {
    const machine = this.machine;
    if (machine.model.maintenance === undefined) {
      throw new InputError(
        `${this.name}.maintain() needs a duration; give plant.machines.${this.name}.maintenance a distribution`,
      );
    }
    if (machine.capacity > 0) machine.reliability.maintain();
  }

  private holdAt(upTo: Level, gauge: Gauge): void {
    const machine = this.machine;
    if (machine.ceiling !== null && isMark(machine.ceiling, gauge, CEILING, upTo)) return;
    machine.setCeiling(acquireMark(gauge, CEILING, upTo, this.name, UP_TO));
  }

  /** Notes what the rule commands on the far side of a sliding level, where that differs from what stands. */
  private probe(rate: number, upTo: Level | undefined, options: ProduceOptions | undefined): void {
    const { controller, machine } = this;
    if (machine.flow === null || controller.probed === null) return;
    let command = Math.min(rate, this.maxRate);
    if (upTo !== undefined) {
      const gauge = this.gaugeOf(options as ProduceOptions);
      const stands = machine.ceiling !== null && isMark(machine.ceiling, gauge, CEILING, upTo);
      if (!stands && !askBelow(controller, gauge, BELOW, upTo, this.name, UP_TO)) command = 0;
    }
    (controller.rule as RunningRule).throttle(controller.probed, machine.flow, command);
  }

  private upToOf(options: ProduceOptions): Level | undefined {
    const upTo = options?.upTo;
    if (upTo !== undefined) return upTo;
    const path = `${this.name}.produce(rate, options): options`;
    if (typeof options !== "object" || options === null)
      throw invalid(path, "must be { upTo: level }", options);
    const stray = Object.keys(options).find((key) => key !== "upTo" && key !== "of");
    if (stray !== undefined)
      throw new InputError(`${path} has no "${stray}". ${didYouMean(stray, ["upTo", "of"])}`);
    return undefined;
  }

  private gaugeOf({ of }: ProduceOptions): Gauge {
    const output = this.machine.output;
    if (output === null) {
      throw new InputError(
        `${this.name}.${UP_TO} needs an output buffer; give plant.machines.${this.name}.to`,
      );
    }
    if (of === undefined) return output.gauge;
    if (of !== this.checkedStock) {
      const inside = of instanceof StockView ? of.buffers.map((buffer) => buffer.name) : [];
      const path = `${this.name}.produce(rate, { of }): of`;
      if (!inside.includes(output.name)) {
        throw new InputError(
          `${path} must be a plant.total() or buffer that includes its output, "${output.name}"`,
        );
      }
      const input = this.machine.model.from.find((name) => inside.includes(name));
      if (input !== undefined) {
        throw new InputError(
          `${path} must leave out its input, "${input}", or producing could not raise the total`,
        );
      }
      this.checkedStock = of;
    }
    return (of as StockView).gauge;
  }

  private mustBeNumber(call: string, value: unknown): InputError {
    return invalid(`${this.name}.${call}`, "must be a number", value);
  }
}
