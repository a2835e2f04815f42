import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const NEED_DIST = ["packages/{runner,cli}/test/**/*.test.ts", "test/**/*.test.ts"];

const resolve = {
  alias: [
    { find: /^hedgeline$/, replacement: here("src/index.ts") },
    { find: /^@hedgeline\/(.+)$/, replacement: here("packages/$1/src/index.ts") },
  ],
};
// Loading the sources afresh for each file would take a fifth of the whole run.
const shared = { testTimeout: 120_000, hookTimeout: 120_000, isolate: false };

export default defineConfig({
  test: {
    // Vitest's default leaves a core free, which on two cores is half the machine.
    maxWorkers: "100%",
    reporters: ["default", here("scripts/test-tally.mjs")],
    // The projects do not extend this, since an inherited maxWorkers would overrule the flag.
    projects: [
      {
        resolve,
        test: { ...shared, name: "unit", include: ["packages/*/test/**/*.test.ts"], exclude: NEED_DIST },
      },
      {
        resolve,
        test: { ...shared, name: "built", include: NEED_DIST, globalSetup: here("scripts/test-setup.mjs") },
      },
    ],
  },
});
