"""The flags of faces as sentences."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ..base.words import tr
from ..display.tables import TableColumn, TextTable
from ..fields import tool_flags
from ..fields.face_table import FaceTable
from ..fields.schema import CALCULATED_FROM
from ..method import classes, flags
from ..method.inputs import INPUTS
from ..sheets.columns import AS_TYPED

_MAX_NAMES_PER_WARNING = 8


def explain_any_flag(code: str) -> str:
    """Return what a flag means on any face, or the code itself if it is unknown."""
    kind, _, name = code.partition(":")
    if kind == "missing" and name in INPUTS:
        label = flags.MISSING_SRF if name == "srf_a" else INPUTS[name].label
        return tr(flags.MISSING).format(fields=tr(label))
    if kind == "invalid" and name in INPUTS:
        return tr("Impossible or unreadable: {field}.").format(field=tr(INPUTS[name].label))
    if code in flags.WARNINGS:
        return flags.explain_warning(code)
    if any(code in codes for codes in tool_flags.FLAGS.values()):
        return tool_flags.explain_flag(code)
    return code


def face_warnings(faces: FaceTable, row: int) -> list[str]:
    """Return a sentence for each of a face's flags, with the face's own values where one is at fault."""
    warnings = []
    for code in faces.flag_codes(row):
        kind, _, name = code.partition(":")
        if kind == "invalid" and name in INPUTS:
            inputs = {field: faces[field][row] for field in CALCULATED_FROM}
            warnings.append(flags.explain_invalid(name, inputs))
        else:
            warnings.append(explain_any_flag(code))
    if AS_TYPED in faces and faces[AS_TYPED][row] and faces.margin_class[row] == classes.INVALID.code:
        warnings.append(tr("As typed: {text}").format(text=faces[AS_TYPED][row]))
    return warnings


def rows_by_flag(faces: FaceTable) -> dict[str, list[int]]:
    """Return the rows that have each flag: the calculation's flags in their order, and then the rest by name.

    A flag's number in a pack is its place here, from 1.
    """
    rows: dict[str, list[int]] = {}
    for row in range(len(faces)):
        for code in faces.flag_codes(row):
            rows.setdefault(code, []).append(row)
    places = {code: place for place, code in enumerate(flags.ORDER)}
    codes = sorted(rows, key=lambda code: (places.get(code, len(places)), code))
    return {code: rows[code] for code in codes}


def warnings_table(faces: FaceTable, others: Sequence[str]) -> TextTable:
    """Return each flag's number and meaning, how many faces have it, and the names of the first few.

    others: warnings about the layer or the pack, which are no flag of a face.
    """
    columns = [
        TableColumn(tr("No."), 9, is_numeric=True),
        TableColumn(tr("Warning"), 150),
        TableColumn(tr("Faces"), 17, is_numeric=True),
        TableColumn(tr("Among them"), 104),
    ]
    rows = []
    for number, (code, flagged_rows) in enumerate(rows_by_flag(faces).items(), 1):
        names = ", ".join(faces.names[flagged_rows[:_MAX_NAMES_PER_WARNING]])
        if len(flagged_rows) > _MAX_NAMES_PER_WARNING:
            names += ", …"
        rows.append([str(number), explain_any_flag(code), str(len(flagged_rows)), names])
    for warning in others:
        rows.append(["", warning, "", ""])
    if not rows:
        rows.append(["", tr("There are no warnings."), "", ""])
    return TextTable(columns, rows)


def stack_warnings(walls: FaceTable) -> list[str]:
    """Return sentences on how many wall stacks are too steep, and how many have each flag.

    walls: the columns of `pit.stacks.describe_stacks`, with their results.
    """
    warnings = []
    too_steep = int((walls.margin < 0).sum())
    if too_steep:
        words = tr("Wall stacks whose inter-ramp angle is steeper than their β: {count} of {total}.")
        warnings.append(words.format(count=too_steep, total=len(walls)))
    flag_counts: Counter[str] = Counter()
    for row in range(len(walls)):
        flag_counts.update(stack_flag_codes(walls, row))
    words = tr("Wall stacks flagged {code}: {count}. {meaning}")
    for code, count in flag_counts.most_common():
        warnings.append(words.format(code=code, count=count, meaning=explain_any_flag(code)))
    return warnings


def stack_flag_codes(walls: FaceTable, row: int) -> list[str]:
    """Return a wall stack's flags, but for the `missing:` ones.

    An unrated stack lacks every rating, which its class says already.
    """
    return [code for code in walls.flag_codes(row) if not code.startswith("missing:")]
