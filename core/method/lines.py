"""The lines that turn Q-slope into the steepest unsupported angle β."""

from __future__ import annotations

from typing import NamedTuple

from ..base.words import tr_noop


class DesignLine(NamedTuple):
    """β = slope · log₁₀Q + base, in degrees. `rule` is its code in `qs_rule`."""

    rule: str
    slope: float
    base: float
    label: str


# Bar & Barton (2017), equations 4 to 7, by accepted probability of failure in percent
POF_LINES = {
    1: DesignLine("pof1", 20, 65, tr_noop("Standard line, PoF 1%")),
    15: DesignLine("pof15", 20, 67.5, tr_noop("PoF 15% line")),
    30: DesignLine("pof30", 20, 70.5, tr_noop("PoF 30% line")),
    50: DesignLine("pof50", 20, 73.5, tr_noop("PoF 50% line")),
}
DEFAULT_POF = 1
STANDARD = POF_LINES[DEFAULT_POF]

# Jovanovski et al., equation 4. They found no reduction at kh 0.1, 8° at kh 0.2 and studied
# nothing between, so the whole reduction applies as soon as kh passes 0.1.
SEISMIC = DesignLine("seismic", 20, 57, tr_noop("Seismic line"))
SEISMIC_ABOVE_KH = 0.1
SEISMIC_STUDIED_KH = 0.2

# Kouhdaragh et al. (2022), from 25 slopes near one fault. Above Q 4.79 it is steeper than the
# standard line, which is why β is the lowest line and not the most specific one.
FAULT_ZONE = DesignLine("fault_zone", 62.6, 36, tr_noop("Fault-zone line"))

SITE_RULE = "site"

PUBLISHED = (*POF_LINES.values(), SEISMIC, FAULT_ZONE)
RULE_LABELS = {**{line.rule: line.label for line in PUBLISHED}, SITE_RULE: tr_noop("Site line")}

# Each band as (code, least margin to the standard line); what is steeper still is POF_BEYOND.
POF_BANDS = tuple(
    (code, STANDARD.base - line.base) for code, line in zip(("<=1%", "1-15%", "15-30%", "30-50%"), POF_LINES.values())
)
POF_BEYOND = ">50%"


def site_line(slope: float, base: float) -> DesignLine:
    """Return a site's own line, with its slope and base in degrees."""
    return DesignLine(SITE_RULE, slope, base, RULE_LABELS[SITE_RULE])
