// Run it beside `maps/`, `networks/` and a `node_modules/netatlas`.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { build, write } from "netatlas";

const file = async (path) => new File([await readFile(path)], path.split("/")[1]);
const ferries = [await file("networks/ferries.csv"), await file("networks/ports.csv")];

const options = { seed: 3, levels: 2, prefer: "lengths", roles: { label: "title", cluster: "state" } };
const atlas = await build(ferries, options, { delimiter: ",", directed: false });
const { format, layout, nodes, edges, links, regions } = JSON.parse(await atlas.text());
assert.deepEqual([format, layout], ["netatlas", "atlas"]);
assert.deepEqual([nodes.length, edges.length, links.length], [12, 10, 8]);
assert(regions.some(({ label }) => label === "Flanders"));
for (const key of "id label x y width height font_size level weight reveal region attributes".split(" "))
  assert(key in nodes[0], key);

for (const layout of ["districts", "labelled", "split", "compound"]) {
  const map = await build(await file("networks/bakery.dot"), { layout });
  assert.equal(JSON.parse(await map.text()).layout, layout);
}

for (const layout of ["atlas", "districts", "labelled", "split", "compound"]) {
  const map = await file(`maps/${layout}.json`);
  assert.match(await (await write(map, "svg", { width: 300 })).text(), /width="300"/);
  for (const format of ["geojson", "graphml", "gexf", "csv", "json"])
    assert.match(await (await write(map, format)).text(), layout === "compound" ? /flour/ : /Calais/);
}

await assert.rejects(build(new File(["{"], "broken.json")), /broken\.json/);
