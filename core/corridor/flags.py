"""The codes in `ch_flags` and `lb_flags`, and the sentence that explains each."""

from __future__ import annotations

from ..words import later

CHAINAGE = {
    "no_place": later("No chainage: the face has no usable geometry."),
    "too_far": later("No chainage: the face is beyond the greatest offset, or beyond the end of the alignment."),
    "two_roads": later("The face is about as near to another alignment, or another part of this one."),
    "in_part": later("Only part of the face lies beside this stretch of the alignment."),
    "gap": later("The face is in parts that lie far apart, and its chainages span the gap. Split it."),
    "no_side": later("The face lies on the alignment or across it, so it has no side."),
    "equation": later("The face spans a station equation: its length is not the difference of its chainages."),
    "elsewhere": later("The face is not drawn at its own chainage and side, so map and strip chart disagree."),
    "split": later("No chainage: the face was split. Run “Add chainage and side” again."),
    "unread": later("Not placed: a chainage or the side is missing, or can't be read."),
    "which_road": later("Not placed: the alignment is not named, or there is none of that name."),
    "other_unit": later("Not placed: the chainages are in feet and the alignment in metres, or the other way round."),
    "reversed": later("Not placed: the end chainage is not beyond the start."),
    "off_road": later("Not placed: a chainage is not on the alignment."),
    "twice": later("Not placed: a chainage occurs twice on the alignment."),
    "clipped": later("The face runs a little past the end of the alignment, and is drawn up to there."),
    "tight": later("The offset is too large for the bend: the line is drawn with a loop."),
    "overlap": later("The face overlaps another on the same side."),
}
LAYBACK = {
    "no_toe": later("No layback: the DEM shows no face here, and the face gives no toe level below the ground."),
    "no_direction": later("No layback: give the planned face a dip direction."),
    "no_daylight": later("The laid-back face does not meet the ground within the limit, to which it is drawn."),
    "no_ground": later("The laid-back face runs off the DEM or into a gap in it."),
    "no_beta": later("No layback: β is missing at this height."),
    "check_toe": later("The toe is uncertain, or was found along only part of the face."),
    "not_steeper": later("The face as a whole is no steeper than β in the DEM: its crest stays."),
    "higher": later("The new face is higher, which lowers β: it was laid back further."),
    "outside": later("The new crest leaves the boundary."),
}
