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

/** Crates keep the core's layers apart. These are the layers within the crate of the layouts. */
const layoutCode = sourcesIn("crates/netatlas-layout/src", ".rs");
const LAYOUTS = ["atlas", "districts", "labelled", "split", "compound"];
const ATLAS_STAGES = ["analysis", "embed", "draw", "roads", "forest", "earlier", "land", "zoom", "recipes"];

/** The files that import one of some modules. */
function usersOf(modules: readonly string[], isChosen: (file: string) => boolean): string[] {
  const chosen = [...layoutCode].filter(([name]) => isChosen(name));
  expect(chosen.length).toBeGreaterThan(1);
  const imports = (text: string) => text.match(/^use (crate|super)::[^;]*/gm)?.join() ?? "";
  const use = new RegExp(`\\b(${modules.join("|")})\\b`);
  return chosen.flatMap(([name, text]) => (use.test(imports(text)) ? name : []));
}

test("what the layouts share knows none of them", () => {
  const isShared = (file: string) => ![...LAYOUTS, "lib.rs", "edit"].includes(file.split(path.sep)[0]);
  expect(usersOf(LAYOUTS, isShared)).toEqual([]);
});

test.for(ATLAS_STAGES.slice(0, -1))("the atlas's stage %s uses no later one", (stage) => {
  const later = ATLAS_STAGES.slice(ATLAS_STAGES.indexOf(stage) + 1);
  expect(usersOf(later, (file) => file.startsWith(path.join("atlas", stage)))).toEqual([]);
});
