import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
/** Every name ever released. Add to it; never remove from it. */
const released = JSON.parse(read("test/fixtures/exports.json"));
const [, everywhere, nodeOnly] = read("docs/reference/api.md").split(/^## .*$/m);

/** The values and types that an entry point's source exports. */
function declaredIn(file) {
  const text = read(`src/${file}`);
  const listed = [...text.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, list]) =>
    list.match(/\w+(?=\s*(,|$))/g),
  );
  const defined = [...text.matchAll(/^export (?:async function|function|type) (\w+)/gm)].map(
    ([, name]) => name,
  );
  const passedOn = [...text.matchAll(/^export \* from "\.\/(.+)"/gm)].flatMap(([, other]) =>
    declaredIn(other),
  );
  return [...listed, ...defined, ...passedOn].sort();
}

describe.each([
  ["hedgeline", "index", everywhere + nodeOnly],
  ["hedgeline/browser", "browser", everywhere],
])("%s", (entry, file, tables) => {
  test("has the released functions and classes, and no others", async () => {
    const built = await import(new URL(`../dist/${file}.js`, import.meta.url).href);
    expect(Object.keys(built).sort()).toEqual(released[entry].values);
  });

  test("has the released types, and no others", () => {
    expect(declaredIn(`${file}.ts`)).toEqual([...released[entry].values, ...released[entry].types].sort());
  });

  test("has exactly the names in the manual", () => {
    expect(tables.match(/(?<=`)\w+(?=`)/g).sort()).toEqual(declaredIn(`${file}.ts`));
  });
});
