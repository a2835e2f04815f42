import type { MachineModel } from "../description/model.ts";
import { Flow, type FlowOwner } from "../flow/flow.ts";
import type { Mark } from "../flow/mark.ts";
import { CAPACITY, CEILING } from "../flow/mark-kind.ts";
import { Throttle } from "../flow/throttle.ts";
import { Exit } from "./exit.ts";
import type { Fittings } from "./fittings.ts";
import { connect, Machine, type Operation } from "./machine.ts";
import type { Setups } from "./setups.ts";
import type { Shop } from "./shop.ts";
import { BLOCKED, IDLE, NO_TASK, OFF, STARVED, WORKING } from "./state.ts";
import type { Counted } from "./total.ts";

/** A machine whose material flows. One that only runs and fails is a flow of nothing. */
export class FlowMachine extends Machine implements FlowOwner {
  /** That of the operation which it is set up for. */
  private flow: Flow;
  /** Null unless some of its output goes to a named exit. */
  private readonly exits: readonly Exit[] | null;
  readonly operations: readonly Operation[];
  private readonly flows: readonly Flow[];
  private readonly ceilingThrottle: Throttle;
  private announcedRate: number = Number.NaN;

  constructor(model: MachineModel, shop: Shop, fittings: Fittings, setups: Setups | null) {
    super(model, shop, fittings, setups);
    this.operations = connect(model, fittings);
    this.flows = this.operations.map(({ inputs, outputs }) => {
      const flow = new Flow(shop, this);
      for (const { buffer, ratio } of inputs) buffer.addOutflow(flow, ratio, false);
      for (const { to, share } of outputs) to.addInflow(flow, share);
      if (outputs.length === 0 && model.kind === "flow") fittings.outflow.addFlow(flow, 1);
      return flow;
    });
    this.flow = this.flows[0];
    if (model.kind === "flow") shop.lotsCanStopFlows = true;
    const exits = this.operations.flatMap(({ outputs }) => outputs.map(({ to }) => to));
    this.exits = exits.some((to) => to instanceof Exit) ? exits.filter((to) => to instanceof Exit) : null;
    this.ceilingThrottle = new Throttle(this.flow);
  }

  override reset(): void {
    for (const flow of this.flows) flow.reset();
    super.reset();
  }

  override restart(): void {
    super.restart();
    for (const flow of this.flows) flow.restart();
  }

  made(): number {
    let made = 0;
    if (this.model.kind === "flow") for (const flow of this.flows) made += flow.total();
    return made;
  }

  override output(): Counted {
    const flows = this.model.kind === "flow" ? this.flows : [];
    return Object.assign(super.output(), { movers: () => flows.map((flow) => [flow, 1] as const) });
  }

  lastActive(): number {
    return this.flow.rate > 0 ? this.calendar.now : Math.max(...this.flows.map((flow) => flow.since));
  }

  commandedFlow(): Flow {
    return this.flows[this.target.value];
  }

  followCommand(): void {
    const { flow, command } = this;
    const free = this.routine === true || (this.onShift && this.position === this.target.value);
    const most = free && this.task === NO_TASK ? this.fullRate * this.share : 0;
    flow.want = command < most ? command : most;
    flow.most = most;
    flow.touch();
  }

  setCeiling(mark: Mark | null): void {
    const { ceiling, ceilingThrottle } = this;
    ceilingThrottle.detach();
    ceiling?.gauge.release(ceiling);
    this.ceiling = mark;
    ceilingThrottle.flow = this.commandedFlow();
    if (mark !== null) ceilingThrottle.attach(mark, 0);
    ceilingThrottle.flow.touch();
  }

  followFlow(): void {
    const flow = this.flow;
    if (this.isUp === true && this.task === NO_TASK) {
      this.rate = flow.rate;
      this.setState(flow.rate > 0 ? WORKING : this.onShift ? whyStill(flow) : OFF);
      this.followRate();
    }
    if (this.exits !== null) for (const exit of this.exits) exit.followFlows();
    if (this.shop.log.listener !== null) this.shop.unannounced.push(this);
  }

  occur(): void {
    this.endTask();
    this.followShare();
  }

  tryStart(): void {
    this.queued = false;
    if (!this.isUp || this.task !== NO_TASK || this.routine) return;
    this.isKept(true);
    this.followCommand();
  }

  override forgetAnnouncements(): void {
    super.forgetAnnouncements();
    this.announcedRate = Number.NaN;
  }

  override announce(): void {
    super.announce();
    const rate = this.rate;
    if (this.model.kind !== "flow" || rate === this.announcedRate) return;
    this.announcedRate = rate;
    this.shop.log.tell(this.name, "rate", rate);
  }

  protected followShare(): void {
    if (this.task !== NO_TASK) this.proceed();
    this.followCommand();
    if (this.routine === false) this.queue();
  }

  protected override turnTo(position: number): void {
    super.turnTo(position);
    this.flow = this.flows[position];
  }
}

/** The state of a machine that is up and does not move. The policy's word comes first, then lack of material. */
function whyStill(flow: Flow): number {
  if (flow.want === 0) return IDLE;
  let state = BLOCKED;
  for (let throttle = flow.throttles; throttle !== null; throttle = throttle.nextOfFlow) {
    if (throttle.cap > 0) continue;
    const kind = (throttle.mark as Mark).kind;
    if (kind >= CEILING) return IDLE;
    if (kind !== CAPACITY) state = STARVED;
  }
  return state;
}
