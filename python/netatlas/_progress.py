"""A line of progress, in a notebook or on a terminal."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Report = Callable[[str, float], object]

_QUIET_SECONDS = 0.5
_REDRAW_SECONDS = 0.1
_BAR_WIDTH = 30


@contextmanager
def reporter(progress: bool | Report) -> Iterator[Report]:
    """The user's own function, or one that draws a bar, which a quick build never shows."""
    if callable(progress):
        yield progress
        return
    show = (_notebook_line() or _terminal_line()) if progress else None
    due, is_shown = time.monotonic() + _QUIET_SECONDS, False

    def report(stage: str, done: float) -> None:
        nonlocal due, is_shown
        if show and time.monotonic() >= due:
            due, is_shown = time.monotonic() + _REDRAW_SECONDS, True
            show(f"{'█' * round(done * _BAR_WIDTH):░<{_BAR_WIDTH}} {done:4.0%} {stage}")

    try:
        yield report
    finally:
        if show and is_shown:
            show("")


def _notebook_line() -> Callable[[str], object] | None:
    ipython = sys.modules.get("IPython")
    if not ipython or not hasattr(ipython.get_ipython(), "kernel"):
        return None
    line = ipython.display.DisplayHandle()
    draw = line.display

    def show(text: str) -> None:
        nonlocal draw
        draw({"text/plain": text}, raw=True)
        draw = line.update

    return show


def _terminal_line() -> Callable[[str], object] | None:
    if not sys.stderr or not sys.stderr.isatty():
        return None
    return lambda text: print(f"\r{text:<70}\r", end="", file=sys.stderr, flush=True)
