import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { commandIn, execute } from "./support/command.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const manual = readdirSync(join(root, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...manual.map((name) => join("docs", name))];
const read = (page) => readFileSync(join(root, page), "utf8").replaceAll("\r", "");
const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);

// The tutorial's steps build on each other, and have a test of their own.
const standalone = pages.filter((page) => !page.endsWith("tutorial.md"));
const examples = standalone.flatMap((page) =>
  blocksOf(page, "ts").map((code, k) => ({
    name: `${page.replace(/\W/g, "-")}-${k + 1}`,
    code,
    isRunByCommand:
      k === 0 && blocksOf(page, "sh").some((lines) => /hedgeline (run|improve) shop\.ts/.test(lines)),
  })),
);

// A user's project, with the built package installed.
const folder = mkdtempSync(join(tmpdir(), "hedgeline-docs-"));
beforeAll(() => {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/hedgeline"), "junction");
  for (const { name, code } of examples) {
    writeFileSync(join(folder, `${name}.mts`), code);
    writeFileSync(join(folder, `${name}.mjs`), transformSync(code, { loader: "ts" }).code);
  }
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("every example runs, and so does each scenario among them", async () => {
  const program = `import { run } from "hedgeline";
    for (const { name, isRunByCommand } of ${JSON.stringify(examples)}) {
      const example = await import("./" + name + ".mjs");
      if (example.default && !isRunByCommand) await run(example.default, { replications: 2 });
      console.log("ran " + name);
    }`;
  writeFileSync(join(folder, "all.mjs"), program);
  const { code, stdout, stderr } = await execute([process.execPath, "all.mjs"], folder);
  expect(code, stderr).toBe(0);
  expect(stdout.match(/^ran /gm)).toHaveLength(examples.length);
});

test("every example passes a strict type check", async () => {
  const flags = "--noEmit --strict --module nodenext --target es2023".split(" ");
  const tsc = [process.execPath, join(root, "node_modules/typescript/bin/tsc"), ...flags];
  const { code, stdout } = await execute([...tsc, ...examples.map(({ name }) => `${name}.mts`)], folder);
  expect(stdout).toBe("");
  expect(code).toBe(0);
});

// Commands that need a Redis server are in the cluster's tests, and each paper's reproduction is in its model's.
const commands = standalone.map((page) => ({
  page,
  lines: blocksOf(page, "sh")
    .flatMap((code) => code.match(/(?<=^(npx )?hedgeline )[^#\n]*[^#\s]/gm) ?? [])
    .filter((line) => !/--cluster|^reproduce/.test(line)),
}));

test.each(commands.filter(({ lines }) => lines.length > 0))(
  "the commands of $page succeed",
  async ({ page, lines }) => {
    const cwd = mkdtempSync(join(folder, "commands-"));
    const [scenario] = blocksOf(page, "ts").filter((code) => code.includes("export default"));
    if (scenario) writeFileSync(join(cwd, "shop.ts"), scenario);
    for (const given of lines) {
      // A second thread and further replications would double the time, and show nothing more.
      const brief = /--replications|--precision/.test(given)
        ? " --workers 1"
        : " --workers 1 --replications 2";
      const line = given + (/^(run|sweep|improve) /.test(given) ? brief : "");
      const { code, stderr } = await commandIn(cwd)(line);
      expect(code, `${line}\n${stderr}`).toBe(0);
    }
  },
);

test("every link leads to a file, and to a heading in it", () => {
  const prose = (page) => read(page).replace(/^```.*?^```/gms, "");
  const anchors = (page) =>
    (prose(page).match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(join(root, target)) || (anchor && !anchors(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
