"""NumPy's arrays, and the vectors in a data frame, which reach the core as they are and not as text."""

import io
import sys
from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

from ._frames import Frame
from ._values import is_instance

# Fewer columns are quick as text too.
_LEAST_NUMBERED = 16


class Vectors(NamedTuple):
    array: Any
    # What else is known of each row.
    rows: Frame | None = None

    def to_npy(self) -> bytes:
        # Positions keep all their digits.
        kind = "<f8" if self.array.shape[1:] == (2,) else "<f4"
        file = io.BytesIO()
        sys.modules["numpy"].save(file, self.array.astype(kind, copy=False))
        return file.getvalue()


def of_array(array: Any, options: Mapping[str, Any]) -> Vectors | Frame:
    """Unless a shape is given, a square array is a matrix, and a narrow one of ids a list of edges."""
    if array.ndim != 2:
        raise ValueError(f"expected an array with rows and columns, found one of the shape {array.shape}")
    count, width = array.shape
    is_table = count == width or array.dtype.kind not in "fiub" or (width <= 3 and array.dtype.kind != "f")
    if options.get("shape") == "vectors" or not (is_table or options.get("shape")):
        return Vectors(array)
    return Frame(dict(enumerate(array.T.tolist())))


def in_frame(frame: Frame, options: Mapping[str, Any]) -> Vectors | None:
    """Those of the one column that rows are compared by, or of many numbered columns of fractions."""
    numpy, chosen = sys.modules.get("numpy"), compared_columns(options)
    if numpy is None or len(frame) == 0 or options.get("shape") not in (None, "vectors"):
        return None
    numbered: list[Hashable] = [name for name in frame.columns if isinstance(name, int)]
    if len(chosen) == 1 and _are_vectors(frame.columns.get(chosen[0], [None])):
        names, array = chosen, numpy.array(frame.columns[chosen[0]], dtype="<f4")
    elif not chosen and _LEAST_NUMBERED <= len(numbered) != len(frame) and _has_fractions(frame, numbered):
        names, array = numbered, numpy.array([frame.columns[name] for name in numbered], dtype="<f4").T
    else:
        return None
    others = {name: cells for name, cells in frame.columns.items() if name not in names}
    return Vectors(array, Frame(others, frame.index))


def compared_columns(options: Mapping[str, Any]) -> list[Hashable]:
    chosen = options.get("similar_by")
    return [] if chosen is None else list(chosen) if isinstance(chosen, list | tuple) else [chosen]


def _has_fractions(frame: Frame, names: list[Hashable]) -> bool:
    return all(isinstance(frame.columns[name][0], float) for name in names)


def _are_vectors(cells: list[Any]) -> bool:
    """The core tells what is wrong with any others."""
    are_lists = all(isinstance(cell, list) or is_instance(cell, "numpy", "ndarray") for cell in cells)
    is_even = are_lists and len({len(cell) for cell in cells}) == 1 and len(cells[0]) > 2
    return is_even and not isinstance(cells[0][0], str)
