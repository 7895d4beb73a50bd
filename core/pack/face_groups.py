"""Faces that have the same ratings, and so share a sheet."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Indices, Mask
from ..base.words import format_degrees, format_significant, tr
from ..display.tables import Cell, Chip, TableColumn, TextTable, with_like_rows_joined, without_empty_columns
from ..fields.face_table import FaceTable
from ..fields.schema import CALCULATED_FROM
from ..method.inputs import Topic, inputs_about
from ..report import schedule
from ..report.as_judged import typed_and_measured_apart
from ..report.notices import Notices
from ..report.totals import rows_worst_first
from ..verdict.findings import Standing, explain_code

_SHAPE_FIELDS = (*inputs_about(Topic.FACE), *inputs_about(Topic.MEASURED))
_SHARED_FIELDS = (*(name for name in CALCULATED_FROM if name not in _SHAPE_FIELDS), "domain")


def group_by_ratings(faces: FaceTable, is_chosen: Mask) -> list[Indices]:
    """Return the rows of the chosen faces that have the same ratings, design basis and domain, each group worst first.

    The groups are in the order of the schedule. Where SRFb follows from the height, β may differ within one.
    """
    columns = [faces.field_or_empty(name).tolist() for name in _SHARED_FIELDS]
    # A sheet marks its ratings as stale for all its faces, or for none.
    columns.append(faces.is_stale("domains").tolist())
    order = schedule.schedule_order(faces)
    groups: dict[str, list[int]] = {}
    for row in order[is_chosen[order]].tolist():
        # As text, because NaN differs from itself
        groups.setdefault(repr([cells[row] for cells in columns]), []).append(row)
    ranks = np.argsort(rows_worst_first(faces))
    return [np.array(sorted(rows, key=ranks.__getitem__)) for rows in groups.values()]


class FaceGroup:
    """What a sheet says of several faces with the same ratings, given worst first."""

    def __init__(self, notices: Notices, rows: Indices) -> None:
        self._notices = notices
        self._faces = notices.faces
        self._rows = rows.tolist()
        self._records = [self._describe_record(row) for row in self._rows]
        # What is on record alike for all of them, each item as "title: value"
        self.shared_record = [item for item in self._records[0] if all(item in record for record in self._records)]

    def faces_table(self) -> TextTable:
        """Return a row for each face: typed beside measured, its verdict, its doubts, and the rest of its record."""
        columns = [
            TableColumn(tr("Face"), 44),
            TableColumn(tr("Angle, as typed"), 20, is_numeric=True),
            TableColumn(tr("Angle, as measured"), 21, is_numeric=True),
            TableColumn(tr("Height, as typed (m)"), 21, is_numeric=True),
            TableColumn(tr("Height, as measured (m)"), 27, is_numeric=True),
            TableColumn(tr("Q-slope"), 17, is_numeric=True),
            TableColumn("β", 13, is_numeric=True),
            TableColumn(tr("Margin"), 17, is_numeric=True),
            TableColumn(tr("Class"), 20),
            TableColumn(tr("Doubts and record"), 110),
        ]
        rows = [self._make_row(row, record) for row, record in zip(self._rows, self._records)]
        return with_like_rows_joined(without_empty_columns(TextTable(columns, rows)))

    def explain_notes(self) -> list[str]:
        """Return a line for each note to which the table refers."""
        codes = {number: code for row in self._rows for number, code in self._notices.notes(row).items()}
        words = tr("Note {number}: {meaning}")
        return [words.format(number=number, meaning=explain_code(codes[number])) for number in sorted(codes)]

    def _make_row(self, row: int, record: list[str]) -> list[Cell]:
        faces = self._faces
        place = schedule.describe_chainages(faces, row)
        own_record = "; ".join(item for item in record if item not in self.shared_record)
        return [
            f"{faces.names[row]}\n{place}" if place else faces.names[row],
            *typed_and_measured_apart(faces, row, "angle"),
            *typed_and_measured_apart(faces, row, "height"),
            format_significant(faces.q[row]),
            format_degrees(faces.beta[row]),
            format_degrees(faces.margin[row], signed=True),
            Chip.for_class(faces.shown_class[row]),
            " ".join([*self._describe_findings(row), *own_record.split()]),
        ]

    def _describe_findings(self, row: int) -> list[str]:
        """Return a face's doubts, faults and waivers, and then its notes. The actions say what to do."""
        sentences = self._notices.doubts(row, with_remedies=False)
        findings = self._notices.findings[row]
        sentences += [each.sentence for each in findings if each.standing in (Standing.FAULT, Standing.WAIVED)]
        if numbers := sorted(self._notices.notes(row)):
            sentences.append(tr("Note {numbers}.").format(numbers=", ".join(map(str, numbers))))
        return sentences

    def _describe_record(self, row: int) -> list[str]:
        faces = self._faces
        return [*schedule.describe_site_record(faces, row), *schedule.describe_crosschecks(faces, row)]
