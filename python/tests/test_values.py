import igraph
import networkx as nx
import pandas as pd
import pytest

import netatlas


def parts(atlas):
    return sorted(map(sorted, nx.utils.groups(atlas.countries).values()))


def test_a_style_takes_values_and_moves_and_replaces_nothing():
    graph = nx.path_graph(4)
    nx.set_node_attributes(graph, dict(enumerate([10, 20, 30, 40])), "age")
    atlas = netatlas.build(graph)
    before = atlas.positions
    for ages in [4, 3, 2, 1], [2, 9, 4, 1]:
        table = atlas.present(rank_by=pd.Series(ages, name="age")).table()
        assert table.given_age.tolist() == sorted(ages, reverse=True)
        assert table.set_index("node").age.to_dict() == dict(graph.nodes(data="age"))
    assert atlas.present(colour_by={0: "a", 3: "b"}, where="colour_values = b").chosen == [3]
    assert atlas.positions == before
    assert netatlas.build(graph, size_by=[1, 5, 2, 9], where="size_values > 4").chosen == [1, 3]


def test_roles_take_communities_and_a_graphs_lists():
    graph = nx.karate_club_graph()
    communities = nx.community.louvain_communities(graph, seed=1)
    assert parts(netatlas.build(graph, cluster=communities)) == sorted(map(sorted, communities))
    with pytest.raises(ValueError, match="more than one"):
        netatlas.build(graph, cluster=[{0, 1}, {1, 2}])
    with pytest.raises(ValueError, match="34 values, found 2"):
        netatlas.build(graph, weight=[1, 2])

    ring = igraph.Graph.Ring(6)
    ring.vs["name"] = list("fedcba")
    clustering = igraph.VertexClustering(ring, [0, 0, 1, 1, 1, 0])
    atlas = netatlas.build(ring, cluster=clustering, edge_weight=[1, 2, 3, 4, 5, 6])
    assert parts(atlas) == [["a", "e", "f"], ["b", "c", "d"]]
    strongest = atlas.table(rows="links").iloc[0]
    assert ({strongest.source, strongest.target}, strongest.weight) == ({"a", "f"}, 6)


def test_the_still_picture_follows_the_style():
    atlas = netatlas.build(nx.karate_club_graph())
    plain = atlas._repr_mimebundle_()[0]["image/png"]
    assert atlas.present(colour_by="club")._repr_mimebundle_()[0]["image/png"] != plain
    assert atlas.present(colour_by=None)._repr_mimebundle_()[0]["image/png"] == plain
