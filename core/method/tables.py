"""Tables 1 to 9 of Bar & Barton (2017), in the paper's order.

Codes are stored in users' layers and never change. They are the paper's letters where it has them.
"""

from __future__ import annotations

from dataclasses import dataclass

from ..base.words import tr, tr_noop


@dataclass(frozen=True)
class RatingClass:
    """One class of a rating table. `low` equals `high` where the paper gives a single value."""

    code: str
    low: float
    high: float
    words: tuple[str, ...]

    @property
    def description(self) -> str:
        """The class in words, translated."""
        return ", ".join(tr(part) for part in self.words)


def _rating_class(code: str, words: str, low: float, high: float | None = None) -> RatingClass:
    return RatingClass(code, low, low if high is None else high, (words,))


# Table 1: rock quality designation, percent
RQD = (
    _rating_class("A", tr_noop("Very poor"), 0, 25),
    _rating_class("B", tr_noop("Poor"), 25, 50),
    _rating_class("C", tr_noop("Fair"), 50, 75),
    _rating_class("D", tr_noop("Good"), 75, 90),
    _rating_class("E", tr_noop("Excellent"), 90, 100),
)
RQD_FLOOR = 10.0

# Table 2: joint set number
JN = (
    _rating_class("A", tr_noop("Massive, hardly any joints"), 0.5, 1),
    _rating_class("B", tr_noop("1 set"), 2),
    _rating_class("C", tr_noop("1 set and random joints"), 3),
    _rating_class("D", tr_noop("2 sets"), 4),
    _rating_class("E", tr_noop("2 sets and random joints"), 6),
    _rating_class("F", tr_noop("3 sets"), 9),
    _rating_class("G", tr_noop("3 sets and random joints"), 12),
    _rating_class("H", tr_noop("4 sets or more, heavily jointed"), 15),
    _rating_class("J", tr_noop("Crushed, like earth"), 20),
)

# Table 3: joint roughness number. Users add 1 where the set's spacing exceeds 3 m.
JR = (
    _rating_class("A", tr_noop("Discontinuous"), 4),
    _rating_class("B", tr_noop("Undulating, rough"), 3),
    _rating_class("C", tr_noop("Undulating, smooth"), 2),
    _rating_class("D", tr_noop("Undulating, slickensided"), 1.5),
    _rating_class("E", tr_noop("Planar, rough"), 1.5),
    _rating_class("F", tr_noop("Planar, smooth"), 1),
    _rating_class("G", tr_noop("Planar, slickensided"), 0.5),
    _rating_class("H", tr_noop("Clay keeps the walls apart"), 1),
    _rating_class("J", tr_noop("Sand or crushed rock keeps the walls apart"), 1),
)

# Table 4: joint alteration number
JA = (
    _rating_class("A", tr_noop("Walls touch: healed, hard filling"), 0.75),
    _rating_class("B", tr_noop("Walls touch: fresh or only stained"), 1),
    _rating_class("C", tr_noop("Walls touch: slightly altered, no clay"), 2),
    _rating_class("D", tr_noop("Walls touch: silty or sandy clay coat"), 3),
    _rating_class("E", tr_noop("Walls touch: soft or slippery coat"), 4),
    _rating_class("F", tr_noop("Thin filling: sandy, no clay"), 4),
    _rating_class("G", tr_noop("Thin filling: stiff clay"), 6),
    _rating_class("H", tr_noop("Thin filling: softening clay"), 8),
    _rating_class("J", tr_noop("Thin filling: swelling clay"), 8, 12),
    _rating_class("M", tr_noop("Thick filling: crushed rock and clay"), 6, 12),
    _rating_class("N", tr_noop("Thick filling: silty or sandy, little clay"), 5),
    _rating_class("OPR", tr_noop("Thick filling: continuous clay"), 10, 20),
)

_FAVOURABLE = ("favourable", tr_noop("Favourable"))
_UNFAVOURABLE = ("unfavourable", tr_noop("Unfavourable"))
_VERY_UNFAVOURABLE = ("very_unfavourable", tr_noop("Very unfavourable"))
_CAUSING_FAILURE = ("causing_failure", tr_noop("Fails without support"))

# Table 5: orientation factor, for set A and set B
_ORIENTATION = (
    (("very_favourable", tr_noop("Very favourable")), 2.0, 1.5),
    (_FAVOURABLE, 1.0, 1.0),
    (_UNFAVOURABLE, 0.75, 0.9),
    (_VERY_UNFAVOURABLE, 0.5, 0.8),
    (_CAUSING_FAILURE, 0.25, 0.5),
)
O_A = tuple(_rating_class(*name, a) for name, a, _ in _ORIENTATION)
O_B = tuple(_rating_class(*name, b) for name, _, b in _ORIENTATION)

# Table 6: environmental and geological condition number
_CLIMATES = (
    ("desert", tr_noop("Desert")),
    ("wet", tr_noop("Wet")),
    ("tropical", tr_noop("Tropical storms")),
    ("ice", tr_noop("Ice wedging")),
)
_GROUND = (
    ("stable_competent", tr_noop("stable structure, competent rock"), (1.0, 0.7, 0.5, 0.9)),
    ("stable_incompetent", tr_noop("stable structure, incompetent rock"), (0.7, 0.6, 0.3, 0.5)),
    ("unstable_competent", tr_noop("unstable structure, competent rock"), (0.8, 0.5, 0.1, 0.3)),
    ("unstable_incompetent", tr_noop("unstable structure, incompetent rock"), (0.5, 0.3, 0.05, 0.2)),
)
JWICE = tuple(
    RatingClass(f"{climate}_{ground}", values[column], values[column], (climate_words, ground_words))
    for column, (climate, climate_words) in enumerate(_CLIMATES)
    for ground, ground_words, values in _GROUND
)
DRAINED_FACTOR = 1.5
REINFORCED_FACTOR = 1.3

# Not a row of the paper's tables, but its examples use it for each of the three SRFs.
NOT_APPLICABLE = _rating_class("NA", tr_noop("Not applicable"), 0)

# Table 7: physical condition of the face
SRF_A = (
    _rating_class("A", tr_noop("Slightly loosened by exposure or excavation"), 2.5),
    _rating_class("B", tr_noop("Loose blocks, cracks, weathering or blast damage"), 5),
    _rating_class("C", tr_noop("As B, and weathers strongly"), 10),
    _rating_class("D", tr_noop("Far eroded and loosened by water or ice"), 15),
    _rating_class("E", tr_noop("Residual slope, shedding much material"), 20),
    NOT_APPLICABLE,
)

# Table 8: stress and strength
SRF_B = (
    _rating_class("F", tr_noop("Moderate stress, σc/σ1 50–200"), 1, 2.5),
    _rating_class("G", tr_noop("High stress, σc/σ1 10–50"), 2.5, 5),
    _rating_class("H", tr_noop("Intact rock fails locally, σc/σ1 5–10"), 5, 10),
    _rating_class("J", tr_noop("Crushing or yield, σc/σ1 2.5–5"), 10, 15),
    _rating_class("K", tr_noop("Plastic flow, σc/σ1 1–2.5"), 15, 20),
    NOT_APPLICABLE,
)
# The borders of Table 8 as (σc/σ1, SRFb), for interpolation
SRF_B_BY_STRENGTH = ((1.0, 20.0), (2.5, 15.0), (5.0, 10.0), (10.0, 5.0), (50.0, 2.5), (200.0, 1.0))
DEFAULT_UNIT_WEIGHT = 26.0  # kN/m³

# Table 9: major discontinuity
_ATTITUDES = (_FAVOURABLE, _UNFAVOURABLE, _VERY_UNFAVOURABLE, _CAUSING_FAILURE)
_DISCONTINUITIES = (
    ("L", tr_noop("Little or no clay"), (1, 2, 4, 8)),
    ("M", tr_noop("Clay and crushed rock over 1 m"), (2, 4, 8, 16)),
    ("N", tr_noop("Clay and crushed rock over 3 m"), (4, 8, 12, 24)),
)
SRF_C = (
    *(
        RatingClass(f"{letter}_{attitude}", values[column], values[column], (words, attitude_words))
        for letter, words, values in _DISCONTINUITIES
        for column, (attitude, attitude_words) in enumerate(_ATTITUDES)
    ),
    NOT_APPLICABLE,
)
