// Holds many random plants to the laws of test/plants/laws.ts, and lists what breaks. `npm run bench -- plants 1000000`
import * as api from "hedgeline";
import { randomFactory } from "../test/plants/factory.ts";
import { allAddsUp, limitsHold, outcome, unitsDecideNothing } from "../test/plants/laws.ts";
import { randomLine } from "../test/plants/line.ts";

const TIMES = [1 / 60, 1 / 24, 3600];
const AMOUNTS = [1 / 3, 1e6];

/** Each plant meets one other choice of units, in turn. */
function lawsOf(seed: number): Record<string, () => string[]> {
  const T = TIMES[(seed >> 2) % 3];
  const M = AMOUNTS[(seed >> 2) % 2];
  if (seed % 4 === 0) {
    return {
      "a factory in other units": () =>
        unitsDecideNothing((units: object) => randomFactory(api, seed, units), [{ T }]),
      "a factory's accounts": () => allAddsUp(randomFactory(api, seed)),
    };
  }
  const kinds = seed % 4 === 1 ? ["flow"] : undefined;
  const line = (units: object): ReturnType<typeof randomLine> => randomLine(api, seed, { ...units, kinds });
  return {
    "a line in other units": () => unitsDecideNothing(line, [kinds ? { T, M } : { T }]),
    "a line's limits": () => (seed % 4 === 2 ? limitsHold(line({})) : []),
  };
}

function main([count = "10000", first = "0"]: readonly string[]): void {
  const broken = new Map<string, number>();
  const stopped = new Map<string, number>();
  for (let seed = Number(first); seed < Number(first) + Number(count); seed++) {
    for (const [law, check] of Object.entries(lawsOf(seed))) {
      let faults: string[];
      try {
        faults = check();
      } catch (error) {
        faults = [String((error as Error).stack)];
      }
      if (faults.length === 0) continue;
      broken.set(law, (broken.get(law) ?? 0) + 1);
      console.log(`seed ${seed}, ${law}: ${faults[0]}`);
    }
    if (seed % 100 > 3) continue;
    const { refused = "ran" } = outcome(seed % 4 === 0 ? randomFactory(api, seed) : randomLine(api, seed));
    const reason = refused.replace(/"[^"]*"|[\d.]+/g, "_").slice(0, 110);
    stopped.set(reason, (stopped.get(reason) ?? 0) + 1);
  }
  console.log(`${count} plants. Laws broken:`, Object.fromEntries(broken));
  console.log("How a sample of them ended:", Object.fromEntries(stopped));
}

main(process.argv.slice(2));
