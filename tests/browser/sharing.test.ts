import { readdir, readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { expect } from "vitest";
import { serve } from "../../scripts/lib/static-host.js";
import { test } from "../harness";
import { netatlas } from "../harness/command";
import { downloaded } from "../harness/exported";
import { texts } from "../harness/labels";
import type { TextFile } from "../harness/networks";

/** The one in the middle has withheld consent, and the others are linked round her too. */
const STUDY: TextFile = {
  name: "study.dot",
  text: `graph { node [consent=yes, pay=Plenty]; Withheld [consent=no]; Withheld -- {Ann Bo Cy Di} [weight=9]; Ann -- Bo -- Cy -- Di }`,
};

/** With all that is gzipped within it, also in base64. */
function unpacked(bytes: Buffer): string {
  const text = bytes.toString("latin1");
  // eslint-disable-next-line no-control-regex -- That is how gzip starts.
  const starts = Array.from(text.matchAll(/\x1f\x8b\x08/g), ({ index }) => index);
  const members = starts.map((start, at) => bytes.subarray(start, starts[at + 1]));
  const encoded = Array.from(text.matchAll(/>(H4sI[\w+/=]+)</g), ([, run]) => Buffer.from(run, "base64"));
  const inflate = (member: Buffer) => {
    try {
      return gunzipSync(member, { finishFlush: 2 }).toString();
    } catch {
      return "";
    }
  };
  return text + [...members, ...encoded].map(inflate).join();
}

test("the dialog tells what a page holds, and its reader can find nobody else", async ({ mapOf, newTab }) => {
  const atlas = await mapOf(STUDY, { fragment: "where=consent%3Dyes&node=Withheld" });
  const { page } = atlas;
  const holdings = () => page.getByRole("dialog").getByRole("status").innerText();
  await atlas.button("Export").click();
  await expect.poll(holdings).toBe("It holds 4 of 5 nodes and 3 of 7 edges, with consent, pay.");
  await page.getByLabel("Everything").check();
  await expect.poll(holdings).toContain("all 5 nodes and all 7 edges");
  await page.getByLabel("Everything").uncheck();
  await page.getByRole("dialog").getByText("Attributes").click();
  await page.getByRole("checkbox", { name: "pay" }).uncheck();
  await expect.poll(holdings).toMatch(/with consent\.$/);
  const saved = await downloaded(page, "Download");
  const contents = unpacked(await readFile(saved));
  expect(['"Ann"', "Withheld", "Plenty"].map((word) => contents.includes(word))).toEqual([
    true,
    false,
    false,
  ]);

  const reader = await newTab();
  expect(texts(await reader.visit(pathToFileURL(saved).href)).sort()).toEqual(["Ann", "Bo", "Cy", "Di"]);
  expect(await reader.page.locator("#caption").innerText()).toContain("4 of 5 nodes: consent=yes");

  await atlas.button("Table").click();
  expect(await readFile(await downloaded(page, "Save as CSV"), "utf8")).not.toContain("Withheld");
});

test("a site holds only the matches, and finds the routes among them", async ({ build, newTab }) => {
  const folder = `${await build(STUDY, "study.json")}.site`;
  await netatlas("build", folder.replace(/.site$/, ""), "--where", "consent = yes", "-o", `${folder}/`);
  const parts = (await readdir(folder)).filter((name) => name.endsWith(".bin"));
  expect(parts.length).toBe(1);
  for (const name of ["map.pmtiles", ...parts, "index.html"]) {
    const contents = unpacked(await readFile(`${folder}/${name}`));
    expect([contents.includes("Bo"), /withheld/i.test(contents)]).toEqual([true, false]);
  }
  const [{ url, close }, reader] = [await serve(folder), await newTab()];
  await reader.visit(`${url}#from=Ann&to=Di`);
  await reader.details.getByRole("button", { name: /By any link 3 steps/ }).waitFor();
  await close();
});
