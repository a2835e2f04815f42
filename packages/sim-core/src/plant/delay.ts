import type { Draws } from "../random/index.ts";
import { Alarms } from "../time/alarms.ts";
import { SUPPLY } from "../time/rank.ts";
import type { Chain } from "./parcels.ts";
import type { Shop } from "./shop.ts";

interface Load {
  readonly units: number;
  readonly parcels: Chain;
}

/** The units in a buffer that cannot be drawn yet. A lot's delay begins when it has its place. */
export class Delay {
  private underWay: number = Number.NaN;
  private loads: number = 0;
  /** Those that still wait for a place. */
  private outside: number = Number.NaN;
  private outsideParcels: Chain = 0;
  private readonly alarms: Alarms<Load>;

  constructor(
    private readonly shop: Shop,
    private readonly times: Draws,
    ripen: (parcels: Chain) => void,
  ) {
    this.alarms = new Alarms(shop.calendar, SUPPLY, ({ units, parcels }) => {
      this.underWay = --this.loads === 0 ? 0 : this.underWay - units;
      ripen(parcels);
    });
  }

  get units(): number {
    return this.underWay + this.outside;
  }

  reset(): void {
    this.underWay = 0;
    this.loads = 0;
    this.outside = 0;
    this.outsideParcels = 0;
    this.alarms.reset();
  }

  /** Units come to the door, or with a number below 0 go back from it. */
  bring(units: number, parcels: Chain): void {
    this.outside += units;
    this.outsideParcels = this.shop.parcels.join(this.outsideParcels, parcels);
  }

  /** Lets in all but the `excess` for which the buffer has no place. */
  admit(excess: number, crumb: number): void {
    const units = this.outside - excess;
    if (units <= crumb) return;
    const parcels = this.shop.parcels.split(this.outsideParcels, units);
    this.outsideParcels = this.shop.parcels.rest;
    this.outside = excess;
    this.underWay += units;
    this.loads++;
    this.alarms.after(this.times.next(), { units, parcels });
  }
}
