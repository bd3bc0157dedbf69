import networkx as nx
import pytest

import netatlas


@pytest.fixture
def grid():
    graph = nx.grid_2d_graph(4, 5)
    nx.set_node_attributes(graph, {node: 1990 + node[1] for node in graph}, "year")
    return graph


@pytest.mark.parametrize("backend", ["pandas", "polars", "pyarrow"])
def test_the_table_is_ranked_and_has_the_graphs_keys(backend):
    graph = nx.les_miserables_graph()
    table = netatlas.build(graph, rank_by="betweenness").table(backend)
    values = nx.betweenness_centrality(graph)
    column = (
        (lambda name: table[name].to_pylist()) if backend == "pyarrow" else lambda name: list(table[name])
    )
    assert column("node")[:10] == sorted(values, key=values.get, reverse=True)[:10]
    assert column("betweenness") == pytest.approx(sorted(values.values(), reverse=True))


def test_a_set_keeps_to_the_filter_and_can_be_mapped_alone(grid):
    atlas = netatlas.build(grid, where="year = 1991..1993").present(set=[(0, 1)], steps=2)
    within = grid.subgraph(node for node in grid if 1 <= node[1] <= 3)
    expected = set(nx.ego_graph(within, (0, 1), 2))
    assert set(atlas.chosen) == set(atlas.alone().positions) == expected
    assert len(atlas.present(set=None).chosen) == 12
    with pytest.raises(ValueError, match='did you mean "year"'):
        atlas.present(size_by="yeer")
    assert len(atlas.present(where=None).chosen) == 20


def test_the_widget_and_its_map_have_one_presentation(grid, tmp_path):
    atlas = netatlas.build(grid, title="Streets")
    widget, heard = atlas.widget, []
    widget.observe(lambda change: heard.append(change.new), "set")
    widget.where = "year < 1992"
    widget.route = (0, 0), (3, 0)
    atlas.present(set=[(0, 0)], steps=1)
    assert (widget.title, widget.where, heard) == ("Streets", ["year < 1992"], [[(0, 0), (0, 1), (1, 0)]])
    assert set(widget.table["node"]) == set(widget.set)
    with pytest.raises(ValueError, match="expected a number"):
        widget.where = "year < soon"

    # As the page would say it.
    widget.set_state({"_presentation": {"size_by": "degree", "gather": {"search": "199"}}})
    assert (widget.size_by, widget.where, len(widget.set)) == ("degree", [], 20)
    widget.set = [(3, 4)]
    atlas.save(tmp_path / "streets.svg")
    picture = (tmp_path / "streets.svg").read_text()
    assert all(text in picture for text in ("1 of 20 nodes", ">degree<", "From (0, 0) to (3, 0): 3 steps"))
