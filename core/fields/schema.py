"""The fields of a face layer. Names have at most 10 characters, so a shapefile holds them."""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple

from ..base.errors import QslopeError
from ..base.flag_text import LONGEST_FLAG_TEXT
from ..base.words import tr, tr_noop
from ..method.inputs import QUANTITIES, RATINGS, Switch, Topic, inputs_about

VERSION = 2


class Kind(Enum):
    """What a field holds."""

    NUMBER = "number"
    WHOLE = "whole number"
    SWITCH = "switch"
    TEXT = "text"
    DATE = "date"


class Field(NamedTuple):
    """One field, with its untranslated label."""

    name: str
    kind: Kind
    label: str
    longest: int = 0  # of the codes that a text field must hold; 0 for free text
    pattern: str = "{label}"

    @property
    def title(self) -> str:
        """The label as the user sees it."""
        return tr(self.pattern).format(label=tr(self.label))


def _input_field(name: str) -> Field:
    quantity = QUANTITIES[name]
    return Field(name, Kind.SWITCH if isinstance(quantity, Switch) else Kind.NUMBER, quantity.label)


def _rating_fields() -> Iterable[Field]:
    for name, rating in RATINGS.items():
        longest = max(len(row.code) for row in rating.rows)
        yield Field(rating.cls, Kind.TEXT, rating.label, longest, tr_noop("{label}, class"))
        yield Field(name, Kind.NUMBER, rating.label)
        yield Field(rating.to, Kind.NUMBER, rating.label, pattern=tr_noop("{label}, to"))


OUTCOMES = {"stable": tr_noop("Stable"), "quasi": tr_noop("Quasi-stable"), "failed": tr_noop("Failed")}

RESULTS = {
    field.name: field
    for field in (
        Field("qs_q", Kind.NUMBER, tr_noop("Q-slope")),
        Field("qs_srf", Kind.NUMBER, tr_noop("Governing SRF")),
        Field("qs_beta", Kind.NUMBER, tr_noop("β (°)")),
        Field("qs_beta_lo", Kind.NUMBER, tr_noop("Lowest β (°)")),
        Field("qs_beta_hi", Kind.NUMBER, tr_noop("Highest β (°)")),
        Field("qs_rule", Kind.TEXT, tr_noop("Governing line"), 10),
        Field("qs_angle", Kind.NUMBER, tr_noop("Angle judged (°)")),
        Field("qs_margin", Kind.NUMBER, tr_noop("Margin (°)")),
        Field("qs_class", Kind.TEXT, tr_noop("Class"), 8),
        Field("qs_pof", Kind.TEXT, tr_noop("Probability of failure"), 6),
        Field("qs_flags", Kind.TEXT, tr_noop("Flags"), LONGEST_FLAG_TEXT),
        Field("qs_verdict", Kind.TEXT, tr_noop("Verdict"), 8),
    )
}

# Results come last: QGIS fills a pasted or split face column by column, so a result placed
# before an input would not see it.
FIELDS = {
    field.name: field
    for field in (
        Field("face_id", Kind.TEXT, tr_noop("Face")),
        *map(_input_field, inputs_about(Topic.FACE)),
        *_rating_fields(),
        *map(_input_field, inputs_about(Topic.ROCK)),
        *map(_input_field, inputs_about(Topic.BASIS)),
        Field("observed", Kind.TEXT, tr_noop("Observed")),
        Field("lithology", Kind.TEXT, tr_noop("Lithology")),
        Field("mapped_by", Kind.TEXT, tr_noop("Mapped by")),
        Field("mapped_on", Kind.DATE, tr_noop("Mapped on")),
        Field("notes", Kind.TEXT, tr_noop("Notes")),
        Field("photo", Kind.TEXT, tr_noop("Photo")),
        Field("waived", Kind.TEXT, tr_noop("Doubts waived")),
        Field("waived_why", Kind.TEXT, tr_noop("Reason for the waiver")),
        *map(_input_field, inputs_about(Topic.MEASURED)),
        Field("m_dip_dir", Kind.NUMBER, tr_noop("Measured dip direction (°)")),
        Field("m_toe_z", Kind.NUMBER, tr_noop("Toe level (m)")),
        Field("m_crest_z", Kind.NUMBER, tr_noop("Crest level (m)")),
        Field("m_rmse", Kind.NUMBER, tr_noop("Fit error (m)")),
        Field("m_flags", Kind.TEXT, tr_noop("Measuring flags")),
        *RESULTS.values(),
    )
}

# A layer of version 1 lacks these, and works without them until it is upgraded.
SINCE_VERSION_2 = ("waived", "waived_why", "qs_verdict")

MEASURED = tuple(name for name in FIELDS if name.startswith("m_"))

# The fields that `calculate` reads
CALCULATED_FROM = (*(name for rating in RATINGS.values() for name in (rating.name, rating.to, rating.cls)), *QUANTITIES)


def own_names(columns: Iterable[str]) -> dict[str, str]:
    """Return, for each field of the schema among `columns`, the name that it has there, in any case."""
    columns_by_field: dict[str, str] = {}
    for column in columns:
        name = column.strip().lower()
        if name in columns_by_field:
            raise QslopeError(
                tr("The columns “{first}” and “{second}” both mean {name}. Rename or delete one.").format(
                    first=columns_by_field[name], second=column, name=name
                )
            )
        if name in FIELDS:
            columns_by_field[name] = column
    return columns_by_field


def check_version(recorded: str, layer: str) -> int:
    """Return the version that a layer records. A newer one is refused: its fields may mean more."""
    if not recorded.isdecimal() or int(recorded) > VERSION:
        message = tr(
            "“{layer}” was made by a newer Q-slope (schema {found}; this one knows {known}). "
            "Update Q-slope to work on it."
        )
        raise QslopeError(message.format(layer=layer, found=recorded, known=VERSION))
    return int(recorded)
