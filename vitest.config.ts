import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const NEED_DIST = ["packages/{runner,cli}/test/**/*.test.ts", "test/**/*.test.ts"];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^hedgeline$/, replacement: here("src/index.ts") },
      { find: /^@hedgeline\/(.+)$/, replacement: here("packages/$1/src/index.ts") },
    ],
  },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Vitest's default leaves a core free, which on two cores is half the machine.
    maxWorkers: "100%",
    reporters: ["default", here("scripts/test-tally.mjs")],
    projects: [
      {
        extends: true,
        test: { name: "unit", include: ["packages/*/test/**/*.test.ts"], exclude: NEED_DIST },
      },
      {
        extends: true,
        test: { name: "built", include: NEED_DIST, globalSetup: here("scripts/test-setup.mjs") },
      },
    ],
  },
});
