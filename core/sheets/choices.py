"""The user's own matching as text: `Core RQD=rqd; Slope=; Strength=ucs (kPa); [sets]=weakest`."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from ..base.errors import QslopeError
from ..base.words import tr
from . import units

# The choices that concern no one column, and what each may be
SETS = "[sets]"
HIDDEN_ROWS = "[hidden rows]"
_OPTIONS = {SETS: ("weakest", "wedge", "first", "apart"), HIDDEN_ROWS: ("read", "skip")}

_BETWEEN_CHOICES = re.compile(r"[;\n]")
_FIELD_AND_UNIT = re.compile(r"(?P<field>[^(]*?) *(?:\((?P<unit>.*)\))?")


class Choice(NamedTuple):
    """What a column is read as, and in which unit if the user says so. With no field, it is only carried along."""

    field: str
    unit: str = ""

    def __str__(self) -> str:
        return f"{self.field} ({self.unit})" if self.unit else self.field


class Choices:
    """The choices in a text. Headers are compared without regard to case.

    targets: the fields that a column may be read as.
    """

    def __init__(self, text: str, targets: Collection[str]) -> None:
        self._choices: dict[str, Choice] = {}
        self._as_typed: dict[str, str] = {}
        for header, target in split_choices(text).items():
            self._choices[comparable_header(header)] = _parse_target(header, target, targets)
            self._as_typed[comparable_header(header)] = header

    def __contains__(self, header: str) -> bool:
        return comparable_header(header) in self._choices

    def option(self, name: str) -> str:
        """Return what was chosen for SETS or HIDDEN_ROWS, or empty text."""
        return self._choices.get(name, Choice("")).field

    def among(self, headers: Iterable[str]) -> dict[str, Choice]:
        """Return the choice for each of these headers that has one."""
        return {header: self._choices[comparable_header(header)] for header in headers if header in self}

    def refuse_unknown_headers(self, headers: Iterable[str]) -> None:
        """Raise an error if a choice names none of these headers."""
        known = {*map(comparable_header, headers), *_OPTIONS}
        for key, header in self._as_typed.items():
            if key not in known:
                raise QslopeError(tr("There is no column “{column}”.").format(column=header))


def split_choices(text: str) -> dict[str, str]:
    """Return the target of each header in a text, as they are typed."""
    choices = {}
    for part in filter(str.strip, _BETWEEN_CHOICES.split(text)):
        header, equals_sign, target = part.rpartition("=")
        if not equals_sign:
            raise QslopeError(tr("“{part}” is not of the form column=field.").format(part=part.strip()))
        choices[header.strip()] = target.strip()
    return choices


def as_choice_text(choices: Mapping[str, str]) -> str:
    """Return the text that `split_choices` takes apart."""
    return "; ".join(f"{header.replace(';', ',')}={target}" for header, target in choices.items())


def comparable_header(header: str) -> str:
    """Return a header as it is compared. A semicolon would end the choice, so a comma stands for it."""
    return header.strip().lower().replace(";", ",")


def is_option(header: str) -> bool:
    """Return whether a choice under this name concerns the whole table."""
    return comparable_header(header) in _OPTIONS


def _parse_target(header: str, target: str, targets: Collection[str]) -> Choice:
    allowed = _OPTIONS.get(comparable_header(header), targets)
    parts = _FIELD_AND_UNIT.fullmatch(target.lower())
    if parts is None or (parts["field"] and parts["field"] not in allowed):
        template = tr("“{part}” is not of the form column=field, with one of these fields: {fields}.")
        raise QslopeError(template.format(part=f"{header}={target}", fields=", ".join(allowed)))
    if not parts["unit"]:
        return Choice(parts["field"])
    unit = parts["unit"] if parts["unit"] in units.NOTATIONS else units.parse_unit(parts["unit"])
    if unit is None:
        raise QslopeError(tr("“{part}” names no known unit.").format(part=f"{header}={target}"))
    return Choice(parts["field"], unit)
