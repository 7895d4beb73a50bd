"""The schedules of faces, stretches, zones and wall stacks."""

from __future__ import annotations

from ...core.base.words import tr
from ...core.display.tables import with_like_rows_joined, without_empty_columns
from ...core.pack.assessment import PackAssessment
from ...core.pack.stretch_schedule import stretches_table
from ...core.pit import schedules
from ...core.report.notices import Notices
from ...core.report.schedule import faces_table
from .canvas import Page, table_pages


def schedule_pages(assessment: PackAssessment, notices: Notices) -> list[Page]:
    """Return the schedule of faces, and then any of stretches, zones and wall stacks."""
    faces = faces_table(notices, assessment.is_doubted_by_stack)
    pages = table_pages(tr("Schedule of faces"), with_like_rows_joined(without_empty_columns(faces)))
    if assessment.stretches:
        pages += table_pages(tr("Schedule of stretches"), stretches_table(assessment))
    if zones := assessment.zones:
        table = schedules.zones_table(zones.table, assessment.faces, zones.members)
        pages += table_pages(tr("Schedule of zones"), table)
    if assessment.walls and len(assessment.walls.stacks.lines):
        pages += table_pages(tr("Wall stacks, worst first"), schedules.stacks_table(assessment.walls.stacks.assessed))
    return pages
