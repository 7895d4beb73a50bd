"""The classes of margin (β minus the excavated angle), the verdicts, and their colours."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..base.words import format_number, tr, tr_noop


class MarginClass(NamedTuple):
    """A class holds the margins from `least` up to the `least` of the class before it."""

    code: str
    label: str
    colour: str
    least: float = math.nan


# Each colour is darker than the last, so the order survives colour blindness and a photocopier.
# No green: the map must not read as an approval.
RATED = (
    MarginClass("reserve", tr_noop("Reserve"), "#dff1fb", 5),
    MarginClass("adequate", tr_noop("Adequate"), "#86cdf0", 0),
    MarginClass("marginal", tr_noop("Marginal"), "#d98b00", -2.5),
    MarginClass("steep", tr_noop("Steep"), "#c42d1a", -8.5),
    MarginClass("critical", tr_noop("Critical"), "#54061f", -math.inf),
)
UNRATED = MarginClass("unrated", tr_noop("Unrated"), "#3c3c3c")
INVALID = MarginClass("invalid", tr_noop("Invalid"), "#c400c4")
CLASSES = {margin_class.code: margin_class for margin_class in (*RATED, UNRATED, INVALID)}

# No face has this in `qs_class`. It is shown in place of Reserve or Adequate while a doubt is open, always with a
# pattern or a word beside its colour.
DOUBTFUL = MarginClass("doubtful", tr_noop("Doubtful"), "#ffe24d")
# What legends, totals and zones go by, in their order
SHOWN = {shown.code: shown for shown in (*RATED[:2], DOUBTFUL, *RATED[2:], UNRATED, INVALID)}

# The codes of `qs_verdict`, with that of DOUBTFUL
WITHIN = "within"
EXCEEDS = "exceeds"
NO_VERDICT = "none"
VERDICTS = {
    WITHIN: tr_noop("Within β"),
    DOUBTFUL.code: DOUBTFUL.label,
    EXCEEDS: tr_noop("Exceeds β"),
    NO_VERDICT: tr_noop("No verdict"),
}


def describe_margins(margin_class: MarginClass) -> str:
    """Return the margins that the class holds, in degrees, or why it has none."""
    if margin_class is UNRATED:
        return tr("data missing")
    if margin_class is INVALID:
        return tr("a value is impossible")
    if margin_class is DOUBTFUL:
        return tr("margin 0° or more, but in doubt")
    position = RATED.index(margin_class)
    if position == 0:
        template = tr("margin {least}° or more")
    elif position == len(RATED) - 1:
        template = tr("margin below {below}°")
    else:
        template = tr("margin {least}° to below {below}°")
    return template.format(least=format_number(margin_class.least), below=format_number(RATED[position - 1].least))


def legend_label(margin_class: MarginClass) -> str:
    """Return the name of the class with its margins, for a legend."""
    return f"{tr(margin_class.label)}: {describe_margins(margin_class)}"


def text_colour(margin_class: MarginClass) -> str:
    """Return the colour for text on the class's own colour."""
    is_light = margin_class is DOUBTFUL or margin_class.least >= CLASSES["marginal"].least
    return "#000000" if is_light else "#ffffff"


def severity_rank(code: str) -> int:
    """Return a rank in which greater is worse.

    A face that is doubtful or has no margin is worse than one with a positive margin, and better than the rest.
    """
    return ("reserve", "adequate", "doubtful", "unrated", "invalid", "marginal", "steep", "critical").index(code)
