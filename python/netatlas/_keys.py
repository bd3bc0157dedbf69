"""The user's node keys, and the ids that stand for them in a map."""

from collections.abc import Hashable, Iterable

from ._values import plain


class Keys:
    """The same keys in the same order get the same ids."""

    def __init__(self, keys: Iterable[Hashable] = ()) -> None:
        self._ids: dict[Hashable, str] = {}
        self._keys: dict[str, Hashable] = {}
        # Text goes first, and so keeps its spelling where both 1 and "1" are nodes.
        for key in sorted(dict.fromkeys(keys), key=lambda key: not isinstance(key, str)):
            id = self._unused(_spell(key))
            self._ids[key], self._keys[id] = id, key

    def id(self, key: Hashable) -> str:
        """An unknown key is only spelt out, which finds the node 7 of a file as "7"."""
        return self._ids[key] if key in self._ids else _spell(key)

    def key(self, id: str) -> Hashable:
        return self._keys.get(id, id)

    def _unused(self, spelling: str) -> str:
        return spelling if spelling not in self._keys else f"{spelling} #{len(self._keys)}"


def _spell(key: object) -> str:
    if isinstance(key, tuple):
        return f"({', '.join(map(_spell, key))})"
    if isinstance(key, frozenset):
        return f"{{{', '.join(sorted(map(_spell, key)))}}}"
    value = plain(key)
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)
