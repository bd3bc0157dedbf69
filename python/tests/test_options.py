"""Python's keyword arguments are the core's options, from which the command's flags are derived."""

import re
import subprocess
import sys
from typing import Literal, get_args, get_origin

import pytest

from netatlas._options import Options, RouteOptions, Rows


def flags_of(command):
    """Each with its possible values."""
    text = subprocess.run(
        [sys.executable, "-m", "netatlas", command, "-h"], capture_output=True, text=True, check=True
    ).stdout
    flags = {}
    for name, words in re.findall(r"^ +--([\w-]+)((?:(?!^ +-).)*)", text, re.MULTILINE | re.DOTALL):
        values = re.search(r"possible values: ([^\]]*)", words)
        flags[name.replace("-", "_")] = set(values[1].split(", ")) if values else set()
    return flags


@pytest.mark.parametrize(
    ("command", "options", "only_flags", "only_keywords"),
    [
        (
            "build",
            Options,
            {
                "nodes",
                "like",
                "reset",
                "threads",
                "alone",
                "view",
                "width",
                "scale",
                "ratio",
                "labels",
                "whole",
                "without",
                "rows",
            },
            {"pins", "open", "closed"},
        ),
        ("route", RouteOptions, {"json"}, set()),
    ],
)
def test_the_options_and_their_values_are_the_cores(command, options, only_flags, only_keywords):
    flags, keywords = flags_of(command), options.__annotations__
    assert flags.keys() - only_flags == keywords.keys() - only_keywords
    keywords = {name: get_args(kind)[0] if name == "measure" else kind for name, kind in keywords.items()}
    choices = {name: set(get_args(kind)) for name, kind in keywords.items() if get_origin(kind) is Literal}
    # The command also has words for the decimal marks, which a shell might take for something else.
    choices.pop("decimal", None)
    # It is for `save` and `table`.
    choices |= {"rows": set(get_args(Rows))} if "rows" in flags else {}
    assert choices == {name: values for name, values in flags.items() if values}
