"""Each kind of input, and its keys on the way back."""

import json

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import netatlas


def labels(map):
    return {place.node: place.label for place in map.places}


def test_every_layout_answers_under_tuple_keys(layout):
    grid = nx.grid_2d_graph(3, 4)
    map = netatlas.build(grid, layout=layout)
    assert map.layout == layout
    assert list(map.positions) == list(map.levels) == list(map.countries) == list(grid)
    assert len(set(map.positions.values())) == len(grid)
    assert map.route((0, 0), (0, 3)) == [(0, 0), (0, 1), (0, 2), (0, 3)]


def test_keys_come_back_as_the_very_objects_even_where_they_print_alike():
    keys = [
        1,
        "1",
        np.int64(2),
        (np.int32(3), "a"),
        2.5,
        frozenset("ab"),
        object(),
        np.datetime64("2020"),
        "",
    ]
    map = netatlas.build(nx.path_graph(keys))
    assert all(found is key for found, key in zip(map.positions, keys, strict=True))
    assert map.route(1, 2) == [1, "1", 2]
    assert labels(map)[3, "a"] == "(3, a)"


def test_attributes_of_any_name_and_type_are_kept(tmp_path):
    graph = nx.MultiDiGraph()
    graph.add_node("a", id=7, size=np.float32(0.5), gap=np.nan, tags={"y", "x"}, at=np.array([1, 2]))
    graph.add_edge("a", "b", source="census", weight=np.int8(2))
    netatlas.build(graph).save(tmp_path / "map.json")
    saved = json.loads((tmp_path / "map.json").read_text())
    assert [node["id"] for node in saved["nodes"]] == ["a", "b"]
    assert saved["nodes"][0]["attributes"] == {"id": 7, "size": 0.5, "tags": ["x", "y"], "at": [1, 2]}
    assert "census" in json.dumps(saved)


def test_roles_point_at_attributes(karate):
    assert netatlas.build(karate, cluster="club").countries == dict(karate.nodes(data="club"))


def test_a_parent_is_named_by_its_key():
    graph = nx.DiGraph([((0, 1), (0, 2))])
    graph.add_node(("group", 0))
    nx.set_node_attributes(graph, {(0, 1): ("group", 0), (0, 2): ("group", 0)}, "parent")
    opened = netatlas.build(graph, layout="compound", expand="all").positions
    closed = netatlas.build(graph, layout="compound", closed=[("group", 0)]).positions
    assert list(opened) == list(graph)
    assert opened[0, 1] != opened["group", 0]
    assert closed[0, 1] == closed["group", 0]


def test_a_split_node_has_a_place_for_each_copy():
    graph = nx.relabel_nodes(nx.complete_graph(6), lambda node: (node,))
    map = netatlas.build(graph, layout="split", split=[(0,)])
    assert [place.node for place in map.places] == [(0,), *graph]


def test_igraph_goes_by_name_or_else_by_index():
    ring = igraph.Graph.Ring(3, directed=True)
    assert netatlas.build(ring).route(1, 0, directed=True) == [1, 2, 0]
    ring.vs["name"] = ["a", "b", "c"]
    assert list(netatlas.build(ring).positions) == ["a", "b", "c"]
    ring.vs["name"] = ["a", "a", "c"]
    assert labels(netatlas.build(ring)) == {0: "a", 1: "a", 2: "c"}


@pytest.mark.parametrize("kind", [sparse.csr_array, sparse.coo_matrix, sparse.lil_array])
def test_a_matrix_gives_weights_and_is_directed_unless_symmetric(kind):
    weights = np.array([[0, 9, 1, 0], [0, 0, 9, 0], [0, 0, 0, 0], [0, 0, 0, 0]])
    assert netatlas.build(kind(weights)).route(2, 0, directed=True) is None
    both_ways = netatlas.build(kind(weights + weights.T))
    assert both_ways.route(2, 0, directed=True) == [2, 1, 0]
    assert both_ways.route(2, 0, by="hops") == [2, 0]
    assert list(both_ways.positions) == [0, 1, 2, 3]


PEOPLE = pd.DataFrame({"person": [10, 20, 30, 40], "label": ["Ann", "Bo", pd.NA, "Di"]})


@pytest.mark.parametrize(
    "nodes", [PEOPLE, PEOPLE.set_index("person"), PEOPLE.rename(columns={"person": "ID"})]
)
def test_a_table_of_nodes_has_its_keys_in_a_column_or_the_index(nodes):
    edges = pd.DataFrame({"weight": [0.5, 2], "Source": [10, 20], "Target": [20, 30]})
    assert labels(netatlas.build(edges, nodes)) == {10: "Ann", 20: "Bo", 30: "30", 40: "Di"}


def test_the_ends_are_the_named_columns_or_the_only_two():
    edges = pd.DataFrame({"a": ["p"], "b": ["q"], "c": ["r"]})
    assert list(netatlas.build(edges[["a", "b"]]).positions) == ["p", "q"]
    assert list(netatlas.build(edges, source="c", target="a").positions) == ["r", "p"]


def test_a_path_takes_its_nodes_from_a_file_or_a_table(trips):
    nodes = pd.DataFrame({"label": ["Kingston"]}, index=["Hull"])
    nodes.to_csv(trips.with_name("nodes.csv"), index_label="id")
    for table in nodes, trips.with_name("nodes.csv"):
        assert labels(netatlas.build(str(trips), table))["Hull"] == "Kingston"


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        ([42], {}, TypeError, "found int"),
        (["no-such-file.csv"], {}, FileNotFoundError, "no-such-file"),
        ([nx.Graph()], {}, ValueError, "no nodes"),
        ([sparse.csr_array((2, 3))], {}, ValueError, "square"),
        ([pd.DataFrame({"a": [1]})], {}, ValueError, "two columns"),
        ([nx.path_graph(2), pd.DataFrame({"id": [0, None]})], {}, ValueError, "row 1"),
        ([PEOPLE], {"source": "who"}, ValueError, "no column 'who'"),
        ([nx.path_graph("ab"), PEOPLE], {}, ValueError, "none of the network's"),
        ([nx.path_graph(2), [1]], {}, TypeError, "data frame"),
        ([nx.path_graph(2)], {"color_by": 1}, TypeError, "no option 'color_by': did you mean 'colour_by'"),
        ([nx.path_graph(2)], {"layout": "globe"}, ValueError, "layout: .*globe.*atlas"),
        ([nx.path_graph(2)], {"seed": -1}, ValueError, "seed: "),
        ([nx.path_graph(2)], {"cluster": "club"}, ValueError, "club"),
    ],
)
def test_bad_input_raises_an_ordinary_exception(arguments, options, error, message):
    with pytest.raises(error, match=message):
        netatlas.build(*arguments, **options)


def test_a_route_needs_nodes_of_the_map(karate):
    with pytest.raises(KeyError, match="99"):
        netatlas.build(karate).route(0, 99)


def test_a_label_in_place_of_a_key_leads_to_the_key():
    graph = nx.Graph([("LHR", "CDG")])
    nx.set_node_attributes(graph, {"LHR": "London", "CDG": "Paris"}, "label")
    with pytest.raises(KeyError, match="the label of 'CDG'"):
        netatlas.build(graph).route("LHR", "Paris")


def test_nested_clusters_are_countries_and_provinces():
    graph = nx.path_graph(8)
    map = netatlas.build(graph, cluster={node: [f"land {node // 4}", f"shire {node // 2}"] for node in graph})
    assert (map.countries[5], map.provinces[5]) == ("land 1", "shire 2")
