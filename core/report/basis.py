"""What a set of results rests on: the lines in use, their sources, the method's limits, and a fingerprint."""

from __future__ import annotations

import hashlib
import math
from collections import Counter
from typing import NamedTuple

import numpy as np

from ..base.array_types import Numbers
from ..base.cell_values import as_text
from ..base.words import format_number, tr, tr_noop
from ..display.tables import TableColumn, TextTable
from ..fields import crosscheck_fields
from ..fields.face_table import FaceTable
from ..fields.schema import CALCULATED_FROM
from ..method import lines

LIMITS = (
    tr_noop("Q-slope is empirical. It is for rock, not soil, rock fill or landslide debris."),
    tr_noop("β is not a factor of safety. The supporting data span 35 to 85°."),
    tr_noop(
        "A high wall must be of uniform quality, and above 50 m a rigorous analysis is advised. "
        "One published wall, 225 m high, failed with a margin of +11°."
    ),
    tr_noop("Komurlu (2022) found the method conservative on two cuts below 25 m."),
    tr_noop("A positive margin is no approval. An unrated or invalid face has no verdict at all."),
)
SOURCES = (
    "Bar & Barton (2017), Rock Mechanics and Rock Engineering 50:3307–3322, doi:10.1007/s00603-017-1305-0.",
    "Jovanovski, Janevski & Peshevski, Application of Q-slope classification in seismic-prone regions.",
    "Komurlu (2022), Case studies on Q-slope method use for slope stability analyses, doi:10.2478/sgem-2022-0010.",
    "Kouhdaragh, Azarafza & Derakhshani (2022), MethodsX.",
)
_AUTHORS_BY_RULE = {lines.SEISMIC.rule: "Jovanovski et al.", lines.FAULT_ZONE.rule: "Kouhdaragh et al. (2022)"}

_RECORD = ("face_id", "part", "observed", "m_dip_dir", "m_toe_z", "align", "ch_from", "ch_to", "side", "domain")

# The fields that go into the pack's fingerprint, in the order in which they do. An input that is added later changes
# no earlier fingerprint, because an empty field does not count.
FINGERPRINTED_FIELDS = tuple(sorted((*CALCULATED_FROM, *crosscheck_fields.INPUTS, *_RECORD)))
_FINGERPRINT_DIGITS = 20
_DIGITS_PER_GROUP = 5


class LineInUse(NamedTuple):
    """A design line with the factor on β that goes with it."""

    line: lines.DesignLine
    fos: float  # what β is divided by
    face_count: int  # how many faces it governs

    @property
    def formula(self) -> str:
        """The equation for β, as text."""
        line = f"{format_number(self.line.slope)} log Q + {format_number(self.line.base)}"
        if self.fos > 1:
            return f"β = ({line}) / {format_number(self.fos)}"
        return f"β = {line}"

    def beta_at(self, q: Numbers) -> Numbers:
        """Return β in degrees for each Q-slope, unrounded."""
        return np.clip(self.line.slope * np.log10(q) + self.line.base, 0, 90) / self.fos


def lines_in_use(faces: FaceTable) -> list[LineInUse]:
    """Return each line that governs a face, the commonest first."""
    has_beta = np.isfinite(faces.beta)
    rules = faces.rule[has_beta]
    # A face's own slope and base count only where its site line governs.
    on_site_line = rules == lines.SITE_RULE
    slopes = np.where(on_site_line, faces["line_slope"][has_beta], 0).tolist()
    bases = np.where(on_site_line, faces["line_base"][has_beta], 0).tolist()
    factors = np.nan_to_num(faces["fos"][has_beta], nan=1).tolist()

    published = {line.rule: line for line in lines.PUBLISHED}
    in_use = []
    for (rule, slope, base, fos), face_count in Counter(zip(rules, slopes, bases, factors)).most_common():
        line = published.get(rule) or lines.site_line(slope, base)
        in_use.append(LineInUse(line, fos, face_count))
    return in_use


def lines_table(faces: FaceTable) -> TextTable:
    """Return each line in use with its equation, its source and the number of faces that it governs."""
    columns = [
        TableColumn(tr("Line in use"), 4),
        TableColumn(tr("Equation"), 4),
        TableColumn(tr("Source"), 4),
        TableColumn(tr("Faces"), 1, is_numeric=True),
    ]
    rows = []
    for used in lines_in_use(faces):
        title = f"{tr(used.line.label)} ({used.line.rule})"
        rows.append([title, used.formula, _source_of(used.line), str(used.face_count)])
    if not rows:
        rows.append([tr("No face has a β."), "", "", ""])
    return TextTable(columns, rows)


def _source_of(line: lines.DesignLine) -> str:
    if line.rule == lines.SITE_RULE:
        return tr("Set by the user")
    return _AUTHORS_BY_RULE.get(line.rule, "Bar & Barton (2017)")


def fingerprint_faces(faces: FaceTable, boxes: Numbers) -> str:
    """Return a hash of each face's name, inputs and bounding box. The order of rows or columns does not matter.

    boxes: a row of four coordinates for each face.

    Numbers count to the four decimals that a shapefile keeps. Users keep fingerprints on paper: never change this.
    """
    face_texts = [f"{box[0]:.8g} {box[1]:.8g} {box[2]:.8g} {box[3]:.8g}" for box in np.nan_to_num(boxes).tolist()]
    for name in FINGERPRINTED_FIELDS:
        if name not in faces:
            continue
        for row, cell in enumerate(faces[name].tolist()):
            if isinstance(cell, (int, float)):
                if not math.isnan(cell):
                    # Adding 0.0 turns −0.0 into 0.0.
                    face_texts[row] += f"|{name}={cell + 0.0:.4f}"
            elif text := as_text(cell):
                face_texts[row] += f"|{name}={text}"
    digits = hashlib.sha256("\n".join(sorted(face_texts)).encode(errors="replace")).hexdigest().upper()
    starts = range(0, _FINGERPRINT_DIGITS, _DIGITS_PER_GROUP)
    return "-".join(digits[start : start + _DIGITS_PER_GROUP] for start in starts)
