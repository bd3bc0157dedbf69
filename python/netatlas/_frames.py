"""Data frames of any library, as columns of Python's own values."""

import csv
import io
import json
from collections.abc import Hashable
from dataclasses import dataclass
from importlib.util import find_spec
from itertools import chain
from math import isclose
from numbers import Real
from typing import Any

import narwhals.stable.v2 as nw

from ._keys import spell
from ._values import is_instance, plain


@dataclass
class Frame:
    # By column, since a row would turn whole numbers into floats to fit its other cells.
    columns: dict[Hashable, list[Any]]
    # Only pandas has one.
    index: Any = None

    @staticmethod
    def of(value: Any) -> "Frame | None":
        """None for anything but a data frame."""
        if is_instance(value, "pandas", "DataFrame"):
            return Frame({name: column.tolist() for name, column in value.items()}, value.index)
        frame = nw.from_native(value, pass_through=True)
        if isinstance(frame, nw.LazyFrame):
            frame = frame.collect()
        if not isinstance(frame, nw.DataFrame):
            return None
        return Frame({name: frame.get_column(name).to_list() for name in frame.columns})

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), () if self.index is None else self.index))

    @property
    def row_names(self) -> list[Any]:
        return list(range(len(self))) if self.index is None else list(self.index.tolist())

    @property
    def is_counted(self) -> bool:
        """Whether its rows have nothing but their numbers for names."""
        return self.index is None or (self.index.name is None and self.row_names == list(range(len(self))))

    def rows(self, *without: Hashable) -> list[dict[Hashable, Any]]:
        columns = [(name, cells) for name, cells in self.columns.items() if name not in without]
        return [{name: cells[row] for name, cells in columns} for row in range(len(self))]

    def with_index_in_front(self, unnamed: str) -> "Frame":
        levels = {
            unnamed if name is None else name: self.index.get_level_values(level).tolist()
            for level, name in enumerate(self.index.names)
            if name is None or name not in self.columns
        }
        return Frame(levels | self.columns)

    def matrix_names(self) -> list[Any] | None:
        """The names of its rows if it is a square matrix: all numbers, and named alike on both sides."""
        names, cells = list(self.columns), list(self.columns.values())
        if len(names) != len(self) or len(names) < 2:
            return None
        if not all(isinstance(cell, Real) or plain(cell) is None for column in cells for cell in column):
            return None
        if self.index is not None and set(self.row_names) != set(names):
            return None
        if self.index is not None and not is_instance(self.index, "pandas", "RangeIndex"):
            return self.row_names
        # Without names for its rows it may be a few edges, as many as they have columns.
        pairs = zip(chain(*plain(cells)), chain(*plain(list(zip(*cells, strict=True)))), strict=True)
        is_symmetric = all(
            a == b or (isinstance(a, float) and isinstance(b, float) and isclose(a, b)) for a, b in pairs
        )
        is_numbered = names == list(range(len(names))) or all(str(name).isdigit() for name in names)
        return names if is_symmetric or (is_numbered and len(names) > 3) else None

    def to_csv(self) -> bytes:
        text = io.StringIO()
        # In quotes, a first cell that starts with # is no comment.
        table = csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n")
        table.writerow(map(spell, self.columns))
        table.writerows(zip(*(map(_cell, cells) for cells in self.columns.values()), strict=True))
        return text.getvalue().encode()


def _cell(value: object) -> str:
    known = plain(value)
    if isinstance(known, list) and not isinstance(value, Hashable):
        return json.dumps(known, ensure_ascii=False)
    return "" if known is None else spell(value)


def data_frame(columns: dict[str, list[Any]], backend: Any) -> Any:
    """A column that mixes numbers with text becomes text, since only pandas could hold it as it is."""
    backend = backend or next(filter(find_spec, ("pandas", "polars", "pyarrow")), None)
    if backend is None:
        raise ModuleNotFoundError("a table needs pandas, polars or pyarrow")

    def uniform(cells: list[Any]) -> list[Any]:
        kinds = {type(cell) for cell in cells if cell is not None}
        if len(kinds) < 2 or backend == "pandas":
            return cells
        convert = float if kinds == {int, float} else str
        return [None if cell is None else convert(cell) for cell in cells]

    return nw.from_dict(
        {name: uniform(cells) for name, cells in columns.items()}, backend=backend
    ).to_native()
