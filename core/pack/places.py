"""Where the faces of a pack are, in words."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..base.array_types import Indices, Mask
from ..base.cell_values import as_text
from ..base.words import format_number, tr
from ..corridor.alignment import format_chainage
from ..fields.face_table import FaceTable
from ..method import classes
from ..report.schedule import describe_place, translate_side
from ..report.totals import rows_worst_first
from .assessment import Area, PackAssessment

if TYPE_CHECKING:
    from ..corridor.stretches import Stretch

# Beyond so many, the faces that are in no zone or stretch are taken together by class.
_MAX_FACES_ON_THEIR_OWN = 40
_MAX_NAME_CHARACTERS = 60


def list_names(names: Iterable[str], most: int) -> str:
    """Return the first names as a list in words, and how many more there are."""
    names = list(names)
    if len(names) > most:
        return tr("{names} and {count} more").format(names=", ".join(names[:most]), count=len(names) - most)
    if len(names) > 1:
        return tr("{names} and {last}").format(names=", ".join(names[:-1]), last=names[-1])
    return "".join(names)


def shorten_name(name: str) -> str:
    """Return a user's name for something on one line, and short enough not to crowd out the sentence around it."""
    name = " ".join(name.split())
    return name if len(name) <= _MAX_NAME_CHARACTERS else f"{name[: _MAX_NAME_CHARACTERS - 1]}…"


def find_open_areas(assessment: PackAssessment) -> list[Area]:
    """Return the zones or stretches that have a face which is not within β, worst first.

    Such a face that is in none of them, as under a worse one on a road, is an area of its own.
    """
    faces = assessment.faces_in_walls
    is_open = faces.verdict != classes.WITHIN
    areas = [area for area in assessment.areas if is_open[area.rows].any()]
    is_left = is_open.copy()
    for area in areas:
        is_left[area.rows] = False
    order = rows_worst_first(faces)
    areas += _areas_of_single_faces(faces, order[is_left[order]])
    place_in_order = np.argsort(order)
    return sorted(areas, key=lambda area: place_in_order[area.rows].min())


def _areas_of_single_faces(faces: FaceTable, rows: Indices) -> list[Area]:
    first_rows, other_rows = np.split(rows, [_MAX_FACES_ON_THEIR_OWN])
    areas = [Area(faces.names[row], faces.shown_class[row], np.array([row])) for row in first_rows]
    for code in dict.fromkeys(faces.shown_class[other_rows]):
        areas.append(Area(tr("Other faces"), code, other_rows[faces.shown_class[other_rows] == code]))
    return areas


def has_several_roads(assessment: PackAssessment) -> bool:
    """Return whether a chainage needs the name of its road."""
    return len({strip.road.name for strip in assessment.strips}) > 1


def describe_stretch(stretch: Stretch, *, with_road: bool) -> str:
    """Return a stretch's chainages and side, such as "12+480–12+600 L"."""
    start = format_chainage(stretch.ch_from, stretch.ch_unit)
    end = format_chainage(stretch.ch_to, stretch.ch_unit)
    # A dash would be hard to tell from a minus sign.
    separator = " … " if "−" in start + end else "–"
    place = f"{start}{separator}{end} {translate_side(stretch.side)}"
    return f"{shorten_name(stretch.align)} {place}" if with_road else place


def describe_area(assessment: PackAssessment, area: Area, sectors: Sequence[str | None]) -> str:
    """Return where a zone, a stretch or a face is. `sectors` are those of all the faces."""
    faces = assessment.faces
    if area.stretch:
        return describe_stretch(area.stretch, with_road=has_several_roads(assessment))
    if assessment.zones and area.name in assessment.zones.table["zone"]:
        return describe_wall(faces, area.rows, sectors[area.rows[0]])
    if len(area.rows) == 1:
        return describe_place(faces, area.rows[0], with_road=has_several_roads(assessment))
    return tr("See the schedule of faces")


def name_wall(domain: str | None, sector: str | None) -> str:
    """Return a domain and a sector of dip directions, as far as they are known."""
    facing = tr("facing {sector}°").format(sector=sector) if sector else ""
    return ", ".join(filter(None, (shorten_name(domain or ""), facing)))


def describe_wall(faces: FaceTable, rows: Indices | Mask, sector: str | None) -> str:
    """Return the domain of some faces or stacks, the way that they look, and their levels."""
    domains = filter(None, map(as_text, faces.field_or_empty("domain")[rows]))
    parts = [name_wall(list_names(dict.fromkeys(domains), 2), sector)]
    toes, crests = faces.toe_level[rows], faces["m_crest_z"][rows]
    if np.isfinite(toes).any() and np.isfinite(crests).any():
        low, high = format_number(round(np.nanmin(toes))), format_number(round(np.nanmax(crests)))
        parts.append(tr("levels {low} to {high} m").format(low=low, high=high))
    return ",\n".join(filter(None, parts))
