"""What to do about a doubt, for those who read a pack. They decide on work in the field, and have no QGIS open."""

from __future__ import annotations

from collections.abc import Iterable

from ..base.words import tr, tr_noop
from ..verdict.kinds import DOUBTS
from ..verdict.stamps import SUBJECTS

_TOOLS = {subject.stale_flag: subject.tool for subject in SUBJECTS.values()}
_STALE_CODES = tuple(code for code in _TOOLS if code in DOUBTS)
_OUT_OF_DATE = (*_STALE_CODES, "which_level", "which_sector", "sliver", "outdated")
_CODES_BY_ADVICE = {
    tr_noop("Measure it on the original survey, or on site."): ("could_exceed",),
    tr_noop("Check its angle on site."): ("narrow", "sparse", "partial", "fill"),
    tr_noop("Check its height on site."): ("open_edge", "no_edge", "no_height"),
    tr_noop("Check its angle and height on site."): ("ridge", "no_data", "two_faces", "far", "no_berm", "survey_worse"),
    tr_noop("Have that part judged as a face of its own."): ("steep_part",),
    tr_noop("Have it analysed."): ("high_slope",),
    tr_noop("Have the overhang assessed or removed."): ("overhang",),
    tr_noop("Have that domain rated."): ("by_unrated",),
    tr_noop("Review the O-factors against the joints."): ("o_joints",),
    tr_noop("Find the level of the water table."): ("fs_wet",),
    tr_noop("Deal with that bench first."): ("bench_doubt", "bench_stale"),
    tr_noop("Have the records checked."): (
        "sheet_lower",
        "hidden_row",
        "open_column",
        "conflict",
        "disputed",
        "not_cut",
    ),
    tr_noop("Have the assessment brought up to date."): _OUT_OF_DATE,
}
_ADVICE = {code: advice for advice, codes in _CODES_BY_ADVICE.items() for code in codes}


def advise_reader(text: str, codes: Iterable[str] = tuple(_ADVICE)) -> str:
    """Return the text with advice for a reader in place of what these doubts ask of the plugin's user."""
    for code in codes:
        if code in _ADVICE:
            remedy = tr(DOUBTS[code].remedy).format(tool=tr(_TOOLS[code]) if code in _TOOLS else "")
            text = text.replace(remedy, tr(_ADVICE[code]))
    return text
