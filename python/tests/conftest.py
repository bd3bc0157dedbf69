import networkx as nx
import pytest

LAYOUTS = ["atlas", "districts", "labelled", "split", "compound"]


@pytest.fixture(params=LAYOUTS)
def layout(request):
    return request.param


@pytest.fixture
def karate():
    return nx.karate_club_graph()


@pytest.fixture
def trips(tmp_path):
    path = tmp_path / "trips.csv"
    path.write_text("from,to\nOslo,Bergen\nBergen,Hull\n")
    return path
