"""What the command needs of pyogrio and its GDAL beyond their plain calls."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import pyogrio

# pyogrio has no public way to declare a layer of curves, or to open one of any shape with Z or M.
from pyogrio._geometry import GEOMETRY_TYPE_CODES, GEOMETRY_TYPES

from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from . import wkb

ERRORS = (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError)
# Before this, GDAL can't write Arrow, or reads Booleans into the wrong rows.
_OLDEST_GDAL = (3, 8, 3)
# A layer of any shape with Z (a code that is signed on Windows), with M, and with both
for _code in (wkb.Z_BIT, -wkb.Z_BIT, wkb.WITH_M, wkb.WITH_Z + wkb.WITH_M):
    GEOMETRY_TYPES.setdefault(_code, "Unknown")


def check_version() -> None:
    """Refuse a pyogrio that was built on too old a GDAL."""
    if pyogrio.__gdal_version__ < _OLDEST_GDAL:
        words = tr("The command needs GDAL 3.8.3 or later, and pyogrio has {version}. Install pyogrio with pip.")
        raise QslopeError(words.format(version=pyogrio.__gdal_version_string__))


def type_code(name: str) -> int:
    """Return the ISO code of a geometry type that pyogrio names."""
    return wkb.iso_code(GEOMETRY_TYPE_CODES.get(name, wkb.ANY_SHAPE))


def type_name(code: int) -> str:
    """Return a name by which pyogrio takes the geometry type with this ISO code."""
    name = f"ISO {code}"
    # GDAL marks Z with a bit on the shapes that are older than the ISO standard.
    if wkb.WITH_Z <= code <= wkb.WITH_Z + wkb.NAMES.index("GEOMETRYCOLLECTION"):
        code = (code - wkb.WITH_Z) | wkb.Z_BIT
    GEOMETRY_TYPE_CODES[name] = code
    return name


@contextmanager
def reading_feature_by_feature() -> Iterator[None]:
    """Turn off the drivers' own short cuts to Arrow.

    In GDAL 3.12, GeoPackage's gives 1970-01-01 for a date that it can't read, and FlatGeobuf's
    gives a damaged column when the last face has no geometry.
    """
    names = ("OGR_GPKG_STREAM_BASE_IMPL", "OGR_FLATGEOBUF_STREAM_BASE_IMPL")
    before = {name: pyogrio.get_gdal_config_option(name) for name in names}
    pyogrio.set_gdal_config_options(dict.fromkeys(names, True))
    try:
        yield
    finally:
        pyogrio.set_gdal_config_options(before)


@contextmanager
def relayed_warnings(listener: Listener) -> Iterator[None]:
    """Pass each of GDAL's warnings to `listener` once, if the block succeeds."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        # Only pyogrio's name for the layer's type lacks M. The geometries keep it.
        warnings.filterwarnings("ignore", r"Measured \(M\) geometry types")
        # A time zone in a GeoPackage, which GDAL itself writes and reads
        warnings.filterwarnings("ignore", "Non-conformant content for record .* successfully parsed")
        yield
    for message in dict.fromkeys(str(each.message) for each in caught):
        listener.warn(tr("The faces have no CRS.") if "'crs' was not provided" in message else message)
