"""The two ways to a map."""

from collections.abc import Hashable, Iterable
from os import PathLike
from pathlib import Path
from typing import Any, Unpack

from . import _native
from ._keys import Keys
from ._libraries import to_graph
from ._map import Map
from ._options import Options, layout_json, reading_json, reject_unknown
from ._progress import Report, reporter
from ._tables import add_node_table
from ._values import is_instance, to_json


def build(
    network: object,
    nodes: object = None,
    *,
    progress: bool | Report = True,
    threads: int = 0,
    **options: Unpack[Options],
) -> Map:
    """Lays a network out. The same network, options and seed give the same map on any number of threads.

    Args:
        network: A networkx or igraph graph, a pandas table of edges, a scipy sparse matrix or a path.
        nodes: A pandas table of the nodes' attributes or, beside a path, another path.
        progress: Whether to show a bar, or a function that takes the stage's name and the finished share.
        threads: 0 for one on each core.
        options: Those of the command line, such as `layout="districts"` or `cluster="club"`.

    Raises:
        ValueError: The network or an option makes no sense.
        OSError: A file cannot be read.
    """
    reject_unknown(options, Options.__optional_keys__)
    if not 0 <= threads <= 255:
        raise ValueError(f"threads: expected 0 to 255, found {threads}")
    if isinstance(network, str | PathLike):
        files = [_read(network)] if nodes is None else [_read(network), _node_file(nodes)]
        keys, reading = Keys(), reading_json(options)
    else:
        graph = to_graph(network, options.get("source"), options.get("target"))
        if nodes is not None:
            add_node_table(graph, _require_table(nodes), options.get("id"))
        keys, reading = Keys(graph.nodes), to_json({"directed": options.get("directed")})
        files = [(graph.name or "network", graph.to_json(keys, options.get("parent") or "parent"))]
    with reporter(progress) as report:
        return Map(_native.build(files, reading, layout_json(options, keys), threads, report), keys)


def load(path: str | PathLike[str], keys: Iterable[Hashable] = ()) -> Map:
    """Opens a map file. Its nodes are text, unless `keys`, such as the networkx graph, gives them back."""
    return Map(_native.load(*_read(path)), Keys(keys))


def _read(path: str | PathLike[str]) -> tuple[str, bytes]:
    # The name alone, since a shared map should not give its folders away.
    return Path(path).name, Path(path).expanduser().read_bytes()


def _node_file(nodes: object) -> tuple[str, bytes]:
    if isinstance(nodes, str | PathLike):
        return _read(nodes)
    table = _require_table(nodes)
    has_keys_in_index = not is_instance(table.index, "pandas", "RangeIndex") and "id" not in table
    return "nodes", table.to_csv(index=has_keys_in_index, index_label=table.index.name or "id").encode()


def _require_table(nodes: object) -> Any:
    if not is_instance(nodes, "pandas", "DataFrame"):
        raise TypeError(f"nodes: expected a pandas table, found {type(nodes).__name__}")
    return nodes
