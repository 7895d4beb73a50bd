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
from .waiver_table import WAIVER_FIELDS

LIMITS = (
    tr_noop("Q-slope is empirical. It is for rock, not soil, rock fill or landslide debris."),
    tr_noop("β is not a factor of safety. The supporting data span 35 to 85°."),
    tr_noop(
        "A high wall must be of uniform quality, and above 50 m a rigorous analysis is advised. "
        "One published wall, 225 m high, failed with a margin of +11°."
    ),
    tr_noop("Komurlu (2022) found the method conservative on two cuts below 25 m."),
    tr_noop("A positive margin is no approval. An unrated or invalid face has no verdict at all."),
    tr_noop("A face is doubtful while its own data speak against a margin of 0° or more, and that is not waived."),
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
FINGERPRINTED_FIELDS = tuple(sorted((*CALCULATED_FROM, *crosscheck_fields.INPUTS, *_RECORD, *WAIVER_FIELDS)))
_FINGERPRINT_DIGITS = 20
_DIGITS_PER_GROUP = 5
# A site line counts as above the standard one from this much, in degrees. Less is the arithmetic's own error.
_LEAST_LENIENCY_DEG = 1e-6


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
        rows.append([tr(used.line.label), used.formula, _source_of(used.line), str(used.face_count)])
    if not rows:
        rows.append([tr("No face has a β."), "", "", ""])
    return TextTable(columns, rows)


def describe_lenient_basis(faces: FaceTable) -> str:
    """Return the sentence which says that some faces' lines lie above the standard one, or empty text if none does.

    A site line may cross the standard line, so it counts where it is the higher at the face's own Q.
    """
    has_beta = np.isfinite(faces.beta)
    has_site_line = np.isfinite(faces["line_slope"])
    faces_by_label = {}
    for percent, line in lines.POF_LINES.items():
        if percent > lines.DEFAULT_POF:
            faces_by_label[tr(line.label)] = has_beta & ~has_site_line & (faces["pof"] == percent)
    log_q = np.log10(np.where(has_beta, faces.q, np.nan))
    excess = (faces["line_slope"] - lines.STANDARD.slope) * log_q + faces["line_base"] - lines.STANDARD.base
    faces_by_label[tr("Site line above the standard one")] = excess > _LEAST_LENIENCY_DEG

    labels = "; ".join(label for label, is_used in faces_by_label.items() if is_used.any())
    if not labels:
        return ""
    count = sum(int(is_used.sum()) for is_used in faces_by_label.values())
    if count == len(faces):
        return tr("Lenient design basis: {lines}.").format(lines=labels)
    words = tr("Lenient design basis for {count} of {total} faces: {lines}.")
    return words.format(count=count, total=len(faces), lines=labels)


def _source_of(line: lines.DesignLine) -> str:
    if line.rule == lines.SITE_RULE:
        return tr("Set by the user")
    return _AUTHORS_BY_RULE.get(line.rule, "Bar & Barton (2017)")


def fingerprint_faces(faces: FaceTable, boxes: Numbers) -> str:
    """Return a hash of each face's name, inputs, waiver and bounding box, in whatever order of rows or columns.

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
