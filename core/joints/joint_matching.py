"""What each column of an orientation file is, and what is in question about it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..base.cell_values import as_numbers, as_text, normalise_text
from ..base.listener import Listener
from ..base.words import tr, tr_noop
from ..sheets import places, targets
from ..sheets.choices import Choices
from ..sheets.questions import Answer, Question, leave_unread, quote_headers, read_as
from ..sheets.sheet_table import SheetTable
from .joint_columns import POLE_ROLES, QUANTITY, joint_role

_TITLES = {
    "dip": tr_noop("Dip (°)"),
    "dip_dir": tr_noop("Dip direction (°)"),
    "strike": tr_noop("Strike (°)"),
    "azimuth": tr_noop("Strike or dip direction (°)"),
    "quadrant": tr_noop("Compass point of the dip"),
    "dip dip_dir": tr_noop("Dip/dip direction"),
    "dip_dir dip": tr_noop("Dip direction/dip"),
    "strike dip": tr_noop("Strike/dip"),
    "plane": tr_noop("Plane, by the convention"),
    "pole_trend": tr_noop("Trend of the pole (°)"),
    "pole_plunge": tr_noop("Plunge of the pole (°)"),
    QUANTITY: tr_noop("Number of such joints"),
    "domain": tr_noop("Domain"),
}
JOINT_TARGETS = (*_TITLES, *targets.PLACE_ROLES)

_SAMPLED_ROWS = 2000
_COMPASS_POINT = re.compile("[ns]|[ewo]|[ns]{0,2}[ewo]|[ewo][ns][ewo]")
# No angle or count is this large, so a column whose numbers all are holds coordinates.
_MIN_COORDINATE = 1000
# The joints of one site lie within this many degrees, and a longitude needs this many decimals to place them.
_MAX_SPAN_DEG = 0.5
_DECIMALS_OF_A_LONGITUDE = 4


def joint_target_title(target: str) -> str:
    """Return what the user calls one of JOINT_TARGETS."""
    return tr(_TITLES[target]) if target in _TITLES else targets.target_title(target)


class JointColumns:
    """The role of each column of one table, under headers that all differ."""

    def __init__(self, table: SheetTable, choices: Choices) -> None:
        self.table = table
        self.cells: dict[str, Sequence[Any]] = dict(zip(table.column_names(), table.columns))
        self.chosen = {header: choice.field for header, choice in choices.among(self.cells).items()}
        self.questions: list[Question] = []
        self.roles: dict[str, str] = {}
        for name, header in zip(self.cells, table.headers):
            role = self.chosen[name] if name in self.chosen else table.guessed_roles.get(name) or joint_role(header)
            if role and (name in self.chosen or role not in self.chosen.values()):
                self.roles[name] = role
        self._prefer_global_coordinates()

    def header_of(self, role: str) -> str | None:
        """Return the first header that has a role, or None."""
        return next((header for header, its_role in self.roles.items() if its_role == role), None)

    def plane_headers(self) -> list[str]:
        """Return the columns that make up a plane, in the order in which they are read: direction, dip, compass point.

        It has one column where that holds whole planes, and is empty where the table has no planes.
        """
        dip = self.header_of("dip")
        if dip is None:
            whole = next(filter(None, map(self.header_of, ("dip dip_dir", "dip_dir dip", "strike dip", "plane"))), None)
            line = [self.header_of(role) for role in POLE_ROLES] if self.header_of(POLE_ROLES[0]) else []
            line = line or [self.header_of("trend"), self.header_of("plunge")]
            return [whole] if whole else [header for header in line if header and None not in line]
        has_strike = self.header_of("strike") or self.header_of("azimuth")
        dip_dir = self.header_of("dip_dir")
        if has_strike and dip_dir and self._holds_only_letters(dip_dir):
            self.roles[dip_dir] = "quadrant"
        direction = next(filter(None, map(self.header_of, ("dip_dir", "strike", "azimuth", "plane", "trend"))), None)
        if direction is None:
            return []
        return [header for header in (direction, dip, self.header_of("quadrant")) if header]

    def check(self, listener: Listener) -> None:
        """Raise the questions that the columns leave open."""
        self._ask_about_rivals()
        self._ask_about_lines()
        self._ask_about_compass_points(listener)
        self._ask_about_positions()

    def _prefer_global_coordinates(self) -> None:
        """CloudCompare writes Cx in its own shifted grid, and later versions add Gx in the survey's."""
        by_letters = {header.lower(): header for header in self.cells if header not in self.chosen}
        if {"gx", "gy"} <= set(by_letters):
            for axis in "xyz":
                self.roles.pop(by_letters.get(f"c{axis}", ""), None)

    def _texts(self, header: str) -> set[str]:
        return {normalise_text(as_text(cell) or "") for cell in self.cells[header][:_SAMPLED_ROWS]} - {""}

    def _holds_only_letters(self, header: str) -> bool:
        return all(text.isalpha() for text in self._texts(header))

    def _unread_headers(self) -> list[str]:
        return [header for header in self.cells if header not in self.roles and header not in self.chosen]

    def _ask_about_rivals(self) -> None:
        for role in dict.fromkeys(self.roles.values()):
            rivals = [header for header, its_role in self.roles.items() if its_role == role]
            if len(rivals) > 1 and role in _TITLES:
                sentence = tr("The columns “{first}” and “{second}” both mean {name}.")
                answers = tuple(read_as(header, role, joint_target_title(role)) for header in rivals)
                sentence = sentence.format(first=rivals[0], second=rivals[1], name=role)
                self.questions.append(Question(sentence, tuple(rivals), answers))

    def _ask_about_lines(self) -> None:
        """Trend and plunge give a line, which may be the pole of a plane or run down its dip."""
        headers = self.plane_headers()
        if self.roles[headers[0]] != "trend" or self.header_of("dip"):
            return
        sentence = tr("{columns} give lines. Are they the poles of the planes?").format(columns=quote_headers(headers))
        answers = (
            Answer(tr("they are poles"), dict(zip(headers, POLE_ROLES))),
            Answer(tr("they run down the dip"), dict(zip(headers, ("dip_dir", "dip")))),
        )
        self.questions.append(Question(sentence, tuple(headers), answers))

    def _ask_about_compass_points(self, listener: Listener) -> None:
        """Ask about a column of compass points beside a strike, which the hand rule would pass over."""
        headers = self.plane_headers()
        if self.roles[headers[0]] not in ("strike", "azimuth") or self.header_of("quadrant"):
            return
        for header in self._unread_headers():
            texts = self._texts(header)
            if not texts or not all(map(_COMPASS_POINT.fullmatch, texts)):
                continue
            if normalise_text(header) != "sense":
                sentence = tr("“{column}” holds compass points. Do they say which way each plane dips?")
                answers = (read_as(header, "quadrant", joint_target_title("quadrant")), leave_unread(header))
                self.questions.append(Question(sentence.format(column=header), (header,), answers))
            elif texts <= {"n", "s"}:
                words = tr("“{column}” is taken for a fault's sense. If it is the dip's side, say “{column}=quadrant”.")
                listener.warn(words.format(column=header))
            else:
                # No fault has a sense such as SE.
                self.roles[header] = "quadrant"
                return

    def _ask_about_positions(self) -> None:
        """Ask about columns that look like positions. Joints that have none count for every face."""
        roles = set(self.roles.values())
        if places.WKT in roles or any({f"{x}{end}", f"{y}{end}"} <= roles for x, y in _PLAN_AXES for end in ("", "1")):
            return
        for (x, y), looks_like in zip(_PLAN_AXES, (_are_grid_coordinates, _are_degrees)):
            headers = []
            for header, cells in self.cells.items():
                is_unread = header in self._unread_headers()
                if self.roles.get(header) in (x, y) or (is_unread and looks_like(cells[:_SAMPLED_ROWS])):
                    headers.append(header)
            if len(headers) >= 2:
                self.questions.append(_positions_question(headers, x, y))
                return


_PLAN_AXES = (("x", "y"), ("lon", "lat"))


def _positions_question(headers: list[str], x: str, y: str) -> Question:
    first, second = headers[:2]
    sentence = tr("{columns} look like positions, and are not read. Joints without a position count for every face.")
    answers = []
    for east, north in ((first, second), (second, first)):
        labels = (read_as(east, x, joint_target_title(x)).label, read_as(north, y, joint_target_title(y)).label)
        answers.append(Answer(", ".join(labels), {east: x, north: y}))
    return Question(sentence.format(columns=quote_headers(headers)), tuple(headers), (*answers, leave_unread(*headers)))


def _filled_numbers(cells: Sequence[Any]) -> Any:
    """Return a column's numbers, or none unless most of its cells are numbers."""
    numbers = as_numbers(cells)
    numbers = numbers[~np.isnan(numbers)]
    return numbers if len(numbers) > len(cells) / 2 else numbers[:0]


def _are_grid_coordinates(cells: Sequence[Any]) -> bool:
    numbers = abs(_filled_numbers(cells))
    # Counts of points, say, differ many times over.
    return len(numbers) > 0 and bool(numbers.min() > max(_MIN_COORDINATE, numbers.max() / 2))


def _are_degrees(cells: Sequence[Any]) -> bool:
    numbers = _filled_numbers(cells)
    # The parts of a unit normal are below 1.
    if not len(numbers) or not 1 < abs(numbers).min() <= 180 or np.ptp(numbers) > _MAX_SPAN_DEG:
        return False
    return not np.array_equal(numbers.round(_DECIMALS_OF_A_LONGITUDE - 1), numbers)
