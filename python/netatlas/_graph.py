"""The one form that all networks in memory take on their way to the core."""

import json
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any

from ._keys import Keys
from ._values import plain

Attributes = Mapping[Any, Any]


@dataclass
class Graph:
    nodes: dict[Hashable, Attributes]
    edges: list[tuple[Hashable, Hashable, Attributes]]
    directed: bool = False
    name: str = ""
    # If it comes from a data frame: the names of the columns with the ends, which may tell a direction.
    ends: list[str] | None = None

    def to_json(self, keys: Keys, parent: str) -> bytes:
        """Node-link JSON. The attribute `parent` holds a node's key, which becomes its id."""

        def link_to_parent(attributes: Attributes) -> Attributes:
            return {
                name: keys.id(value) if str(name).lower() == parent.lower() and self._has(value) else value
                for name, value in attributes.items()
            }

        def end(key: Hashable) -> str | None:
            return None if key is None else keys.id(key)

        nodes = [
            {"id": keys.id(key), "attributes": _present(link_to_parent(attributes))}
            for key, attributes in self.nodes.items()
        ]
        edges = [
            {"source": end(source), "target": end(target), "attributes": _present(attributes)}
            for source, target, attributes in self.edges
        ]
        return json.dumps({"directed": self.directed, "nodes": nodes, "edges": edges}).encode()

    def _has(self, key: object) -> bool:
        return isinstance(key, Hashable) and key in self.nodes


def _present(attributes: Attributes) -> dict[str, Any]:
    return {str(name): value for name, given in attributes.items() if (value := plain(given)) is not None}
