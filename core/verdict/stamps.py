"""Stamps: a tool's record, on each face, of what its results were computed from.

A stamp has its format, three numbers that mark the face's shape, a checksum of the fields that the tool read or wrote,
and last one of its other sources, such as the DEM. The face alone tells whether all but the last still hold, so
`forms/stamps.py` checks them without the plugin. Only the plugin can look at the sources; it lists the subjects whose
sources have changed in the field `qs_stale`.

Users' layers hold stamps. A change to how they are made turns every stored result stale.
"""

from __future__ import annotations

import hashlib
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..base.array_types import Column, Mask, Numbers, Texts
from ..base.cell_values import as_text
from ..base.words import tr_noop
from ..fields.schema import CALCULATED_FROM, MEASURED
from ..fields.tool_fields import FIELDS as TOOL_FIELDS
from ..fields.tool_fields import MEASURED_EXTRAS, MEASURED_RANGES
from ..fields.tool_flags import FLAGS
from ..method.inputs import RATINGS

# The subjects whose sources have changed, with commas between them
STALE_FIELD = "qs_stale"
# In place of the checksum of the sources, where there are none or they are unknown
NO_SOURCE = "-"
CHECKSUM_LENGTH = 10
# Numbers count to the four decimals that a shapefile keeps. The hair above 10 000 sends a tie the same way everywhere.
NUMBER_SCALE = 10000.00001
# A shape counts as the same while its marks differ by less than this share of its size: 3 mm on a face of 30 m.
SHAPE_TOLERANCE = 1e-4
# The least such difference, for a point. It is about a centimetre in degrees.
LEAST_SHAPE_TOLERANCE = 1e-7
# The first word of a stamp. With a minus there, a spreadsheet would take the stamp for a formula.
STAMP_FORMAT = "s1"
_MARK = "(-?[0-9]+[.]?[0-9]*(?:e[-+]?[0-9]+)?)"
STAMP_PATTERN = f"^{STAMP_FORMAT} {_MARK} {_MARK} {_MARK} ([0-9a-f]+) ([^ ]+)$"
_STAMP = re.compile(STAMP_PATTERN)

# What is added to a shape's length to give its third mark, each with its weight. The weights are unlike each other, so
# that no two changes cancel. None of the terms depends on the order of the vertices, which a shapefile may reverse.
FORM_WEIGHTS = {
    "width": 1.41,
    "depth": 1.73,
    "from_south_west": 2.23,
    "from_north_west": 0.87,
    "from_south_east": 1.19,
    "lowest_z": 2.64,
    "highest_z": 3.31,
}


class ShapeMarks(NamedTuple):
    """A few numbers for each shape, in the units of its layer, that change when it is moved or redrawn."""

    x: Numbers  # of the middle of its bounding box
    y: Numbers
    # The length of the line or outline, in 3D where it has levels, plus the terms of FORM_WEIGHTS. Those are the
    # sides of the bounding box, the distances in plan from three of its corners to the shape, and its levels.
    form: Numbers
    size: Numbers  # the width plus the depth of the bounding box. A face without a shape has 0 for all four.


class Subject(NamedTuple):
    """One kind of result that tools write on faces."""

    code: str
    algorithm: str  # the id of the tool to run again
    tool: str  # its title, untranslated
    stale_sentence: str
    stamp_field: str
    checked_fields: tuple[str, ...]  # what the stamp's first checksum covers
    result_fields: tuple[str, ...]  # what is not to be shown once it is stale
    doubts: tuple[str, ...]  # whose waivers lapse with another result

    @property
    def stale_flag(self) -> str:
        """The flag of a face on which this result is stale."""
        return f"stale:{self.code}"


def _tool_fields(prefix: str) -> tuple[str, ...]:
    return tuple(name for name in TOOL_FIELDS if name.startswith(prefix) and not name.endswith("_stamp"))


_BETA_INPUTS = tuple(name for name in CALCULATED_FROM if name not in ("angle", "m_angle"))
_ATTITUDE = ("angle", "m_angle", "dip_dir", "m_dip_dir")
_FRICTION_RATINGS = tuple(
    field for name in ("jr_a", "ja_a", "jr_b", "ja_b") for field in (name, RATINGS[name].to, RATINGS[name].cls)
)
_CHAINAGE = ("align", "ch_from", "ch_to", "side")

SUBJECTS = {
    subject.code: subject
    for subject in (
        Subject(
            "measuring",
            "measurefaces",
            tr_noop("Measure faces"),
            tr_noop("The face or its survey has changed since it was measured."),
            "m_stamp",
            checked_fields=("m_angle", "m_height", "m_dip_dir", "m_flags", "m_steepest", "m_could_be"),
            result_fields=(*MEASURED, *MEASURED_EXTRAS),
            doubts=(*FLAGS["m_flags"], "survey_worse", "steep_part", "could_exceed", "fill", "high_slope"),
        ),
        Subject(
            "domains",
            "applydomains",
            tr_noop("Apply domains"),
            tr_noop("The face or the domains have changed since they were applied."),
            "d_stamp",
            checked_fields=(*_BETA_INPUTS, "m_dip_dir", "m_toe_z", "m_crest_z", *MEASURED_RANGES, "d_beta", "d_flags"),
            result_fields=("domain", "inherited", "inh_check", "inh_own", *_tool_fields("d_")),
            doubts=(*FLAGS["d_flags"], "weaker_domain"),
        ),
        Subject(
            "joints",
            "kinematics",
            tr_noop("Test the joints (kinematics)"),
            tr_noop("The face or the joints have changed since they were tested."),
            "k_stamp",
            checked_fields=(*_ATTITUDE, *_FRICTION_RATINGS, "domain", "k_o_a", "k_o_b"),
            result_fields=_tool_fields("k_"),
            doubts=(*FLAGS["k_flags"], "o_joints"),
        ),
        Subject(
            "walls",
            "zonewalls",
            tr_noop("Zone the walls"),
            tr_noop("The benches or their wall have changed since the walls were zoned."),
            "z_stamp",
            checked_fields=(*CALCULATED_FROM, "worst_run", "wall_ht", "z_flags"),
            result_fields=("benches", "overall", "worst_run", "wall_ht", "berm_min", "berm_max", "faces", "z_flags"),
            doubts=(*FLAGS["z_flags"], "high_slope"),
        ),
        Subject(
            "chainage",
            "addchainage",
            tr_noop("Add chainage and side"),
            tr_noop("The face, its chainages or the alignment have changed since it was placed."),
            "ch_stamp",
            checked_fields=_CHAINAGE,
            result_fields=(*_CHAINAGE, "ch_facing", "ch_flags"),
            doubts=(),
        ),
        Subject(
            "layback",
            "layback",
            tr_noop("Lay faces back to β"),
            tr_noop("The face or its survey has changed since it was laid back."),
            "lb_stamp",
            checked_fields=CALCULATED_FROM,
            result_fields=_tool_fields("lb_"),
            doubts=(),
        ),
    )
}
STAMP_FIELDS = tuple(subject.stamp_field for subject in SUBJECTS.values())


def make_stamps(
    subject: Subject, values: Mapping[str, Column], marks: ShapeMarks, source: str | Sequence[str]
) -> Texts:
    """Return a stamp for each face as it is now.

    values: its checked fields, as far as it has them.
    source: the checksum of the sources, for all the faces or for each.
    """
    count = len(marks.x)
    sources = [source] * count if isinstance(source, str) else source
    words = zip(
        marks.x.tolist(), marks.y.tolist(), marks.form.tolist(), checksum_fields(subject, values, count), sources
    )
    texts = [f"{STAMP_FORMAT} {x:.15g} {y:.15g} {form:.15g} {own} {other}" for x, y, form, own, other in words]
    return np.array(texts, dtype=object)


def source_of(stamp: object) -> str:
    """Return the checksum of the sources that a stamp records."""
    words = _STAMP.match(as_text(stamp) or "")
    return words[5] if words else NO_SOURCE


def find_outdated(subject: Subject, stamps: Texts, values: Mapping[str, Column], marks: ShapeMarks | None) -> Mask:
    """Return which faces no longer match their stamps. Without `marks`, the shapes are not compared.

    Nor is a shape whose marks are NaN. A face with no stamp has nothing to match. One whose stamp can't be read is
    outdated.
    """
    is_stamped = np.not_equal(stamps, None)
    if not is_stamped.any():
        return is_stamped
    recorded = [_read_stamp(stamp) for stamp in stamps.tolist()]
    recorded_marks = np.array([words[:3] for words in recorded], float)
    recorded_checksums = np.array([words[3] for words in recorded], dtype=object)

    matches = recorded_checksums == checksum_fields(subject, values, len(stamps))
    if marks is not None:
        difference = abs(recorded_marks - np.column_stack([marks.x, marks.y, marks.form])).sum(axis=1)
        matches &= np.isnan(marks.x) | (difference <= marks.size * SHAPE_TOLERANCE + LEAST_SHAPE_TOLERANCE)
    return is_stamped & ~matches


def checksum_fields(subject: Subject, values: Mapping[str, Column], count: int) -> Texts:
    """Return a checksum of each face's checked fields. An empty field counts as an absent one."""
    parts = [_describe_field(name, values[name]) for name in subject.checked_fields if name in values]
    texts = list(map("".join, zip([""] * count, *filter(None, parts))))
    checksums = {text: checksum_text(text) for text in set(texts)}
    return np.array([checksums[text] for text in texts], dtype=object)


def checksum_text(text: str) -> str:
    """Return the start of the text's MD5 hash, which QGIS's expressions can work out too."""
    return hashlib.md5(text.encode(errors="replace"), usedforsecurity=False).hexdigest()[:CHECKSUM_LENGTH]


def _read_stamp(stamp: str | None) -> tuple[float, float, float, str | None]:
    """Return a stamp's three marks and its checksum of the fields, or NaN and None where it can't be read."""
    if words := _STAMP.match(stamp or ""):
        return float(words[1]), float(words[2]), float(words[3]), words[4]
    return np.nan, np.nan, np.nan, None


def _describe_field(name: str, values: Column) -> list[str]:
    """Return `|name=value` for each face, or "" where it has no value; and no texts at all where none has one.

    A class code counts in any letter case.
    """
    is_text = values.dtype == object
    rows = np.flatnonzero(np.not_equal(values, None) if is_text else np.isfinite(values))
    if not len(rows):
        return []
    texts = np.full(len(values), "", dtype=object)
    if is_text:
        words = [str(cell).strip() for cell in values[rows]]
        if name.endswith("_cls"):
            words = [word.lower() for word in words]
        texts[rows] = [f"|{name}={word}" if word else "" for word in words]
    else:
        # Many faces share a value.
        scaled, places = np.unique(values[rows] * NUMBER_SCALE, return_inverse=True)
        rounded = (np.sign(scaled) * np.floor(abs(scaled) + 0.5)).tolist()
        texts[rows] = np.array([f"|{name}={int(number)}" for number in rounded], dtype=object)[places]
    return list(texts.tolist())
