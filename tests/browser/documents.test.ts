import { expect } from "vitest";
import { randomNumbers } from "../../scripts/bench/scale-free.js";
import { test } from "../harness";
import type { AtlasPage } from "../harness/atlas-page";
import { texts } from "../harness/labels";
import { type TextFile, towns } from "../harness/networks";

/** Every edition has the same name. */
const edition = (month: number) => towns(24 + month, "edges.csv");
const PEOPLE: TextFile = { name: "people.csv", text: "id,label,age\nTown 0,Capital,3\nTown 1,Port,4" };

/** All that an edit can change. */
function fingerprint({ page }: AtlasPage): Promise<string> {
  return page.evaluate(() => {
    const { layout, places, regions } = window.lastDrawing?.scene ?? {};
    return JSON.stringify([layout, [...(places?.x ?? [])], regions?.map(({ label }) => label)]);
  });
}

/** Does something that makes another document, and waits until the address names that. */
async function step(atlas: AtlasPage, action: () => Promise<unknown>): Promise<void> {
  const documentIn = (url: string) => /document=(\w+)/.exec(url)?.[1];
  const before = documentIn(atlas.page.url());
  await action();
  await atlas.page.waitForURL(({ href }) => ![before, undefined].includes(documentIn(href)));
  await atlas.seen();
}

const switchTo = (atlas: AtlasPage, layout: string) =>
  step(atlas, () => atlas.page.getByLabel("Layout", { exact: true }).selectOption(layout));

function rename(atlas: AtlasPage, name: string): Promise<void> {
  return step(atlas, async () => {
    await atlas.legend.locator("details").evaluate((legend: HTMLDetailsElement) => (legend.open = true));
    await atlas.legend
      .getByRole("button", { name: /^Rename / })
      .first()
      .click();
    await atlas.page.keyboard.type(`${name}\n`);
  });
}

function nudge(atlas: AtlasPage): Promise<void> {
  return step(atlas, async () => {
    await atlas.search("Town 2");
    await atlas.page.getByRole("application").focus();
    await atlas.page.keyboard.press("Shift+ArrowDown");
  });
}

async function opened(mapOf: (file: TextFile) => Promise<AtlasPage>): Promise<AtlasPage> {
  const atlas = await mapOf(towns(5, "start.csv"));
  await step(atlas, () => atlas.choose(edition(0)));
  return atlas;
}

test.for([1, 2])(
  "run %i of random work finds every state again, by Back, reload and bookmark",
  async (run, { mapOf }) => {
    const [atlas, random] = [await opened(mapOf), randomNumbers()];
    const { page } = atlas;
    for (let skipped = 0; skipped < 50 * run; skipped++) random();
    const states = new Map([[page.url(), await fingerprint(atlas)]]);
    const documentOf = (url: string) => /document=\w+/.exec(url)?.[0];
    const expectKnown = async () => {
      const known = [...states].find(([url]) => documentOf(url) === documentOf(page.url()));
      await expect.poll(() => fingerprint(atlas)).toBe(known?.[1]);
      await atlas.seen();
    };
    for (let turn = 1; turn <= 14; turn++) {
      const layout = await page.getByLabel("Layout", { exact: true }).inputValue();
      const others = ["atlas", "labelled", "districts"].filter((other) => other !== layout);
      const edit = () => (layout === "labelled" ? nudge(atlas) : rename(atlas, `Land ${turn}`));
      const goBack = async () => {
        const before = documentOf(page.url());
        while (documentOf(page.url()) === before) await page.goBack();
        await (documentOf(page.url()) ? expectKnown() : step(atlas, () => atlas.choose(edition(turn))));
      };
      const actions = [
        edit,
        edit,
        () =>
          step(atlas, () => atlas.chooseWith(layout === "atlas" ? "Update" : "Open a file", edition(turn))),
        () => step(atlas, () => atlas.choose(edition(turn))),
        () => switchTo(atlas, others[Math.floor(2 * random())]),
        () => page.reload().then(expectKnown),
        goBack,
      ];
      await actions[Math.floor(actions.length * random())]();
      states.set(page.url(), await fingerprint(atlas));
    }
    expect(new Set(states.values()).size).toBeGreaterThan(5);
    for (const [url, state] of states) {
      await page.goto(url);
      await expect.poll(() => fingerprint(atlas)).toBe(state);
    }
  },
);

test("names follow their nodes across layouts, and other edits wait in theirs", async ({ mapOf }) => {
  const atlas = await opened(mapOf);
  await rename(atlas, "Home");
  const named = await fingerprint(atlas);
  await switchTo(atlas, "split");
  await nudge(atlas);
  const moved = await fingerprint(atlas);
  await switchTo(atlas, "districts");
  expect(await fingerprint(atlas)).toContain("Home");
  await atlas.visit(atlas.page.url());
  await switchTo(atlas, "split");
  expect(await fingerprint(atlas)).toBe(moved);

  const questions: string[] = [];
  atlas.page.on("dialog", (dialog) => void (questions.push(dialog.message()), dialog.dismiss()));
  await atlas.button("Options").click();
  await atlas.page.getByLabel("Seed").fill("3");
  await atlas.button("Lay out again").click();
  await expect.poll(() => questions).toEqual([expect.stringContaining("without your edits")]);

  await switchTo(atlas, "atlas");
  expect(await fingerprint(atlas)).toBe(named);
  await atlas.page.getByText("How it was read").click();
  await atlas.button("Read it differently").click();
  await atlas.page.getByLabel("Directed").selectOption("true");
  await step(atlas, () => atlas.button("Make the map").click());
  expect(await fingerprint(atlas)).toContain("Home");
});

test("a table of nodes keeps an update one, whenever it comes", async ({ mapOf }) => {
  const atlas = await opened(mapOf);
  await step(atlas, () => atlas.chooseWith("Update", edition(3)));
  await atlas.choose(PEOPLE);
  await step(atlas, () => atlas.button("Continue").click());
  await atlas.button("What changed").click();
  await expect.poll(() => atlas.details.innerText()).toMatch(/Places\s+3 new/);

  await step(atlas, () =>
    atlas.chooseWith("Update", { ...PEOPLE, text: PEOPLE.text.replace("Capital", "Seat") }),
  );
  expect(await atlas.page.locator("#caption-links").innerText()).toMatch(/30 links/);
  await atlas.search("Seat");
  expect(await atlas.details.innerText()).toContain("4 neighbours");
});

test("a table that may be a new network is asked about, and nodes wait for their edges", async ({
  mapOf,
}) => {
  const atlas = await opened(mapOf);
  await atlas.choose({
    name: "orders.csv",
    text: "id,guest,dish,quantity\n1,Ann,Tea,2\n2,Bo,Tea,1\n3,Ann,Jam,5",
  });
  await atlas.page.getByLabel("A new network").check();
  await atlas.button("Continue").click();
  await step(atlas, () => atlas.button("Make the map").click());
  expect(texts(await atlas.seen())).toEqual(expect.arrayContaining(["Ann", "Tea"]));

  await atlas.page.getByLabel("Samples").selectOption("flavours");
  await atlas.mapOf("flavours.dot");
  await step(atlas, () => atlas.choose(PEOPLE));
  await atlas.choose(edition(0));
  await step(atlas, () => atlas.button("Continue").click());
  expect(texts(await atlas.mapOf("edges.csv"))).toContain("Capital");
});

test("recent maps can be reopened and forgotten, and the theme is remembered", async ({ mapOf, site }) => {
  const atlas = await opened(mapOf);
  await rename(atlas, "Home");
  const address = atlas.page.url();
  await atlas.button("Dark colours").click();
  await atlas.visit(`${site}?file=start.csv`);
  expect(await atlas.button("Dark colours").getAttribute("aria-pressed")).toBe("true");
  await atlas.button("Recent maps").click();
  await atlas.page.getByRole("button", { name: /^edges.csv edited/ }).click();
  await expect.poll(() => fingerprint(atlas)).toContain("Home");

  await atlas.button("Recent maps").click();
  await atlas.button("Forget all").click();
  await atlas.button("Recent maps").waitFor({ state: "hidden" });
  await atlas.page.goto(address);
  await atlas.page.reload();
  await atlas.page.getByText("which this browser does not have").waitFor();
});

test("a browser that refuses storage says so, still goes Back, and asks before the work goes", async ({
  mapOf,
}) => {
  const atlas = await mapOf(towns(5, "start.csv"));
  await atlas.page.evaluate(() => {
    indexedDB.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  });
  await step(atlas, () => atlas.choose(edition(0)));
  await rename(atlas, "Home");
  await atlas.page.getByText("This browser cannot keep your work").waitFor();
  await step(atlas, () => atlas.choose(edition(1)));
  await atlas.page.goBack();
  await expect.poll(() => fingerprint(atlas)).toContain("Home");
  const asks = () => !dispatchEvent(new Event("beforeunload", { cancelable: true }));
  expect(await atlas.page.evaluate(asks)).toBe(true);
});
