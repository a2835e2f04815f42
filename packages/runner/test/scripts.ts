// Users' scripts, written into a folder outside the checkout whose name has a space.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parse } from "csv-parse/sync";
import { afterAll } from "vitest";
// Tells the runner what a script's import of "hedgeline" means.
import "hedgeline";

export const NAMES =
  "averageCost, between, definePolicy, defineScenario, exponential, hedgingPoint, solved, tuned";

/** A small press shop, as the argument of defineScenario. */
export function shop(policies = "low: hedgingPoint({ level: 10 }), high: hedgingPoint({ level: 300 })") {
  return `{
  parameters: { demand: 10 },
  plant: ({ demand }) => ({
    machines: {
      press: { maxRate: 12, to: "stock", life: exponential({ mean: 100 }), repair: exponential({ mean: 10 }), ageing: "calendar" },
    },
    buffers: { stock: { holdingCost: 1, backlogCost: 10 } },
    demands: { customers: { from: "stock", rate: demand } },
  }),
  objective: averageCost({ horizon: 2000 }),
  replications: 10,
  policies: { ${policies} },
}`;
}

/** The press shop as a whole script. `before` stands on line 2. */
export function script(policies?: string, before = "") {
  return `import { ${NAMES} } from "hedgeline";\n${before}\nexport default defineScenario(${shop(policies)});\n`;
}

/** A folder that lasts as long as the test file. */
export function scratchFolder() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "hedgeline test ")));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  const path = (name: string) => join(root, name);
  const read = (name: string) => readFileSync(path(name), "utf8");
  return {
    root,
    path,
    read,
    csv: (name: string) => parse(read(name), { columns: true, bom: true }),
    write(name: string, content: string | Uint8Array) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
      return path(name);
    },
  };
}
