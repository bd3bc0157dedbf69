import { readFile } from "node:fs/promises";
import path from "node:path";
import { expect, test } from "vitest";
import { root } from "../scripts/lib/shell.js";
import type { Options } from "../web/generated/netatlas";
import { Service } from "../web/src/engine/service";
import { readMapFile } from "../web/src/map-file/map-file";
import { outsetOf } from "../web/src/map-file/outset";
import { DISHES, FERRIES, fields, type TextFile } from "./harness/networks";

const engine = await WebAssembly.compile(await readFile(path.join(root, "web/generated/netatlas_bg.wasm")));

async function sample(name: string): Promise<TextFile> {
  return { name, text: await readFile(path.join(root, "samples", name), "utf8") };
}

function typed(types: unknown[]): TextFile {
  const nodes = types.map((type, id) => ({ id, type, label: `𝔸 ${id}` }));
  const links = [
    [0, 1],
    [1, 0],
    [2, 1],
  ].map(([source, target]) => ({ source, target }));
  return { name: "typed.json", text: JSON.stringify({ directed: true, nodes, links }) };
}

test.for<[string, TextFile, Options]>([
  ["an atlas", fields(), {}],
  ["a directed atlas with a pin", FERRIES, { pins: new Map([["Cusco", 1]]) }],
  ["many types", typed([..."a b c d e f g h i j j n/a".split(" "), null]), {}],
  ["numbers as types", typed([10, 9, "9", undefined]), {}],
  ["districts", await sample("metabolism.dot"), { layout: "districts" }],
  [
    "districts with hidden nodes",
    DISHES,
    { layout: "districts", unimportant: ["Salt"], hide_unimportant: true },
  ],
  ["a labelled figure", DISHES, { layout: "labelled", clustered: true, unlabelled: ["Lime"] }],
  ["a split figure", await sample("flavours.dot"), { layout: "split" }],
  ["a compound map", await sample("netatlas.json"), { layout: "compound" }],
])("without the engine, %s starts out as it does with it", async ([, { name, text }, options]) => {
  const service = new Service();
  await service.start(engine);
  const { scene } = await service.open([new File([text], name)], {}, options, () => {});
  const file = await readMapFile(service.save());
  const outset = file && outsetOf(file);

  const { nodeCount, edgeCount, edgeAttributes, ...about } = service.about();
  const { type } = about.report.roles;
  expect(outset?.scene).toEqual(scene);
  expect({ ...outset?.about, nodeCount, edgeCount, edgeAttributes }).toEqual(service.about());
  expect(outset?.types).toEqual(type === undefined ? undefined : service.classes(type));
  service.close();
});
