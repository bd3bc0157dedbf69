"""The user's node keys, and the ids that stand for them in a map."""

from collections.abc import Hashable, Iterable

from ._values import plain


class Keys:
    """The same keys in the same order get the same ids."""

    def __init__(self, keys: Iterable[Hashable] = ()) -> None:
        self._ids: dict[Hashable, str] = {}
        self._keys: dict[str, Hashable] = {}
        # A list of values goes by the order of a graph's nodes, or of its edges.
        self.nodes = list(dict.fromkeys(keys))
        self.edges: list[tuple[Hashable, Hashable]] = []
        # Text goes first, and so keeps its spelling where both 1 and "1" are nodes.
        for key in sorted(self.nodes, key=lambda key: not isinstance(key, str)):
            id = self._unused(spell(key))
            self._ids[key], self._keys[id] = id, key

    @classmethod
    def as_spelt(cls, keys: Iterable[Hashable]) -> "Keys":
        """For a table that the core reads as text, where keys that print alike are one."""
        spelt = cls()
        for key in dict.fromkeys(keys):
            spelt._keys.setdefault(spell(key), key)
        return spelt

    def id(self, key: Hashable) -> str:
        """An unknown key is only spelt out, which finds the node 7 of a file as "7"."""
        return self._ids[key] if key in self._ids else spell(key)

    def key(self, id: str) -> Hashable:
        return self._keys.get(id, id)

    def _unused(self, spelling: str) -> str:
        return spelling if spelling not in self._keys else f"{spelling} #{len(self._keys)}"


def spell(key: object) -> str:
    if isinstance(key, tuple):
        return f"({', '.join(map(spell, key))})"
    if isinstance(key, frozenset):
        return f"{{{', '.join(sorted(map(spell, key)))}}}"
    value = plain(key)
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)
