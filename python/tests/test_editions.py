import networkx as nx
import pytest

import netatlas


def test_a_map_is_built_like_an_earlier_one_or_its_file(tmp_path):
    graph = nx.balanced_tree(3, 4)
    earlier = netatlas.build(graph, colour_by="degree")
    earlier.save(tmp_path / "may.json")
    assert earlier.changes is None
    assert netatlas.build(graph, like=tmp_path / "may.json").positions == earlier.positions

    graph.remove_node(120)
    graph.add_edge(13, 500)
    later = netatlas.build(graph, like=earlier, where="change = new")
    assert later.chosen == later.changes["new_nodes"] == [500]
    assert (list(later.changes["gone_nodes"]), later.changes["new_links"]) == (["120"], [(13, 500)])
    assert later.countries[13] == earlier.countries[13]
    assert later.measures["degree"][500] == 1


def test_an_earlier_map_that_is_none_is_named(tmp_path):
    (tmp_path / "may.csv").write_text("a,b\n")
    with pytest.raises(ValueError, match=r"may\.csv"):
        netatlas.build(nx.path_graph(3), like=tmp_path / "may.csv")
