"""Data frames as networks, and as tables of their nodes.

A frame whose ends are plain keeps its values as they are. Any other goes to the core as a file would,
to have its shape told there.
"""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from ._frames import Frame
from ._graph import Attributes, Graph
from ._values import plain


def plain_edges(frame: Frame, options: Mapping[str, Any]) -> Graph | None:
    """The edges, if the names of the columns or the options leave no doubt about their ends."""
    ends = [
        _pick(frame, options.get("source"), "source", "from"),
        _pick(frame, options.get("target"), "target", "to"),
    ]
    shaping = ("shape", "relate", "similar_by", "separator", "two_mode", "matrix")
    if any(options.get(name) is not None for name in shaping):
        return None
    if None in ends:
        # Numbers for names are what pandas makes of a list of pairs.
        if (
            frame.matrix_names()
            or not frame.is_counted
            or all(isinstance(cell, float) and not cell.is_integer() for cell in frame.columns.get(0, [])[:9])
            or list(frame.columns) != list(range(len(frame.columns)))
        ):
            return None
        others = (name for name in frame.columns if name not in ends)
        ends = [next(others, None) if end is None else end for end in ends]
    if None in ends or ends[0] == ends[1]:
        raise ValueError(f"a table of edges needs two columns for their ends, and has {list(frame.columns)}")
    sources, targets = (
        [None if plain(cell) is None else cell for cell in frame.columns[end]] for end in ends
    )
    if not all(isinstance(cell, Hashable) for cell in sources + targets):
        return None
    edges: list[tuple[Hashable, Hashable, Attributes]] = list(
        zip(sources, targets, frame.rows(*ends), strict=True)
    )
    nodes: dict[Hashable, Attributes] = {end: {} for edge in edges for end in edge[:2] if end is not None}
    return Graph(nodes, edges, ends=[str(end) for end in ends])


def as_file(frame: Frame) -> Frame:
    """With the names of its rows in the first column, where they say something."""
    if names := frame.matrix_names():
        return Frame({"": names} | frame.columns)
    is_numbered = frame.index is None or (frame.index.names == [None] and frame.index.dtype.kind in "iu")
    return frame if is_numbered else frame.with_index_in_front("")


def possible_keys(frame: Frame) -> Iterator[Hashable]:
    """Whatever may turn out to be a node."""
    for cells in [*frame.columns.values(), frame.columns]:
        for cell in cells:
            yield from (
                key for key in (cell if isinstance(cell, list) else [cell]) if isinstance(key, Hashable)
            )


def add_node_table(graph: Graph, frame: Frame, id: Hashable) -> None:
    """Unless a column is named, the keys are in the index or the first column: whichever knows more nodes."""
    first = next(iter(frame.columns), None)

    def known(keys: list[Any]) -> int:
        return len({key for key in keys if isinstance(key, Hashable)} & graph.nodes.keys())

    id = _pick(frame, id, "id")
    if (
        id is None
        and first is not None
        and known(frame.columns[first]) + frame.is_counted > known(frame.row_names)
    ):
        id = first
    keys = frame.row_names if id is None else frame.columns[id]
    for row, key in enumerate(keys):
        if plain(key) is None:
            raise ValueError(f"row {row}: expected a node in {'index' if id is None else id!r}, found none")
    if len(set(keys)) < len(keys):
        raise ValueError("the table of nodes lists a node more than once")
    if graph.nodes and not known(keys):
        raise ValueError(
            "the table of nodes lists none of the network's; name the column of their keys as id="
        )
    for key, attributes in zip(keys, frame.rows(id), strict=True):
        graph.nodes[key] = {**graph.nodes.get(key, {}), **attributes}


def _pick(frame: Frame, chosen: Hashable, *usual: str) -> Hashable:
    if chosen is None:
        return next((name for wanted in usual for name in frame.columns if str(name).lower() == wanted), None)
    if chosen not in frame.columns:
        raise ValueError(f"there is no column {chosen!r} among {list(frame.columns)}")
    return chosen
