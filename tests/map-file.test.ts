import { readFile } from "node:fs/promises";
import path from "node:path";
import { expect, test } from "vitest";
import { root } from "../scripts/lib/shell.js";
import type { Options } from "../web/generated/netatlas";
import { glanceAt } from "../web/src/embed/glance";
import { createService } from "../web/src/engine/service";
import { DISHES, FERRIES, fields, type TextFile } from "./harness/networks";

const engine = await WebAssembly.compile(await readFile(path.join(root, "web/generated/netatlas_bg.wasm")));

async function sample(name: string): Promise<TextFile> {
  return { name, text: await readFile(path.join(root, "samples", name), "utf8") };
}

async function opened({ name, text }: TextFile, options: Options = {}) {
  const service = createService();
  await service.start(engine);
  const { scene, about } = service.open([{ name, bytes: Buffer.from(text) }], { options }, () => {});
  const file = service.write("json", {});
  service.close();
  return { snapshot: { scene, about }, file };
}

test.for<[string, TextFile, Options]>([
  ["an atlas", fields(), {}],
  ["a directed atlas with a pin", FERRIES, { pins: new Map([["Cusco", 1]]) }],
  ["districts", await sample("metabolism.dot"), { layout: "districts" }],
  [
    "districts with hidden nodes",
    DISHES,
    { layout: "districts", unimportant: ["Salt"], hide_unimportant: true },
  ],
  ["a labelled figure", DISHES, { layout: "labelled", clustered: true, unlabelled: ["Lime"] }],
  ["a split figure", await sample("flavours.dot"), { layout: "split" }],
  ["a compound map", await sample("netatlas.json"), { layout: "compound" }],
])("without the engine, %s starts out as it does with it", async ([, network, options]) => {
  const { snapshot, file } = await opened(network, options);
  // Only the engine can draw a figure as it was before its splits, and only its slider tells of that.
  const about = { ...snapshot.about, unsplitCrossings: undefined };
  expect(await glanceAt(file)).toEqual({ ...snapshot, about });
});

test.for<[string, (text: string) => string]>([
  ["has a label changed", (text) => text.replace('"label":"Cusco"', '"label":"Cuzco"')],
  ["is from a version that drew otherwise", (text) => text.replace(/"revision":\d+/, '"revision":0')],
  ["is cut short", (text) => text.slice(0, -50)],
  ["has no scene", (text) => text.replace(/,\n"viewer":.*/, "}")],
])("a map file that %s is left to the engine", async ([, change]) => {
  const text = await (await opened(FERRIES)).file.text();
  expect(await glanceAt(new Blob([text]))).toBeDefined();
  expect(await glanceAt(new Blob([change(text)]))).toBeUndefined();
});
