"""Turns a network into a map that reads like a road map."""

from . import _native
from ._build import build, load
from ._map import Map, Place
from ._options import Options, RouteOptions

__all__ = ["Map", "Options", "Place", "RouteOptions", "build", "load"]
__version__ = _native.VERSION
