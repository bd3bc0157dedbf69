import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { type Browser, type BrowserContextOptions, chromium } from "playwright-core";
import { test as base, expect } from "vitest";
import { findChromium } from "../../scripts/lib/chromium.js";
import { root } from "../../scripts/lib/shell.js";
import { AtlasPage } from "./atlas-page";
import { netatlas } from "./command";
import { type TextFile, towns } from "./networks";
import { serve } from "../../scripts/lib/static-host.js";

interface Fixtures {
  browser: Browser;
  /** The URL of the built site. */
  site: string;
  /** Opens a blank tab with a profile of its own. */
  newTab: (options?: BrowserContextOptions) => Promise<AtlasPage>;
  /** A tab on the site, showing a small atlas. The first sample would take several times as long. */
  atlas: AtlasPage;
  /** A tab that does not animate, on the site's `?file=` for a network, with `fragment` after it. */
  mapOf: (file: TextFile, options?: BrowserContextOptions & { fragment?: string }) => Promise<AtlasPage>;
  /** Runs `netatlas build` in a temporary folder, and returns the path of the output. */
  build: (input: TextFile, output: string) => Promise<string>;
}

/* eslint-disable no-empty-pattern -- Vitest reads a fixture's needs from its first parameter. */
export const test = base.extend<Fixtures>({
  browser: [
    async ({}, use) => {
      const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
      await use(browser);
      await browser.close();
    },
    { scope: "file" },
  ],

  site: [
    async ({}, use) => {
      const { url, close } = await serve(path.join(root, "dist"));
      await use(url);
      await close();
    },
    { scope: "file" },
  ],

  async newTab({ browser }, use) {
    const tabs: AtlasPage[] = [];
    await use(async (options) => {
      const page = await browser.newPage({ viewport: { width: 1000, height: 700 }, ...options });
      page.setDefaultTimeout(120_000);
      const tab = await AtlasPage.watch(page);
      tabs.push(tab);
      return tab;
    });
    await Promise.all(tabs.map(({ page }) => page.close()));
    expect(tabs.flatMap(({ crashes }) => crashes)).toEqual([]);
  },

  async atlas({ newTab, site }, use) {
    const atlas = await newTab();
    const { name, text } = towns(400, "start.csv");
    await atlas.page.route(new URL(name, site).href, (route) => route.fulfill({ body: text }));
    await atlas.visit(`${site}?file=${name}`);
    await use(atlas);
  },

  async mapOf({ newTab, site }, use) {
    await use(async ({ name, text }, { fragment = "", ...options } = {}) => {
      const atlas = await newTab({
        viewport: { width: 1280, height: 800 },
        reducedMotion: "reduce",
        ...options,
      });
      await atlas.page.route(new URL(name, site).href, (route) => route.fulfill({ body: text }));
      await atlas.visit(`${site}?file=${name}#${fragment}`);
      return atlas;
    });
  },

  async build({}, use) {
    const folder = await mkdtemp(path.join(tmpdir(), "netatlas-"));
    await use(async ({ name, text }, output) => {
      await writeFile(path.join(folder, name), text);
      await netatlas("build", path.join(folder, name), "-o", path.join(folder, output));
      return path.join(folder, output);
    });
    await rm(folder, { recursive: true });
  },
});
