"""A finished map, under the user's own keys."""

import json
import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from os import PathLike
from os.path import expanduser
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Unpack

from . import _native
from ._frames import data_frame
from ._keys import Keys
from ._options import STYLES, Presentation, RouteOptions, Rows, for_core, reject_unknown
from ._progress import Report, reporter
from ._roles import assignment, attribute_name, given_values
from ._values import plain, to_json

if TYPE_CHECKING:
    from .widget import Widget

_STILL_WIDTH, _STILL_HEIGHT = 720, 480


class Place(NamedTuple):
    """A node on the map, or one of its copies. Units are pixels at full zoom, and y points down."""

    node: Any
    label: str
    x: float
    y: float
    level: int
    country: str


class Map:
    """What `build` and `load` return. In a notebook it shows itself."""

    def __init__(self, native: _native.Map, keys: Keys, inputs: Sequence[Path] = ()) -> None:
        self._native = native
        self._keys = keys
        self._inputs = inputs
        # The attributes that styles have brought, which later ones may replace.
        self._given: set[str] = set()

    @property
    def layout(self) -> str:
        return self._native.layout

    @property
    def frame(self) -> tuple[float, float, float, float]:
        """`(x0, y0, x1, y1)` around everything drawn."""
        return self._native.frame

    @property
    def notes(self) -> list[str]:
        """What was guessed, repaired or left out on the way from the network."""
        return self._native.notes

    @property
    def modularity(self) -> float:
        """That of the countries, on the edges among the `chosen` nodes."""
        return self._native.modularity

    @cached_property
    def places(self) -> list[Place]:
        """Every node that is not hidden, once for each of its copies."""
        return [Place(self._keys.key(place[0]), *place[1:]) for place in self._native.places()]

    @cached_property
    def positions(self) -> dict[Any, tuple[float, float]]:
        """Where each node, or its first copy, is."""
        return {node: (place.x, place.y) for node, place in self._first_places.items()}

    @cached_property
    def levels(self) -> dict[Any, int]:
        """Each node's level. 1 is the top."""
        return {node: place.level for node, place in self._first_places.items()}

    @cached_property
    def countries(self) -> dict[Any, str]:
        """The name of the country, district or cluster that each node, or its first copy, is in."""
        return {node: place.country for node, place in self._first_places.items()}

    @cached_property
    def provinces(self) -> dict[Any, str]:
        """The name of each node's smallest province, or of its country if that has none."""
        names = zip(self.places, self._native.provinces(), strict=True)
        first = {place.node: name for place, name in reversed(list(names))}
        return {node: first[node] for node in self._first_places}

    @cached_property
    def measures(self) -> dict[str, dict[Any, float]]:
        """For each that has been asked for, the nodes' values. `pandas.DataFrame` takes it."""
        return {
            name: {
                place.node: value
                for place, value in zip(self.places, values, strict=True)
                if value is not None
            }
            for name, values in self._native.measures()
        }

    @cached_property
    def changes(self) -> dict[str, Any] | None:
        """What differs from the map that this one was built `like`, under the keys of a map file."""
        changes: dict[str, Any] | None = json.loads(self._native.changes())
        if changes is None:
            return None
        key = self._keys.key
        changes["new_nodes"] = [key(id) for id in changes["new_nodes"]]
        for name in ("gone_nodes", "former_countries"):
            changes[name] = {key(id): value for id, value in changes[name].items()}
        for name in ("new_links", "gone_links", "grown_links", "shrunk_links"):
            changes[name] = [(key(source), key(target)) for source, target in changes[name]]
        return changes

    @cached_property
    def widget(self) -> "Widget":
        """The live map that a notebook shows, with its `selection`, `route`, `view` and presentation."""
        # Importing anywidget takes longer than most maps do.
        from .widget import Widget

        return Widget(self)

    @property
    def chosen(self) -> list[Any]:
        """The nodes in the set, or without a set those that match the filters, and so by default all."""
        return [self._keys.key(id) for id in self._native.chosen()]

    def present(self, *, progress: bool | Report = True, **changes: Unpack[Presentation]) -> "Map":
        """Changes the style, the filters or the set, also in the widget, and returns this map.

        No place moves. What is not named stays as it is, and None clears it. A measure is computed when it
        is first named. A style also takes values, as a role of `build` does.

        Raises:
            ValueError: There is no such attribute or node, or a filter is malformed.
        """
        reject_unknown(changes, Presentation.__optional_keys__)
        settings: dict[str, Any] = dict(changes)
        assignments = []
        for style, values in given_values(changes, STYLES).items():
            settings[style] = self._spare_name(attribute_name(style, values))
            assignments.append(assignment(style, settings[style], values, self._keys))
        self._change(for_core(settings, self._keys), progress, assignments)
        return self

    def table(self, backend: str | None = None, *, rows: Rows = "nodes") -> Any:
        """The `chosen` nodes as a data frame, or their links, edges, countries or flows.

        Nodes are sorted by `rank_by` or importance, and have their keys in `node`.

        Args:
            backend: "pandas", "polars" or "pyarrow". By default it is the first of them that is installed.
            rows: What a row is.
        """
        table = json.loads(self._native.table(rows))
        columns = {
            "input_node" if (name, rows) == ("node", "nodes") else name: [
                row["cells"][index] for row in table["rows"]
            ]
            for index, name in enumerate(table["columns"])
        }
        for name in (table["columns"][index] for index in table["shares"]):
            columns[name] = [math.inf if cell == "inf" else cell for cell in columns[name]]
        names = {"nodes": ["node"], "links": ["source", "target"], "edges": ["source", "target"]}.get(
            rows, []
        )
        keys = {
            name: [self._keys.key(row["ids"][end]) for row in table["rows"]] for end, name in enumerate(names)
        }
        return data_frame(keys | columns | keys, backend)

    def alone(self, *, progress: bool | Report = True) -> "Map":
        """A new map of the `chosen` nodes and the edges among them, in the same style."""
        with reporter(progress) as report:
            return Map(self._native.alone(report), self._keys, self._inputs)

    def rename(self, names: Mapping[str, str]) -> "Map":
        """A new map whose countries and provinces have these names. A key is the present name, or the id.

        Raises:
            ValueError: No area has such a name, or several do.
        """
        return Map(self._native.with_names(list(names.items())), self._keys, self._inputs)

    def route(self, start: Hashable, goal: Hashable, **options: Unpack[RouteOptions]) -> list[Any] | None:
        """The nodes along the shortest route, or None if there is no route.

        Raises:
            KeyError: There is no such node on the map.
        """
        reject_unknown(options, RouteOptions.__optional_keys__)
        stops = self._native.route(self._id(start), self._id(goal), to_json(options))
        return None if stops is None else [self._keys.key(id) for id in stops]

    def save(
        self,
        path: str | PathLike[str],
        *,
        width: int | None = None,
        scale: float | None = None,
        view: tuple[float, float, float, float] | None = None,
        ratio: float | None = None,
        labels: bool = True,
        whole: bool = False,
        without: str | Iterable[str] = (),
        rows: Rows = "nodes",
    ) -> None:
        """Writes a file whole or not at all. Any but a map file holds only what the filters keep.

        Args:
            path: Ends in .html, .json (for `load`), .svg, .png, .pdf, .geojson, .graphml, .gexf or .csv.
                A folder, or a name that ends in a slash, gets a static site.
            width: A picture's width in pixels. An atlas then has the labels that fit.
            scale: The zoom of an atlas in a picture, whatever the width. 1 shows every label.
            view: The part that a picture shows, like `frame`.
            ratio: A picture's width over its height, such as `16 / 9`.
            labels: Whether a picture labels the places. Areas and a route's stops are always named.
            whole: Whether it also holds what the filters hide.
            without: Attributes to leave out.
            rows: What a row of a CSV is.
        """
        # `Path` would drop a slash at the end.
        expanded = expanduser(path)  # noqa: PTH111
        picture = {"width": width, "scale": scale, "view": view, "ratio": ratio, "labels": labels}
        left_out = [without] if isinstance(without, str) else list(without)
        contents = {"whole": whole, "without": left_out, "rows": rows}
        self._native.save(expanded, to_json(picture), to_json(contents), self._inputs)

    def __getstate__(self) -> tuple[bytes, Keys, Sequence[Path]]:
        return self._native.export("json", "{}"), self._keys, self._inputs

    def __setstate__(self, state: tuple[bytes, Keys, Sequence[Path]]) -> None:
        file, self._keys, self._inputs = state
        self._given = set()
        self._native = _native.load("the pickled map", file)

    def __repr__(self) -> str:
        return f"<netatlas.Map of {self._native.name!r}: {self.layout}, {self._native.node_count} nodes>"

    def _repr_mimebundle_(self, **kwargs: object) -> tuple[dict[str, Any], dict[str, Any]]:
        return self.widget._repr_mimebundle_(**kwargs)

    @property
    def _presentation(self) -> dict[str, Any]:
        presentation: dict[str, Any] = json.loads(self._native.presentation())
        return presentation

    def _change(
        self,
        changes: dict[str, Any],
        progress: bool | Report = False,
        assignments: Sequence[dict[str, Any]] = (),
    ) -> None:
        """Takes these parts of a presentation, as the core has them. None clears one."""
        with reporter(progress) as report:
            self._native = self._native.presented(json.dumps(plain(changes)), json.dumps(assignments), report)
        self._given.update(own["attribute"] for own in assignments)
        self.__dict__.pop("measures", None)
        if "widget" in self.__dict__:
            self.widget._follow(has_new_values=bool(assignments))

    def _spare_name(self, name: str) -> str:
        """One that replaces no attribute of the network's own."""
        taken = {own.lower() for own in self._native.attribute_names() if own not in self._given}
        while name.lower() in taken:
            name = f"given_{name}"
        return name

    def _rename(self, names: list[str]) -> None:
        """Takes over the names of all countries and provinces, as the widget has them."""
        self._native = self._native.renamed(names)
        for stale in "places", "countries", "provinces", "_first_places":
            self.__dict__.pop(stale, None)

    def _still(self) -> bytes:
        """A PNG of modest size, for wherever the widget cannot run."""
        x0, y0, x1, y1 = self.frame
        width = min(_STILL_WIDTH, x1 - x0, _STILL_HEIGHT * (x1 - x0) / (y1 - y0))
        return self._native.export("png", to_json({"width": max(1, round(width))}))

    @cached_property
    def _first_places(self) -> dict[Any, Place]:
        first: dict[Any, Place] = {}
        for place in self.places:
            first.setdefault(place.node, place)
        return first

    def _id(self, node: Hashable) -> str:
        id = self._keys.id(node)
        if self._keys.key(id) not in self._first_places:
            error = KeyError(node)
            keys = [repr(key) for key, place in self._first_places.items() if place.label == node]
            hint = f" It is the label of {', '.join(keys)}." if keys else ""
            error.add_note(f"No node on the map has this key.{hint}")
            raise error
        return id
