"""The sentences of a pack's findings that say where some faces are."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ..base.array_types import Mask
from ..base.words import tr
from ..report.totals import rows_worst_first
from .assessment import Area, PackAssessment
from .places import describe_stretch, has_several_roads, list_names, name_wall, shorten_name

_MAX_STRETCHES_NAMED = 4
_MAX_OTHERS_NAMED = 10


def locate_faces(assessment: PackAssessment, is_counted: Mask) -> str:
    """Return sentences that name the zones or stretches with these faces, and those of them that are in none."""
    faces = assessment.faces_in_walls
    order = rows_worst_first(faces)
    place_in_order = np.argsort(order)
    areas = [area for area in assessment.areas if is_counted[area.rows].any()]
    areas.sort(key=lambda area: place_in_order[area.rows].min())
    is_left = is_counted.copy()
    for area in areas:
        is_left[area.rows] = False

    sentences = [_name_areas(assessment, areas)] if areas else []
    if is_left.any():
        words = tr("It also applies to {names}.") if areas else tr("This applies to {names}.")
        names = map(shorten_name, faces.names[order[is_left[order]]])
        sentences.append(words.format(names=list_names(names, _MAX_OTHERS_NAMED)))
    return " ".join(sentences)


def name_main_wall(assessment: PackAssessment, is_counted: Mask) -> str:
    """Return the sentence that names the domain and sector of a pit with most of these faces, if it has several."""
    zones = assessment.zones
    if zones is None:
        return ""
    counts: Counter[str] = Counter()
    for domain, sector, rows in zip(zones.table["domain"], zones.table["sector"], zones.members):
        counts[name_wall(domain, sector)] += int(is_counted[rows].sum())
    for place, count in counts.most_common(1):
        if place and count > 1:
            return tr("The wall most affected ({place}) has {count} of these faces.").format(count=count, place=place)
    return ""


def _name_areas(assessment: PackAssessment, areas: list[Area]) -> str:
    """Return the sentence for these zones or stretches, which are worst first. Of many, it names the worst."""
    with_road = has_several_roads(assessment)
    if assessment.strips:
        words = (
            tr("This occurs along stretches {names}.") if len(areas) > 1 else tr("This occurs along stretch {names}.")
        )
        most = _MAX_STRETCHES_NAMED
    else:
        words = tr("This occurs in zones {names}.") if len(areas) > 1 else tr("This occurs in zone {names}.")
        most = _MAX_OTHERS_NAMED
    names = [
        f"{area.name} ({describe_stretch(area.stretch, with_road=with_road)})" if area.stretch else area.name
        for area in areas
    ]
    return words.format(names=list_names([*sorted(names[:most]), *names[most:]], most))
