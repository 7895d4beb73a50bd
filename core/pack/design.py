"""The design table: for each domain and sector, or stretch, what the rock allows beside what was dug."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices, Numbers
from ..base.cell_values import as_text
from ..base.words import format_range, format_significant, tr
from ..method import classes
from ..method.calculation import calculate_working
from ..pit.sectors import name_sectors
from ..report.staleness import without_stale_figures
from ..report.totals import face_areas
from .assessment import PackAssessment
from .berms import CatchCriterion, find_narrow_berms, inter_ramp_angle
from .places import describe_stretch, has_several_roads

# The symbols of equation 1, in its order. The governing SRF follows them.
_SYMBOLS = {
    "rqd": "RQD",
    "jn": "Jn",
    "jr_a": "Jr",
    "ja_a": "Ja",
    "o_a": "O",
    "jr_b": "Jr(B)",
    "ja_b": "Ja(B)",
    "o_b": "O(B)",
    "jwice": "Jwice",
}


class Spread(NamedTuple):
    """The least, the median and the greatest of some figures, or NaN where none is known."""

    least: float
    median: float
    greatest: float

    @classmethod
    def of_known(cls, values: Numbers) -> Spread:
        """Return the spread of the values that are not NaN."""
        known = values[np.isfinite(values)]
        if not len(known):
            return cls(np.nan, np.nan, np.nan)
        return cls(float(known.min()), float(np.median(known)), float(known.max()))


class DesignRow(NamedTuple):
    """The figures of one domain and sector, or one stretch. Lengths are metres, and angles degrees."""

    name: str  # of the domain or the stretch
    place: str  # the sector, or the chainages
    face_count: int
    worst_class: str  # among `classes.SHOWN`
    ratings: str
    q: Spread
    beta: Spread
    angle: Spread
    percent_over: float  # of the area of the faces that have a margin
    unjudged_count: int  # the faces that have none
    height: float  # the median
    berm: Spread
    narrow_count: int  # the berms that are narrower than the catch width for their own bench
    berm_count: int
    catch_width: float
    inter_ramp: float  # from the lowest β and the median berm
    inter_ramp_at_catch: float  # from the lowest β and the catch width


def list_design_rows(assessment: PackAssessment, sector_deg: float, catch: CatchCriterion) -> list[DesignRow]:
    """Return a row for each stretch of a road, and otherwise for each domain and sector of this width."""
    summary = _GroupSummary(assessment, catch)
    if assessment.stretches:
        return _list_rows_of_road(assessment, summary)
    faces = assessment.faces
    groups: dict[tuple[str, str], list[int]] = {}
    sectors = name_sectors(faces.dip_direction, sector_deg)
    for row, (domain, sector) in enumerate(zip(faces.field_or_empty("domain"), sectors)):
        groups.setdefault((as_text(domain) or "", f"{sector}°" if sector else ""), []).append(row)
    return [
        summary.summarise(domain or tr("No domain"), sector, np.array(rows))
        for (domain, sector), rows in sorted(groups.items())
    ]


def _list_rows_of_road(assessment: PackAssessment, summary: _GroupSummary) -> list[DesignRow]:
    """Return a row for each stretch with all its benches, and one for any faces that are along none."""
    from ..corridor.stretches import list_faces_along

    with_road = has_several_roads(assessment)
    faces_along = list_faces_along(assessment.strips, assessment.stretches)
    is_left = np.ones(len(assessment.faces), bool)
    design_rows = []
    for area, stretch, rows in zip(assessment.areas, assessment.stretches, faces_along):
        design_rows.append(summary.summarise(area.name, describe_stretch(stretch, with_road=with_road), np.array(rows)))
        is_left[rows] = False
    if is_left.any():
        design_rows.append(summary.summarise(tr("Other faces"), "", np.flatnonzero(is_left)))
    return design_rows


class _GroupSummary:
    """Sums up groups of the faces. A figure that rests on a stale result counts as not known."""

    def __init__(self, assessment: PackAssessment, catch: CatchCriterion) -> None:
        self._catch = catch
        self._faces = without_stale_figures(assessment.faces_in_walls)
        faces = self._faces
        self._has_beta = np.isfinite(faces.beta)
        self._areas = face_areas(faces)
        is_stale = faces.is_stale("measuring") & np.isnan(faces["height"])
        self._heights = np.where(is_stale | ~(assessment.bench_height > 0), np.nan, assessment.bench_height)
        self._berms = assessment.berm_above
        self._is_narrow = find_narrow_berms(assessment, catch)
        working = calculate_working(faces.fields, len(faces))
        self._ratings = {}
        for name, symbol in _SYMBOLS.items():
            factor = working.measures if name == "jwice" else 1
            self._ratings[symbol] = (working.logged[name].low * factor, working.logged[name].high * factor)
        self._ratings["SRF"] = (faces["qs_srf"], faces["qs_srf"])

    def summarise(self, name: str, place: str, rows: Indices) -> DesignRow:
        """Return the row of these faces."""
        faces = self._faces
        rated_rows = rows[self._has_beta[rows]]
        # From the figures as they are printed, so that a reader gets the same
        height = np.round(Spread.of_known(self._heights[rows]).median, 1)
        berm = Spread(*np.round(Spread.of_known(self._berms[rows]), 1).tolist())
        catch_width = self._catch.width(height)
        # This is NaN unless every face has a β, since the weakest may be the one without.
        lowest_beta = faces.beta[rows].min()
        return DesignRow(
            name=name,
            place=place,
            face_count=len(rows),
            worst_class=max(set(faces.shown_class[rows]), key=classes.severity_rank),
            ratings=self._describe_ratings(rated_rows),
            q=Spread.of_known(faces.q[rated_rows]),
            beta=Spread.of_known(faces.beta[rows]),
            angle=Spread.of_known(faces.angle[rows]),
            percent_over=self._percent_over(rows[np.isfinite(faces.margin[rows])]),
            unjudged_count=int(np.isnan(faces.margin[rows]).sum()),
            height=float(height),
            berm=berm,
            narrow_count=int(self._is_narrow[rows].sum()),
            berm_count=int(np.isfinite(self._berms[rows]).sum()),
            catch_width=float(catch_width),
            inter_ramp=float(inter_ramp_angle(height, lowest_beta, np.array(berm.median))),
            inter_ramp_at_catch=float(inter_ramp_angle(height, lowest_beta, catch_width)),
        )

    def _percent_over(self, rows: Indices) -> float:
        """Return how much of these faces exceeds β: by area, or by number where an area is not known."""
        if not len(rows):
            return np.nan
        weights = self._areas[rows] if (self._areas[rows] > 0).all() else np.ones(len(rows))
        return float(100 * weights[self._faces.margin[rows] < 0].sum() / weights.sum())

    def _describe_ratings(self, rows: Indices) -> str:
        """Return the span of each rating on these faces, such as "RQD 60–75, Jn 9"."""
        spans = []
        for symbol, (lows, highs) in self._ratings.items():
            if np.isfinite(lows[rows]).any():
                low = float(format_significant(np.nanmin(lows[rows])))
                high = float(format_significant(np.nanmax(highs[rows])))
                spans.append(f"{symbol}\N{NO-BREAK SPACE}{format_range(low, high)}")
        return ", ".join(spans)
