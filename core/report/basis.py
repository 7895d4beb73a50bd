"""What a set of results rests on: the lines in use, their sources, the method's limits, and a fingerprint."""

from __future__ import annotations

import hashlib
from collections import Counter
from typing import NamedTuple

import numpy as np

from ..base.array_types import Numbers
from ..base.cell_values import as_text
from ..base.words import format_number, tr, tr_noop
from ..display.tables import TableColumn, TextTable
from ..fields.face_table import FaceTable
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
_RATINGS = ("rqd", "jn", "jr_a", "ja_a", "o_a", "jr_b", "ja_b", "o_b", "jwice", "srf_a", "srf_b", "srf_c")
# Spelt out, so that a field which is added later changes no fingerprint
_FINGERPRINTED = sorted(
    {f"{name}{end}" for name in _RATINGS for end in ("", "_to", "_cls")}
    | {*("face_id", "part", "angle", "height", "dip_dir", "m_angle", "m_height", "m_dip_dir", "m_toe_z")}
    | {*("ucs", "unit_wt", "drained", "reinforced", "pof", "kh", "fault_zone", "fos", "line_slope", "line_base")}
    | {*("observed", "align", "ch_from", "ch_to", "side", "domain")}
    | {*("gsi", "rock_group", "excavation", "water_pct", "top_angle", "plane_dip", "cohesion", "friction")}
)
_AUTHORS = {lines.SEISMIC.rule: "Jovanovski et al.", lines.FAULT_ZONE.rule: "Kouhdaragh et al. (2022)"}


class LineInUse(NamedTuple):
    line: lines.DesignLine
    fos: float
    governs: int  # faces

    @property
    def formula(self) -> str:
        sum_ = f"{format_number(self.line.slope)} log Q + {format_number(self.line.base)}"
        return f"β = ({sum_}) / {format_number(self.fos)}" if self.fos > 1 else f"β = {sum_}"

    def beta(self, q: Numbers) -> Numbers:
        return np.clip(self.line.slope * np.log10(q) + self.line.base, 0, 90) / self.fos


def lines_in_use(faces: FaceTable) -> list[LineInUse]:
    """Each line that governs a face, the commonest first."""
    rows, published = np.isfinite(faces.beta), {each.rule: each for each in lines.PUBLISHED}
    site = faces.rule[rows] == lines.SITE_RULE
    slopes, bases = (np.where(site, faces[name][rows], 0).tolist() for name in ("line_slope", "line_base"))
    found = Counter(zip(faces.rule[rows], slopes, bases, np.nan_to_num(faces["fos"][rows], nan=1).tolist()))
    return [
        LineInUse(published.get(rule) or lines.site_line(slope, base), fos, count)
        for (rule, slope, base, fos), count in found.most_common()
    ]


def lines_table(faces: FaceTable) -> TextTable:
    def source(rule: str) -> str:
        return tr("Set by the user") if rule == lines.SITE_RULE else _AUTHORS.get(rule, "Bar & Barton (2017)")

    rows = [
        [f"{tr(each.line.label)} ({each.line.rule})", each.formula, source(each.line.rule), str(each.governs)]
        for each in lines_in_use(faces)
    ]
    columns = [TableColumn(tr("Line in use"), 4), TableColumn(tr("Equation"), 4), TableColumn(tr("Source"), 4)]
    return TextTable([*columns, TableColumn(tr("Faces"), 1, True)], rows or [[tr("No face has a β."), "", "", ""]])


def fingerprint(faces: FaceTable, boxes: Numbers) -> str:
    """Of each face's name, inputs and bounding box, in any order of rows or columns.

    Numbers count to the four decimals that a shapefile keeps. Users keep fingerprints on paper: never change this.
    """
    texts = [f"{box[0]:.8g} {box[1]:.8g} {box[2]:.8g} {box[3]:.8g}" for box in np.nan_to_num(boxes).tolist()]
    for name in (each for each in _FINGERPRINTED if each in faces):
        for row, cell in enumerate(faces[name].tolist()):
            if isinstance(cell, (int, float)):
                texts[row] += f"|{name}={cell + 0.0:.4f}" * (cell == cell)
            elif text := as_text(cell):
                texts[row] += f"|{name}={text}"
    digest = hashlib.sha256("\n".join(sorted(texts)).encode(errors="replace")).hexdigest()[:20].upper()
    return "-".join(digest[start : start + 5] for start in range(0, 20, 5))
