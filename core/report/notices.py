"""The flags of faces as sentences."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from .. import tool_fields
from ..method import flags
from ..method.inputs import INPUTS
from ..schema import CALCULATED_FROM
from ..sheets.columns import AS_TYPED
from ..words import tr
from .tables import Column, Table

_NAMED = 8


def codes(faces: Mapping[str, Any], row: int) -> list[str]:
    texts = (faces[name][row] for name in ("qs_flags", *tool_fields.FLAGS) if name in faces)
    return [code.strip() for text in texts if text for code in str(text).split(",") if code.strip()]


def sentence(code: str) -> str:
    """What a flag means on any face."""
    kind, _, name = code.partition(":")
    if kind == "missing" and name in INPUTS:
        return tr(flags.MISSING).format(fields=tr(flags.MISSING_SRF if name == "srf_a" else INPUTS[name].label))
    if kind == "invalid" and name in INPUTS:
        return tr("Impossible or unreadable: {field}.").format(field=tr(INPUTS[name].label))
    if code in flags.WARNINGS:
        return flags.warning(code)
    return tool_fields.sentence(code) if any(code in each for each in tool_fields.FLAGS.values()) else code


def of_face(faces: Mapping[str, Any], row: int) -> list[str]:
    """With the face's own values where one is at fault."""
    found, own = [], codes(faces, row)
    for code in own:
        kind, _, name = code.partition(":")
        if kind == "invalid" and name in INPUTS:
            found.append(flags.why_invalid(name, {each: faces[each][row] for each in CALCULATED_FROM}))
        else:
            found.append(sentence(code))
    if AS_TYPED in faces and faces[AS_TYPED][row] and faces["qs_class"][row] == "invalid":
        found.append(tr("As typed: {text}").format(text=faces[AS_TYPED][row]))
    return found


def numbered(faces: Mapping[str, Any]) -> dict[str, list[int]]:
    """The rows that have each flag. A flag's number in a pack is its place here, from 1."""
    found: dict[str, list[int]] = {}
    for row in range(len(faces["name"])):
        for code in codes(faces, row):
            found.setdefault(code, []).append(row)
    order = {code: place for place, code in enumerate(flags.ORDER)}
    return dict(sorted(found.items(), key=lambda item: (order.get(item[0], len(order)), item[0])))


def every_warning(faces: Mapping[str, Any], others: Sequence[str]) -> Table:
    """`others` are about the layer or the pack, and no flag of a face."""
    rows = []
    for number, (code, own) in enumerate(numbered(faces).items(), 1):
        names = ", ".join(faces["name"][own[:_NAMED]])
        rows.append([str(number), sentence(code), str(len(own)), names + ", …" * (len(own) > _NAMED)])
    rows += [["", each, "", ""] for each in others]
    columns = [Column(tr("No."), 9, True), Column(tr("Warning"), 150), Column(tr("Faces"), 17, True)]
    return Table([*columns, Column(tr("Among them"), 104)], rows or [["", tr("There are no warnings."), "", ""]])


def of_stacks(walls: Mapping[str, Any]) -> list[str]:
    """`walls` are the columns of `pit.stacks.describe_stacks`, with their results."""
    count, found = len(walls["qs_margin"]), []
    if steep := int((walls["qs_margin"] < 0).sum()):
        words = tr("Wall stacks whose inter-ramp angle is steeper than their β: {count} of {total}.")
        found.append(words.format(count=steep, total=count))
    words = tr("Wall stacks flagged {code}: {count}. {meaning}")
    for code, times in Counter(code for row in range(count) for code in stack_codes(walls, row)).most_common():
        found.append(words.format(code=code, count=times, meaning=sentence(code)))
    return found


def stack_codes(walls: Mapping[str, Any], row: int) -> list[str]:
    """An unrated stack lacks every rating, which its class says already."""
    return [code for code in codes(walls, row) if not code.startswith("missing:")]
