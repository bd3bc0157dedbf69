"""Measures, against networkx."""

import random

import networkx as nx
import pytest

import netatlas


def scattered(seed, directed):
    """Weighted, in several parts, with a lone node and a loop."""
    graph = nx.disjoint_union_all(nx.gnp_random_graph(size, 0.15, seed, directed) for size in (40, 12, 1))
    graph.add_edge(3, 3)
    rng = random.Random(seed)
    nx.set_edge_attributes(graph, {edge: rng.uniform(0.1, 9) for edge in graph.edges}, "weight")
    return graph


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_each_measure_is_networkxs(seed, directed):
    graph = scattered(seed, directed)
    simple = graph.copy()
    simple.remove_edge(3, 3)
    expected = {
        "degree": graph.degree,
        "in_degree": graph.in_degree if directed else graph.degree,
        "out_degree": graph.out_degree if directed else graph.degree,
        "strength": graph.degree(weight="weight"),
        "pagerank": nx.pagerank(graph, tol=1e-13, max_iter=1000),
        "betweenness": nx.betweenness_centrality(graph),
        "closeness": nx.closeness_centrality(graph),
        "core": nx.core_number(simple),
        "clustering": nx.clustering(graph),
    }
    measures = netatlas.build(graph, measure=list(expected)).measures
    for name, values in expected.items():
        assert measures[name] == pytest.approx(dict(values), rel=1e-6, abs=1e-12), name


def test_bridging_is_the_spread_of_a_nodes_links_over_the_countries(karate):
    map = netatlas.build(karate, measure="bridging")
    for node, bridging in map.measures["bridging"].items():
        shares = dict.fromkeys(map.countries.values(), 0)
        for other, edge in karate[node].items():
            shares[map.countries[other]] += edge["weight"] / karate.degree(node, weight="weight")
        assert bridging == pytest.approx(1 - sum(share**2 for share in shares.values()), abs=1e-8)


def test_a_measure_can_be_the_importance():
    map = netatlas.build(nx.barbell_graph(30, 1), weight="betweenness")
    assert (map.levels[30], max(map.measures["betweenness"].items(), key=lambda item: item[1])[0]) == (1, 30)
