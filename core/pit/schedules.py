"""The schedules of wall zones and wall stacks, with their doubts in sentences."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.array_types import Indices
from ..base.flag_text import split_flags
from ..base.words import format_degrees, format_number, format_significant, format_whole, tr, tr_noop
from ..display.tables import TableColumn, TextTable
from ..fields import tool_fields
from ..fields.face_table import FaceTable
from ..method.classes import EXCEEDS
from ..method.flags import HIGH_SLOPE_M
from ..report.advice import advise_reader
from ..report.totals import face_areas, format_total, rows_worst_first, verdict_cells, verdict_columns
from ..verdict.findings import Finding, Findings, Standing, explain_remedy

# What a zone's flags say of its wall, in brief. The schedule of stacks has the reasons.
_WALL_SENTENCES = {
    "wall_steep": tr_noop("A stack is too steep."),
    "wall_doubt": tr_noop("A stack is doubtful or unrated."),
    "wall_high": tr_noop("It is over {high} m high."),
}
# The commonest doubts of a stack, in brief. The pack's doubts and warnings have them in full, with what to do.
_STACK_DOUBTS = {
    "high_slope": tr_noop("Wall {height} m high."),
    "bench_doubt": tr_noop("Not every bench is within β."),
    "mixed": tr_noop("Rock of mixed quality."),
    "overall_steep": tr_noop("Over β from toe to crest."),
}

_MAX_NAMES_IN_STACK = 7


def zones_table(zones: FaceTable, faces: FaceTable, members: Sequence[Indices]) -> TextTable:
    """Return a row for each zone, with the worst of its faces and what its wall says.

    members: the rows of the `faces` in each zone. Their areas are those of the totals.
    """
    columns = [
        TableColumn(_field_title("zone"), 12),
        TableColumn(_field_title("domain"), 30),
        TableColumn(_field_title("sector"), 25),
        TableColumn(tr("Levels (m)"), 22),
        TableColumn(tr("Faces"), 15, is_numeric=True),
        TableColumn(tr("Faces over β"), 16, is_numeric=True),
        TableColumn(_field_title("face_area"), 20, is_numeric=True),
        TableColumn(tr("Steepest"), 19, is_numeric=True),
        TableColumn(tr("Lowest β"), 16, is_numeric=True),
        TableColumn(tr("Worst margin"), 17, is_numeric=True),
        TableColumn(tr("Class"), 19),
        TableColumn(tr("Its wall"), 78),
    ]
    rows = []
    for row in range(len(zones)):
        sentences = [_WALL_SENTENCES[code] for code in split_flags(zones["z_flags"][row]) if code in _WALL_SENTENCES]
        cells = [
            zones["zone"][row] or "",
            zones["domain"][row] or "",
            zones["sector"][row] or "",
            _format_levels(zones.toe_level[row], zones["m_crest_z"][row]),
            format_whole(zones["face_count"][row]),
            str((faces.verdict[members[row]] == EXCEEDS).sum()),
            format_total(faces, face_areas(faces), np.isin(np.arange(len(faces)), members[row])),
            *verdict_cells(zones, row),
            " ".join(map(tr, sentences)).format(high=format_number(HIGH_SLOPE_M)),
        ]
        rows.append(cells)
    return TextTable(columns, rows)


def stacks_table(walls: FaceTable) -> TextTable:
    """Return a row for each assessed stack, the worst first. Its angle, β and margin are those of its worst run."""
    columns = [
        TableColumn(tr("Stack"), 16),
        TableColumn(tr("Faces, from the toe up"), 62),
        TableColumn(tr("Benches"), 18, is_numeric=True),
        TableColumn(tr("Height (m)"), 15, is_numeric=True),
        TableColumn(tr("Overall"), 16, is_numeric=True),
        TableColumn(tr("Worst run of benches"), 24),
        # A stack is judged on an inter-ramp angle, so this takes the place of the column "Angle".
        TableColumn(tr("Inter-ramp"), 21, is_numeric=True),
        *verdict_columns()[1:],
        TableColumn(tr("Doubts"), 74),
    ]
    findings = Findings(walls)
    rows = []
    for row in rows_worst_first(walls):
        doubts = [finding for finding in findings[row] if finding.standing is Standing.DOUBT]
        cells = [
            walls.names[row],
            _shorten_names(walls["faces"][row]),
            format_whole(walls["benches"][row]),
            format_significant(walls["m_height"][row]),
            format_degrees(walls["overall"][row]),
            f"{walls['worst_run'][row]} ({format_significant(walls.height[row])} m)",
            *verdict_cells(walls, row),
            " ".join(_word_doubt(doubt, walls["wall_ht"][row]) for doubt in doubts),
        ]
        rows.append(cells)
    return TextTable(columns, rows)


def _shorten_names(listed: str) -> str:
    """Return the names of a stack's faces, or those at its toe and at its crest if they would fill many lines."""
    names = listed.split(", ")
    if len(names) <= _MAX_NAMES_IN_STACK:
        return listed
    return ", ".join([*names[:2], "…", *names[-2:]])


def _word_doubt(doubt: Finding, wall_height: float) -> str:
    """Return a stack's doubt in brief. That of a high slope gives the whole wall's height, in metres."""
    if doubt.code in _STACK_DOUBTS:
        return tr(_STACK_DOUBTS[doubt.code]).format(height=format_significant(wall_height))
    return advise_reader(doubt.sentence.removesuffix(explain_remedy(doubt.code)).strip(), [doubt.code])


def _format_levels(toe: float, crest: float) -> str:
    """Return the span from toe to crest in whole metres, or empty text where there is none."""
    if toe < crest:
        return tr("{low} to {high}").format(low=format_number(round(toe)), high=format_number(round(crest)))
    return ""


def _field_title(name: str) -> str:
    return tool_fields.FIELDS[name].title
