import type { MachineModel, PartLoad } from "../description/model.ts";
import type { Chance } from "../random/chance.ts";
import type { Draws } from "../random/index.ts";
import { Buffer } from "./buffer.ts";
import type { Cause } from "./cause.ts";
import { Condition } from "./condition.ts";
import { CycleMachine } from "./cycle-machine.ts";
import type { Obstacle } from "./deadlock.ts";
import type { Destination, Giver, Taker } from "./destination.ts";
import type { Fittings } from "./fittings.ts";
import { connect, type Operation } from "./machine.ts";
import type { Outflow } from "./outflow.ts";
import { OvenWait } from "./oven-wait.ts";
import type { Chain } from "./parcels.ts";
import type { Setups } from "./setups.ts";
import type { Shop } from "./shop.ts";
import { type Stage, stagesOf } from "./stage.ts";
import { FINISHED, STARVED, WORKING } from "./state.ts";

/** An operation that makes lots. A group shares it, so the nth lot has the same times whoever takes it. */
export interface Recipe extends Operation {
  readonly lot: number;
  readonly stages: readonly Stage[];
  readonly partLoad: (PartLoad & { readonly timer: OvenWait }) | null;
  /** Null unless there is a choice of outputs. */
  readonly branch: Chance | null;
}

export function recipesOf(model: MachineModel, shop: Shop, fittings: Fittings): Recipe[] {
  return connect(model, fittings).map(({ work, maxRate, inputs, outputs }, i) => {
    const { name, lot, stages, partLoad } = model.operations[i];
    const path = `plant.machines.${model.group ?? model.name}${name === "" ? "" : `.operations.${name}`}`;
    const shares = outputs.map(({ share }) => share);
    return {
      work,
      maxRate,
      inputs,
      outputs,
      lot,
      stages: stagesOf(stages, path, shop, fittings),
      partLoad: partLoad ? { ...partLoad, timer: new OvenWait(shop.calendar, partLoad.wait) } : null,
      branch: outputs.length > 1 ? shop.random.chance(shares, `${path}.to`) : null,
    };
  });
}

/** A cycle machine that takes lots of material from buffers. */
export class LotMachine extends CycleMachine implements Giver, Taker {
  // A plain recipe has whole lots, at most one input and one output, and one stage that needs nobody. The machine
  // keeps what it needs of one in its own fields, so that a cycle in a long line visits no other object.
  /** Null unless the recipe is plain. */
  private plainTimes: Draws | null = null;
  private input: Buffer | null = null;
  /** Where the load in hand goes. Null is out of the plant. */
  private destination: Destination | null = null;
  private lot: number = 0;
  /** In the load in hand. Once it is finished, the good ones. */
  units: number = 0;
  private parcels: Chain = 0;
  nextBlocked: Giver | null = null;
  readonly condition: Condition | null;
  /** The name of the destination, if it was one of several. */
  private branch: string = "";
  private readonly outflow: Outflow;
  private readonly stageTimes: number[] = [];
  readonly operations: readonly Recipe[];

  constructor(
    model: MachineModel,
    shop: Shop,
    fittings: Fittings,
    setups: Setups | null,
    recipes: readonly Recipe[],
  ) {
    super(model, shop, fittings, setups);
    this.condition = model.condition ? new Condition(model.name, model.condition, shop) : null;
    this.outflow = fittings.outflow;
    this.operations = recipes;
    fittings.outflow.holdings.push(this);
    for (const { partLoad, stages } of recipes) {
      partLoad?.timer.ovens.push(this);
      for (const { operator } of stages) operator?.expect(model.priority);
    }
  }

  /** Call once the flows are connected, and for the machine with first claim first. */
  connectLots(): void {
    const wanted = new Map<Buffer, number[]>();
    for (const { inputs, outputs, lot, partLoad } of this.operations) {
      for (const { buffer, ratio } of inputs) {
        const lots = partLoad === null ? [lot] : [lot, partLoad.min];
        wanted.set(buffer, [...(wanted.get(buffer) ?? []), ...lots.map((units) => units * ratio)]);
      }
      for (const { to } of outputs) to.addGiver();
    }
    for (const [buffer, lots] of wanted) buffer.addTaker(this, lots);
  }

  override reset(): void {
    this.condition?.reset();
    for (const { partLoad } of this.operations) partLoad?.timer.clear();
    super.reset();
  }

  override maintainedFor(cause: Cause): void {
    super.maintainedFor(cause);
    this.condition?.maintained();
  }

  appetite(wanted: Destination): number {
    if (!this.isFree()) return 0;
    const { inputs, lot } = this.operations[this.position];
    if (!inputs.every(({ buffer, ratio }) => buffer === wanted || buffer.has(lot * ratio))) return 0;
    return lot * (inputs.find(({ buffer }) => buffer === wanted)?.ratio ?? 0);
  }

  obstacle(): Obstacle | null {
    const buffer = this.destination;
    if (this.holds !== FINISHED || !(buffer instanceof Buffer) || buffer.hasOtherOutlets || buffer.tapped)
      return null;
    return { label: `"${buffer.name}"`, relievers: buffer.takers() as LotMachine[] };
  }

  protected override turnTo(position: number): void {
    super.turnTo(position);
    const { inputs, outputs, stages, lot, partLoad } = this.operations[position];
    const plain =
      partLoad === null &&
      outputs.length <= 1 &&
      inputs.every(({ ratio }, i) => i === 0 && ratio === 1) &&
      this.model.operations[position].stages.every(
        ({ operator, chance }, i) => i === 0 && !operator && chance === 1,
      );
    this.plainTimes = plain ? stages[0].times : null;
    this.input = inputs.at(0)?.buffer ?? null;
    this.destination = outputs.at(0)?.to ?? null;
    this.branch = "";
    this.lot = lot;
  }

  protected load(): number {
    const { plainTimes, input, lot } = this;
    if (plainTimes === null) return this.loadByRecipe(this.operations[this.position]);
    if (input !== null && !input.has(lot)) return STARVED;
    this.parcels = input === null ? this.shop.parcels.make(lot) : input.take(lot);
    this.takeIn(lot);
    this.cycleTime = plainTimes.next();
    this.beginPlainCycle();
    return WORKING;
  }

  protected unload(): boolean {
    if (this.condition !== null) this.inspect(this.condition);
    this.countMade(this.units, this.branch);
    this.hold(0);
    if (this.units === 0) return true;
    if (this.destination !== null) return this.destination.receive(this, this.parcels);
    this.outflow.leave(this.units, this.parcels);
    return true;
  }

  protected scrap(): void {
    this.shop.parcels.discard(this.parcels);
  }

  // The parcels stay where they are, at the back of the buffer's chain.

  protected lockIn(): void {
    this.units = (this.destination as Buffer).withdraw(this);
    this.hold(this.units);
  }

  protected unlock(): boolean {
    this.hold(0);
    return (this.destination as Buffer).receive(this, 0);
  }

  private takeIn(units: number): void {
    this.units = units;
    this.hold(units);
    if (this.condition !== null) this.condition.beginCycle();
  }

  private loadByRecipe(recipe: Recipe): number {
    const { inputs, outputs, stages, partLoad, branch } = recipe;
    const units = loadSize(recipe);
    if (units === 0) return STARVED;
    partLoad?.timer.clear();
    const parcels = this.shop.parcels;
    let load = inputs.length === 0 ? parcels.make(units) : 0;
    for (const { buffer, ratio } of inputs) load = parcels.join(load, buffer.take(units * ratio));
    const assembles = inputs.length > 1 || (inputs.length === 1 && inputs[0].ratio !== 1);
    this.parcels = assembles ? parcels.merge(load, units) : load;
    this.takeIn(units);
    if (branch !== null) {
      this.destination = outputs[branch.pick()].to;
      this.branch = this.destination.name;
    }
    for (let i = 0; i < stages.length; i++) this.stageTimes[i] = stages[i].draw();
    this.beginCycle(stages, this.stageTimes, 0);
    partLoad?.timer.rouse();
    return WORKING;
  }

  /** Wears the machine, and scraps the bad units of the load. */
  private inspect(condition: Condition): void {
    const good = condition.endCycle(this.units);
    if (good === this.units) return;
    const parcels = this.shop.parcels;
    this.scrapped += this.units - good;
    this.units = good;
    this.parcels = parcels.split(this.parcels, good);
    parcels.discard(parcels.rest);
  }
}

/** The units that the recipe can start with now, or 0. */
function loadSize({ inputs, lot, partLoad }: Recipe): number {
  if (hasAll(inputs, lot)) return lot;
  if (partLoad === null) return 0;
  if (!hasAll(inputs, partLoad.min)) {
    partLoad.timer.clear();
    return 0;
  }
  if (!partLoad.timer.isOver()) return 0;
  const most = Math.min(...inputs.map(({ buffer, ratio }) => buffer.ready() / ratio));
  if (!Number.isInteger(lot) || !Number.isInteger(partLoad.min)) return most;
  return hasAll(inputs, Math.ceil(most)) ? Math.ceil(most) : Math.floor(most);
}

function hasAll(inputs: Recipe["inputs"], units: number): boolean {
  for (const { buffer, ratio } of inputs) if (!buffer.has(units * ratio)) return false;
  return true;
}
