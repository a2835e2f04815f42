import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const NEED_DIST = ["packages/{runner,cli}/test/**/*.test.ts", "test/**/*.test.ts"];

/** Long simulations of one kind of plant, which take half the time in an engine that has met no other kinds. */
const FRESH = ["test/{hedging,flow-shop,age-replacement,deadline,produce-repair}.test.ts"];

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
// Loading the sources afresh for each file would take a fifth of the whole run.
const shared = {
  testTimeout: 120_000,
  hookTimeout: 120_000,
  isolate: false,
  execArgv: ["--max-semi-space-size=64"],
  server: { deps: { external: [/[\\/]dist[\\/]/] } },
};

export default defineConfig({
  test: {
    // Vitest's default leaves a core free, which on two cores is half the machine.
    maxWorkers: "100%",
    reporters: ["default", here("scripts/test-tally.mjs")],
    // The projects do not extend this, since an inherited maxWorkers would overrule the flag.
    projects: [
      {
        resolve,
        plugins,
        test: { ...shared, name: "unit", include: ["packages/*/test/**/*.test.ts"], exclude: NEED_DIST },
      },
      {
        resolve,
        plugins,
        test: {
          ...shared,
          name: "built",
          include: NEED_DIST,
          exclude: FRESH,
          globalSetup: here("scripts/test-setup.mjs"),
        },
      },
      { resolve, plugins, test: { ...shared, name: "fresh", include: FRESH, isolate: true } },
    ],
  },
});
