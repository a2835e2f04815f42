import { invalid } from "../errors/input-error.ts";
import type { Waiter } from "../flow/mark.ts";
import type { Chooser } from "../plant/shop.ts";
import type { Controller } from "./controller.ts";
import type { Choice } from "./policy.ts";
import type { RunningRule } from "./running-rule.ts";
import { slides } from "./sliding.ts";

/** A policy's choice of whom to serve. Its server asks it, and its questions wake the server to ask again. */
export class RunningChoice<Waiting, Server extends { readonly name: string }> implements Chooser<Waiting> {
  private choice: Choice<Waiting, Server> = () => null;
  private rule: RunningRule | null = null;
  private epoch: number = -1;

  constructor(
    private readonly controller: Controller,
    private readonly view: Server,
    private readonly server: Waiter,
  ) {}

  /** Takes `choice` in place of the last, and has the server ask it. */
  use(choice: Choice<Waiting, Server>): this {
    const { controller, server } = this;
    if (typeof choice !== "function") {
      throw invalid(
        `${this.view.name}.choose(choice): choice`,
        "must be a function such as (waiting) => waiting[0]",
        choice,
      );
    }
    this.choice = choice;
    if (this.epoch !== controller.epoch) {
      this.epoch = controller.epoch;
      this.rule = controller.add(() => server.nudge());
      this.rule.stirs = false;
    }
    server.nudge();
    return this;
  }

  pick(waiting: readonly Waiting[]): number {
    const { desk } = this.controller;
    const rule = this.rule as RunningRule;
    desk.rule = rule;
    rule.begin(false);
    let position = this.ask(waiting);
    // A level that slides is on its far side at once.
    for (let i = 0, asked = rule.asked; i < asked && position < 0 && rule.metSlide; i++) {
      const mark = rule.markAt(i);
      desk.reversed = mark !== null && slides(mark) ? mark : null;
      if (desk.reversed !== null) position = this.ask(waiting);
      desk.reversed = null;
    }
    if (position < 0) this.controller.waitBlind(rule);
    else rule.begin(false);
    rule.end();
    rule.setAlarm();
    desk.rule = null;
    return position;
  }

  private ask(waiting: readonly Waiting[]): number {
    const choice = this.choice;
    const picked = choice([...waiting], this.view);
    if (picked === null || picked === undefined) return -1;
    const position = waiting.indexOf(picked);
    if (position >= 0) return position;
    throw invalid(
      `the choice of ${this.view.name}`,
      "must return one of those that it is given, or null",
      picked,
    );
  }
}
