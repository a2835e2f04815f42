import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scratchFolder } from "../packages/runner/test/scripts.ts";
import { execute } from "./support/command.ts";

const { root, write } = scratchFolder();
const checker = fileURLToPath(new URL("../scripts/check-imports.mjs", import.meta.url));

test("the check of imports finds each kind of tangle, and nothing else", async () => {
  const circle = (name, size) =>
    Array.from({ length: size }, (_, k) => [`${name}/src/f${k}`, `import "./f${(k + 1) % size}.ts";`]);
  const files = [
    ["types/src/a/x", 'import type { Y } from "../b/y.ts";'],
    ["types/src/b/other", 'export type Z = import("../a/x.ts").X;'],
    ["types/src/b/y", "export type Y = 1;"],
    ["parent/src/index", 'export * from "./child/x.ts";'],
    ["parent/src/child/x", 'import "../shared.ts";'],
    ["parent/src/shared", ""],
    ["three/src/a/x", 'import "../b/deep/x.ts";'],
    ["three/src/b/deep/x", 'export type { X } from "../../c/x.ts";'],
    ["three/src/c/x", 'import "../a/x.ts";'],
    ["upward/src/index", 'await import("hedgeline");'],
    ["sound/src/index", 'import "./a/x.ts"; import "@hedgeline/parent";'],
    ["sound/src/a/x", ""],
    ...circle("six", 6),
    ...circle("seven", 7),
  ];
  for (const [name, text] of files) write(`packages/${name}.ts`, text);
  write("src/index.ts", 'export * from "@hedgeline/upward";');
  const { code, stdout } = await execute([process.execPath, checker, root], root);
  expect(stdout.match(/(?<=each other: ).*(?=\. For)|^\d+ files/gm).sort()).toEqual([
    "7 files",
    "packages/parent/src/, packages/parent/src/child/",
    "packages/three/src/a/, packages/three/src/b/, packages/three/src/c/",
    "packages/types/src/a/, packages/types/src/b/",
    "packages/upward, the root package",
  ]);
  expect(code).toBe(1);
});
