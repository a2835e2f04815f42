import { posix, win32 } from "node:path";
import { expect, test } from "vitest";
import { quoted } from "../src/command-line.ts";
import { loadScript } from "../src/script/load.ts";
import { localPath } from "../src/script/local-paths.ts";
import { ThreadPool } from "../src/threads/pool.ts";
import { scratchFolder, script } from "./scripts.ts";

const { root, write } = scratchFolder();

test.each([
  ["data\\level.txt", "/C:/My plant/data/level.txt"],
  ["..\\other/x.csv", "/C:/other/x.csv"],
  ["d:\\data\\x.csv", "/D:/data/x.csv"],
  ["/C:/My plant/D:\\data\\x.csv", "/D:/data/x.csv"],
  ["\\\\server\\share\\x.csv", "/server/share/x.csv"],
])("%s from Windows has one name on Linux", (path, local) => {
  const origin = { cwd: "C:\\My plant", isFromWindows: true };
  expect(localPath(path, origin, posix)).toBe(local);
  expect(localPath(local, origin, posix)).toBe(local);
  expect(localPath(path, origin, win32)).toBe(win32.resolve(origin.cwd, path));
});

test("a backslash in a name from Linux stays in the name", () => {
  expect(localPath("a\\b", { cwd: "/home", isFromWindows: false }, posix)).toBe("/home/a\\b");
});

test("a command is quoted for the system's own shell", () => {
  const words = ["plants\\press.ts", "My plant\\press.ts", "demand=8,9"];
  expect(words.map((word) => quoted(word, "win32"))).toEqual([
    "plants\\press.ts",
    '"My plant\\press.ts"',
    '"demand=8,9"',
  ]);
  expect(words.map((word) => quoted(word, "linux"))).toEqual([
    "'plants\\press.ts'",
    "'My plant\\press.ts'",
    "demand=8,9",
  ]);
});

test.skipIf(process.platform === "win32").each(["C:\\My plant", "\\\\server\\share\\plant"])(
  "a script that was loaded in %s runs on a worker here",
  async (folder) => {
    write("data/a.txt", "1");
    write("data/b.txt", "20");
    write("lib/c.json", "300");
    write("lib/plug.cjs", 'module.exports = require(require("path").join(__dirname, "c.json"));');
    write("lib/d.ts", "export default 4000;");
    const before = `import { readFileSync } from "node:fs"; import c from "./lib/plug.cjs";
      const level = +readFileSync(new URL("data/a.txt", import.meta.url)) + +readFileSync("${root}/data/b.txt") + c +
        (await import(new URL("lib/d.ts", import.meta.url).href)).default;`;
    const policies = 'a: hedgingPoint({ level }), bad: definePolicy(() => { throw new Error("no"); })';
    const { bundle } = await loadScript(write("s.ts", script(policies, before)), () => undefined);

    // The same bundle as Windows would have made it.
    const onWindows = (path) => win32.join(folder, path.slice(root.length));
    const paths = new RegExp(`(?<=^|")${root}[^"]*`, "g");
    const moved = JSON.stringify(bundle, (key, value) => {
      if (key === "sourceMap") return JSON.stringify({ ...JSON.parse(value), sourceRoot: folder });
      if (key === "code") return value.replace(paths, (path) => JSON.stringify(onWindows(path)).slice(1, -1));
      if (key === "files" || key === "commonJs")
        return Object.fromEntries(Object.entries(value).map(([path, content]) => [onWindows(path), content]));
      if (typeof value === "string" && value.startsWith("file:"))
        return `file:${folder[0] === "C" ? "///" : ""}${folder.replaceAll("\\", "/")}/lib/d.ts`;
      return typeof value === "string" ? value.replace(paths, onWindows) : value;
    });
    expect(JSON.parse(moved).code).not.toContain(`"${root}`);

    const pool = new ThreadPool({ workers: 1 }).load({
      ...JSON.parse(moved),
      cwd: folder,
      isFromWindows: true,
    });
    const batch = (policy) => ({ candidate: { policy, settings: {} }, seed: 1, first: 0, count: 1 });
    try {
      expect((await pool.attest({ kind: "chunk", batch: batch("a") })).witness.parameters).toBe(
        '{"level":4321}',
      );
      await expect(pool.run(batch("bad"))).rejects.toThrow(/^s\.ts:16: Policy "bad"/);
    } finally {
      await pool.close();
    }
  },
);
