// One table of requests goes through the command, Python and JavaScript, and each gives the same bytes through all three.
import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import * as vite from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { bundleModules } from "../scripts/lib/npm-package.js";
import { python } from "../scripts/lib/python.js";
import { ROLES } from "../web/src/app/roles";
import { READING_NAMES } from "../web/src/app/reading-options";
import type * as Package from "../web/src/package/node";
import { binary } from "./harness/command";
import { towns } from "./harness/networks";

type Settings = Record<string, string | number | boolean | string[]>;

interface Request {
  readonly files: readonly string[];
  readonly like?: string;
  readonly settings?: Settings;
}

const PRESENTATION = ["colour_by", "size_by", "where", "set", "steps", "title"];
const EDGES = towns(120, "may.csv").text;
const IDS = [
  ...new Set(EDGES.split("\n").flatMap((row, index) => (index > 0 && row ? row.split(",", 2) : []))),
];
const FILES = {
  "may.csv": EDGES,
  "june.csv": `${EDGES.trimEnd().split("\n").slice(0, -3).join("\n")}\n`,
  "ports.csv": `id,title,berths\n${IDS.map((id, index) => `${id},Port ${id},${index % 7}`).join("\n")}\n`,
  "trips.csv": "a;b;trips\nOslo;Hull;1,5\nHull;York;2\nYork;Oslo;3\n",
  "flow.json": JSON.stringify({
    children: [{ id: "a", children: [{ id: "b" }] }, { id: "c" }],
    edges: [{ sources: ["b"], targets: ["c"] }],
  }),
};
/** The command makes these first, as the inputs of other requests. */
const MAPS: Record<string, Request> = {
  "saved.json": {
    files: ["may.csv", "ports.csv"],
    settings: { prefer: "compact", levels: 3, label: "title", size_by: "berths", where: ["berths > 0"] },
  },
  "figure.json": { files: ["trips.csv"], settings: { layout: "labelled", source: "a", target: "b" } },
};
/** Each with what its map file must have. */
const REQUESTS: [string, Request, object][] = [
  ["a network", { files: ["may.csv"] }, { layout: "atlas" }],
  ["a table of nodes, options and a style", MAPS["saved.json"], { options: { levels: 3 } }],
  [
    "options for reading",
    { files: ["trips.csv"], settings: { source: "b", target: "a", directed: true } },
    { directed: true, typed_notes: [{ see: [[{ key: "edge_weight" }]] }] },
  ],
  ["a nested format", { files: ["flow.json"] }, { layout: "compound" }],
  ["the same with an option", { files: ["flow.json"], settings: { seed: 1 } }, { layout: "compound" }],
  ["the same as an atlas", { files: ["flow.json"], settings: { layout: "atlas" } }, { layout: "atlas" }],
  [
    "a measure as the weight of a smaller network",
    { files: ["may.csv"], settings: { weight: "pagerank", strongest: 1 } },
    { options: { measure: ["pagerank"] } },
  ],
  ["a map file", { files: ["saved.json"] }, { presentation: { size_by: "berths" } }],
  [
    "a measure and a set on a map file",
    { files: ["saved.json"], settings: { measure: ["core"], where: [""], set: [IDS[0]], steps: 1 } },
    { options: { measure: ["core"], roles: { label: "title" } }, presentation: { steps: 1 } },
  ],
  [
    "a seed on a map file",
    { files: ["saved.json"], settings: { seed: 2 } },
    { options: { seed: 2, levels: 3 } },
  ],
  ["a reset", { files: ["saved.json"], settings: { reset: true } }, { options: { prefer: "balanced" } }],
  ["a map file with a table of nodes", { files: ["saved.json", "ports.csv"] }, { options: { levels: 3 } }],
  ["a figure to split", { files: ["figure.json"], settings: { layout: "split" } }, { layout: "split" }],
  [
    "an update with a default",
    {
      files: ["june.csv", "ports.csv"],
      like: "saved.json",
      settings: { prefer: "balanced", colour_by: "change" },
    },
    { options: { prefer: "balanced", levels: 3 }, presentation: { colour_by: "change", size_by: "berths" } },
  ],
  [
    "an update that lacks attributes",
    { files: ["june.csv"], like: "saved.json" },
    { changes: { since: "may.csv" } },
  ],
];

const run = promisify(execFile);
let folder: string;
let javaScript: typeof Package;

beforeAll(async () => {
  folder = await mkdtemp(path.join(tmpdir(), "netatlas-"));
  await bundleModules(vite, folder);
  javaScript = (await import(path.join(folder, "node.js"))) as typeof Package;
  for (const [name, text] of Object.entries(FILES)) await writeFile(path.join(folder, name), text);
  for (const [name, request] of Object.entries(MAPS))
    await writeFile(path.join(folder, name), await throughTheCommand(request));
});

afterAll(() => rm(folder, { recursive: true }));

async function throughTheCommand({ files: [input, nodes], like, settings = {} }: Request): Promise<string> {
  const flags = Object.entries({ ...settings, ...(nodes && { nodes }), ...(like && { like }) }).flatMap(
    ([key, values]) =>
      key === "reset" ? "--reset" : [values].flat().map((value) => `--${key.replace("_", "-")}=${value}`),
  );
  await run(binary, ["build", input, "-o", "command.json", ...flags], { cwd: folder });
  return readFile(path.join(folder, "command.json"), "utf8");
}

async function throughPython({ files, like = "", settings = {} }: Request): Promise<string> {
  const program = `import json, sys, netatlas
files, like, settings = json.loads(sys.argv[1])
netatlas.build(*files, like=like or None, **settings).save("python.json")`;
  await run(python, ["-c", program, JSON.stringify([files, like, settings])], { cwd: folder });
  return readFile(path.join(folder, "python.json"), "utf8");
}

async function throughJavaScript({ files, like, settings = {} }: Request): Promise<string> {
  const file = async (name: string) => new File([await readFile(path.join(folder, name))], name);
  const [roles, presentation, reading, options]: Settings[] = [{}, {}, {}, {}];
  for (const [key, value] of Object.entries(settings)) {
    const isRole = ROLES.some((role) => role === key);
    const group = isRole
      ? roles
      : PRESENTATION.includes(key)
        ? presentation
        : key in READING_NAMES
          ? reading
          : options;
    group[key] = value;
  }
  const all = { ...options, roles, presentation, like: like === undefined ? undefined : await file(like) };
  return (await javaScript.build(await Promise.all(files.map(file)), all, reading)).text();
}

test.for(REQUESTS)("%s gives the same map file through every door", async ([, request, expected]) => {
  const doors = [throughTheCommand, throughPython, throughJavaScript];
  const [command, ...others] = await Promise.all(doors.map((through) => through(request)));
  expect(JSON.parse(command)).toMatchObject(expected);
  for (const other of others) expect(other).toBe(command);
});

test.for<[string, Request, [command: string, python: string, javaScript: string]]>([
  [
    "an unknown option",
    { files: ["may.csv"], settings: { layuot: "split" } },
    ["'--layout'", "did you mean 'layout'", 'there is no option "layuot" (see layout)'],
  ],
  [
    "a wrong value",
    { files: ["may.csv"], settings: { prefer: "small" } },
    ["invalid value 'small'", "prefer: unknown variant `small`", "prefer: unknown variant `small`"],
  ],
  [
    "a role that holds text",
    { files: ["may.csv", "ports.csv"], settings: { weight: "title" } },
    ["give --weight another", "give weight= another", "give roles.weight another"],
  ],
  [
    "options for reading a map file",
    { files: ["saved.json"], settings: { directed: true } },
    ["takes no options for reading", "takes no options for reading", "takes no options for reading"],
  ],
])("every door refuses %s in its own words", async ([, request, messages]) => {
  for (const [index, through] of [throughTheCommand, throughPython, throughJavaScript].entries())
    await expect(through(request)).rejects.toThrow(messages[index]);
});

test("JavaScript refuses an unknown key wherever it is, and passes over undefined", async () => {
  const { build, write } = javaScript;
  const network = new File([EDGES], "may.csv");
  const map = await build(network, { seed: undefined, roles: { label: undefined } }, { header: undefined });
  const typo = { lable: "x" } as object;
  for (const refused of [
    () => build(network, { roles: typo }),
    () => build(network, { presentation: typo }),
    () => build(network, {}, typo),
    () => write(map, "svg", typo),
    () => write(map, "svg", {}, typo),
  ])
    await expect(refused()).rejects.toThrow("lable");
  await expect(build(network, { label: "x" } as object)).rejects.toThrow("(see roles.label)");
});
