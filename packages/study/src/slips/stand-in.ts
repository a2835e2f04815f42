import type { PlantControl, ProduceOptions, Random } from "@hedgeline/sim-core";
import { CALLBACKS, type Command, Commands } from "./commands.ts";

/** The raw values that change during a run, each with the question that wakes a rule for it. */
export const RAW_VALUES: ReadonlyMap<string, string> = new Map([
  ["level", "isBelow(level)"],
  ["age", "isOlderThan(age)"],
  ["modeAge", "currentMode()"],
  ["made", "hasMade(units)"],
  ["time", "isBefore(time)"],
  ["rate", "isWorking()"],
  ["waiting", "isIdle()"],
  ["onOrder", "position.isBelow(level)"],
]);
const PARTS = new Set(["machine", "buffer", "total", "crew", "demand", "shift", "supplier"]);
/** A rule may loop until its own command has changed an answer, which in a dry run is never. */
const MOST_DRY_CALLS = 20_000;

export function isQuestion(method: string): boolean {
  return /^(is|has|current)[A-Z]|^reviewEvery$/.test(method);
}

export interface Question {
  readonly part: string;
  readonly method: string;
  readonly given: readonly unknown[];
  readonly answer: unknown;
}

export interface RawValue {
  readonly part: string;
  readonly name: string;
  readonly value: number;
}

/** What one run of a user's function did. Questions and raw values are kept by how they would be written. */
export class Notes {
  readonly asked: Map<string, Question> = new Map();
  readonly read: Map<string, RawValue> = new Map();
  readonly commands: Command[] = [];
  /** Each method that was looked up, and whether it was then called. */
  readonly methods: Map<string, { readonly method: string; isUsed: boolean }> = new Map();
  /** Whether a command changed anything. */
  hasActed: boolean = false;
  hasDrawn: boolean = false;
  calls: number = 0;

  /** In a dry run, commands are noted and not carried out, and the raw values in `frozen` stand still. */
  constructor(
    readonly isDry: boolean = false,
    readonly frozen: ReadonlyMap<string, RawValue> | undefined = undefined,
  ) {}
}

export type Method = (...given: unknown[]) => unknown;

/** A plant that notes all that a policy does with it. */
export class StandIn {
  readonly plant: PlantControl;
  readonly commands: Commands;
  notes: Notes = new Notes();
  private readonly proxies = new Map<object, object>();
  private readonly views = new Map<unknown, { view: object; part: string }>();

  /** Each function that the policy hands to the plant passes through `adopt`. */
  constructor(
    private readonly real: PlantControl,
    private readonly adopt: (part: string, method: string, callback: Method) => Method,
  ) {
    this.commands = new Commands(real.model);
    this.plant = this.proxyOf(real, "plant");
  }

  proxyOf<View extends object>(view: View, part: string): View {
    let proxy = this.proxies.get(view);
    if (proxy === undefined) {
      proxy = new Proxy(view, { get: (_, name) => this.member(view, part, name) });
      this.proxies.set(view, proxy);
      this.views.set(proxy, { view, part });
    }
    return proxy as View;
  }

  private member(view: object, part: string, name: string | symbol): unknown {
    const member: unknown = Reflect.get(view, name);
    if (typeof name === "symbol" || name in Object.prototype) return member;
    if (name === "position") return this.proxyOf(member as object, `${part}.position`);
    const key = `${part}.${name}`;
    if (typeof member === "function") return this.method(view, part, name, member as Method, key);
    if (!RAW_VALUES.has(name) || typeof member !== "number") return member;
    const { read, frozen } = this.notes;
    const value = frozen?.get(key)?.value ?? member;
    if (!read.has(key)) read.set(key, { part, name, value });
    return value;
  }

  private method(view: object, part: string, method: string, real: Method, key: string): Method {
    if (PARTS.has(method))
      return (name) => this.proxyOf(real.call(view, name) as object, [name].flat().join(" + "));
    if (method === "random") return (name) => this.random(real.call(view, name) as Random);
    const use = this.notes.methods.get(key) ?? { method, isUsed: false };
    this.notes.methods.set(key, use);
    const call: Method = (...given) => {
      const { notes } = this;
      use.isUsed = true;
      if (notes.isDry && ++notes.calls > MOST_DRY_CALLS) throw new Error("The dry run does not end.");
      if (!isQuestion(method)) return this.command(view, part, method, real, given);
      // It refuses a call from outside a rule.
      const answer =
        notes.isDry && method === "reviewEvery"
          ? Math.floor(this.real.time / (given[0] as number))
          : real.apply(view, given);
      const shown = given.map((value) => (typeof value === "object" ? JSON.stringify(value) : value));
      notes.asked.set(`${key}(${shown})`, { part, method, given, answer });
      return answer;
    };
    call.bind = (_: unknown, ...given: unknown[]) => {
      use.isUsed = true;
      return (...rest: unknown[]) => call(...given, ...rest);
    };
    return call;
  }

  private random(stream: Random): Random {
    return {
      uniform: () => {
        this.notes.hasDrawn = true;
        // The stream is left for the real runs. A sampler may reject a draw, so these must vary.
        return this.notes.isDry ? (++this.notes.calls * 0.618034 + 1e-7) % 1 : stream.uniform();
      },
    };
  }

  private command(view: object, part: string, method: string, real: Method, given: unknown[]): unknown {
    const { notes } = this;
    const options = given[1] as ProduceOptions | undefined;
    const stock = method === "produce" ? this.views.get(options?.of) : undefined;
    const commands = this.commands.meaningOf(part, method, given, stock?.part);
    if (notes.isDry) {
      notes.commands.push(...commands);
      return undefined;
    }
    for (const command of commands) {
      notes.commands.push(command);
      if (this.commands.carryOut(command)) notes.hasActed = true;
    }
    if (stock) return real.call(view, given[0], { ...options, of: stock.view });
    if (CALLBACKS.has(method)) return real.call(view, this.adopt(part, method, given[0] as Method));
    return real.apply(view, given);
  }
}
