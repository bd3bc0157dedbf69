import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { test } from "../harness";
import { chain } from "../harness/networks";
import { BROWSERS } from "../harness/other-browsers";

const TREES = chain(["Ash", "Birch", "Cedar", "Oak"]);

/** Runs in the page: perhaps drops a file, and then ranks by a measure that a second worker takes of the saved map. */
async function rank(dropped?: { name: string; text: string }): Promise<string | undefined> {
  const until = async <Found>(find: () => Found) => {
    for (let found = find(); ; found = find()) {
      const error = document.querySelector("#error:not([hidden]) p");
      if (error) throw new Error(error.textContent);
      if (found) return found;
      await new Promise((resume) => setTimeout(resume, 50));
    }
  };
  const size = () => document.querySelector("#caption-size")?.textContent;
  await until(size);
  if (dropped) {
    const dataTransfer = { files: [new File([dropped.text], dropped.name)] };
    document.dispatchEvent(Object.assign(new Event("drop"), { dataTransfer }));
  }
  await until(() => size()?.startsWith("4 places"));
  (await until(() => document.querySelector<HTMLElement>("button[aria-label=Table]:not([hidden])"))).click();
  const menu = await until(() => document.querySelector<HTMLSelectElement>("select[aria-label='Rank by']"));
  Object.assign(menu, { value: "betweenness" }).dispatchEvent(new Event("change"));
  await until(() => document.querySelector("thead")?.textContent.includes("betweenness"));
  return document.querySelector("tbody tr")?.textContent;
}

for (const { name, isThere, start } of BROWSERS) {
  test.skipIf(!isThere)(
    `${name} runs the app, and opens a saved page from the disk`,
    async ({ site, build }) => {
      const browser = await start();
      await browser.visit(pathToFileURL(await build(TREES, "trees.html")).href);
      expect(await browser.evaluate(`(${rank.toString()})()`)).toMatch(/^1(Birch|Cedar)0\.6667/);
      await browser.visit(`${site}#sample=flavours`);
      expect(await browser.evaluate(`(${rank.toString()})(${JSON.stringify(TREES)})`)).toMatch(
        /^1(Birch|Cedar)0\.6667/,
      );
    },
  );
}
