// The licence texts that must travel with the packages built into dist/.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.mjs";

function licenceOf(folder) {
  const entries = readdirSync(folder).sort();
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const { name, license } = JSON.parse(read("package.json"));
  const file = entries.find((entry) => /^licen[cs]e/i.test(entry));
  if (file) return `${name}\n\n${read(file).trim()}\n`;
  const readme = entries.find((entry) => /^readme/i.test(entry));
  const text = readme && /^Copyright.*/ms.exec(read(readme))?.[0];
  if (!text && !license) throw new Error(`Found no licence in ${name}`);
  return `${name}\n\n${text?.trim() ?? `Licence: ${license}`}\n`;
}

/** The licences of all packages that gave code to a build, given esbuild's metafile. */
export function licences({ outputs }) {
  const folders = Object.values(outputs)
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const texts = [...new Set(folders)].map((folder) => licenceOf(join(root, folder)));
  return [...new Set(texts)].sort().join(`\n${"-".repeat(79)}\n\n`);
}
