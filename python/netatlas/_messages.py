"""The core names options as the command line does. Here they become keyword arguments."""

import re
from typing import get_args

from ._options import Options, Shape

_VALUES = {"yes": "True", "no": "False"} | {shape: f'"{shape}"' for shape in get_args(Shape)}
_QUOTED = r'"(?:[^"\\]|\\.)*"'
# Text in quotes is the user's, and is matched only to be passed over.
_FLAG = re.compile(
    rf"{_QUOTED}|(?<=[ (])--([a-z][a-z-]*)(?: ({_QUOTED}|(?:{'|'.join(_VALUES)})\b))?( (?=--))?"
)


def in_python(message: str) -> str:
    def keyword(match: re.Match[str]) -> str:
        name, value = (match[1] or "").replace("-", "_"), match[2] or ""
        if name not in Options.__optional_keys__ and name != "nodes":
            return match[0]
        return f"{name}={_VALUES.get(value, value)}{', ' if match[3] else ''}"

    return _FLAG.sub(keyword, message)


def is_guess(note: str) -> bool:
    """A guess ends with the options that change it."""
    return "(see --" in note


def offers_edges(refusal: str, source: object, target: object) -> bool:
    """Whether it is for a table with several readings, of which one has edges between these columns."""
    return f'(source="{source}", target="{target}")' in refusal
