import { CALLBACKS, type Command, isSame, keyOf } from "./commands.ts";
import type { Actor } from "./replay.ts";
import type { Slip } from "./slip.ts";

interface Claim {
  readonly command: Command;
  /** The actor's run that gave it. It has let go once it runs again without repeating it. */
  readonly run: number;
}

/** Finds commands that replace what another of the combined policies still wants. Taking turns is no override. */
export class Overrides {
  /** By key, in the order given. */
  private readonly claims = new Map<string, Map<Actor, Claim>>();
  private readonly contested = new Set<Map<Actor, Claim>>();
  private readonly found = new Map<string, Slip>();
  private time = 0;

  note(actor: Actor): void {
    if (actor.time > this.time) this.judge(actor);
    this.time = actor.time;
    for (const command of actor.notes.commands) {
      if (command.setting === undefined) continue;
      const { subject, action } = command;
      const claims = this.claims.get(keyOf(command)) ?? new Map<Actor, Claim>();
      this.claims.set(keyOf(command), claims);
      if (CALLBACKS.has(action) && claims.get(actor)?.run === actor.runs && !this.found.has(action)) {
        this.found.set(action, { kind: "choiceReplaced", subject, method: action });
      }
      claims.delete(actor);
      claims.set(actor, { command, run: actor.runs });
      if (claims.size > 1) this.contested.add(claims);
    }
  }

  slips(): Slip[] {
    this.judge();
    return [...this.found.values()];
  }

  /** Looks at an instant that is over. `later` has already run once since. */
  private judge(later?: Actor): void {
    for (const claims of this.contested) {
      const [winner, last] = [...claims].pop() as [Actor, Claim];
      const { subject, action } = last.command;
      for (const [loser, { command, run }] of claims) {
        if (loser.policy === winner.policy || run < loser.runs - Number(loser === later)) continue;
        if (isSame(command, last.command) && !CALLBACKS.has(action)) continue;
        const pair = [winner.policy, loser.policy].sort().join();
        if (this.found.has(pair)) continue;
        const { time } = this;
        this.found.set(pair, {
          kind: "override",
          winner: winner.policy,
          loser: loser.policy,
          subject,
          action,
          time,
        });
      }
    }
    this.contested.clear();
  }
}
