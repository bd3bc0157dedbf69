from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import netatlas

MAIL = Path(__file__).parents[2] / "samples/mail.csv"


def test_links_and_flows_are_what_pandas_sums_up(tmp_path):
    log = pd.read_csv(MAIL, parse_dates=["date"])
    atlas = netatlas.build(log, where_link="date = 2025-03")
    march = log[log.date.dt.strftime("%Y-%m") == "2025-03"]
    ends = march["from"], march["to"]
    for rows, keys in ("links", ends), ("flows", [end.map(atlas.countries) for end in ends]):
        table = atlas.table(rows=rows)
        assert (
            table.set_index(["source", "target"]).weight.to_dict()
            == march.groupby(list(keys)).size().to_dict()
        )
        atlas.save(tmp_path / "rows.csv", rows=rows)
        assert pd.read_csv(tmp_path / "rows.csv").weight.tolist() == table.weight.tolist()
    with pytest.raises(ValueError, match="only a CSV"):
        atlas.save(tmp_path / "rows.svg", rows="links")


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_the_modularity_is_that_of_networkx_and_links_have_the_graphs_keys(kind):
    graph = kind(nx.karate_club_graph())
    graph.add_edge(0, 0, weight=4)
    graph.remove_edge(0, 1)
    atlas = netatlas.build(graph)
    countries = nx.utils.groups(atlas.countries).values()
    assert atlas.modularity == pytest.approx(nx.community.modularity(graph, countries))
    assert atlas.table(rows="countries").modularity.sum() == pytest.approx(atlas.modularity)
    links = atlas.table(rows="links")
    assert len(links) == len(graph.edges)
    assert all(graph.edges[link.source, link.target]["weight"] == link.weight for link in links.itertuples())


def test_a_country_that_had_no_activity_has_grown_without_end():
    log = pd.DataFrame({"from": ["a", "a", "c"], "to": ["b", "b", "d"], "year": [2001, 2002, 2002]})
    atlas = netatlas.build(
        log, cluster={"a": "old", "b": "old", "c": "new", "d": "new"}, where_link="year = 2002"
    )
    table = atlas.present(rank_by="growth", baseline=2001).table(rows="countries")
    assert list(zip(table.country, table.growth, strict=True)) == [("new", float("inf")), ("old", 0)]
