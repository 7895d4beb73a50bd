"""The flags of faces as sentences."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ..base.words import tr
from ..display.tables import TableColumn, TextTable
from ..fields import tool_flags
from ..fields.face_table import FaceTable
from ..fields.schema import CALCULATED_FROM
from ..method import flags
from ..method.inputs import INPUTS
from ..sheets.columns import AS_TYPED

_NAMED = 8


def explain_any_flag(code: str) -> str:
    """What a flag means on any face."""
    kind, _, name = code.partition(":")
    if kind == "missing" and name in INPUTS:
        return tr(flags.MISSING).format(fields=tr(flags.MISSING_SRF if name == "srf_a" else INPUTS[name].label))
    if kind == "invalid" and name in INPUTS:
        return tr("Impossible or unreadable: {field}.").format(field=tr(INPUTS[name].label))
    if code in flags.WARNINGS:
        return flags.explain_warning(code)
    return tool_flags.explain_flag(code) if any(code in each for each in tool_flags.FLAGS.values()) else code


def face_warnings(faces: FaceTable, row: int) -> list[str]:
    """With the face's own values where one is at fault."""
    found, own = [], faces.flag_codes(row)
    for code in own:
        kind, _, name = code.partition(":")
        if kind == "invalid" and name in INPUTS:
            found.append(flags.explain_invalid(name, {each: faces[each][row] for each in CALCULATED_FROM}))
        else:
            found.append(explain_any_flag(code))
    if AS_TYPED in faces and faces[AS_TYPED][row] and faces.margin_class[row] == "invalid":
        found.append(tr("As typed: {text}").format(text=faces[AS_TYPED][row]))
    return found


def rows_by_flag(faces: FaceTable) -> dict[str, list[int]]:
    """The rows that have each flag. A flag's number in a pack is its place here, from 1."""
    found: dict[str, list[int]] = {}
    for row in range(len(faces)):
        for code in faces.flag_codes(row):
            found.setdefault(code, []).append(row)
    order = {code: place for place, code in enumerate(flags.ORDER)}
    return dict(sorted(found.items(), key=lambda item: (order.get(item[0], len(order)), item[0])))


def warnings_table(faces: FaceTable, others: Sequence[str]) -> TextTable:
    """`others` are about the layer or the pack, and no flag of a face."""
    rows = []
    for number, (code, own) in enumerate(rows_by_flag(faces).items(), 1):
        names = ", ".join(faces.names[own[:_NAMED]])
        rows.append([str(number), explain_any_flag(code), str(len(own)), names + ", …" * (len(own) > _NAMED)])
    rows += [["", each, "", ""] for each in others]
    columns = [TableColumn(tr("No."), 9, True), TableColumn(tr("Warning"), 150), TableColumn(tr("Faces"), 17, True)]
    return TextTable(
        [*columns, TableColumn(tr("Among them"), 104)], rows or [["", tr("There are no warnings."), "", ""]]
    )


def stack_warnings(walls: FaceTable) -> list[str]:
    """`walls` are the columns of `pit.stacks.describe_stacks`, with their results."""
    count, found = len(walls.margin), []
    if steep := int((walls.margin < 0).sum()):
        words = tr("Wall stacks whose inter-ramp angle is steeper than their β: {count} of {total}.")
        found.append(words.format(count=steep, total=count))
    words = tr("Wall stacks flagged {code}: {count}. {meaning}")
    for code, times in Counter(code for row in range(count) for code in stack_codes(walls, row)).most_common():
        found.append(words.format(code=code, count=times, meaning=explain_any_flag(code)))
    return found


def stack_codes(walls: FaceTable, row: int) -> list[str]:
    """An unrated stack lacks every rating, which its class says already."""
    return [code for code in walls.flag_codes(row) if not code.startswith("missing:")]
