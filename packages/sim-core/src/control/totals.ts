import type { Shop } from "../plant/shop.ts";
import { type Counted, Total } from "../plant/total.ts";

/** The sums that policies have asked for. Each is made once, and follows the plant only in replications that use it. */
export class Totals {
  private readonly attached: Total[] = [];

  constructor(private readonly shop: Shop) {}

  make(name: string, members: readonly Counted[]): Total {
    return new Total(name, this.shop, members);
  }

  use(total: Total): Total {
    if (!total.attached) {
      total.attach();
      this.attached.push(total);
    }
    return total;
  }

  reset(): void {
    while (this.attached.length > 0) this.attached.pop()?.detach();
  }
}
