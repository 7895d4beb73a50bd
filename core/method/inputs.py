"""What the calculation reads, and the values that it accepts."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..base.array_types import Mask, Numbers
from ..base.words import format_number, tr, tr_noop
from . import tables
from .lines import POF_LINES

# Stands for a value that could not be read. No input accepts it, so the face stays invalid in
# every program until someone mends it; an empty SRF or kh would pass as "not applicable".
UNREADABLE = -9999.0

YES = ("1", "true", "t", "yes", "y")
NO = ("0", "false", "f", "no", "n")

# The high end of an input that has no natural one
_NO_LIMIT = 1e9


class Topic(Enum):
    """What an input describes. That gives it its place among the fields and on the form, and says who inherits it."""

    FACE = "the shape of one face, as typed"
    MEASURED = "the shape of one face, as measured"
    ROCK = "the rock mass, and what was done to it"
    BASIS = "the design basis"


@dataclass(frozen=True)
class Quantity:
    """A numeric input, accepted from `low` (or above it) to `high`, or only at `choices`."""

    name: str
    label: str
    low: float = 0
    high: float = _NO_LIMIT
    above: bool = False
    choices: tuple[float, ...] = ()
    topic: Topic = Topic.ROCK

    def accepts(self, values: Numbers) -> Mask:
        """Return which of `values` are possible. NaN is not."""
        if self.choices:
            return np.isin(values, self.choices)
        high_enough = values > self.low if self.above else values >= self.low
        return high_enough & (values <= self.high)

    @property
    def accepted_values(self) -> str:
        """The accepted values in words."""
        if self.choices:
            return tr("one of {values}").format(values=", ".join(map(format_number, self.choices)))
        if self.high == _NO_LIMIT and self.above:
            template = tr("above {low}")
        elif self.high == _NO_LIMIT:
            template = tr("{low} or more")
        elif self.above:
            template = tr("above {low} and at most {high}")
        else:
            template = tr("{low} to {high}")
        return template.format(low=format_number(self.low), high=format_number(self.high))


@dataclass(frozen=True)
class Switch(Quantity):
    """A yes-or-no input, held as 1 or 0."""

    choices: tuple[float, ...] = (0, 1)

    @property
    def accepted_values(self) -> str:
        """The accepted values in words."""
        return tr("yes or no")


@dataclass(frozen=True)
class Rating(Quantity):
    """A rating, given as a number, as a range (with `to`) or as a row of its table (in `cls`)."""

    rows: tuple[tables.RatingClass, ...] = ()

    @property
    def to(self) -> str:
        """The name of the field for the far end of a range."""
        return f"{self.name}_to"

    @property
    def cls(self) -> str:
        """The name of the field for the code of a class."""
        return f"{self.name}_cls"

    @property
    def may_not_apply(self) -> bool:
        """Whether 0 means that the rating does not apply, as for the SRFs."""
        return tables.NOT_APPLICABLE in self.rows

    @property
    def accepted_values(self) -> str:
        """The accepted values in words."""
        if self.may_not_apply:
            return tr("{range}, or 0 where it does not apply").format(range=super().accepted_values)
        return super().accepted_values

    def row(self, code: str) -> tables.RatingClass | None:
        """Return the class with this code in any letter case, or None."""
        return next((row for row in self.rows if row.code.lower() == code.strip().lower()), None)


RATINGS = {
    rating.name: rating
    for rating in (
        Rating("rqd", tr_noop("RQD"), 0, 100, rows=tables.RQD),
        Rating("jn", tr_noop("Jn"), 0.5, 20, rows=tables.JN),
        Rating("jr_a", tr_noop("Jr of set A"), 0.5, 5, rows=tables.JR),
        Rating("ja_a", tr_noop("Ja of set A"), 0.75, 20, rows=tables.JA),
        Rating("o_a", tr_noop("O-factor of set A"), 0.25, 2, rows=tables.O_A),
        Rating("jr_b", tr_noop("Jr of set B"), 0.5, 5, rows=tables.JR),
        Rating("ja_b", tr_noop("Ja of set B"), 0.75, 20, rows=tables.JA),
        Rating("o_b", tr_noop("O-factor of set B"), 0.5, 1.5, rows=tables.O_B),
        Rating("jwice", tr_noop("Jwice"), 0.05, 1.95, rows=tables.JWICE),
        Rating("srf_a", tr_noop("SRFa"), 1, 20, rows=tables.SRF_A),
        Rating("srf_b", tr_noop("SRFb"), 1, 20, rows=tables.SRF_B),
        Rating("srf_c", tr_noop("SRFc"), 1, 24, rows=tables.SRF_C),
    )
}
ALWAYS_NEEDED = ("rqd", "jn", "jr_a", "ja_a", "jwice")
SET_B = ("jr_b", "ja_b", "o_b")
SRFS = ("srf_a", "srf_b", "srf_c")
# 1.0 × 1.5 × 1.3 comes out a hair above 1.95 in binary.
JWICE_LIMIT = RATINGS["jwice"].high + 1e-9

QUANTITIES = {
    quantity.name: quantity
    for quantity in (
        Quantity("angle", tr_noop("Angle (°)"), 0, 90, above=True, topic=Topic.FACE),
        Quantity("height", tr_noop("Height (m)"), above=True, topic=Topic.FACE),
        Quantity("dip_dir", tr_noop("Dip direction (°)"), 0, 360, topic=Topic.FACE),
        # These two limits are far beyond any rock. They catch kPa for MPa and t/m³ for kN/m³,
        # both of which would lower SRFb.
        Quantity("ucs", tr_noop("UCS (MPa)"), 0, 3000, above=True),
        Quantity("unit_wt", tr_noop("Unit weight (kN/m³)"), 6, 80),
        Switch("drained", tr_noop("Drained")),
        Switch("reinforced", tr_noop("Reinforced")),
        Quantity("pof", tr_noop("Accepted probability of failure (%)"), choices=tuple(POF_LINES), topic=Topic.BASIS),
        Quantity("kh", tr_noop("Seismic coefficient kh"), topic=Topic.BASIS),
        Switch("fault_zone", tr_noop("In a fault zone"), topic=Topic.BASIS),
        Quantity("fos", tr_noop("Factor on β"), 1, topic=Topic.BASIS),
        Quantity("line_slope", tr_noop("Slope of the site line"), above=True, topic=Topic.BASIS),
        Quantity("line_base", tr_noop("Base of the site line (°)"), 0, 90, topic=Topic.BASIS),
        Quantity("m_angle", tr_noop("Measured angle (°)"), 0, 90, above=True, topic=Topic.MEASURED),
        Quantity("m_height", tr_noop("Measured height (m)"), above=True, topic=Topic.MEASURED),
    )
}
INPUTS: dict[str, Quantity] = {**RATINGS, **QUANTITIES}


def inputs_about(topic: Topic) -> tuple[str, ...]:
    """Return the names of the inputs of one topic that are no ratings, in the order of their fields."""
    # The switches of the rock go with Jwice, and so stand before its strength.
    quantities = [quantity for quantity in QUANTITIES.values() if quantity.topic is topic]
    if topic is Topic.ROCK:
        quantities.sort(key=lambda quantity: not isinstance(quantity, Switch))
    return tuple(quantity.name for quantity in quantities)


DESIGN_BASIS = inputs_about(Topic.BASIS)
