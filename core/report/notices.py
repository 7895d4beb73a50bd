"""The findings of faces, gathered for a pack: open doubts apart from all else."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base.words import format_number, tr
from ..display.tables import Cell, Chip, TableColumn, TextTable
from ..fields.face_table import FaceTable
from ..method import classes, flags
from ..sheets.columns import AS_TYPED
from ..verdict.findings import Findings, Standing, explain_code, explain_remedy
from .advice import advise_reader
from .field_titles import with_field_titles

_MAX_NAMES_PER_WARNING = 8
# The order in which a pack numbers its warnings
_NUMBERING = (Standing.DOUBT, Standing.FAULT, Standing.WAIVED, Standing.NOTE)


class WallDoubt(str):
    """A warning about wall stacks that are doubtful or too steep. A pack lists it with the open doubts."""

    __slots__ = ()


class _Warning(NamedTuple):
    """A flag with one standing. The same flag may be a doubt on one face and a note on the next."""

    standing: Standing
    code: str


class Notices:
    """The warnings of some faces, each under the number by which a pack's schedule refers to it."""

    def __init__(self, faces: FaceTable) -> None:
        self.faces = faces
        self.findings = Findings(faces)
        rows: dict[_Warning, list[int]] = {}
        for row in range(len(faces)):
            for code, standing in self.findings.standings(row).items():
                rows.setdefault(_Warning(standing, code), []).append(row)
        self._rows = {warning: rows[warning] for warning in sorted(rows, key=_place_in_numbering)}
        self._numbers = {warning: number for number, warning in enumerate(self._rows, 1)}

    def numbers(self, row: int) -> list[int]:
        """Return the numbers of a face's warnings."""
        standings = self.findings.standings(row)
        return sorted(self._numbers[_Warning(standing, code)] for code, standing in standings.items())

    def notes(self, row: int) -> dict[int, str]:
        """Return the codes of a face's mere notes, by their numbers."""
        codes = [code for code, standing in self.findings.standings(row).items() if standing is Standing.NOTE]
        return {self._numbers[_Warning(Standing.NOTE, code)]: code for code in codes}

    def doubts(self, row: int, *, with_remedies: bool = True) -> list[str]:
        """Return a sentence for each of a face's open doubts, with its figure, and another on what to do."""
        sentences = []
        for finding in self.findings[row]:
            if finding.standing is Standing.DOUBT:
                remedy = "" if with_remedies else explain_remedy(finding.code)
                sentences.append(advise_reader(finding.sentence.removesuffix(remedy).strip(), [finding.code]))
        if not sentences and self.faces.verdict[row] == classes.DOUBTFUL.code:
            # Only `doubt_benches_of_steep_walls` makes a face doubtful with no flag of its own.
            sentences.append(tr("Its wall stack is steeper than its β."))
        return [tr("Doubt: {sentence}").format(sentence=sentence) for sentence in sentences]

    def remarks(self, row: int) -> list[str]:
        """Return a sentence for each of a face's other findings, with its own values where one is at fault."""
        faces = self.faces
        remarks = [each.sentence for each in self.findings[row] if each.standing is not Standing.DOUBT]
        if AS_TYPED in faces and faces[AS_TYPED][row] and faces.margin_class[row] == classes.INVALID.code:
            remarks.append(tr("As typed: {text}").format(text=with_field_titles(str(faces[AS_TYPED][row]))))
        return remarks

    def tables(self, others: Sequence[str]) -> list[TextTable]:
        """Return the table of open doubts and then that of the other warnings, as far as there are any.

        others: warnings about the layer, its walls or the pack, which are no flag of a face.
        """
        doubt_rows: list[list[Cell]] = []
        other_rows: list[list[Cell]] = []
        for warning in self._rows:
            table_rows = doubt_rows if warning.standing is Standing.DOUBT else other_rows
            table_rows.append(self._table_row(warning))
        doubt_rows += [["", advise_reader(text), "", ""] for text in others if isinstance(text, WallDoubt)]
        # What is wrong with the whole layer goes before the notes on single faces.
        other_rows[:0] = [["", with_field_titles(text), "", ""] for text in others if not isinstance(text, WallDoubt)]

        titled_rows = {tr("Open doubts"): doubt_rows, tr("Warnings and notes"): other_rows}
        return [TextTable(_warning_columns(title), rows) for title, rows in titled_rows.items() if rows]

    def _table_row(self, warning: _Warning) -> list[Cell]:
        """Return a warning's number and meaning, how many faces have it, and the names of the first few."""
        rows = self._rows[warning]
        names = ", ".join(self.faces.names[rows[:_MAX_NAMES_PER_WARNING]])
        if len(rows) > _MAX_NAMES_PER_WARNING:
            names += ", …"
        number = str(self._numbers[warning])
        if warning.standing is Standing.DOUBT:
            meaning = advise_reader(self._word_doubt(warning.code, rows), [warning.code])
            return [Chip(classes.DOUBTFUL.code, number), meaning, str(len(rows)), names]
        meaning = explain_code(warning.code)
        if warning.standing is Standing.WAIVED:
            meaning = tr("Waived, see the waivers: {meaning}").format(meaning=meaning)
        return [number, meaning, str(len(rows)), names]

    def _word_doubt(self, code: str, rows: Sequence[int]) -> str:
        """Return the faces' own sentence for a doubt if they all have the same, and otherwise the general one."""
        sentences: set[str] = set()
        for row in rows:
            sentences.update(each.sentence for each in self.findings[row] if each.code == code)
            if len(sentences) > 1:
                return explain_doubt(code)
        return sentences.pop()


def face_warnings(faces: FaceTable, row: int) -> list[str]:
    """Return a sentence for each finding of one face, with its open doubts first. For many faces, use `Notices`."""
    notices = Notices(faces.take(np.array([row])))
    return [*notices.doubts(0), *notices.remarks(0)]


def stack_warnings(walls: FaceTable) -> list[str]:
    """Return sentences on how many wall stacks are too steep or doubtful, and how many have each flag.

    walls: those that `pit.stacks.assess_stacks` has assessed.
    """
    warnings: list[str] = []
    for words, verdict in (
        (tr("Wall stacks whose inter-ramp angle is steeper than their β: {count} of {total}."), classes.EXCEEDS),
        (tr("Wall stacks that are doubtful: {count} of {total}."), classes.DOUBTFUL.code),
    ):
        if count := int((walls.verdict == verdict).sum()):
            warnings.append(WallDoubt(words.format(count=count, total=len(walls))))

    findings = Findings(walls)
    counts: Counter[_Warning] = Counter()
    for row in range(len(walls)):
        standings = findings.standings(row)
        counts.update(_Warning(standings[code], code) for code in stack_flag_codes(walls, row))
    words = tr("{meaning} Wall stacks: {count}.")
    for (standing, code), count in counts.most_common():
        if standing is Standing.DOUBT:
            warnings.append(WallDoubt(words.format(count=count, meaning=explain_stack_doubt(code))))
        else:
            warnings.append(words.format(count=count, meaning=explain_code(code)))
    return warnings


def stack_flag_codes(walls: FaceTable, row: int) -> list[str]:
    """Return a wall stack's flags, but for those that say nothing of a stack.

    An unrated stack lacks every rating, which its class says already. Its two angles are those of its worst run and
    of all of it, so they may differ.
    """
    return [code for code in walls.flag_codes(row) if not code.startswith(("missing:", "angle_differs"))]


def explain_doubt(code: str) -> str:
    """Return what a doubt means on any face, and what to do about it."""
    return f"{explain_code(code)} {explain_remedy(code)}".strip()


def explain_stack_doubt(code: str) -> str:
    """Return the same for a wall stack."""
    if code != "high_slope":
        return explain_doubt(code)
    words = tr("The whole wall is higher than {high} m: have it analysed rigorously.")
    return words.format(high=format_number(flags.HIGH_SLOPE_M))


def _place_in_numbering(warning: _Warning) -> tuple[int, int, str]:
    """Return the key that sorts by standing, then the calculation's flags in their order, then the rest by name."""
    place = flags.ORDER.index(warning.code) if warning.code in flags.ORDER else len(flags.ORDER)
    return _NUMBERING.index(warning.standing), place, warning.code


def _warning_columns(title: str) -> list[TableColumn]:
    return [
        TableColumn(tr("No."), 9, is_numeric=True),
        TableColumn(title, 170),
        TableColumn(tr("Faces"), 17, is_numeric=True),
        TableColumn(tr("Among them"), 84),
    ]
