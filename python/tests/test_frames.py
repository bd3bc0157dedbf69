"""Data frames of each library and shape, and roles that come with their values."""

import json

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import netatlas

LIBRARIES = pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame, pl.LazyFrame, pa.table])
SAMPLES = {
    "tide": [1, 2, 3, 4, 6],
    "depth": [2, 4, 7, 8, 11],
    "beach": [9, 7, 4, 3, 1],
    "wind": [3, 1, 4, 1, 3],
}


@pytest.fixture
def saved(tmp_path):
    def read(map):
        map.save(tmp_path / "map.graphml")
        return nx.read_graphml(tmp_path / "map.graphml")

    return read


def pairs(graph):
    return {frozenset(map(str, edge)) for edge in graph.edges()}


@LIBRARIES
def test_edges_and_nodes_come_from_any_library_and_a_null_end_is_a_lone_node(frame):
    edges = frame({"source": [1, 2, 9], "target": [2, 3, None]})
    map = netatlas.build(edges, frame({"person": [3, 1], "label": ["Cy", "Ann"]}))
    assert {place.node: place.label for place in map.places} == {1: "Ann", 2: "2", 3: "Cy", 9: "9"}
    assert (map.route(1, 3), map.route(1, 9)) == ([1, 2, 3], None)


@LIBRARIES
def test_ends_are_found_among_other_columns_and_the_guess_is_told_in_python(frame, caplog):
    days = ["2026-01-02", "2026-01-03", "2026-01-04"]
    map = netatlas.build(frame({"day": days, "user": [7, 8, 9], "friend": [8, 9, 10], "score": [2, 3, 1]}))
    assert map.route(7, 10) == [7, 8, 9, 10]
    assert all(type(node) is int for node in map.positions)
    assert 'edges from "user" to "friend" (see source=, target=, shape=)' in map.notes[0]
    assert '"score" is taken as the weight (see edge_weight=)' in caplog.text
    assert "--" not in caplog.text


@LIBRARIES
def test_lists_in_cells_are_groups(frame, saved):
    papers = frame({"title": ["On ice", "On fire"], "authors": [["Lee, A", "Bo"], ["Bo", "Cy", "Di"]]})
    assert pairs(saved(netatlas.build(papers))) == pairs(
        nx.Graph([("Lee, A", "Bo"), ("Bo", "Cy"), ("Bo", "Di"), ("Cy", "Di")])
    )


@pytest.mark.parametrize(
    "graph", [nx.path_graph(3), nx.path_graph(2), nx.karate_club_graph(), nx.cycle_graph("abc", nx.DiGraph)]
)
def test_a_square_frame_is_a_matrix(graph, saved):
    map = netatlas.build(nx.to_pandas_adjacency(graph))
    assert list(map.positions) == list(graph)
    assert (pairs(saved(map)), saved(map).is_directed()) == (pairs(graph), graph.is_directed())


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_correlations_keep_their_signs_and_can_be_thinned(frame, saved):
    map = netatlas.build(frame(SAMPLES).corr())
    expected = np.corrcoef(SAMPLES["tide"], SAMPLES["beach"])[0, 1]
    assert saved(map).edges["tide", "beach"]["correlation"] == pytest.approx(expected)
    assert len(saved(map).edges) == 6
    assert 'shape="matrix", and strongest= for' in map.notes[0]
    assert len(saved(netatlas.build(frame(SAMPLES).corr(), strongest=1)).edges) == 3


def test_as_many_edges_as_columns_are_no_matrix():
    assert netatlas.build(pd.DataFrame([(0, 1, 5), (1, 2, 3), (2, 7, 1)])).route(0, 7) == [0, 1, 2, 7]


def test_a_cross_table_has_two_modes_and_a_grouped_one_has_its_ends_in_the_index(saved):
    visits = pd.DataFrame({"person": list("AABBC"), "club": ["chess", "choir", "choir", "rowing", "rowing"]})
    table = pd.crosstab(visits.person, visits.club)
    assert netatlas.build(table).route("A", "C") == ["A", "choir", "B", "rowing", "C"]
    assert netatlas.build(table, project="person").route("A", "C") == ["A", "B", "C"]
    grouped = visits.groupby(["person", "club"]).size().to_frame("count")
    assert pairs(saved(netatlas.build(grouped))) == pairs(saved(netatlas.build(table)))


def test_an_ambiguous_file_or_frame_is_refused_in_keywords(tmp_path):
    table = pd.DataFrame({"red": list("abc"), "green": list("def"), "blue": list("ghi")})
    table.to_csv(tmp_path / "colours.csv", index=False)
    offer = 'source="red", target="blue"'
    for network in tmp_path / "colours.csv", table:
        with pytest.raises(ValueError, match=f"several ways.*{offer}"):
            netatlas.build(network, header=True)
    assert netatlas.build(table, source="red", target="blue").route("a", "g") == ["a", "g"]


def test_text_that_looks_like_a_flag_stays_as_it_is(trips):
    with pytest.raises(ValueError, match='"no --shape"'):
        netatlas.build(trips, source="no --shape")


@pytest.mark.parametrize("kind", [dict, pd.Series])
def test_a_role_takes_its_values_by_node(karate, kind):
    clubs = {node: "odd" if node % 2 else "even" for node in reversed(list(karate))}
    map = netatlas.build(karate, cluster=kind(clubs), weight=kind({5: 100, 99: 1}))
    assert map.countries == clubs
    assert map.levels[5] == 1
    assert "1 value of weight= for no node of the network: left out" in map.notes


def test_a_role_takes_its_values_by_edge_also_beside_a_file(tmp_path):
    (tmp_path / "ring.csv").write_text("source,target\na,b\nb,c\na,c")
    map = netatlas.build(tmp_path / "ring.csv", distance={("a", "b"): 1, ("c", "b"): 1, ("a", "c"): 5})
    assert map.route("a", "c") == ["a", "b", "c"]


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_a_series_may_go_with_the_rows_of_its_table(frame, tmp_path):
    edges = frame({"from": list("aba"), "to": list("bcc"), "km": [1, 1, 3]})
    nodes = frame({"id": list("cba"), "age": [3, 2, 1]})
    map = netatlas.build(edges, nodes, distance=edges["km"] * 2, weight=nodes["age"] * 10)
    assert map.route("a", "c") == ["a", "b", "c"]
    map.save(tmp_path / "map.json")
    ages = {
        node["id"]: node["attributes"]["age"]
        for node in json.loads((tmp_path / "map.json").read_text())["nodes"]
    }
    assert ages == {"a": 10, "b": 20, "c": 30}


@pytest.mark.parametrize(
    ("role", "error", "message"),
    [
        ({"cluster": {"x": 1}}, ValueError, "cluster=: the network has no node"),
        ({"cluster": 7}, TypeError, "cluster: expected an attribute's name"),
        ({"edge_weight": {0: 1}}, ValueError, r"\(source, target\)"),
    ],
)
def test_values_that_fit_nothing_are_refused(role, error, message):
    with pytest.raises(error, match=message):
        netatlas.build(nx.path_graph(2), **role)


@pytest.mark.parametrize("ends", [("from", "to"), ("source", "target"), ("payer", "payee")])
@pytest.mark.parametrize("rows", [["ab1", "bc2", "cd0"], ["ab1", "ba3", "bc2"], ["ab1", "ba1"]])
def test_a_frame_has_the_direction_and_the_links_of_its_file(ends, rows, tmp_path):
    frame = pd.DataFrame([(a, b, int(weight)) for a, b, weight in rows], columns=[*ends, "weight"])
    frame.to_csv(tmp_path / "edges.csv", index=False)
    maps = [netatlas.build(frame, source=ends[0], target=ends[1]), netatlas.build(tmp_path / "edges.csv")]
    told = [[note for note in map.notes if "directed" in note] for map in maps]
    assert told[0] == told[1] != []
    assert maps[0].table(rows="links").equals(maps[1].table(rows="links"))
