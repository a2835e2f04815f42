import type { CauseModel, Distribution, MachineModel } from "@hedgeline/sim-core";
import type { Evidence } from "./evidence.ts";

/** One cause of stops of a machine or group, and how often the runs met it. */
export interface Stop {
  /** As a sentence names it. */
  readonly name: string;
  readonly cause: CauseModel & { readonly life: Distribution; readonly repair: Distribution };
  readonly machine: MachineModel;
  readonly members: number;
  /** The start of its columns' names. */
  readonly column: string;
  /** In one replication, of all members. */
  readonly failures: number;
  readonly maintenances: number;
  /** The share of time in which a member ages. */
  readonly ageing: number;
}

/** Every cause that has a life and a repair. */
export function stopsOf({ model, metrics }: Evidence): Stop[] {
  const groups = new Map<string, MachineModel[]>();
  for (const machine of model.machines) {
    const name = machine.group ?? machine.name;
    groups
      .set(name, groups.get(name) ?? [])
      .get(name)
      ?.push(machine);
  }
  const mean = (column: string): number => metrics[column]?.mean ?? 0;
  return [...groups].flatMap(([group, [machine, ...others]]) =>
    machine.causes.flatMap(({ life, repair, ...cause }): Stop[] => {
      const column = cause.name === "" ? group : `${group}.${cause.name}`;
      if (!life || !repair || !(`${column}.failures` in metrics)) return [];
      const pace =
        machine.kind === "flow" ? mean(`${group}.throughput`) / machine.maxRate / (others.length + 1) : 1;
      const byUse = Math.min(mean(`${group}.working`), cause.ageing === "operating" ? 1 : pace);
      return [
        {
          name: cause.name === "" ? `"${group}"` : `"${group}" (${cause.name})`,
          cause: { ...cause, life, repair },
          machine,
          members: others.length + 1,
          column,
          failures: mean(`${column}.failures`),
          maintenances: mean(`${column}.maintenances`),
          ageing: cause.ageing === "calendar" ? mean(`${group}.availability`) : byUse,
        },
      ];
    }),
  );
}

/** Roughly what one stop does to a replication's cost or goal: by its own charges, and by holding up the plant. */
export class Harm {
  private readonly evidence: Evidence;
  private readonly span: number;
  /** What a sum over the run is divided by to give the metric. */
  private readonly divisor: number;
  private readonly demands: readonly {
    from: string;
    cover: number;
    perUnitOfTime: number;
    perSquaredTime: number;
  }[];

  constructor(evidence: Evidence) {
    const { model, objective, warmup, metrics } = evidence;
    this.evidence = evidence;
    this.span = objective.horizon - warmup;
    const discounting = objective.discountRate * this.span;
    const totalDivisor = discounting > 0 ? discounting / -Math.expm1(-discounting) : 1;
    this.divisor = objective.kind === "average" ? this.span : totalDivisor;
    const buffers = new Map(model.buffers.map((buffer) => [buffer.name, buffer]));
    const demands = model.demands.flatMap((demand) => {
      const rate = (metrics[`${demand.name}.demanded`]?.mean ?? 0) / this.span;
      if (demand.kind === "order" || rate === 0) return [];
      const backlogCost = buffers.get(demand.from)?.backlogCost;
      return {
        from: demand.from,
        cover: (metrics[`${demand.from}.stock`]?.mean ?? 0) / rate,
        perUnitOfTime: backlogCost === undefined ? rate * (demand.lostSaleCost + demand.price) : 0,
        // The backlog builds up, and is taken to go down as fast.
        perSquaredTime: rate * (backlogCost ?? 0),
      };
    });
    // Which demands a machine serves is not traced. In a plant with many, it is taken to serve a few.
    this.demands = demands.slice(0, 3);
  }

  /** For how long the usual stock in a buffer meets its demand. */
  coverOf(buffer?: string): number {
    return this.demands.find(({ from }) => from === buffer)?.cover ?? 0;
  }

  charged({ cause, column }: Stop, duration: number, kind: "failure" | "maintenance" = "failure"): number {
    const { metric } = this.evidence;
    if (metric === "cost") return (cause.costs[kind] + cause.costs.downtime * duration) / this.divisor;
    return Number(metric === `${column}.${kind}s`);
  }

  heldUp({ members }: Stop, stopped: number): number {
    const { metric, metrics, estimate, model } = this.evidence;
    const duration = Math.min(stopped, this.span) / members;
    if (/(leadTime|tardiness)$/.test(metric)) return duration ** 2 / 2 / this.span;
    if (/(wip|queue|backlog)$/.test(metric))
      return ((metrics.throughput?.mean ?? 0) * duration ** 2) / 2 / this.span;
    if (metric !== "cost") return (Math.abs(estimate.mean) * duration) / this.span;
    if (model.demands.length === 0) return (Math.abs(metrics.revenue?.mean ?? 0) * duration) / this.span;
    return this.demands.reduce((sum, { cover, perUnitOfTime, perSquaredTime }) => {
      const short = Math.max(0, duration - cover);
      return sum + (short * (perUnitOfTime + perSquaredTime * short)) / this.divisor;
    }, 0);
  }

  /** The mean harm of a failure, among the longest `share` of its repairs. */
  ofFailure(stop: Stop, share = 1): number {
    const { repair } = stop.cause;
    let harm = 0;
    for (let halvings = 1; halvings <= 16; halvings++) {
      const duration = repair.variance > 0 ? repair.quantile(1 - 1.4 * share * 2 ** -halvings) : repair.mean;
      if (Number.isFinite(duration))
        harm += 2 ** -halvings * (this.charged(stop, duration) + this.heldUp(stop, duration));
    }
    return harm;
  }
}
