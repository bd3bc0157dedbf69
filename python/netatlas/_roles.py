"""Roles that are given their values, as a dictionary or a series, in place of an attribute's name."""

from collections.abc import Mapping
from typing import Any

import narwhals.stable.v2 as nw

from ._frames import Frame
from ._keys import Keys
from ._options import EDGE_ROLES, Roles
from ._values import is_instance, plain


def given_values(options: Mapping[str, Any]) -> dict[str, Any]:
    roles = {role: options.get(role) for role in sorted(Roles.__optional_keys__)}
    return {role: values for role, values in roles.items() if not isinstance(values, str | None)}


def attribute_name(role: str, values: Any) -> str:
    name = getattr(values, "name", None)
    return name if isinstance(name, str) and name else role


def as_column(values: Any, frame: Frame | None) -> list[Any] | None:
    """The values in the order of the frame's rows, if they are a series that goes with those."""
    series = nw.from_native(values, series_only=True, pass_through=True)
    if frame is None or not isinstance(series, nw.Series) or len(series) != len(frame):
        return None
    if is_instance(values, "pandas", "Series") and values.index.tolist() != frame.row_names:
        return None
    return series.to_list()


def assignment(role: str, values: Any, keys: Keys) -> dict[str, Any]:
    """What the core takes: the values by a node's id, or by those of an edge's ends."""
    is_of_edges = role in EDGE_ROLES
    if hasattr(values, "items"):
        pairs = list(values.items())
    elif is_instance(values, "networkx.classes.reportviews", "DiDegreeView"):
        pairs = list(values)
    else:
        raise TypeError(
            f"{role}: expected an attribute's name, a dictionary, or a series that has keys or goes with a "
            f"table's rows, found {type(values).__name__}"
        )
    if is_of_edges and not all(isinstance(key, tuple) and len(key) > 1 for key, _ in pairs):
        raise ValueError(f"{role}: expected keys such as (source, target)")

    def entry(key: Any, value: Any) -> tuple[list[str], Any]:
        is_node = role == "parent" and plain(value) is not None
        return [keys.id(end) for end in (key[:2] if is_of_edges else [key])], keys.id(
            value
        ) if is_node else plain(value)

    return {
        "option": role,
        "attribute": attribute_name(role, values),
        "is_of_edges": is_of_edges,
        "values": [entry(key, value) for key, value in pairs],
    }
