"""The schedules of faces, stretches, zones and wall stacks."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...core.base.words import format_degrees, format_whole, tr
from ...core.display.tables import Cell, Chip, TableColumn, TextTable
from ...core.fields.face_table import FaceTable
from ...core.pack.assessment import Assessment
from ...core.pit import schedules
from ...core.report.notices import Notices
from ...core.report.schedule import faces_table, translate_side
from ...core.report.staleness import without_stale_figures
from .canvas import Page, table_pages

if TYPE_CHECKING:
    from ...core.corridor.stretches import Stretch

_MAX_NAMES_IN_STRETCH = 12


def schedule_pages(assessment: Assessment, notices: Notices) -> list[Page]:
    """Return the schedule of faces, and then any of stretches, zones and wall stacks."""
    pages = table_pages(tr("Schedule of faces"), faces_table(notices))
    if assessment.stretches:
        pages += table_pages(tr("Schedule of stretches"), _stretch_table(assessment))
    if assessment.zones:
        pages += table_pages(tr("Schedule of zones"), schedules.zones_table(assessment.zones.table))
    if assessment.walls and len(assessment.walls.stacks.lines):
        pages += table_pages(tr("Wall stacks, worst first"), schedules.stacks_table(assessment.walls.stacks.assessed))
    return pages


def _stretch_table(assessment: Assessment) -> TextTable:
    """Return the schedule of stretches: a row for each length of one side of a road that is in one class."""
    columns = [
        TableColumn(tr("Alignment"), 40),
        TableColumn(tr("Side"), 12),
        TableColumn(tr("From"), 18, is_numeric=True),
        TableColumn(tr("To"), 18, is_numeric=True),
        TableColumn(tr("Length (m)"), 20, is_numeric=True),
        TableColumn(tr("Worst margin"), 24, is_numeric=True),
        TableColumn(tr("Class"), 20),
        TableColumn(tr("Faces"), 120),
    ]
    current = without_stale_figures(assessment.faces_in_walls)
    rows = [_stretch_cells(current, stretch) for stretch in assessment.stretches]
    return TextTable(columns, rows)


def _stretch_cells(faces: FaceTable, stretch: Stretch) -> list[Cell]:
    from ...core.corridor.alignment import format_chainage

    # There is none unless every face has one, since the worst may be the one without.
    worst_margin = faces.margin[stretch.faces].min()
    names = ", ".join(faces.names[stretch.faces[:_MAX_NAMES_IN_STRETCH]])
    if len(stretch.faces) > _MAX_NAMES_IN_STRETCH:
        names += ", …"
    return [
        stretch.align,
        translate_side(stretch.side),
        format_chainage(stretch.ch_from, stretch.ch_unit),
        format_chainage(stretch.ch_to, stretch.ch_unit),
        format_whole(stretch.length),
        format_degrees(worst_margin, signed=True),
        Chip.for_class(stretch.qs_class),
        names,
    ]
