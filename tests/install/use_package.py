"""Uses an installed package, beside the trips.csv that run.sh wrote."""

from importlib.resources import files

import netatlas
from netatlas import _native

trips = netatlas.build("trips.csv")
assert trips.route("Oslo", "Hull") == ["Oslo", "Bergen", "Hull"]
trips.save("from-python.html")

shown, _ = trips._repr_mimebundle_()
assert {"image/png", "application/vnd.jupyter.widget-view+json"} <= shown.keys()
assert all(_native.widget_part(part) for part in ("loader", "viewer", "engine"))
assert all(files(netatlas).joinpath(name).is_file() for name in ("py.typed", "_native.pyi"))
