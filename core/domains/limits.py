"""The optional columns that say where a domain holds, under the English and Spanish headers that people give them."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from ..base.array_types import Numbers
from ..base.cell_values import as_number, as_text, normalise_text
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from ..fields.face_table import FaceTable
from ..fields.schema import FIELDS
from ..fields.tool_fields import MEASURED_RANGES
from ..sheets.targets import target_title

_LEVEL = "z|rl|elev(?:ation|acion)?|level|cota|nivel"
# Not a bare "dirección", which in Spain is the strike
_SECTOR = "dir|dipdir(?:ection)?|sector|azi(?:muth?)?|dir(?:eccion)?(?:de)?(?:buzamiento|manteo)|parataludesquebuzan"
_LOW = "min|from|lo|low|lower|bottom|base|start|minim[oa]|desde|inferior|inicial"
_HIGH = "max|to|hi|high|upper|top|end|maxim[oa]|hasta|superior|final"
_METRES = "(?:deldominio)?(?:m|mrl|masl|msnm)?"
# The columns that may name a domain, the best first
NAME_HEADERS = ("domain", "dominio", "name", "nombre", "station", "estacion", "face_id")
# For each limit, the pattern that the letters of its header match
LIMIT_HEADERS = {
    "z_min": f"(?:(?:{_LEVEL})(?:{_LOW})|(?:{_LOW})(?:{_LEVEL})|bottom|base){_METRES}",
    "z_max": f"(?:(?:{_LEVEL})(?:{_HIGH})|(?:{_HIGH})(?:{_LEVEL})|top){_METRES}",
    "dir_from": f"(?:(?:{_SECTOR})(?:{_LOW})|(?:{_LOW})(?:{_SECTOR}))(?:deg|grados)?",
    "dir_to": f"(?:(?:{_SECTOR})(?:{_HIGH})|(?:{_HIGH})(?:{_SECTOR}))(?:ensentidohorario)?(?:deg|grados)?",
    "priority": "priority|prioridad(?:silosdominiossesuperponen)?",
}
# A header with a word of each kind looks like a limit.
_QUANTITY_WORDS = f"{_LEVEL}|{_SECTOR}|depth|cotas|profundidad|direccion|rumbo"
_BOUND_WORDS = f"{_LOW}|{_HIGH}|above|below|range|limits?|sobre|bajo|techo|piso|rango|limites?"


class DomainLimits(NamedTuple):
    """Where each domain holds. NaN is no limit."""

    z_min: Numbers  # m: the lowest level
    z_max: Numbers  # m: the highest level
    dir_from: Numbers  # degrees: the dip directions of its faces run clockwise from this
    dir_to: Numbers  # degrees: to this
    priority: Numbers  # the higher wins where domains overlap


def read_limits(domains: FaceTable, listener: Listener) -> DomainLimits:
    """Return the limits of each domain, and warn of columns that look like limits but are not read.

    Limits that contradict each other raise QslopeError.
    """
    limits = DomainLimits(**{name: _read_limit(domains, name, listener) for name in LIMIT_HEADERS})
    for header in domains.fields:
        if _is_unread_limit(header):
            words = tr(
                "The column “{column}” may be a limit of the domains, but is not read. Name it as one of {names}."
            )
            listener.warn(words.format(column=header, names=", ".join(LIMIT_HEADERS)))

    has_half_a_sector = np.isnan(limits.dir_from) != np.isnan(limits.dir_to)
    faulty_rows = np.flatnonzero((limits.z_min >= limits.z_max) | has_half_a_sector)
    if len(faulty_rows):
        words = tr("{place}: z_min must be below z_max, and dir_from and dir_to go together.")
        raise QslopeError(words.format(place=domains.label(faulty_rows[0])))
    return limits


def limit_meant_by(header: str) -> str | None:
    """Return the name of the limit that a column holds, such as "z_min", or None."""
    letters = _letters_of(header)
    return next((name for name, pattern in LIMIT_HEADERS.items() if re.fullmatch(pattern, letters)), None)


def _read_limit(domains: FaceTable, name: str, listener: Listener) -> Numbers:
    """Return the column that means the limit `name`, or NaN where there is none."""
    headers = [header for header in domains.fields if limit_meant_by(header) == name]
    if not headers:
        return np.full(len(domains), np.nan)
    if len(headers) > 1:
        words = tr("The columns “{first}” and “{second}” both mean {name}. Rename or delete one.")
        raise QslopeError(words.format(first=headers[0], second=headers[1], name=name))
    header = headers[0]
    if header != name:
        listener.info(tr("Column “{column}” is read as {name}.").format(column=header, name=target_title(name)))

    numbers = []
    for row, cell in enumerate(domains[header]):
        number = as_number(cell)
        if number is None and as_text(cell):
            words = tr("{place}, column “{column}”: “{typed}” is not a number.")
            raise QslopeError(words.format(place=domains.label(row), column=header, typed=str(cell)[:80]))
        numbers.append(number)
    return np.array(numbers, float)


def _letters_of(header: str) -> str:
    """Return a header's letters. A unit in brackets is dropped, unless it is feet: levels are in metres."""
    return re.sub(r"\((?!f|pie).*\)|[^a-z]", "", normalise_text(header))


def _is_unread_limit(header: str) -> bool:
    """Return whether a header looks like a limit, such as "Depth to", but is none that is read."""
    if header in (*FIELDS, *MEASURED_RANGES) or limit_meant_by(header):
        return False
    # "MaxDepth" is two words.
    spaced_header = re.sub("(?<=[a-z])(?=[A-Z])", " ", header)
    words = re.findall("[a-z]+", normalise_text(spaced_header))
    names_a_quantity = any(re.fullmatch(_QUANTITY_WORDS, word) for word in words)
    names_a_bound = any(re.fullmatch(_BOUND_WORDS, word) for word in words)
    return names_a_quantity and names_a_bound
