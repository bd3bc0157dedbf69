"""Names of the user's own, and pictures for a slide."""

import networkx as nx
import pytest

import netatlas

GRAPH = nx.relabel_nodes(nx.barbell_graph(6, 0), {node: f"{'xy'[node // 6]}{node % 6}" for node in range(12)})


def test_countries_get_the_users_names_in_a_new_map(tmp_path):
    atlas = netatlas.build(GRAPH)
    before = atlas.countries["x3"]
    renamed = atlas.rename({before: "West"})
    assert (renamed.countries["x3"], atlas.countries["x3"]) == ("West", before)
    assert renamed.countries["y3"] == atlas.countries["y3"] != before
    renamed.save(tmp_path / "map.json")
    assert netatlas.load(tmp_path / "map.json").countries == renamed.countries
    with pytest.raises(ValueError, match='the name or the id "Narnia"'):
        atlas.rename({"Narnia": "West"})


def test_a_picture_takes_a_ratio_and_may_go_without_labels(tmp_path):
    netatlas.build(GRAPH).save(tmp_path / "slide.svg", width=1600, ratio=16 / 9, labels=False)
    svg = (tmp_path / "slide.svg").read_text()
    assert 'width="1600" height="900"' in svg
    assert ">x3<" not in svg
