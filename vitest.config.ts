import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const resolve = {
  alias: [
    { find: /^hedgeline$/, replacement: here("src/index.ts") },
    { find: /^@hedgeline\/(.+)$/, replacement: here("packages/$1/src/index.ts") },
  ],
};
/**
 * Vitest reads each use of an import through a getter, which makes the engine several times slower than it is when
 * built. This has the engine's files read their imports once.
 */
const plugins = [
  {
    name: "read-imports-once",
    enforce: "post" as const,
    transform(code: string, id: string) {
      if (!/sim-core.src.(time|accounts|flow|plant|control|run)/.test(id)) return null;
      let count = 0;
      const once = (_: string, names: string, file: string): string =>
        `import * as from${++count} from ${file}; const {${names}} = from${count};`;
      return { code: code.replace(/^import \{([\w\s,]+)\} from ("\.[^"]+");/gm, once), map: null };
    },
  },
];

/** Long simulations of solvers' policies. `npm run test:long` runs these, and each solver has quick tests beside them. */
const LONG = ["test/{hedging,flow-shop,age-replacement}.test.ts"];

export default defineConfig(({ mode }) => ({
  resolve,
  plugins,
  test: {
    include: mode === "long" ? LONG : ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"],
    exclude: mode === "long" ? [] : LONG,
    globalSetup: here("scripts/test-setup.mjs"),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Loading the sources afresh for each file would take a fifth of the whole run.
    isolate: false,
    // The built package is loaded as a user's Node loads it.
    server: { deps: { external: [/[\\/]dist[\\/]/] } },
    // Vitest's default leaves a core free, which on two cores is half the machine.
    maxWorkers: "100%",
    reporters: ["default", here("scripts/test-tally.mjs")],
  },
}));
