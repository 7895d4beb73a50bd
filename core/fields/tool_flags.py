"""The codes in each tool's field of flags, and the sentence that explains each."""

from __future__ import annotations

from collections.abc import Mapping

from ..base.array_types import Mask, Texts
from ..base.flag_text import join_flags
from ..base.words import format_number, tr, tr_noop
from ..method.flags import HIGH_SLOPE_M

VARYING_ANGLE_DEG = 8.0  # degrees between the steepest and the flattest stretch
FAR_FROM_LINE_M = 6.0  # m
# Even beside a dual carriageway, the toe of a cutting is nearer to the centre line than this.
FAR_TOE_M = 30
# A slope falls away from its road if it dips more than 120° from the direction to it.
FILL_COSINE = -0.5
MIXED_BETA_DEG = 5.0  # degrees of β

MEASURING = {
    "no_shape": tr_noop("Not measured: the face has no usable geometry."),
    "off_dem": tr_noop("Not measured: the face lies off the DEM."),
    "no_data": tr_noop("The DEM has no data on part or all of the face."),
    "no_slope": tr_noop("Not measured: no slope was found here."),
    "narrow": tr_noop("The face is less than three cells wide, and may be steeper than the DEM can show."),
    "sparse": tr_noop("The cloud has too few points on the face to show how steep it is."),
    "overhang": tr_noop("The face overhangs, and is taken as 90°. Q-slope does not cover overhangs."),
    "open_edge": tr_noop("The survey ends at the toe or the crest, so the face may be higher."),
    "no_edge": tr_noop("The toe or the crest was not found everywhere, so the face may be higher."),
    "partial": tr_noop("A slope was found along only part of the face."),
    "two_faces": tr_noop("The line is near two faces. Check which was measured, or draw it closer."),
    "far": tr_noop("The face that was measured is more than {far} m from the line. Check that it is the one meant."),
    "benches": tr_noop("The face has several benches: the angle is the steepest one's, the height that of all."),
    "larger": tr_noop("The slope reaches far beyond the outline. The angle and height are those of all of it."),
    "varies": tr_noop("The angle varies along the face by more than {varies}°: consider splitting it."),
    "uneven": tr_noop("Only part of the height is this steep; the rest is flatter."),
    "smoothed": tr_noop(
        "The survey was smoothed, resampled or filled in here, so the face may be steeper than it reads."
    ),
    "ridge": tr_noop("The ground falls again right behind the crest. This may be trees, a wall or a bund."),
    "turns": tr_noop("The face turns too far to have one dip direction."),
    "no_berm": tr_noop(
        "No berm is drawn here. Either the bench is double and higher, or toes are missing and it is steeper."
    ),
    "steep_plane": tr_noop("A plane through all the points within the outline is steeper than the face's sections."),
}


DOMAINS = {
    "no_domain": tr_noop("The face lies in no domain, and inherits nothing."),
    "which_level": tr_noop("A domain here has limits of level, and the face has no levels: measure it first."),
    "which_sector": tr_noop("A domain here has limits of dip direction, and the face has none: measure it first."),
    "levels": tr_noop("The face spans several domains, by level or direction. It takes the one with the lowest β."),
    "part_height": tr_noop("By level or direction, part of the face lies in no domain."),
    "by_unrated": tr_noop("A domain that is unrated or invalid touches the face."),
    "sliver": tr_noop("A strip too small to split off lies in a domain whose β is lower by more than {mixed}°."),
}

WALLS = {
    "mixed": tr_noop(
        "The benches differ by more than {mixed}° in β. The method may not apply to a wall of mixed quality."
    ),
    "part_unrated": tr_noop("Not all of the benches are rated, so the wall may be worse than this."),
    "overall_steep": tr_noop(
        "From toe to crest the wall, or a run of its benches, is steeper than β, though no inter-ramp angle is."
    ),
    "bench_doubt": tr_noop("A bench of this stack is itself too steep, doubtful or unrated."),
    "bench_stale": tr_noop("A bench of this stack has a stale result, so the stack's figures are stale too."),
    "no_strength": tr_noop("There is no UCS, so SRFb is as logged for one bench and was not raised for the height."),
    "flagged": tr_noop("Some faces of this zone have doubts or notes."),
    "wall_steep": tr_noop("Faces of this zone are in a wall stack that is steeper than its β."),
    "wall_doubt": tr_noop("Faces of this zone are in a wall stack that is doubtful or unrated."),
    "wall_high": tr_noop("Faces of this zone are in a wall higher than {high} m: a rigorous analysis is advised."),
}

KINEMATICS = {
    "no_joints": tr_noop("Not tested: no joints belong to this face."),
    "no_attitude": tr_noop("Not tested: the face has no angle or no dip direction."),
    "no_friction": tr_noop("Not tested: the face has no Jr and Ja, and no friction angle was given."),
    "o_favourable": tr_noop("The logged O-factor is more favourable than the joints suggest."),
    "critical_set": tr_noop(
        "A joint set, or the wedge of two sets, is critical. The suggested O-factors follow from that, and not from "
        "the share of all joints."
    ),
    "two_directions": tr_noop(
        "The typed and the measured dip direction differ by more than 20°. Both were tested, and the worse counts."
    ),
    "survey_angle": tr_noop("The joints were tested at the measured angle, which is steeper than the typed one."),
}


CHAINAGE = {
    "no_place": tr_noop("No chainage: the face has no usable geometry."),
    "too_far": tr_noop("No chainage: the face is beyond the greatest offset, or beyond the end of the alignment."),
    "two_roads": tr_noop("The face is about as near to another alignment, or another part of this one."),
    "in_part": tr_noop("Only part of the face lies beside this stretch of the alignment."),
    "gap": tr_noop("The face is in parts that lie far apart, and its chainages span the gap. Split it."),
    "no_side": tr_noop("The face lies on the alignment or across it, so it has no side."),
    "equation": tr_noop("The face spans a station equation: its length is not the difference of its chainages."),
    "elsewhere": tr_noop("The face is not drawn at its own chainage and side, so map and strip chart disagree."),
    "split": tr_noop("No chainage: the face was split. Run “Add chainage and side” again."),
    "unread": tr_noop("Not placed: a chainage or the side is missing, or can't be read."),
    "which_road": tr_noop("Not placed: the alignment is not named, or there is none of that name."),
    "other_unit": tr_noop("Not placed: the chainages are in feet and the alignment in metres, or the other way round."),
    "reversed": tr_noop("Not placed: the end chainage is not beyond the start."),
    "off_road": tr_noop("Not placed: a chainage is not on the alignment."),
    "twice": tr_noop("Not placed: a chainage occurs twice on the alignment."),
    "clipped": tr_noop("The face runs a little past the end of the alignment, and is drawn up to there."),
    "tight": tr_noop("The offset is too large for the bend: the line is drawn with a loop."),
    "overlap": tr_noop("The face overlaps another on the same side."),
}

LAYBACK = {
    "no_toe": tr_noop("No layback: the DEM shows no face here, and the face gives no toe level below the ground."),
    "no_direction": tr_noop("No layback: give the planned face a dip direction."),
    "no_daylight": tr_noop("The laid-back face does not meet the ground within the limit, to which it is drawn."),
    "no_ground": tr_noop("The laid-back face runs off the DEM or into a gap in it."),
    "no_beta": tr_noop("No layback: β is missing at this height."),
    "check_toe": tr_noop("The toe is uncertain, or was found along only part of the face."),
    "not_steeper": tr_noop("The face as a whole is no steeper than β in the DEM: its crest stays."),
    "higher": tr_noop("The new face is higher, which lowers β: it was laid back further."),
    "high_cut": tr_noop("The laid-back slope is higher than {high} m: a rigorous analysis is advised."),
    "outside": tr_noop("The new crest leaves the boundary."),
}

CROSSCHECK = {
    "fs_low": tr_noop("The margin is not negative, but the factor of safety against planar sliding is below 1.1."),
    "fs_wet": tr_noop(
        "Jwice points to a wet face. With the water table at the crest, the factor of safety against planar sliding "
        "is below 1.1."
    ),
    "fs_unknown": tr_noop(
        "The plane has no factor of safety, and may slide: friction alone does not hold it, or an input is impossible."
    ),
    "fs_dry": tr_noop("The factor of safety is for a dry plane, because no water table is given."),
    "fs_open": tr_noop("No factor of safety: the plane leaves the face but not the top, so the block has no end."),
    "fs_input": tr_noop(
        "No factor of safety: angle, height, plane dip, cohesion or friction is missing, or an input is impossible."
    ),
    "ssr_input": tr_noop(
        "No SSR: GSI, UCS, rock group, excavation or water is missing or impossible, or kh is above 0.35."
    ),
}

IMPORTING = {
    "hidden_row": tr_noop("In the logging sheet, this face is hidden or its name is struck out. It may be superseded."),
    "open_column": tr_noop(
        "A column of the logging sheet is in question, and its other reading is worse for this face."
    ),
}

SITE = {
    "conflict": tr_noop("A value of this face was changed both in the site and elsewhere, and the worse holds."),
    "unlogged": tr_noop("The survey shows this cutting beside the road, and no logged or drawn face covers it."),
    "no_cutting": tr_noop("Not measured: the survey shows no cutting on this side at these chainages."),
    "far_toe": tr_noop(
        "The nearest cutting is more than {far_toe} m from the centre line, and may not be the one logged."
    ),
    "not_cut": tr_noop("The slope that was measured at this offset does not rise from the road. It may be a fill."),
    "outdated": tr_noop("A source of the site has changed since its last update."),
    "disputed": tr_noop("The domains, joints or alignment have changed both in their source and in the site's copy."),
}

# No code occurs twice.
FLAGS = {
    "m_flags": MEASURING,
    "ch_flags": CHAINAGE,
    "lb_flags": LAYBACK,
    "d_flags": DOMAINS,
    "z_flags": WALLS,
    "k_flags": KINEMATICS,
    "x_flags": CROSSCHECK,
    "i_flags": IMPORTING,
    "s_flags": SITE,
}


def explain_flag(code: str) -> str:
    """Return the sentence for a tool's flag."""
    sentence = next(sentences[code] for sentences in FLAGS.values() if code in sentences)
    return tr(sentence).format(
        varies=format_number(VARYING_ANGLE_DEG),
        far_toe=format_number(FAR_TOE_M),
        far=format_number(FAR_FROM_LINE_M),
        mixed=format_number(MIXED_BETA_DEG),
        high=format_number(HIGH_SLOPE_M),
    )


def flag_column(field: str, raised: Mapping[str, Mask], count: int) -> Texts:
    """Return the text of the flag field `field` for `count` faces. `raised` has the faces of some of its codes."""
    return join_flags(FLAGS[field], raised, count)
