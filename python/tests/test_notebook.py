"""What needs no browser. tests/browser/notebook.test.ts has the rest."""

import json
from pathlib import Path

import nbformat
import networkx as nx
import pandas as pd
import pytest
from nbclient import NotebookClient
from nbconvert import HTMLExporter

import netatlas

EXAMPLE = Path(__file__).parents[2] / "examples/tour.ipynb"


def run(notebook, folder):
    resources = {"metadata": {"path": folder}}
    return NotebookClient(notebook, store_widget_state=False, resources=resources).execute()


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    root = tmp_path_factory.mktemp("tour")
    (root / "samples").symlink_to(EXAMPLE.parents[1] / "samples")
    (root / "examples").mkdir()
    return run(nbformat.read(EXAMPLE, as_version=4), root / "examples"), root / "examples"


def test_the_example_answers_its_questions_to_the_log(example):
    cells = {cell.id: cell for cell in example[0].cells}

    def first_row(cell, skipped):
        return " ".join(cells[cell].outputs[-1].data["text/plain"].splitlines()[1].split()[skipped:])

    log = pd.read_csv(EXAMPLE.parents[1] / "samples/mail.csv")
    ends = log.reset_index().melt(["index", "date"], ["from", "to"], value_name="mailbox")
    hubs = ends[ends.date.str.startswith("2025-03")].mailbox.value_counts()
    assert first_row("log-3", 1) == f"{hubs.index[0]} {hubs.iloc[0]}"
    teams = ends.assign(team=ends.mailbox.str.split().str[0]).drop_duplicates(["index", "team"])
    before, after = (
        teams[period].team.value_counts() for period in (teams.date < "2024-04", teams.date > "2025-10")
    )
    grown = (after / before).idxmax()
    assert first_row("log-5", 1) == f"{grown} {before[grown]} {after[grown]}"
    senders = log[log["from"].str.startswith("Sales") & log.to.str.startswith("Support")][
        "from"
    ].value_counts()
    assert first_row("log-7", 0) == f"{senders.index[0]} {senders.iloc[0]}"


def test_the_example_runs_and_its_export_has_a_picture_of_each_map(example):
    notebook, folder = example
    outputs = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    maps = [data for data in outputs if "application/vnd.jupyter.widget-view+json" in data]
    assert len(maps) == 6
    page, _ = HTMLExporter().from_notebook_node(notebook)
    assert all(f"data:image/png;base64,{data['image/png']}" in page for data in maps)
    assert (folder / "characters.html").exists()
    assert ">Around Marius</text>" in (folder / "marius.svg").read_text()
    graph = nx.les_miserables_graph()
    central = graph.subgraph(node for node, degree in graph.degree if 5 <= degree <= 40)
    listed = [row.split(",")[0] for row in (folder / "marius.csv").read_text().splitlines()[1:]]
    assert (listed[0], set(listed)) == ("Valjean", set(nx.ego_graph(central, "Marius", 2)))


def test_a_notebook_is_left_with_no_trace_of_the_progress_bar(tmp_path):
    source = """
import netatlas, networkx
netatlas._progress._QUIET_SECONDS = 0
map = netatlas.build(networkx.path_graph(9))
"""
    notebook = run(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)]), tmp_path)
    assert [output.data for output in notebook.cells[0].outputs] == [{"text/plain": ""}]


def test_a_widget_takes_only_its_own_nodes_and_shows_one_thing_at_a_time():
    widget = netatlas.build(nx.path_graph(3)).widget
    widget.selection = 0
    widget.route = (0, 2)
    assert widget.selection is None
    with pytest.raises(KeyError):
        widget.selection = 7
    assert widget.route == (0, 2)


def test_no_message_to_the_page_is_too_large_for_databricks(monkeypatch):
    graph = nx.path_graph(40)
    nx.set_node_attributes(graph, "word " * 40_000, "notes")
    widget, messages = netatlas.build(graph).widget, []
    monkeypatch.setattr(widget, "send", lambda message, buffers: messages.append((message, buffers[0])))
    widget._answer(widget, {"id": 1, "part": "map"}, [])
    assert [message["pieces"] for message, _ in messages] == [3] * 3
    assert max(len(piece) for _, piece in messages) * 4 / 3 < 5e6
    assert len(json.loads(b"".join(piece for _, piece in messages))["nodes"]) == 40
