import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import typescript from "typescript";
import { expect, test } from "vitest";
import { root } from "../scripts/lib/shell.js";

/** The text of each file, by its path from the folder. */
function sourcesIn(folder: string, extension: string): Map<string, string> {
  const names = readdirSync(path.join(root, folder), { recursive: true, encoding: "utf8" });
  const wanted = names.filter((name) => name.endsWith(extension));
  return new Map(wanted.map((name) => [name, readFileSync(path.join(root, folder, name), "utf8")]));
}

/** What each module of the front end imports of the others, types included. */
const imports = new Map(
  Array.from(sourcesIn("web/src", ".ts"), ([name, text]) => {
    const named = typescript.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
    const own = named
      .filter((to) => to.startsWith("."))
      .map((to) => `${path.join(path.dirname(name), to)}.ts`);
    return [name, own];
  }),
);

test("no module of the front end imports itself by way of others", () => {
  const isLeaf = (name: string) => (imports.get(name) ?? []).every((to) => !left.has(to));
  const left = new Set(imports.keys());
  expect(left.size).toBeGreaterThan(100);
  for (let before = 0; before !== left.size;) {
    before = left.size;
    for (const name of left) if (isLeaf(name)) left.delete(name);
  }
  expect([...left]).toEqual([]);
});

test.for([
  ["viewer", ["viewer"]],
  ["engine", ["engine"]],
  ["explorer", ["viewer", "explorer"]],
] as const)("the %s imports only from %j", ([folder, allowed]) => {
  const used = [...imports].flatMap(([name, others]) => (name.startsWith(folder + path.sep) ? others : []));
  const folders = used.filter((name) => imports.has(name)).map((name) => name.split(path.sep)[0]);
  expect(new Set(folders)).toEqual(new Set(allowed));
});

const core = sourcesIn("crates/netatlas/src", ".rs");
const LAYOUTS = ["atlas", "districts", "labelled", "split", "compound"];

test.for([
  [/^(geometry|network|read)\W/, ["layout", "map", "scene", "write"]],
  [/^(map|query)\W/, ["layout", "scene", "write"]],
  [/^layout\W/, ["read", "scene", "write"]],
  [/^(scene|write)\W/, ["layout", "read"]],
  // What all layouts share knows none of them. Only these two files choose among them.
  [new RegExp(`^layout\\W(?!${[...LAYOUTS, "mod.rs", "edit.rs"].join("|")})`), LAYOUTS],
] as const)("in the core, %s uses nothing of %j", ([files, modules]) => {
  const chosen = [...core].filter(([name]) => files.test(name));
  // Other crates have modules of these names too.
  const use = new RegExp(`(?<![.\\w]|zip::|flate2::\\{.*)(${modules.join("|")})::(?!<)`);
  expect(chosen.length).toBeGreaterThan(5);
  expect(chosen.flatMap(([name, text]) => (use.test(text) ? name : []))).toEqual([]);
});
