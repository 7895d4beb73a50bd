"""The design table in words for a page, and in figures for a spreadsheet."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ..base.words import format_degrees, format_percent, format_significant, format_span_of_degrees, tr
from ..display.tables import Cell, Chip, TableColumn, TextTable
from ..method import classes
from .berms import CatchCriterion, format_metres
from .design import DesignRow


def design_table(rows: Sequence[DesignRow], *, of_stretches: bool) -> TextTable:
    """Return the table for a page."""
    columns = [
        TableColumn(tr("Stretch") if of_stretches else tr("Domain and dip directions"), 28),
        TableColumn(tr("Faces"), 16, is_numeric=True),
        TableColumn(tr("Ratings"), 41),
        TableColumn(tr("Q-slope"), 18, is_numeric=True),
        TableColumn("β", 19, is_numeric=True),
        TableColumn(tr("Angles as built (median)"), 20, is_numeric=True),
        TableColumn(tr("Share over β"), 19, is_numeric=True),
        TableColumn(tr("Worst class"), 18),
        TableColumn(tr("Bench height (m)"), 14, is_numeric=True),
        TableColumn(tr("Berm width (m)"), 24, is_numeric=True),
        TableColumn(tr("Catch width (m)"), 16, is_numeric=True),
        TableColumn(tr("Inter-ramp with this berm"), 22, is_numeric=True),
        TableColumn(tr("Inter-ramp with catch width"), 22, is_numeric=True),
    ]
    return TextTable(columns, [_make_cells(row) for row in rows])


def explain_design_table(catch: CatchCriterion) -> list[str]:
    """Return the sentences that say what the table's figures are."""
    about_berms = tr(
        "Bench height H and berm width are medians. The catch width is {formula} (the modified Ritchie criterion, "
        "Ryan & Pryor 2000). A berm is narrow if it is under the catch width for the bench below it. That changes no "
        "verdict."
    )
    return [
        tr("Jwice includes any drainage and reinforcement. The share is of the area of the faces that have a margin."),
        about_berms.format(formula=catch.formula),
        tr(
            "The inter-ramp angle is atan(H / (H cot β + berm)), with the lowest β. It is geometry alone: a stack "
            "must also be within the β for its own height."
        ),
    ]


def design_sheet(rows: Sequence[DesignRow], catch: CatchCriterion) -> list[list[str | float]]:
    """Return the table for a spreadsheet: its headers, its rows and then its explanation. NaN is an empty cell."""
    records = [_make_record(row) for row in rows]
    if not records:
        return []
    remarks: list[list[str | float]] = [[sentence] for sentence in explain_design_table(catch)]
    return [list(records[0]), *(list(record.values()) for record in records), [], *remarks]


def _make_cells(row: DesignRow) -> list[Cell]:
    angles = format_span_of_degrees(row.angle.least, row.angle.greatest)
    if row.angle.least < row.angle.greatest:
        angles += f"\n({format_degrees(row.angle.median)})"
    share = format_percent(row.percent_over)
    if 0 < row.unjudged_count < row.face_count:
        share += "\n" + tr("{count} left out").format(count=row.unjudged_count)
    berm = format_metres(row.berm.median)
    if row.narrow_count:
        berm += "\n" + tr("{count} of {total} narrow").format(count=row.narrow_count, total=row.berm_count)
    return [
        f"{row.name}\n{row.place}".strip(),
        str(row.face_count),
        row.ratings or "–",
        "–".join(dict.fromkeys(map(format_significant, (row.q.least, row.q.greatest)))),
        format_span_of_degrees(row.beta.least, row.beta.greatest),
        angles,
        share,
        Chip.for_class(row.worst_class),
        format_metres(row.height),
        berm,
        format_metres(row.catch_width),
        format_degrees(row.inter_ramp),
        format_degrees(row.inter_ramp_at_catch),
    ]


def _make_record(row: DesignRow) -> dict[str, str | float]:
    """Return a row's cells under their headers, rounded as on the page."""
    return {
        tr("Domain or stretch"): row.name,
        tr("Dip directions or chainages"): row.place,
        tr("Faces"): row.face_count,
        tr("Ratings"): row.ratings.replace("\N{NO-BREAK SPACE}", " "),
        tr("Lowest Q-slope"): float(f"{row.q.least:.3g}"),
        tr("Highest Q-slope"): float(f"{row.q.greatest:.3g}"),
        tr("Lowest β (°)"): row.beta.least,
        tr("Highest β (°)"): row.beta.greatest,
        tr("Flattest angle (°)"): round(row.angle.least, 1),
        tr("Median angle (°)"): round(row.angle.median, 1),
        tr("Steepest angle (°)"): round(row.angle.greatest, 1),
        tr("Share over β (%)"): round(row.percent_over, 2),
        tr("Faces without a margin"): row.unjudged_count,
        tr("Worst class"): tr(classes.SHOWN[row.worst_class].label),
        tr("Bench height (m)"): row.height,
        tr("Berm width (m)"): row.berm.median,
        tr("Narrowest berm (m)"): row.berm.least,
        tr("Catch width (m)"): row.catch_width,
        tr("Narrow berms"): row.narrow_count if row.berm_count else math.nan,
        tr("Inter-ramp with this berm") + " (°)": round(row.inter_ramp, 1),
        tr("Inter-ramp with catch width") + " (°)": round(row.inter_ramp_at_catch, 1),
    }
