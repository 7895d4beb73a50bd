"""What the header of a table of points calls its columns."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from ..base.errors import QslopeError
from ..base.lengths import METRES_PER_FOOT
from ..base.words import tr

# For x, y and z. Each name that is found goes before the later ones: a table may have both a level and a height.
_AXIS_NAMES = (
    ("easting", "east", "este", "rechtswert", "x", "e", "longitude", "lon"),
    ("northing", "north", "norte", "hochwert", "y", "n", "latitude", "lat"),
    ("z", "elevation", "elev", "rl", "level", "cota", "elevacion", "altitude", "alt", "hohe", "height", "h"),
)
_CLASS_NAMES = ("classification", "scalarclassification", "class")
_UNIT = re.compile(r"[\s_(\[]+(m|metres|meters|ft|usft|ftus|feet)[)\]]?$")
_FILLER = re.compile(r"coord(inate|enada)?|point|pos(ition)?|[^a-z]")


def find_named_columns(headers: Sequence[str], name: str) -> list[int] | None:
    """Return the columns of x, y and z, and of the class if there is one; or None if these are no such headers."""
    names = list(map(_bare_name, headers))
    columns = []
    for known in _AXIS_NAMES:
        found = next((each for each in known if each in names), None)
        if found is None:
            return None
        if names.count(found) > 1:
            words = tr("“{name}” has two columns “{header}”. Remove or rename one.")
            raise QslopeError(words.format(name=name, header=headers[names.index(found)]))
        columns.append(names.index(found))
    return columns + [names.index(each) for each in _CLASS_NAMES if each in names][:1]


def names_an_axis(headers: Sequence[str]) -> bool:
    """Return whether any of the headers is a name for x, y or z."""
    return any(_bare_name(header) in known for header in headers for known in _AXIS_NAMES)


def stated_units(headers: Sequence[str], columns: Sequence[int]) -> tuple[float | None, float | None]:
    """Return the metres in a unit of the plan and of the levels, where the headers of x and z say."""
    units: list[float | None] = []
    for column in (columns[0], columns[2]):
        unit = _UNIT.search(headers[column].lower())
        if unit is None:
            units.append(None)
        else:
            units.append(1.0 if unit[1].startswith("m") else METRES_PER_FOOT)
    return units[0], units[1]


def _bare_name(header: str) -> str:
    plain = unicodedata.normalize("NFKD", header).encode("ascii", "ignore").decode().lower().strip()
    return _FILLER.sub("", _UNIT.sub("", plain))
