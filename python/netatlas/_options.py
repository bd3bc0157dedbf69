"""The keyword arguments, which are the command line's options."""

from collections.abc import Collection, Hashable, Iterable, Mapping
from difflib import get_close_matches
from typing import Any, Literal, Protocol, TypedDict

from ._keys import Keys

Shape = Literal[
    "edges", "records", "lists", "groups", "matrix", "distances", "correlations", "vectors", "nodes"
]

Measure = Literal[
    "degree",
    "in_degree",
    "out_degree",
    "strength",
    "in_strength",
    "out_strength",
    "pagerank",
    "eigenvector",
    "betweenness",
    "closeness",
    "core",
    "clustering",
    "component",
    "bridging",
]


class Series(Protocol):
    """Of pandas, polars or Arrow."""

    def __len__(self) -> int: ...


Role = str | Mapping[Any, Any] | Series | Iterable[Any]
Rows = Literal["nodes", "links", "edges", "countries", "flows"]
EDGE_ROLES = ("edge_weight", "distance", "length", "edge_label")
STYLES = ("colour_by", "size_by", "shade_by", "width_by", "colour_links_by", "rank_by")


class Reading(TypedDict, total=False):
    directed: bool
    source: str
    target: str
    id: str
    encoding: str
    sheet: str
    delimiter: str
    decimal: Literal[".", ","]
    dates: Literal["day-first", "month-first"]
    header: bool
    matrix: bool
    shape: Shape
    relate: Literal["authors", "keywords", "citations", "references"]
    similar_by: str | Iterable[str]
    separator: str
    two_mode: bool


class Roles(TypedDict, total=False):
    """Each names an attribute, is "" for none, or holds the values by node or by `(source, target)`."""

    label: Role
    type: Role
    weight: Role
    level: Role
    cluster: Role
    parent: Role
    x: Role
    y: Role
    edge_weight: Role
    distance: Role
    length: Role
    edge_label: Role


class NodeLists(TypedDict, total=False):
    unimportant: Iterable[Hashable]
    unlabelled: Iterable[Hashable]
    split: Iterable[Hashable]
    keep_whole: Iterable[Hashable]
    open: Iterable[Hashable]
    closed: Iterable[Hashable]


class Presentation(TypedDict, total=False):
    """What `Map.present` and `build` take. A style names an attribute or a measure, or holds values."""

    colour_by: Role | None
    size_by: Role | None
    shade_by: Role | None
    width_by: Role | None
    colour_links_by: Role | None
    title: str | None
    credit: str | None
    where: str | Iterable[str] | None
    where_link: str | Iterable[str] | None
    baseline: str | int | None
    measure_matches: bool | None
    exact: bool | None
    set: Iterable[Hashable] | None
    steps: int | None
    rank_by: Role | None
    ascending: bool | None
    route: tuple[Hashable, Hashable] | None


class Options(Reading, Roles, NodeLists, Presentation, total=False):
    """What `build` takes. A layout ignores the options of the others."""

    layout: Literal["atlas", "districts", "labelled", "split", "compound"]
    seed: int
    project: str
    strongest: int
    resolution: float
    measure: Measure | Iterable[Measure]
    # Atlas
    levels: int
    prefer: Literal["balanced", "lengths", "compact"]
    max_degree: int
    links: Literal["none", "near", "all"]
    pins: Mapping[Any, int]
    # Districts
    aspect: float
    duplicate_above: int
    hide_unimportant: bool
    corners: Literal["round", "sharp"]
    # Labelled
    canvas: tuple[float, float]
    blend: Literal["taubin", "laplacian", "uniform"]
    metric: Literal["chebyshev", "euclidean", "manhattan"]
    clustered: bool
    # Split
    splits: int
    resolve: float
    rule: Literal["crossings", "sight"]
    relayout: bool
    # Compound
    expand: int | Literal["all"]
    duplicates: Literal["separate", "shared"]


class RouteOptions(TypedDict, total=False):
    """What `Map.route` takes."""

    via: Literal["graph", "tree", "top"]
    by: Literal["cost", "hops"]
    directed: bool
    avoid_unimportant: bool
    keep_to_matches: bool


_ALL_DEPTHS = 2**32 - 1


def reject_unknown(options: Mapping[str, object], known: Collection[str]) -> None:
    if unknown := sorted(options.keys() - known):
        hint = "".join(f": did you mean {near!r}?" for near in get_close_matches(unknown[0], known, n=1))
        raise TypeError(f"there is no option {unknown[0]!r}{hint}")


def reading_of(options: Mapping[str, object]) -> dict[str, object]:
    return {name: value for name, value in options.items() if name in Reading.__optional_keys__}


def for_core(options: Mapping[str, Any], keys: Keys) -> dict[str, Any]:
    """With ids for nodes, and a list wherever one value stands for that."""

    def convert(name: str, value: Any) -> Any:
        if value is None:
            return None
        if name in NodeLists.__optional_keys__ | {"set", "route"}:
            return [keys.id(key) for key in _listed(value)]
        if name in ("measure", "where", "where_link"):
            return _listed(value)
        if name == "baseline":
            return str(value)
        if name == "pins":
            return {keys.id(key): level for key, level in value.items()}
        return _ALL_DEPTHS if name == "expand" and value == "all" else value

    return {name: convert(name, value) for name, value in options.items()}


def _listed(value: Any) -> list[Any]:
    return [value] if isinstance(value, str) else list(value)
