"""Progress, interruption and other threads."""

import io
import multiprocessing
import signal
import sys
import threading

import networkx as nx
import pytest

import netatlas
from netatlas import _progress


def test_progress_rises_through_named_stages(karate):
    reports = []
    netatlas.build(karate, progress=lambda *report: reports.append(report))
    stages, shares = zip(*reports, strict=True)
    assert "Laying out roads" in stages
    assert list(shares) == sorted(shares)
    assert 0 <= shares[0] < shares[-1] <= 1


def test_a_terminal_gets_a_bar_that_is_wiped_at_the_end(karate, monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(_progress, "_QUIET_SECONDS", 0)
    netatlas.build(karate, progress=False)
    assert terminal.getvalue() == ""
    netatlas.build(karate)
    assert "%" in terminal.getvalue()
    assert terminal.getvalue().split("\r")[-2].isspace()


def test_ctrl_c_from_another_thread_stops_a_build_and_the_next_one_works(karate, capfd):
    started, shares = threading.Event(), []

    def report(_stage, done):
        shares.append(done)
        started.set()

    threading.Thread(
        target=lambda: started.wait() and signal.raise_signal(signal.SIGINT), daemon=True
    ).start()
    with pytest.raises(KeyboardInterrupt):
        netatlas.build(nx.random_labeled_tree(30_000, seed=1), progress=report)
    assert shares[-1] < 0.85
    assert len(netatlas.build(karate).places) == len(karate)
    assert capfd.readouterr().err == ""


def test_an_exception_of_the_progress_function_ends_the_build(karate):
    with pytest.raises(ZeroDivisionError):
        netatlas.build(karate, progress=lambda *_: 1 / 0)


def positions(graph):
    return netatlas.build(graph).positions


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks safely")
def test_a_forked_process_makes_the_same_map(karate):
    expected = positions(karate)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(positions, [karate]).get(timeout=180) == expected
