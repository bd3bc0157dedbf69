"""Roles and styles that are given their values in place of an attribute's name."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import Any

import narwhals.stable.v2 as nw

from ._frames import Frame
from ._keys import Keys
from ._options import EDGE_ROLES
from ._values import is_instance, plain


def given_values(options: Mapping[str, Any], names: Iterable[str]) -> dict[str, Any]:
    given = {name: options.get(name) for name in sorted(names)}
    return {name: values for name, values in given.items() if not isinstance(values, str | None)}


def attribute_name(role: str, values: Any) -> str:
    name = getattr(values, "name", None)
    return name if isinstance(name, str) and name else role.replace("_by", "_values")


def as_column(values: Any, frame: Frame | None) -> list[Any] | None:
    """The values in the order of the frame's rows, if they are a series that goes with those."""
    series = nw.from_native(values, series_only=True, pass_through=True)
    if frame is None or not isinstance(series, nw.Series) or len(series) != len(frame):
        return None
    if is_instance(values, "pandas", "Series") and values.index.tolist() != frame.row_names:
        return None
    return series.to_list()


def assignment(role: str, attribute: str, values: Any, keys: Keys) -> dict[str, Any]:
    """What the core takes: the values by a node's id, or by those of an edge's ends."""
    is_of_edges = role in (*EDGE_ROLES, "width_by", "colour_links_by")
    pairs = _pairs(role, values, keys.edges if is_of_edges else keys.nodes)
    if is_of_edges and not all(isinstance(key, tuple) and len(key) > 1 for key, _ in pairs):
        raise ValueError(f"{role}: expected keys such as (source, target)")

    def entry(key: Any, value: Any) -> tuple[list[str], Any]:
        ids = [keys.id(end) for end in (key[:2] if is_of_edges else [key])]
        return ids, keys.id(value) if role == "parent" and plain(value) is not None else plain(value)

    return {
        "option": role,
        "attribute": attribute,
        "is_of_edges": is_of_edges,
        "values": [entry(key, value) for key, value in pairs],
    }


def _pairs(role: str, values: Any, order: Sequence[Hashable]) -> list[tuple[Any, Any]]:
    """Each key with its value. A list has them in the `order` of a graph's nodes or edges."""
    if hasattr(values, "items"):
        return list(values.items())
    if is_instance(values, "networkx.classes.reportviews", "DiDegreeView"):
        return list(values)
    listed = getattr(values, "membership", values)
    if isinstance(listed, Iterable) and not isinstance(listed, Set):
        listed = list(listed)
        if listed and all(isinstance(group, Set) for group in listed):
            return _memberships(role, listed)
        if len(listed) == len(order):
            return list(zip(order, listed, strict=True))
        if order:
            raise ValueError(f"{role}: expected a list of {len(order)} values, found {len(listed)}")
    raise TypeError(
        f"{role}: expected an attribute's name, a dictionary, a series that has keys or goes with a "
        f"table's rows, sets of nodes, or a list that goes with a graph, found {type(values).__name__}"
    )


def _memberships(role: str, communities: list[Set[Hashable]]) -> list[tuple[Any, Any]]:
    numbers: dict[Hashable, int] = {}
    for number, members in enumerate(communities):
        for node in members:
            if numbers.setdefault(node, number) != number:
                raise ValueError(f"{role}: the node {node!r} is in more than one of the communities")
    return list(numbers.items())
