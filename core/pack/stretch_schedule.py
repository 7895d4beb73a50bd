"""The schedule of stretches: every metre of both sides of each road, with or without a face."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..base.words import format_degrees, format_whole, tr
from ..corridor.alignment import format_chainage
from ..display.tables import Cell, Chip, TableColumn, TextTable
from ..report.schedule import translate_side
from ..report.staleness import without_stale_figures
from .assessment import PackAssessment
from .places import list_names

if TYPE_CHECKING:
    from ..corridor.stretches import Stretch

_MAX_NAMES = 12


def stretches_table(assessment: PackAssessment) -> TextTable:
    """Return a row for each length of one side of a road that is in one class, or that has no face."""
    columns = [
        TableColumn(tr("Stretch"), 16),
        TableColumn(tr("Alignment"), 40),
        TableColumn(tr("Side"), 12),
        TableColumn(tr("From"), 18, is_numeric=True),
        TableColumn(tr("To"), 18, is_numeric=True),
        TableColumn(tr("Length (m)"), 20, is_numeric=True),
        TableColumn(tr("Worst margin"), 24, is_numeric=True),
        TableColumn(tr("Class"), 22),
        TableColumn(tr("Faces"), 107),
    ]
    faces = without_stale_figures(assessment.faces_in_walls)
    rows: list[tuple[Stretch, list[Cell]]] = []
    for area, stretch in zip(assessment.areas, assessment.stretches):
        # There is none unless every face has one, since the worst may be the one without.
        worst_margin = format_degrees(faces.margin[area.rows].min(), signed=True)
        names = list_names(faces.names[area.rows], _MAX_NAMES)
        if assessment.faces.is_unlogged[area.rows[0]]:
            names = tr("Never logged: {names}").format(names=names)
        rows.append(
            (stretch, [area.name, *_place_cells(stretch), worst_margin, Chip.for_class(area.shown_class), names])
        )
    for gap in assessment.gaps:
        rows.append((gap, ["", *_place_cells(gap), "–", tr("Not logged"), tr("No face")]))

    strip_numbers = {(strip.road.name, strip.side): number for number, strip in enumerate(assessment.strips)}
    rows.sort(key=lambda row: (strip_numbers[row[0].align, row[0].side], row[0].near))
    return TextTable(columns, [cells for _, cells in rows])


def _place_cells(stretch: Stretch) -> list[Cell]:
    return [
        stretch.align,
        translate_side(stretch.side),
        format_chainage(stretch.ch_from, stretch.ch_unit),
        format_chainage(stretch.ch_to, stretch.ch_unit),
        format_whole(stretch.whole_metres),
    ]
