"""Run it in an empty folder."""

import json
from pathlib import Path

import networkx as nx
import pandas as pd

import netatlas

HERE = Path(__file__).parent
FERRIES, PORTS = HERE / "networks/ferries.csv", HERE / "networks/ports.csv"

stages = []
atlas = netatlas.build(
    FERRIES,
    PORTS,
    label="title",
    weight="berths",
    cluster="state",
    levels=2,
    prefer="compact",
    max_degree=8,
    pins={"Leeds": 1},
    seed=3,
    progress=lambda stage, done: stages.append((stage, done)),
)
assert isinstance(atlas, netatlas.Map)
assert stages
assert (atlas.layout, len(atlas.frame), len(atlas.positions)) == ("atlas", 4, 12)
assert (atlas.levels["Leeds"], atlas.countries["Calais"]) == (1, "Flanders")
assert any("loop" in note for note in atlas.notes)
assert atlas.route("Oslo", "Leeds") == ["Oslo", "Bergen", "Hull", "York", "Leeds"]
assert atlas.route("Oslo", "Kos", via="tree", by="hops", directed=False, avoid_unimportant=True) is None
assert {"node", "label", "x", "y", "level", "country"} <= set(pd.DataFrame(atlas.places).columns)
assert isinstance(atlas.places[0], netatlas.Place)

atlas.widget.selection = "Hull"
atlas.widget.route = ("Oslo", "York")
atlas.widget.via, atlas.widget.view = "tree", (0, 0, 1)
atlas.widget.theme, atlas.widget.height = "dark", 400
assert atlas.widget.selection is None

table = pd.read_csv(FERRIES).rename(columns={"source": "a", "target": "b"})
options: list[netatlas.Options] = [
    {"layout": "districts", "cluster": "state", "aspect": 16 / 9, "corners": "sharp", "duplicate_above": 9},
    {"layout": "labelled", "canvas": (640, 480), "clustered": True, "unlabelled": ["Kos"]},
    {"layout": "split", "splits": 2, "keep_whole": ["Oslo"], "rule": "sight"},
]
for chosen in options:
    figure = netatlas.build(table, pd.read_csv(PORTS), source="a", target="b", progress=False, **chosen)
    assert (figure.layout, len(figure.positions)) == (chosen["layout"], 12)
assert "feed" in netatlas.build(HERE / "networks/bakery.dot", layout="compound", expand="all").positions

grid = nx.grid_2d_graph(3, 3)
netatlas.build(grid).save("grid.json")
assert set(netatlas.load("grid.json", keys=grid).positions) == set(grid)

for path in (HERE / "maps").iterdir():
    saved, opened = json.loads(path.read_text(encoding="utf-8")), netatlas.load(path)
    assert opened.layout == path.stem
    assert {(node["x"], node["y"]) for node in saved["nodes"]} <= {(at.x, at.y) for at in opened.places}
    opened.save("part.svg", width=300, scale=1, view=opened.frame)
    assert 'width="300"' in Path("part.svg").read_text(encoding="utf-8")
