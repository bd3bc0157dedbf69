import { expect, test } from "vitest";
import type { Layout, Options } from "../web/generated/netatlas";
import { LAYOUTS, RESHAPING, SETTINGS } from "../web/src/app/layouts";
import { MEASURES } from "../web/src/explorer/analysis/measures";
import { READING_NAMES, RELATIONS, SHAPES } from "../web/src/app/reading-options";
import { ROLES } from "../web/src/app/roles";
import { LINKS } from "../web/src/explorer/state";
import { netatlas } from "./harness/command";

/** The flags of `build`, which come from the core's declarations: by heading, and each with its possible values. */
const help = (await netatlas("build", "-h")).stdout;
const flags = new Map(
  help.split("\n\n").map((section) => {
    const found = section.matchAll(/^ +--([\w-]+)(?:(?!^ +-)[^])*/gm);
    const valuesIn = (text: string) => /possible values: ([^\]]*)/.exec(text)?.[1].split(", ") ?? [];
    return [
      /\w+/.exec(section)?.[0].toLowerCase(),
      new Map(Array.from(found, ([text, flag]) => [flag.replaceAll("-", "_"), valuesIn(text)])),
    ];
  }),
);

test.for(["atlas", "districts", "labelled", "split"] as Layout[])(
  "the page has the core's options for %s",
  (layout) => {
    const keys = LAYOUTS[layout].settings.map(({ key }) => key);
    // How many links are drawn is part of the view, and has a switch in the legend.
    if (layout === "atlas") keys.push("links");
    expect(new Set(keys)).toEqual(new Set([...(flags.get(layout)?.keys() ?? []), "resolution", "seed"]));
  },
);

test("the page takes every value that an option can have", () => {
  const all = new Map([...flags.values()].flatMap((section) => [...section]));
  const choices = SETTINGS.flatMap(
    (setting) => all.get(setting.key)?.map((value) => ({ setting, value })) ?? [],
  );
  expect(choices.length).toBeGreaterThan(15);
  for (const { setting, value } of choices) {
    const options: Options = {};
    setting.apply(value, options);
    expect(options).toEqual({ [setting.key]: value });
  }
});

test("the legend has the core's choices of links", () => {
  expect(LINKS).toEqual(flags.get("atlas")?.get("links"));
});

test("the page has the core's measures", () => {
  expect(MEASURES).toEqual(flags.get("options")?.get("measure"));
});

test("the page has the core's roles", () => {
  expect(new Set(ROLES)).toEqual(new Set(flags.get("roles")?.keys()));
});

test("the page has the core's reading options, and the ways to make a network smaller", () => {
  const reading = flags.get("reading");
  // A matrix is among the shapes.
  expect(new Set([...Object.keys(READING_NAMES), "matrix"])).toEqual(new Set(reading?.keys()));
  expect(RELATIONS).toEqual(reading?.get("relate"));
  expect(SHAPES.map(([shape]) => shape)).toEqual(reading?.get("shape"));
  expect([...(flags.get("options")?.keys() ?? [])]).toEqual(
    expect.arrayContaining(RESHAPING.map(({ key }) => key)),
  );
});
