"""The live map in a notebook. Its other half is in web/src/widget."""

import base64
import uuid
from collections.abc import Hashable
from typing import Any

import anywidget
import traitlets

from . import _native
from ._map import Map

__all__ = ["Widget"]

_TEXTS = (
    "colour_by",
    "size_by",
    "shade_by",
    "width_by",
    "colour_links_by",
    "rank_by",
    "baseline",
    "title",
    "credit",
)
_FILTERS = ("where", "where_link")
# In bytes. Databricks drops a message of over 5 MB, and a host may send it as base64.
_PIECE = 3_000_000


def _node_to_json(node: Hashable, widget: "Widget") -> str | None:
    return None if node is None else widget._map._keys.id(node)


def _node_from_json(id: str | None, widget: "Widget") -> Hashable:
    return None if id is None else widget._map._keys.key(id)


def _route_to_json(ends: tuple[Hashable, ...] | None, widget: "Widget") -> list[str | None] | None:
    return None if ends is None else [_node_to_json(end, widget) for end in ends]


def _route_from_json(ends: list[str] | None, widget: "Widget") -> tuple[Hashable, ...] | None:
    return None if ends is None else tuple(_node_from_json(end, widget) for end in ends)


class Widget(anywidget.AnyWidget):
    """A map whose state can be read, set and observed. Setting `selection` or `route` clears the other.

    The style, the filters and the set are those of the map, so that `Map.save` writes what the widget shows.
    """

    selection = traitlets.Any(None, allow_none=True, help="A node, or None").tag(
        sync=True, to_json=_node_to_json, from_json=_node_from_json
    )
    route = traitlets.Tuple(
        traitlets.Any(), traitlets.Any(), default_value=None, allow_none=True, help="(start, goal), or None"
    ).tag(sync=True, to_json=_route_to_json, from_json=_route_from_json)
    via = traitlets.Enum(["graph", "tree", "top"], "graph", help="Which links the route takes").tag(sync=True)
    view = traitlets.Tuple(
        traitlets.CFloat(),
        traitlets.CFloat(),
        traitlets.CFloat(min=1e-9),
        default_value=None,
        allow_none=True,
        help="(x, y, scale) of the middle. None asks for the whole map",
    ).tag(sync=True)
    theme = traitlets.Enum(["auto", "light", "dark"], "auto").tag(sync=True)
    height = traitlets.Int(520, min=1, help="In pixels").tag(sync=True)
    colour_by = traitlets.Unicode(None, allow_none=True)
    size_by = traitlets.Unicode(None, allow_none=True)
    shade_by = traitlets.Unicode(None, allow_none=True)
    width_by = traitlets.Unicode(None, allow_none=True)
    colour_links_by = traitlets.Unicode(None, allow_none=True)
    baseline = traitlets.Unicode(None, allow_none=True)
    rank_by = traitlets.Unicode(None, allow_none=True)
    title = traitlets.Unicode(None, allow_none=True)
    credit = traitlets.Unicode(None, allow_none=True)
    where = traitlets.Any(help="The filters on nodes, as a list")
    where_link = traitlets.Any(help="The filters on edges, as a list")
    set = traitlets.Any(help="The nodes in the set, as a list")

    # Every widget carries its module, so this one is tiny. It asks for the rest, once for each kernel.
    _esm = (_native.widget_part("loader") or b"").decode()
    _kernel = traitlets.Unicode(uuid.uuid4().hex).tag(sync=True)
    _still = traitlets.Unicode().tag(sync=True)
    # It goes up when the map gains values, which the page must then fetch.
    _revision = traitlets.Int(0).tag(sync=True)
    _names = traitlets.List(traitlets.Unicode()).tag(sync=True)
    # All of the style, the filters and the set cross to the page in this one.
    _presentation = traitlets.Dict().tag(sync=True)

    def __init__(self, map: Map, **traits: Any) -> None:
        self._map = map
        super().__init__(**traits)
        self._follow()
        self.on_msg(self._answer)

    @property
    def table(self) -> Any:
        """What the table on the map lists, as a data frame."""
        return self._map.table()

    def __repr__(self) -> str:
        return repr(self._map)

    def _repr_mimebundle_(self, **kwargs: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        # A package that was built without Node has no viewer.
        live = super()._repr_mimebundle_(**kwargs) if _native.widget_part("viewer") else None
        data, metadata = live or ({}, {})
        return {**data, "text/plain": repr(self), "image/png": self._still}, metadata

    @traitlets.validate("selection", "route")
    def _make_way(self, proposal: Any) -> Any:
        """Clears the other one first, so that the page never has both."""
        is_route = proposal.trait.name == "route"
        if proposal.value is not None:
            for node in proposal.value if is_route else [proposal.value]:
                self._map._id(node)
            self.set_trait("selection" if is_route else "route", None)
        return proposal.value

    @traitlets.validate(*_TEXTS, *_FILTERS, "set")
    def _present(self, proposal: Any) -> Any:
        name = proposal.trait.name
        if not (isinstance(proposal.value, list | str | None) and proposal.value == self._values()[name]):
            self._map.present(progress=False, **{name: proposal.value})
        return self._values()[name]

    @traitlets.observe("_presentation", "route", "via")
    def _tell_map(self, change: Any) -> None:
        if change.new != self._values().get(change.name):
            route = {"route": _route_to_json(self.route, self) or [], "route_options": {"via": self.via}}
            self._map._change(dict.fromkeys(self._map._presentation) | self._presentation | route)

    def _values(self) -> dict[str, Any]:
        """Of the traits, as the map has them."""
        own = self._map._presentation
        return {
            **{name: own.get(name) for name in _TEXTS},
            **{name: own.get(name, []) for name in _FILTERS},
            "set": self._map.chosen if own.keys() & {"set", "gather"} else [],
            "route": _route_from_json(own.get("route"), self),
            "_presentation": {key: own[key] for key in own.keys() - {"route", "route_options", "address"}},
        }

    def _follow(self, has_new_values: bool = False) -> None:
        """Takes over the map's presentation. Observers hear of it afterwards, and so may change it again."""
        with self.hold_sync(), self.hold_trait_notifications():
            for name, value in self._values().items():
                self.set_trait(name, value)
            self._revision += has_new_values
            self._still = base64.b64encode(self._map._still()).decode()

    @traitlets.observe("_names")
    def _rename(self, change: Any) -> None:
        self._map._rename(change.new)
        self._follow()

    def _answer(self, _widget: object, request: dict[str, str], _buffers: object) -> None:
        part = request["part"]
        content = self._map._native.export("json", "{}") if part == "map" else _native.widget_part(part)
        whole = memoryview(content or b"")
        starts = range(0, max(len(whole), 1), _PIECE)
        for start in starts:
            self.send({**request, "pieces": len(starts)}, [whole[start : start + _PIECE]])
