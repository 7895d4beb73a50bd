"""The alignments of a LandXML 1.x file.

`landxml_file.py` parses the file, and `landxml_alignment.py` draws each alignment in it.
"""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.lengths import METRES_PER_FOOT
from ..base.listener import Listener
from ..base.naming import free_name
from ..base.words import tr
from .landxml_alignment import MAX_POINTS, trace_alignment
from .landxml_file import Node, read_tree
from .landxml_values import AlignmentValueReader

_METRES_PER_LINEAR_UNIT = {
    "millimeter": 0.001,
    "centimeter": 0.01,
    "meter": 1.0,
    "metre": 1.0,
    "kilometer": 1000.0,
    "foot": METRES_PER_FOOT,
    "internationalfoot": METRES_PER_FOOT,
    "ussurveyfoot": 1200 / 3937,
    "inch": 0.0254,
    "mile": 1609.344,
}
# Wide enough for the US survey foot to count as a foot
_FOOT_TOLERANCE_M = 1e-5
_MAX_NAMES_IN_MESSAGE = 30


class AlignmentFile(NamedTuple):
    """What was read from a LandXML file."""

    lines: dict[str, Numbers]  # x, y and chainage, by name
    unit: str  # of all three: "m" or "ft"
    crs: str  # as EPSG:code or WKT; may be empty


def read_landxml(path: Path, listener: Listener, only: str = "") -> AlignmentFile:
    """Return the alignments of a file, or `only` the one of that name. Any unit but feet is converted to metres."""
    root = read_tree(path, listener.progress)
    metres_per_unit = read_linear_unit(root, path, listener)
    in_feet = is_foot(metres_per_unit)
    named_points = {point.attributes.get("name"): point for point in root.find_all("CgPoint")}

    lines: dict[str, Numbers] = {}
    taken_names: set[str] = set()
    names_in_file = []
    point_count = 0
    for number, alignment in enumerate(root.find_all("Alignment"), 1):
        name = alignment.attributes.get("name", "").strip() or str(number)
        names_in_file.append(name)
        if only and name.lower() != only.strip().lower():
            continue
        line = trace_alignment(alignment, AlignmentValueReader(name, path, metres_per_unit, named_points, listener))
        if line is None:
            continue
        lines[free_name(name, taken_names)] = line if in_feet else line * metres_per_unit
        point_count += len(line)
        if point_count > MAX_POINTS:
            raise QslopeError(tr("“{path}” holds too much to draw at once. Name one alignment.").format(path=path.name))
    if not lines:
        raise _nothing_read_error(path, only, names_in_file)
    return AlignmentFile(lines, "ft" if in_feet else "m", read_crs(root))


def _nothing_read_error(path: Path, only: str, names_in_file: list[str]) -> QslopeError:
    if only and names_in_file:
        words = tr("“{path}” has no alignment “{name}”. It has {names}.")
        names = ", ".join(names_in_file[:_MAX_NAMES_IN_MESSAGE])
        return QslopeError(words.format(path=path.name, name=only, names=names))
    return QslopeError(tr("“{path}” holds no alignment.").format(path=path.name))


def read_linear_unit(root: Node, path: Path, listener: Listener) -> float:
    """Return the metres in the file's unit of length."""
    stated = []
    for units in root.find_all("Units"):
        stated += [system.attributes.get("linearUnit", "") for system in units.children]
    if not any(stated):
        listener.warn(tr("“{path}” names no unit of length. Metres were taken.").format(path=path.name))
        return 1.0
    unit = stated[0]
    if unit.lower() not in _METRES_PER_LINEAR_UNIT:
        raise QslopeError(tr("“{path}” has the unknown unit “{unit}”.").format(path=path.name, unit=unit[:40]))
    return _METRES_PER_LINEAR_UNIT[unit.lower()]


def read_level_unit(root: Node, linear_unit: float) -> float:
    """Return the metres in the file's unit of levels, which is the `linear_unit` unless it names another."""
    for units in root.find_all("Units"):
        for system in units.children:
            stated = system.attributes.get("elevationUnit", "").lower().replace("feet", "foot")
            if stated in _METRES_PER_LINEAR_UNIT:
                return _METRES_PER_LINEAR_UNIT[stated]
    return linear_unit


def is_foot(metres_per_unit: float) -> bool:
    """Return whether a unit is either kind of foot."""
    return abs(metres_per_unit - METRES_PER_FOOT) < _FOOT_TOLERANCE_M


def read_crs(root: Node) -> str:
    """Return the file's CRS as EPSG:code, or else as WKT, or else as empty text."""
    system = root.find("CoordinateSystem")
    if system is None:
        return ""
    code = re.fullmatch(r"(?i)\s*(?:epsg:)?\s*([1-9][0-9]{3,5})\s*", system.attributes.get("epsgCode", ""))
    if code:
        return f"EPSG:{code[1]}"
    return system.attributes.get("ogcWktCode", "")
