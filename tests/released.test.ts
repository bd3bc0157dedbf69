import { execFile } from "node:child_process";
import { cp, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import * as vite from "vite";
import { afterAll, beforeAll, describe, expect } from "vitest";
import { bundleModules } from "../scripts/lib/npm-package.js";
import { root } from "../scripts/lib/shell.js";
import { test } from "./harness";
import { binary } from "./harness/command";
import { serve } from "../scripts/lib/static-host.js";

const run = promisify(execFile);
const released = path.join(root, "tests/released");
const entries = await readdir(released, { withFileTypes: true });

/** What the page of each release shows once its element has done all that it asks. */
const PAGE_OUTPUTS: Record<string, string> = {
  "0.1.0": "dark Hull 10 A C",
  "0.1.0-831bf0f": "pagerank Leeds",
};

describe.for(entries.filter((entry) => entry.isDirectory()).map(({ name }) => name))("%s", (release) => {
  /** A copy of the release's folder, with today's npm package installed in it. */
  let folder: string;

  beforeAll(async () => {
    folder = await mkdtemp(path.join(tmpdir(), "netatlas-"));
    await cp(path.join(released, release), folder, { recursive: true });
    const installed = path.join(folder, "node_modules/netatlas");
    await bundleModules(vite, installed);
    await writeFile(path.join(installed, "package.json"), `{ "type": "module", "exports": "./node.js" }`);
  });

  afterAll(() => rm(folder, { recursive: true }));

  test("its shell script and its Node program pass their own checks", async () => {
    await expect(run("bash", ["command.sh", binary], { cwd: folder })).resolves.toBeDefined();
    await expect(run(process.execPath, ["program.mjs"], { cwd: folder })).resolves.toBeDefined();
  });

  test("its page gets what it asks of the element", async ({ newTab }) => {
    const [{ page }, server] = [await newTab({ reducedMotion: "reduce" }), await serve(folder)];
    await page.goto(`${server.url}page.html`);
    await expect.poll(() => page.locator("body > output").innerText()).toBe(PAGE_OUTPUTS[release]);
    await server.close();
  });

  test("the app opens each of its maps at an address of that time", async ({ mapOf }) => {
    for (const name of await readdir(path.join(folder, "maps"))) {
      const text = await readFile(path.join(folder, "maps", name), "utf8");
      const node = name === "compound.json" ? "flour" : "Calais";
      const atlas = await mapOf({ name, text }, { fragment: `at=10.0_20.0_1&node=${node}` });
      await atlas.details.getByRole("heading", { name: node, exact: true }).waitFor();
      const { x, y, scale } = await atlas.seen();
      expect([x, y, scale].map((value) => value.toFixed(6))).toEqual(["10.000000", "20.000000", "1.000000"]);
    }
  });
});
