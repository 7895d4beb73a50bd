"""Geotechnical domains, and which of those that overlap governs a face."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

import numpy as np

from ..base.array_types import Numbers
from ..base.cell_values import as_number, as_text
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from ..fields.face_table import FaceTable
from ..fields.schema import CALCULATED_FROM, FIELDS
from ..method.calculation import calculate
from ..sheets.units import normalise_text
from . import inheritance

_LEVEL = "z|rl|elev(?:ation|acion)?|level|cota|nivel"
# Not a bare "dirección", which in Spain is the strike
_SECTOR = "dir|dipdir(?:ection)?|sector|azi(?:muth?)?|dir(?:eccion)?(?:de)?(?:buzamiento|manteo)|parataludesquebuzan"
_LOW = "min|from|lo|low|lower|bottom|base|start|minim[oa]|desde|inferior|inicial"
_HIGH = "max|to|hi|high|upper|top|end|maxim[oa]|hasta|superior|final"
_METRES = "(?:deldominio)?(?:m|mrl|masl|msnm)?"
LIMITS = {
    "z_min": f"(?:(?:{_LEVEL})(?:{_LOW})|(?:{_LOW})(?:{_LEVEL})|bottom|base){_METRES}",
    "z_max": f"(?:(?:{_LEVEL})(?:{_HIGH})|(?:{_HIGH})(?:{_LEVEL})|top){_METRES}",
    "dir_from": f"(?:(?:{_SECTOR})(?:{_LOW})|(?:{_LOW})(?:{_SECTOR}))(?:deg|grados)?",
    "dir_to": f"(?:(?:{_SECTOR})(?:{_HIGH})|(?:{_HIGH})(?:{_SECTOR}))(?:ensentidohorario)?(?:deg|grados)?",
    "priority": "priority|prioridad(?:silosdominiossesuperponen)?",
}
_NAMES = ("domain", "dominio", "name", "nombre", "station", "estacion", "face_id")
_GRAZES = 0.05  # of a face's height. A survey's levels never meet a design's exactly.
_USUAL_HEIGHT = 15.0  # m, to rank domains whose SRFb comes from strength


class Domains:
    """The rows of a layer of domains, with their names and limits."""

    def __init__(self, columns: FaceTable, listener: Listener) -> None:
        self.columns, count = columns, len(columns)
        self.low, self.high, self.start, self.end, priority = (_limit(columns, name, listener) for name in LIMITS)
        for header in filter(_unread_limit, columns.fields):
            words = tr(
                "The column “{column}” may be a limit of the domains, but is not read. Name it as one of {names}."
            )
            listener.warn(words.format(column=header, names=", ".join(LIMITS)))
        for row in np.flatnonzero((self.low >= self.high) | (np.isnan(self.start) != np.isnan(self.end))):
            words = tr("{place}: z_min must be below z_max, and dir_from and dir_to go together.")
            raise QslopeError(words.format(place=columns.label(row)))
        own = [
            cells
            for name in _NAMES
            for header, cells in columns.fields.items()
            if normalise_text(header) in (name, f"{name}_2")
        ]
        self.names = np.array(
            [next(filter(None, map(as_text, cells))) for cells in zip(*own, columns.names)], dtype=object
        )
        inputs = {name: columns[name] for name in CALCULATED_FROM if "angle" not in name and "height" not in name}
        self.beta = calculate({**inputs, "height": np.full(count, _USUAL_HEIGHT)}, count)["qs_beta"]
        limited = np.isfinite(self.low) | np.isfinite(self.high) | np.isfinite(self.start)
        self._precedence = list(zip((-np.nan_to_num(priority)).tolist(), (~limited).tolist()))

    def betas(self, faces: FaceTable, rows: Numbers, domains: Numbers) -> Numbers:
        """What each face of `rows` would get in its domain. Having no β is the worst, as it leaves the face unrated."""
        columns = inheritance.inherit_from_domains(faces, rows, self.columns.fields, domains)
        return np.nan_to_num(inheritance.assess_with_inherited(faces, rows, columns)["qs_beta"], nan=-1)

    def governing(
        self, among: Sequence[int], betas: Mapping[int, float], toe: float, crest: float, dip_dir: float
    ) -> tuple[int, str]:
        """The domain of a face that lies in all of `among`, or −1; and a flag, which may be empty."""

        def worst(row: int) -> tuple[float, float]:
            return betas[row], -1 if np.isnan(self.beta[row]) else self.beta[row]

        rows = np.array(among, int)
        if np.isnan(dip_dir) and np.isfinite(self.start[rows]).any():
            return -1, "which_sector"
        rows = rows[self.faces_its_way(rows, dip_dir)]
        limits = np.concatenate([self.low[rows], self.high[rows]])
        if np.isnan(toe + crest) and np.isfinite(limits).any():
            return -1, "which_level"
        toe, crest = (toe, max(crest, toe + 1e-6)) if np.isfinite(toe + crest) else (0, 1)
        cuts = np.unique([toe, crest, *limits[(limits > toe) & (limits < crest)]])
        shares: dict[int, float] = {}
        for level, share in zip((cuts[1:] + cuts[:-1]) / 2, np.diff(cuts) / (crest - toe)):
            here = rows[~(level < self.low[rows]) & ~(level > self.high[rows])]
            winner = min(here.tolist(), key=lambda row: (self._precedence[row], worst(row)), default=-1)
            shares[winner] = shares.get(winner, 0) + share
        uncovered = shares.pop(-1, 0)
        found = [each for each, share in shares.items() if share > _GRAZES]
        if uncovered > 0.5 or not found:
            return -1, "no_domain"
        flag = "part_height" if uncovered > _GRAZES else "levels" if len(found) > 1 else ""
        return min(found, key=worst), flag

    def faces_its_way(self, rows: Numbers, dip_dir: float) -> Numbers:
        """A sector runs clockwise from `dir_from` to `dir_to`, both included. It may pass through north."""
        width = self.end[rows] - self.start[rows]
        return ~((dip_dir - self.start[rows]) % 360 > np.where(width == 360, 360, width % 360))


def _letters(header: str) -> str:
    """A unit in brackets is dropped, unless it is feet: levels are in metres."""
    return re.sub(r"\((?!f|pie).*\)|[^a-z]", "", normalise_text(header))


def _unread_limit(header: str) -> bool:
    words = re.findall("[a-z]+", normalise_text(re.sub("(?<=[a-z])(?=[A-Z])", " ", header)))
    named = any(re.fullmatch(f"{_LEVEL}|{_SECTOR}|depth|cotas|profundidad|direccion|rumbo", each) for each in words)
    ends = f"{_LOW}|{_HIGH}|above|below|range|limits?|sobre|bajo|techo|piso|rango|limites?"
    ended = any(re.fullmatch(ends, each) for each in words)
    return named and ended and header not in FIELDS and not re.fullmatch("|".join(LIMITS.values()), _letters(header))


def _limit(columns: FaceTable, name: str, listener: Listener) -> Numbers:
    headers = [each for each in columns.fields if re.fullmatch(LIMITS[name], _letters(each))]
    if len(headers) > 1:
        words = tr("The columns “{first}” and “{second}” both mean {name}. Rename or delete one.")
        raise QslopeError(words.format(first=headers[0], second=headers[1], name=name))
    if headers and headers[0] != name:
        listener.info(tr("Column “{column}” is read as {name}.").format(column=headers[0], name=name))
    cells = columns[headers[0]] if headers else [None] * len(columns)
    for row, cell in enumerate(cells):
        if as_text(cell) and as_number(cell) is None:
            words = tr("{place}, column “{column}”: “{typed}” is not a number.")
            raise QslopeError(words.format(place=columns.label(row), column=headers[0], typed=str(cell)[:80]))
    return np.array(list(map(as_number, cells)), float)
