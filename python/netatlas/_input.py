"""Whatever holds the network, as the files that the core reads."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from ._arrays import Vectors, compared_columns, in_frame, of_array
from ._frames import Frame
from ._keys import Keys, spell
from ._libraries import to_graph
from ._options import reading_of
from ._tables import add_node_table, as_file, plain_edges, possible_keys
from ._values import is_instance


class Input(NamedTuple):
    files: list[tuple[str, bytes]]
    reading: dict[str, object]
    keys: Keys
    frame_ends: list[str] | None = None


def input_of(network: object, nodes: object, options: Mapping[str, Any]) -> Input:
    if options.get("similar_by") is not None:
        options = {**options, "similar_by": compared_columns(options)}
    if paths := paths_in(network):
        return Input([*map(read_file, paths), *_node_file(nodes)], reading_of(options), Keys())
    if is_instance(network, "numpy", "ndarray"):
        network = of_array(network, options)
    elif isinstance(network, Frame) and nodes is None:
        network = in_frame(network, options) or network
    if isinstance(network, Vectors):
        return _vectors(network, nodes, options)
    if not isinstance(network, Frame):
        graph = to_graph(network)
    elif edges := plain_edges(network, options):
        graph = edges
    else:
        return _table(network, nodes, options)
    if nodes is not None:
        add_node_table(graph, _require_frame(nodes), options.get("id"))
    keys = Keys(graph.nodes)
    keys.edges = [(source, target) for source, target, _ in graph.edges]
    file = (graph.name or "network", graph.to_json(keys, options.get("parent") or "parent"))
    return Input(
        [file], reading_of({name: options.get(name) for name in ("directed", "dates")}), keys, graph.ends
    )


def paths_in(given: object) -> list[str | PathLike[str]]:
    """A path, or a list of them. There are none in anything else."""
    items: list[Any] = list(given) if isinstance(given, list | tuple) else [given]
    return items if all(isinstance(item, str | PathLike) for item in items) else []


def read_file(path: str | PathLike[str]) -> tuple[str, bytes]:
    # The name alone, since a shared map should not give its folders away.
    return Path(path).name, Path(path).expanduser().read_bytes()


def _vectors(vectors: Vectors, nodes: object, options: Mapping[str, Any]) -> Input:
    files, count = [("vectors", vectors.to_npy())], len(vectors.array)
    rows = vectors.rows if nodes is None else nodes
    if not isinstance(rows, Frame):
        reading = {**reading_of(options), "shape": "vectors"}
        return Input([*files, *_node_file(rows)], reading, Keys(range(count) if rows is None else ()))
    id = options.get("id") or "id"
    names = rows.row_names if rows.columns or rows.index is not None else list(range(count))
    table = rows if id in rows.columns else Frame({id: names} | rows.columns)
    reading = {"shape": "vectors", "id": spell(id), "delimiter": ",", "decimal": "."}
    return Input([*files, ("nodes", table.to_csv())], reading, Keys(table.columns[id]))


def _table(frame: Frame, nodes: object, options: Mapping[str, Any]) -> Input:
    table = as_file(frame)
    if len(table.columns) < 2 and not any(
        isinstance(cell, str | list) for row in table.rows() for cell in row.values()
    ):
        raise ValueError(f"a table of edges needs two columns for their ends, and has {list(frame.columns)}")
    columns = {
        name: spell(options[name]) for name in ("source", "target", "id") if options.get(name) is not None
    }
    compared = {"similar_by": [*map(spell, compared_columns(options))]}
    is_matrix = frame.matrix_names() is not None and not columns.keys() - {"id"}
    known = {"delimiter": ",", "decimal": ".", "header": True, "encoding": None, "sheet": None}
    reading = reading_of({"matrix": is_matrix or None, **options, **columns, **compared, **known})
    of_nodes = possible_keys(_with_ids(nodes)) if isinstance(nodes, Frame) else ()
    keys = Keys.as_spelt([*possible_keys(table), *of_nodes])
    return Input([("network", table.to_csv()), *_node_file(nodes)], reading, keys)


def _node_file(nodes: object) -> list[tuple[str, bytes]]:
    if nodes is None:
        return []
    if isinstance(nodes, str | PathLike):
        return [read_file(nodes)]
    return [("nodes", _with_ids(_require_frame(nodes)).to_csv())]


def _with_ids(nodes: Frame) -> Frame:
    is_counted = nodes.index is None or is_instance(nodes.index, "pandas", "RangeIndex")
    has_ids = (is_counted and getattr(nodes.index, "name", None) is None) or "id" in nodes.columns
    return nodes if has_ids else nodes.with_index_in_front("id")


def _require_frame(nodes: object) -> Frame:
    if not isinstance(nodes, Frame):
        raise TypeError(f"nodes: expected a data frame, found {type(nodes).__name__}")
    return nodes
