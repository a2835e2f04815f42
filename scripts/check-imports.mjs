// Checks that imports run one way, types included: between packages, between the folders of each, and in circles of
// at most six files. Give it a folder to check that in place of this checkout.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { cruise } from "dependency-cruiser";
import { root } from "./workspace.mjs";

const LARGEST_CIRCLE = 6;

/** The entry point of the workspace's package that `specifier` names, if it names one. */
function entryOf(specifier) {
  if (/^hedgeline(\/|$)/.test(specifier)) return "src/index.ts";
  const name = /^@hedgeline\/([^/]+)/.exec(specifier)?.[1];
  return name && `packages/${name}/src/index.ts`;
}

/** dependency-cruiser sees a type written `import("./file.ts").Name` only in an annotation. */
function inlineImportsOf(source) {
  return [...readFileSync(source, "utf8").matchAll(/\bimport\("([^"]+)"\)/g)].map(([, module]) => ({
    module,
    resolved: module.startsWith(".") ? posix.join(posix.dirname(source), module) : module,
  }));
}

/** Every import of one source file by another, as [importer, imported]. */
async function importsBelow(folders) {
  // TypeScript 7 has no API, so swc reads the files. It keeps the imports of types.
  const options = { parser: "swc", tsPreCompilationDeps: true, doNotFollow: { path: "node_modules" } };
  const { modules } = (await cruise(folders, options)).output;
  const isOurs = (path) => folders.some((folder) => path.startsWith(`${folder}/`));
  return modules
    .filter(({ source }) => isOurs(source))
    .flatMap(({ source, dependencies }) =>
      [...dependencies, ...inlineImportsOf(source)].map(({ module, resolved }) => [
        source,
        entryOf(module) ?? resolved,
      ]),
    )
    .filter(([, imported]) => isOurs(imported));
}

const packageOf = (file) => /^packages\/[^/]+/.exec(file)?.[0] ?? "the root package";

/**
 * The two that an import joins: packages, or else the two folders at which the paths part, each with all that is
 * below it. Files that lie directly in a folder count as that folder.
 */
function sidesOf(pair) {
  const packages = pair.map(packageOf);
  if (packages[0] !== packages[1]) return packages;
  const [from, to] = pair.map((file) => posix.dirname(file).split("/"));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [from, to].map((parts) => `${parts.slice(0, shared + 1).join("/")}/`);
}

/** Each largest set of two or more nodes that all reach each other. */
function circlesIn(edges) {
  const next = new Map(edges.map(([from]) => [from, []]));
  for (const [from, to] of edges) next.get(from).push(to);
  const reach = new Map();
  for (const start of next.keys()) {
    // A Set is iterated as it grows.
    const reached = new Set([start]);
    for (const node of reached) for (const other of next.get(node) ?? []) reached.add(other);
    reach.set(start, reached);
  }
  const circles = [...reach].map(([node, reached]) =>
    [...reached].filter((other) => reach.get(other)?.has(node)),
  );
  return [...new Map(circles.map((circle) => [circle.sort().join(), circle])).values()].filter(
    (circle) => circle.length > 1,
  );
}

function describeTangle(circle, imports) {
  const examples = new Map();
  for (const pair of imports) {
    const sides = sidesOf(pair);
    if (sides[0] !== sides[1] && sides.every((side) => circle.includes(side)))
      examples.set(sides.join(), pair);
  }
  const lines = [...examples.values()].map(([from, to]) => `  ${from} imports ${to}`);
  return [`These import each other: ${circle.join(", ")}. For example:`, ...lines].join("\n");
}

process.chdir(process.argv[2] ?? root);
const folders = ["src", ...readdirSync("packages").map((name) => `packages/${name}/src`)].filter(existsSync);
const imports = await importsBelow(folders);
const faults = [
  ...circlesIn(imports.map(sidesOf)).map((circle) => describeTangle(circle, imports)),
  ...circlesIn(imports.filter(([from, to]) => packageOf(from) === packageOf(to)))
    .filter((circle) => circle.length > LARGEST_CIRCLE)
    .map(
      (circle) =>
        `${circle.length} files form a circle, and ${LARGEST_CIRCLE} may:\n  ${circle.join("\n  ")}`,
    ),
];
// Without its parser, dependency-cruiser passes over TypeScript in silence.
if (imports.length === 0) faults.push("Found no imports. Is @swc/core installed?");
console.log(faults.length > 0 ? faults.join("\n\n") : `${imports.length} imports run one way.`);
process.exitCode = faults.length > 0 ? 1 : 0;
