"""The two ways to a map."""

import json
import logging
from collections.abc import Hashable, Iterable
from os import PathLike
from pathlib import Path
from typing import Any, Unpack

from . import _native
from ._frames import Frame
from ._input import input_of, paths_in, read_file
from ._keys import Keys
from ._map import Map
from ._options import EDGE_ROLES, STYLES, Options, Presentation, Reading, Roles, for_core, reject_unknown
from ._progress import Report, reporter
from ._roles import as_column, assignment, attribute_name, given_values
from ._values import to_json

_LOG = logging.getLogger("netatlas")


def build(
    network: object,
    nodes: object = None,
    *,
    like: Map | str | PathLike[str] | None = None,
    reset: bool = False,
    progress: bool | Report = True,
    threads: int = 0,
    **options: Unpack[Options],
) -> Map:
    """Lays a network out. The same network, options and seed give the same map on any number of threads.

    Args:
        network: A networkx or igraph graph, a data frame, a scipy sparse matrix, an array of vectors,
            a path, or a list of the paths of bibliographies.
        nodes: A data frame of the nodes' attributes or, beside a path, another path. Beside an array,
            it has a row for each vector.
        like: An earlier atlas or its map file, whose geography, names, options and style to keep.
        reset: Whether to start from the default options, and not from those of a map file or of `like`.
        progress: Whether to show a bar, or a function that takes the stage's name and the finished share.
        threads: 0 for one on each core.
        options: Those of the command line, such as `layout="districts"` or `cluster="club"`.
            A role such as `cluster` also takes a dictionary, a series, a graph's list or communities.

    Raises:
        ValueError: The network or an option makes no sense.
        OSError: A file cannot be read.
    """
    reject_unknown(options, Options.__optional_keys__)
    if not 0 <= threads <= 255:
        raise ValueError(f"threads: expected 0 to 255, found {threads}")
    earlier = None if like is None else (like if isinstance(like, Map) else load(like))._native
    network_frame, node_frame = Frame.of(network), Frame.of(nodes)
    settings: dict[str, Any] = dict(options)
    # A style's values are given to the finished map, and a filter may name them.
    styles = given_values(options, STYLES)
    later = {name: settings.pop(name) for name in Presentation.__optional_keys__ & options.keys() if styles}
    keyed = {}
    for role, values in given_values(options, Roles.__optional_keys__).items():
        settings[role] = attribute_name(role, values)
        frame = network_frame if role in EDGE_ROLES else node_frame
        if frame is not None and (column := as_column(values, frame)) is not None:
            frame.columns[settings[role]] = column
        else:
            keyed[role] = values

    files, reading, keys, frame_ends = input_of(
        network if network_frame is None else network_frame,
        nodes if node_frame is None else node_frame,
        settings,
    )
    assignments = [assignment(role, settings[role], values, keys) for role, values in keyed.items()]
    extras = json.dumps([assignments, frame_ends])
    others = {name: value for name, value in settings.items() if name not in Reading.__optional_keys__}
    keywords = to_json(reading | for_core(others, keys))
    with reporter(progress) as report:
        native = _native.build(files, keywords, extras, reset, earlier, threads, report)
    for guess in native.guesses:
        _LOG.warning("note: %s", guess)
    paths = [*paths_in(network), *paths_in(nodes)]
    made = Map(native, keys, [Path(path).expanduser().absolute() for path in paths])
    return made.present(progress=progress, **later) if later else made


def load(path: str | PathLike[str], keys: Iterable[Hashable] = ()) -> Map:
    """Opens a map file. Its nodes are text, unless `keys`, such as the networkx graph, gives them back."""
    return Map(_native.load(*read_file(path)), Keys(keys))
