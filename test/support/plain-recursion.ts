/** Values and their probabilities. */
type Chances = readonly (readonly [value: number, chance: number])[];

/** One order, with every time in whole steps and every amount in whole steps of output. */
export interface SteppedOrder {
  readonly steps: number;
  readonly lives: Chances;
  readonly repairs: Chances;
  readonly agesAtRest: boolean;
  readonly quantities: Chances;
  /** Per amount and step. */
  readonly holding: number;
  readonly shortage: number;
  readonly surplus: number;
}

function mean(chances: Chances, of: (value: number) => number): number {
  return chances.reduce((sum, [value, chance]) => sum + chance * of(value), 0);
}

/** The least expected cost when each step is run flat out or rested. It shares no code with the solver. */
export function plainOptimum(order: SteppedOrder): number {
  const { steps, lives, repairs, agesAtRest, quantities, holding, shortage, surplus } = order;
  const known = new Map<number, number>();
  const alive = (age: number): number => mean(lives, (life) => Number(life > age));
  const most = Math.max(...quantities.map(([quantity]) => quantity));

  function aged(k: number, age: number, stock: number): number {
    const survives = alive(age + 1) / alive(age);
    const repaired = (time: number): number =>
      holding * stock * Math.min(time, steps - k) + best(k + time, 0, stock);
    const ifUp = survives > 0 ? survives * best(k, age + 1, stock) : 0;
    return survives < 1 ? ifUp + (1 - survives) * mean(repairs, repaired) : ifUp;
  }

  function best(k: number, age: number, stock: number): number {
    if (k >= steps)
      return mean(quantities, (due) => Math.max(shortage * (due - stock), surplus * (stock - due)));
    const key = (k * steps + age) * steps + stock;
    let cost = known.get(key);
    if (cost === undefined) {
      const resting = agesAtRest ? aged(k + 1, age, stock) : best(k + 1, age, stock);
      const producing = stock < most ? holding / 2 + aged(k + 1, age, stock + 1) : Infinity;
      cost = holding * stock + Math.min(resting, producing);
      known.set(key, cost);
    }
    return cost;
  }
  return best(0, 0, 0);
}
