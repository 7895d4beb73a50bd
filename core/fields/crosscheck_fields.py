"""The inputs and the results of the cross-checks."""

from __future__ import annotations

from ..base.words import tr_noop
from ..method.inputs import Quantity
from .schema import Field, Kind

ROCK_GROUPS = (1, 2, 3, 4, 5, 6)  # of the Slope Stability Rating

NUMBERS = {
    each.name: each
    for each in (
        Quantity("gsi", tr_noop("GSI"), 0, 100),
        Quantity("rock_group", tr_noop("Rock group"), choices=ROCK_GROUPS),
        Quantity("water_pct", tr_noop("Water table (% of the height)"), 0, 100),
        Quantity("top_angle", tr_noop("Slope of the top (°)"), -89, 89),
        Quantity("plane_dip", tr_noop("Dip of the sliding plane (°)"), 0, 90, above=True),
        Quantity("cohesion", tr_noop("Cohesion (kPa)"), 0, 100_000),
        Quantity("friction", tr_noop("Friction angle (°)"), 0, 89),
    )
}

FOR_SSR = ("gsi", "rock_group", "excavation", "water_pct")
FOR_SLIDING = ("plane_dip", "cohesion", "friction")

INPUTS = (*FOR_SSR, "top_angle", *FOR_SLIDING)

RESULTS = ("x_ssr", "x_fs", "x_flags")

FIELDS = (
    *(Field(name, Kind.NUMBER, each.label) for name, each in NUMBERS.items()),
    Field("excavation", Kind.TEXT, tr_noop("Excavation")),
    Field("x_ssr", Kind.NUMBER, tr_noop("Slope Stability Rating")),
    Field("x_fs", Kind.NUMBER, tr_noop("Factor of safety, planar")),
    Field("x_flags", Kind.TEXT, tr_noop("Cross-check flags")),
)
