import gzip
import multiprocessing
import pickle
import re
import sys
from base64 import b64decode

import networkx as nx
import pytest

import netatlas


def club():
    graph = nx.relabel_nodes(nx.path_graph(4), ["Ann", "Bo", "Cy", "Withheld"].__getitem__)
    nx.set_node_attributes(graph, {name: {"consent": name != "Withheld", "pay": "Plenty"} for name in graph})
    return netatlas.build(graph, where="consent = true")


def in_page(path):
    packed = re.search(r'<script id="embedded-map"[^>]*>([^<]+)', path.read_text())[1]
    return gzip.decompress(b64decode(packed)).decode()


def test_a_page_holds_what_the_filters_keep_unless_it_is_to_be_whole(tmp_path):
    page = tmp_path / "club.html"
    club().save(page, without="pay")
    assert [word in in_page(page) for word in ("Ann", "Withheld", "Plenty")] == [True, False, False]
    club().save(page, whole=True)
    assert all(word in in_page(page) for word in ("Ann", "Withheld", "Plenty"))


def test_an_input_is_not_overwritten(tmp_path):
    edges = tmp_path / "edges.csv"
    edges.write_text("source,target\na,b")
    with pytest.raises(ValueError, match="this is an input"):
        netatlas.build(edges).save(edges)
    assert edges.read_text() == "source,target\na,b"


def test_a_map_can_be_pickled_with_its_keys_and_its_filters():
    map = netatlas.build(nx.grid_2d_graph(3, 3), where="degree > 2")
    copy = pickle.loads(pickle.dumps(map))
    assert (copy.positions, copy.chosen) == (map.positions, map.chosen)
    assert (1, 1) in copy.chosen


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks by default")
def test_a_forked_process_can_save_after_its_parent_has(tmp_path):
    map = club()
    map.save(tmp_path / "parent.json")
    child = multiprocessing.get_context("fork").Process(
        target=map.save, args=[tmp_path / "child.json"], daemon=True
    )
    child.start()
    child.join(60)
    assert (tmp_path / "child.json").read_bytes() == (tmp_path / "parent.json").read_bytes()
