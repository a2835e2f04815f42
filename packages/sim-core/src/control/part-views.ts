import type { Crew } from "../plant/crew.ts";
import type { Demand } from "../plant/demand.ts";
import type { Shift } from "../plant/shift.ts";
import type { Supplier } from "../plant/supplier.ts";
import { RunningChoice } from "./choice.ts";
import type { Controller } from "./controller.ts";
import type { Desk } from "./desk.ts";
import { checkUnits } from "./levels.ts";
import type {
  Call,
  Choice,
  CrewControl,
  DemandControl,
  ShiftControl,
  StockControl,
  SupplierControl,
} from "./policy.ts";

export class CrewView implements CrewControl {
  readonly name: string;
  readonly size: number;
  private readonly desk: Desk;
  private readonly choice: RunningChoice<Call, CrewControl>;

  constructor(
    controller: Controller,
    private readonly crew: Crew,
  ) {
    this.name = crew.name;
    this.size = crew.model.size;
    this.desk = controller.desk;
    this.choice = new RunningChoice<Call, CrewControl>(controller, this, crew);
  }

  get waiting(): number {
    return this.desk.raw(this.crew.waiting.size);
  }

  isIdle(): boolean {
    return this.desk.ask(this.crew.idle, 1, 1, this, "isIdle()");
  }

  choose(choice: Choice<Call, CrewControl>): void {
    this.crew.chooser = this.choice.use(choice);
  }
}

export class DemandView implements DemandControl {
  readonly name: string;

  constructor(
    private readonly desk: Desk,
    private readonly demand: Demand,
  ) {
    this.name = demand.name;
  }

  currentRate(): number {
    return this.demand.rateAt(this.desk.read(this.demand.level, this, "currentRate()"));
  }
}

export class ShiftView implements ShiftControl {
  readonly name: string;

  constructor(
    private readonly desk: Desk,
    private readonly shift: Shift,
  ) {
    this.name = shift.name;
  }

  isOn(): boolean {
    return this.desk.ask(this.shift.on, 1, 1, this, "isOn()");
  }
}

export class SupplierView implements SupplierControl {
  readonly name: string;

  constructor(
    private readonly desk: Desk,
    private readonly supplier: Supplier,
    private readonly positionNow: () => StockControl,
  ) {
    this.name = supplier.name;
  }

  get onOrder(): number {
    return this.desk.raw(this.supplier.pipeline.height);
  }

  get position(): StockControl {
    return this.positionNow();
  }

  order(units: number): void {
    checkUnits(units, this, "order");
    if (units === 0) return;
    this.desk.deed = "order()";
    this.supplier.order(units);
  }
}
