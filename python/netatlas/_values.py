"""Python's values as JSON has them."""

import json
import math
import sys
from collections.abc import Mapping
from decimal import Decimal
from numbers import Integral, Real
from typing import Any


def is_instance(value: object, module: str, name: str) -> bool:
    """Asks without importing the module: whoever holds such a value has done that."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def plain(value: Any) -> Any:
    """None for a missing value, and text for one that JSON has no form for."""
    if value is None or isinstance(value, str | bool):
        return value
    if is_instance(value, "numpy", "datetime64") or is_instance(value, "numpy", "timedelta64"):
        return None if value != value else str(value)
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real | Decimal):
        number = float(value)
        return number if math.isfinite(number) else None if math.isnan(number) else str(number)
    if isinstance(value, Mapping):
        return {str(name): plain(member) for name, member in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, set | frozenset):
        # A set's order changes from run to run, and the map must not.
        return sorted(map(plain, value), key=str)
    if is_instance(value, "numpy", "ndarray") or is_instance(value, "numpy", "bool_"):
        return plain(value.tolist())
    pandas = sys.modules.get("pandas")
    return None if pandas and (value is pandas.NA or value is pandas.NaT) else str(value)


def to_json(settings: Mapping[str, Any]) -> str:
    """Leaves out what is None, which is then not given."""
    return json.dumps({name: plain(value) for name, value in settings.items() if value is not None})
