"""The codes in `m_flags`, and the sentence that explains each."""

from __future__ import annotations

from ..words import later

VARIES = 8.0  # degrees between the steepest and the flattest stretch
FAR = 6.0  # m

MEASURING = {
    "no_shape": later("Not measured: the face has no usable geometry."),
    "off_dem": later("Not measured: the face lies off the DEM."),
    "no_data": later("The DEM has no data on part or all of the face."),
    "no_slope": later("Not measured: no slope was found here."),
    "narrow": later("The face is less than three cells wide, and may be steeper than the DEM can show."),
    "no_edge": later("The toe or the crest was not found everywhere, so the face may be higher."),
    "partial": later("A slope was found along only part of the face."),
    "two_faces": later("The line is near two faces. Check which was measured, or draw it closer."),
    "far": later("The face that was measured is more than {far} m from the line. Check that it is the one meant."),
    "benches": later("The outline holds several benches: the angle is the steepest one's, the height that of all."),
    "larger": later("The slope reaches far beyond the outline. The angle and height are those of all of it."),
    "varies": later("The angle varies along the face by more than {varies}°: consider splitting it."),
    "uneven": later("Only part of the height is this steep; the rest is flatter."),
    "turns": later("The face turns too far to have one dip direction."),
    "no_berm": later(
        "No berm is drawn here. Either the bench is double and higher, or toes are missing and it is steeper."
    ),
}
