"""pandas tables of edges and of nodes."""

from collections.abc import Hashable
from typing import Any

from ._graph import Attributes, Graph
from ._values import plain


def from_edge_table(table: Any, source: Hashable, target: Hashable) -> Graph:
    columns = _columns(table)
    ends = [_pick(columns, source, "source", "from"), _pick(columns, target, "target", "to")]
    others = (name for name in columns if name not in ends)
    source, target = (next(others, None) if end is None else end for end in ends)
    if source is None or target is None or source == target:
        raise ValueError(f"a table of edges needs two columns for their ends, and has {list(columns)}")
    sources, targets = _keys(columns.pop(source), source), _keys(columns.pop(target), target)
    edges = list(zip(sources, targets, _rows(columns, len(table)), strict=True))
    return Graph({end: {} for edge in edges for end in edge[:2]}, edges)


def add_node_table(graph: Graph, table: Any, id: Hashable) -> None:
    """Unless a column is named, the keys are in the index or the first column: whichever knows more nodes."""
    columns = _columns(table)
    index, first = table.index.tolist(), next(iter(columns), None)

    def known(keys: list[Any]) -> int:
        return len({key for key in keys if isinstance(key, Hashable)} & graph.nodes.keys())

    id = _pick(columns, id, "id")
    is_counted = table.index.name is None and index == list(range(len(table)))
    if id is None and first is not None and known(columns[first]) + is_counted > known(index):
        id = first
    keys = _keys(index, "index") if id is None else _keys(columns.pop(id), id)
    if len(set(keys)) < len(keys):
        raise ValueError("the table of nodes lists a node more than once")
    if graph.nodes and not known(keys):
        raise ValueError(
            "the table of nodes lists none of the network's; name the column of their keys as id="
        )
    for key, row in zip(keys, _rows(columns, len(table)), strict=True):
        graph.nodes[key] = {**graph.nodes.get(key, {}), **row}


def _columns(table: Any) -> dict[Hashable, list[Any]]:
    # By column, since a row would turn whole numbers into floats to fit its other cells.
    return {name: column.tolist() for name, column in table.items()}


def _rows(columns: dict[Hashable, list[Any]], count: int) -> list[Attributes]:
    return [{name: cells[row] for name, cells in columns.items()} for row in range(count)]


def _pick(columns: dict[Hashable, list[Any]], chosen: Hashable, *usual: str) -> Hashable:
    if chosen is None:
        return next((name for wanted in usual for name in columns if str(name).lower() == wanted), None)
    if chosen not in columns:
        raise ValueError(f"there is no column {chosen!r} among {list(columns)}")
    return chosen


def _keys(cells: list[Any], column: Hashable) -> list[Hashable]:
    for row, cell in enumerate(cells):
        if plain(cell) is None:
            raise ValueError(f"row {row}: expected a node in {column!r}, found none")
    return cells
