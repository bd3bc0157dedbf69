"""Saving, loading and the command."""

import csv
import json
import struct
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pandas as pd
import pytest
from scipy import sparse

import netatlas

MARKUP = ["</script>", "<img onerror=alert(1)>", "=1+1", 'a & "b"']


@pytest.fixture
def marked_up(layout):
    return netatlas.build(nx.cycle_graph(MARKUP), layout=layout)


@pytest.mark.parametrize(("name", "read"), [("map.graphml", nx.read_graphml), ("map.gexf", nx.read_gexf)])
def test_networkx_reads_back_positions_levels_and_edges(marked_up, tmp_path, name, read):
    marked_up.save(tmp_path / name)
    graph = read(tmp_path / name)
    places = [(node["label"], node["level"]) for node in graph.nodes.values()]
    assert places == [(place.label, place.level) for place in marked_up.places]
    for node, place in zip(graph.nodes.values(), marked_up.places, strict=True):
        # In GraphML, y points up for Gephi's sake.
        y = -node["y"] if name == "map.graphml" else node["y"]
        assert (node["x"], y) == pytest.approx((place.x, place.y))
    assert graph.number_of_edges() == len(MARKUP)


@pytest.mark.parametrize(("name", "read"), [("map.graphml", nx.read_graphml), ("map.gexf", nx.read_gexf)])
def test_networkx_reads_back_countries_and_weights(karate, tmp_path, name, read):
    map = netatlas.build(karate)
    map.save(tmp_path / name)
    graph = nx.relabel_nodes(read(tmp_path / name), int)
    assert dict(graph.nodes(data="country")) == map.countries
    assert all(graph.edges[a, b]["weight"] == weight for a, b, weight in karate.edges(data="weight"))


def test_labels_stay_text_in_the_other_formats(marked_up, tmp_path):
    def saved(name):
        marked_up.save(tmp_path / name)
        return (tmp_path / name).read_text(encoding="utf-8-sig")

    assert MARKUP[1] not in saved("map.html")
    assert "</script>" in ElementTree.fromstring(saved("map.svg")).itertext()
    features = json.loads(saved("map.geojson"))["features"]
    assert {feature["properties"].get("label") for feature in features} >= set(MARKUP)
    assert "'=1+1" in [row["label"] for row in csv.DictReader(saved("map.csv").splitlines())]


def test_a_png_has_the_chosen_width_and_view(marked_up, tmp_path):
    marked_up.save(tmp_path / "map.png", width=300, view=(0, 0, 600, 400))
    assert struct.unpack(">II", (tmp_path / "map.png").read_bytes()[16:24]) == (300, 200)


def test_a_saved_map_loads_with_text_or_with_the_given_keys(layout, tmp_path):
    grid = nx.grid_2d_graph(2, 3)
    map = netatlas.build(grid, layout=layout)
    map.save(tmp_path / "map.json")
    assert netatlas.load(tmp_path / "map.json", keys=grid).places == map.places
    assert netatlas.load(tmp_path / "map.json").positions["(1, 2)"] == map.positions[1, 2]


def test_a_name_that_ends_in_a_slash_gets_a_site(layout, karate, tmp_path):
    netatlas.build(karate, layout=layout).save(f"{tmp_path}/site/")
    assert (tmp_path / "site" / "map.pmtiles").read_bytes().startswith(b"PMTiles")
    assert (tmp_path / "site" / "index.html").is_file()
    assert any((tmp_path / "site").glob("netatlas-*-0.bin")) == (layout == "atlas")


def test_a_failed_save_leaves_the_old_file_and_nothing_else(karate, tmp_path):
    map, old = netatlas.build(karate), tmp_path / "map.svg"
    old.write_text("old")
    with pytest.raises(ValueError, match="view"):
        map.save(old, view=(0, 0, 0, 0))
    with pytest.raises(ValueError, match="must end in"):
        map.save(tmp_path / "map.doc")
    with pytest.raises(FileNotFoundError):
        map.save(tmp_path / "missing" / "map.svg")
    assert list(tmp_path.iterdir()) == [old]
    assert old.read_text() == "old"


def test_only_a_map_file_loads(trips):
    with pytest.raises(ValueError, match=r"trips\.csv"):
        netatlas.load(trips)


def test_the_command_writes_the_same_bytes_and_reports_failure(trips):
    def command(*arguments):
        return subprocess.run([sys.executable, "-m", "netatlas", *arguments], capture_output=True, text=True)

    ours, its = trips.with_name("ours.json"), trips.with_name("its.json")
    netatlas.build(trips, seed=3, threads=1).save(ours)
    assert "3 nodes" in command("build", trips, "--seed", "3", "-o", its).stdout
    assert ours.read_bytes() == its.read_bytes()
    failure = command("route", its, "Oslo", "Rome")
    assert (failure.returncode, "Rome" in failure.stderr) == (1, True)


@pytest.mark.parametrize(("extension", "read"), [("graphml", nx.read_graphml), ("gexf", nx.read_gexf)])
def test_a_multigraph_with_keys_opens_in_networkx(tmp_path, extension, read):
    graph = nx.MultiGraph([("a", "b"), ("a", "b"), ("b", "c")])
    (tmp_path / "in.json").write_text(json.dumps(nx.node_link_data(graph)))
    netatlas.build(tmp_path / "in.json").save(tmp_path / f"out.{extension}")
    assert read(tmp_path / f"out.{extension}").number_of_edges("a", "b") == 2


def test_several_bibliographies_or_a_frame_of_works_make_one_network():
    seeds = Path(__file__).parents[2] / "fuzz/seeds/bibliography"
    for works in [seeds / "ris", seeds / "plain"], pd.read_csv(seeds / "scopus"):
        links = netatlas.build(works, relate="citations").table(rows="links")
        assert set(links.source_label) == {"A label for every place"}
        assert set(links.target_label) == {"Roads, rivers and other lines", "On the naming of countries"}


@pytest.mark.parametrize("kind", ["graphml", "gexf"])
def test_an_export_has_the_weight_by_that_name_and_keeps_versions_as_text(kind, tmp_path):
    (tmp_path / "edges.csv").write_text("Source,Target,Value\na,b,2\nb,c,0.50\n")
    (tmp_path / "nodes.csv").write_text(
        "Id,Country,Version,Price\na,Peru,1.10,1.50\nb,Chad,1.9,2.25\nc,Fiji,1.1,3.00\n"
    )
    netatlas.build(tmp_path / "edges.csv", tmp_path / "nodes.csv").save(tmp_path / f"out.{kind}")
    graph = getattr(nx, f"read_{kind}")(tmp_path / f"out.{kind}")
    first = graph.nodes["a"]
    assert (graph.size("weight"), first["Version"], first["Price"], first["input_Country"]) == (
        2.5,
        "1.10",
        1.5,
        "Peru",
    )
    assert len({name.lower() for name in first}) == len(first)


def test_a_matrix_that_is_symmetric_up_to_rounding_is_undirected():
    def links(back):
        return len(netatlas.build(sparse.csr_array([[0, 0.3], [back, 0]])).table(rows="links"))

    assert (links(0.1 + 0.2), links(0.31)) == (1, 2)
