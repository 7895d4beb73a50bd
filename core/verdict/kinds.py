"""The one table that says of every flag whether it is a note or a doubt.

A doubt is something that the face's own data say against its margin. A note only informs. The flags `missing:` and
`invalid:` are neither: such a face has no margin to doubt.
"""

from __future__ import annotations

from typing import NamedTuple

from ..base.words import tr_noop


class Doubt(NamedTuple):
    """What to do about a doubt, untranslated."""

    remedy: str
    # Typing these inputs closes a doubt about the survey, because the margin then no longer rests on it.
    settled_by: tuple[str, ...] = ()
    can_be_waived: bool = True


NOTE = None

_CHECK_THE_ANGLE = Doubt(tr_noop("Check the face on site, and type its angle."), ("angle",))
_CHECK_THE_HEIGHT = Doubt(tr_noop("Check the face on site, and type its height."), ("height",))
_CHECK_BOTH = Doubt(tr_noop("Check the face on site, and type its angle and height."), ("angle", "height"))
_MEASURE_FIRST = Doubt(tr_noop("Then update the site or, outside a site, apply the domains again."))
_DEAL_WITH_THE_BENCH = tr_noop("Deal with that bench. Then update the site or, outside a site, zone the walls again.")
RUN_AGAIN = Doubt(tr_noop("Update the site or, outside a site, run “{tool}” again."), can_be_waived=False)

FLAG_KINDS: dict[str, Doubt | None] = {
    # The calculation. Those in `readings.py` are doubts only where the other reading gives a negative margin.
    "survey_worse": Doubt(tr_noop("Check the face, and correct or clear what was typed.")),
    "high_slope": Doubt(tr_noop("Have it analysed, and waive this with the reference.")),
    "observed": Doubt(tr_noop("Review the ratings, and find out why.")),
    "straddles": Doubt(tr_noop("Narrow the ranges.")),
    "o_assumed": Doubt(tr_noop("Log the O-factor.")),
    "no_height": Doubt(tr_noop("Type or measure the height.")),
    "beta_range": NOTE,
    "kh_range": NOTE,
    "angle_differs": NOTE,
    # Measuring. Where nothing was measured, the face is unrated or has a typed angle.
    "no_shape": NOTE,
    "off_dem": NOTE,
    "no_slope": NOTE,
    "steep_part": Doubt(tr_noop("Look at its section. Judge that part as a face of its own, or waive this.")),
    "could_exceed": Doubt(
        tr_noop("Measure it on the original survey, or check it on site and type its angle."), ("angle",)
    ),
    "fill": Doubt(tr_noop("Check its side, and which way the alignment runs, or type its angle."), ("angle",)),
    # With these two, `could_exceed` is the doubt, where it bears on the margin.
    "smoothed": NOTE,
    "steep_plane": NOTE,
    "ridge": _CHECK_BOTH,
    "no_data": _CHECK_BOTH,
    "narrow": _CHECK_THE_ANGLE,
    "sparse": _CHECK_THE_ANGLE,
    "overhang": Doubt(tr_noop("Have the overhang assessed or removed, and waive this with the reference.")),
    "open_edge": _CHECK_THE_HEIGHT,
    "no_edge": _CHECK_THE_HEIGHT,
    "partial": _CHECK_THE_ANGLE,
    "two_faces": _CHECK_BOTH,
    "far": _CHECK_BOTH,
    "no_berm": _CHECK_BOTH,
    # With these four, the angle is that of the steepest part already.
    "benches": NOTE,
    "larger": NOTE,
    "varies": NOTE,
    "uneven": NOTE,
    "turns": NOTE,
    # Domains
    "weaker_domain": Doubt(tr_noop("Log this face, or correct the domains.")),
    "which_level": _MEASURE_FIRST,
    "which_sector": _MEASURE_FIRST,
    "part_height": Doubt(tr_noop("Extend a domain over it.")),
    "by_unrated": Doubt(tr_noop("Rate that domain. Then update the site or, outside a site, apply the domains again.")),
    "sliver": Doubt(tr_noop("Update the site or, outside a site, apply the domains again.")),
    "no_domain": NOTE,
    "levels": NOTE,
    # Joints
    "o_joints": Doubt(tr_noop("Accept the suggested O-factors, or review the joints.")),
    "o_favourable": NOTE,
    "critical_set": NOTE,
    "two_directions": NOTE,
    "survey_angle": NOTE,
    "no_joints": NOTE,
    "no_attitude": NOTE,
    "no_friction": NOTE,
    # Wall stacks and zones
    "mixed": Doubt(tr_noop("Have the wall analysed.")),
    "overall_steep": Doubt(tr_noop("Have the wall analysed.")),
    "part_unrated": Doubt(tr_noop("Rate those benches.")),
    "bench_doubt": Doubt(_DEAL_WITH_THE_BENCH),
    "bench_stale": Doubt(_DEAL_WITH_THE_BENCH, can_be_waived=False),
    "wall_steep": Doubt(tr_noop("Have the wall analysed.")),
    "wall_doubt": NOTE,
    "wall_high": NOTE,
    "no_strength": NOTE,
    "flagged": NOTE,
    # Cross-checks
    "fs_low": Doubt(tr_noop("Have the sliding plane analysed.")),
    "fs_wet": Doubt(tr_noop("Type the water table, or 0 for a dry face.")),
    "fs_unknown": Doubt(tr_noop("Correct the inputs, or have the sliding plane analysed.")),
    "fs_dry": NOTE,
    "fs_open": NOTE,
    "fs_input": NOTE,
    "ssr_input": NOTE,
    # Chainages say where a face is, and nothing of its margin.
    "no_place": NOTE,
    "too_far": NOTE,
    "two_roads": NOTE,
    "in_part": NOTE,
    "gap": NOTE,
    "no_side": NOTE,
    "equation": NOTE,
    "elsewhere": NOTE,
    "split": NOTE,
    "unread": NOTE,
    "which_road": NOTE,
    "other_unit": NOTE,
    "reversed": NOTE,
    "off_road": NOTE,
    "twice": NOTE,
    "clipped": NOTE,
    "tight": NOTE,
    "overlap": NOTE,
    # A layback is a remedy for a face that exceeds β.
    "no_toe": NOTE,
    "no_direction": NOTE,
    "no_daylight": NOTE,
    "no_ground": NOTE,
    "no_beta": NOTE,
    "check_toe": NOTE,
    "not_steeper": NOTE,
    "higher": NOTE,
    "high_cut": NOTE,
    "outside": NOTE,
    # Logging sheets
    "sheet_lower": Doubt(tr_noop("Find out why they differ. Then correct the ratings, or clear the sheet's figure.")),
    "hidden_row": Doubt(
        tr_noop("Show the row or delete it. Then update the site or, outside a site, import the sheet again.")
    ),
    "open_column": Doubt(tr_noop("Choose the sheet again, and answer the question in its preview.")),
    # Sites
    "conflict": Doubt(tr_noop("Make the two agree, or type the value again.")),
    "outdated": Doubt(tr_noop("Update the site."), can_be_waived=False),
    "disputed": Doubt(tr_noop("Give the source again to use it, or remove it to keep the copy."), can_be_waived=False),
    "far_toe": Doubt(tr_noop("Check the row's side and chainages, and give it an offset.")),
    "not_cut": Doubt(tr_noop("Correct the row's side or offset, or type its angle."), ("angle",)),
    # Such a face is unrated, or rests on what was typed or inherited.
    "unlogged": NOTE,
    "no_cutting": NOTE,
    # Stale results, which are doubts where they bear on the margin
    "stale:measuring": RUN_AGAIN,
    "stale:domains": RUN_AGAIN,
    "stale:joints": RUN_AGAIN,
    "stale:walls": RUN_AGAIN,
    "stale:chainage": NOTE,
    "stale:layback": NOTE,
}

DOUBTS = {code: kind for code, kind in FLAG_KINDS.items() if kind is not NOTE}
