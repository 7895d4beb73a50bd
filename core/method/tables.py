"""Tables 1 to 9 of Bar & Barton (2017), in the paper's order.

Codes are stored in users' layers and never change. They are the paper's letters where it has them.
"""

from __future__ import annotations

from dataclasses import dataclass

from ..words import later, tr


@dataclass(frozen=True)
class Row:
    """One class of a rating table. `low` equals `high` where the paper gives a single value."""

    code: str
    low: float
    high: float
    words: tuple[str, ...]

    @property
    def description(self) -> str:
        return ", ".join(tr(part) for part in self.words)


def _row(code: str, words: str, low: float, high: float | None = None) -> Row:
    return Row(code, low, low if high is None else high, (words,))


# Table 1: rock quality designation, percent
RQD = (
    _row("A", later("Very poor"), 0, 25),
    _row("B", later("Poor"), 25, 50),
    _row("C", later("Fair"), 50, 75),
    _row("D", later("Good"), 75, 90),
    _row("E", later("Excellent"), 90, 100),
)
RQD_FLOOR = 10.0

# Table 2: joint set number
JN = (
    _row("A", later("Massive, hardly any joints"), 0.5, 1),
    _row("B", later("1 set"), 2),
    _row("C", later("1 set and random joints"), 3),
    _row("D", later("2 sets"), 4),
    _row("E", later("2 sets and random joints"), 6),
    _row("F", later("3 sets"), 9),
    _row("G", later("3 sets and random joints"), 12),
    _row("H", later("4 sets or more, heavily jointed"), 15),
    _row("J", later("Crushed, like earth"), 20),
)

# Table 3: joint roughness number. Users add 1 where the set's spacing exceeds 3 m.
JR = (
    _row("A", later("Discontinuous"), 4),
    _row("B", later("Undulating, rough"), 3),
    _row("C", later("Undulating, smooth"), 2),
    _row("D", later("Undulating, slickensided"), 1.5),
    _row("E", later("Planar, rough"), 1.5),
    _row("F", later("Planar, smooth"), 1),
    _row("G", later("Planar, slickensided"), 0.5),
    _row("H", later("Clay keeps the walls apart"), 1),
    _row("J", later("Sand or crushed rock keeps the walls apart"), 1),
)

# Table 4: joint alteration number
JA = (
    _row("A", later("Walls touch: healed, hard filling"), 0.75),
    _row("B", later("Walls touch: fresh or only stained"), 1),
    _row("C", later("Walls touch: slightly altered, no clay"), 2),
    _row("D", later("Walls touch: silty or sandy clay coat"), 3),
    _row("E", later("Walls touch: soft or slippery coat"), 4),
    _row("F", later("Thin filling: sandy, no clay"), 4),
    _row("G", later("Thin filling: stiff clay"), 6),
    _row("H", later("Thin filling: softening clay"), 8),
    _row("J", later("Thin filling: swelling clay"), 8, 12),
    _row("M", later("Thick filling: crushed rock and clay"), 6, 12),
    _row("N", later("Thick filling: silty or sandy, little clay"), 5),
    _row("OPR", later("Thick filling: continuous clay"), 10, 20),
)

_FAVOURABLE = ("favourable", later("Favourable"))
_UNFAVOURABLE = ("unfavourable", later("Unfavourable"))
_VERY_UNFAVOURABLE = ("very_unfavourable", later("Very unfavourable"))
_CAUSING_FAILURE = ("causing_failure", later("Fails without support"))

# Table 5: orientation factor, for set A and set B
_ORIENTATION = (
    (("very_favourable", later("Very favourable")), 2.0, 1.5),
    (_FAVOURABLE, 1.0, 1.0),
    (_UNFAVOURABLE, 0.75, 0.9),
    (_VERY_UNFAVOURABLE, 0.5, 0.8),
    (_CAUSING_FAILURE, 0.25, 0.5),
)
O_A = tuple(_row(*name, a) for name, a, _ in _ORIENTATION)
O_B = tuple(_row(*name, b) for name, _, b in _ORIENTATION)

# Table 6: environmental and geological condition number
_CLIMATES = (
    ("desert", later("Desert")),
    ("wet", later("Wet")),
    ("tropical", later("Tropical storms")),
    ("ice", later("Ice wedging")),
)
_GROUND = (
    ("stable_competent", later("stable structure, competent rock"), (1.0, 0.7, 0.5, 0.9)),
    ("stable_incompetent", later("stable structure, incompetent rock"), (0.7, 0.6, 0.3, 0.5)),
    ("unstable_competent", later("unstable structure, competent rock"), (0.8, 0.5, 0.1, 0.3)),
    ("unstable_incompetent", later("unstable structure, incompetent rock"), (0.5, 0.3, 0.05, 0.2)),
)
JWICE = tuple(
    Row(f"{climate}_{ground}", values[column], values[column], (climate_words, ground_words))
    for column, (climate, climate_words) in enumerate(_CLIMATES)
    for ground, ground_words, values in _GROUND
)
DRAINED_FACTOR = 1.5
REINFORCED_FACTOR = 1.3

# Not a row of the paper's tables, but its examples use it for each of the three SRFs.
NOT_APPLICABLE = _row("NA", later("Not applicable"), 0)

# Table 7: physical condition of the face
SRF_A = (
    _row("A", later("Slightly loosened by exposure or excavation"), 2.5),
    _row("B", later("Loose blocks, cracks, weathering or blast damage"), 5),
    _row("C", later("As B, and weathers strongly"), 10),
    _row("D", later("Far eroded and loosened by water or ice"), 15),
    _row("E", later("Residual slope, shedding much material"), 20),
    NOT_APPLICABLE,
)

# Table 8: stress and strength
SRF_B = (
    _row("F", later("Moderate stress, σc/σ1 50–200"), 1, 2.5),
    _row("G", later("High stress, σc/σ1 10–50"), 2.5, 5),
    _row("H", later("Intact rock fails locally, σc/σ1 5–10"), 5, 10),
    _row("J", later("Crushing or yield, σc/σ1 2.5–5"), 10, 15),
    _row("K", later("Plastic flow, σc/σ1 1–2.5"), 15, 20),
    NOT_APPLICABLE,
)
# The borders of Table 8 as (σc/σ1, SRFb), for interpolation
SRF_B_BY_STRENGTH = ((1.0, 20.0), (2.5, 15.0), (5.0, 10.0), (10.0, 5.0), (50.0, 2.5), (200.0, 1.0))
DEFAULT_UNIT_WEIGHT = 26.0  # kN/m³

# Table 9: major discontinuity
_ATTITUDES = (_FAVOURABLE, _UNFAVOURABLE, _VERY_UNFAVOURABLE, _CAUSING_FAILURE)
_DISCONTINUITIES = (
    ("L", later("Little or no clay"), (1, 2, 4, 8)),
    ("M", later("Clay and crushed rock over 1 m"), (2, 4, 8, 16)),
    ("N", later("Clay and crushed rock over 3 m"), (4, 8, 12, 24)),
)
SRF_C = (
    *(
        Row(f"{letter}_{attitude}", values[column], values[column], (words, attitude_words))
        for letter, words, values in _DISCONTINUITIES
        for column, (attitude, attitude_words) in enumerate(_ATTITUDES)
    ),
    NOT_APPLICABLE,
)
