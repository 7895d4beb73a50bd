"""A layer at a glance: how much of it is in each class, and which faces are worst."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices, Mask, Numbers
from ..base.words import format_degrees, format_whole, tr
from ..display.tables import Cell, Chip, TableColumn, TextTable
from ..fields.face_table import FaceTable
from ..method import classes

# The column of a table of faces that has their areas in m², by `fields/face_area.py`
AREA_FIELD = "face_area"


class _ShareBasis(NamedTuple):
    """What the shares of the classes are shares of."""

    weights: Numbers  # one for each face
    remark: str  # how faces without an area count. It is empty where there are none.


def rows_worst_first(faces: FaceTable) -> Indices:
    """Return the rows from the worst class to the best, and within a class from the lowest margin up.

    Faces that are too steep come first, then those without a verdict, then the doubtful ones, and then the rest.
    """
    severity = np.zeros(len(faces), int)
    for code in classes.SHOWN:
        severity[faces.shown_class == code] = classes.severity_rank(code)
    return np.lexsort((np.nan_to_num(faces.margin), -severity))


def totals_table(faces: FaceTable, measure: str, *, brief: bool = False) -> TextTable:
    """Return the number, the size and the share of the faces in each class, and their total.

    A doubtful face counts as that alone. The sizes are the length of lines, and the area of face.

    measure: the title of the faces' `sizes` where these are lengths, and otherwise empty.
    brief: leave out what each class means, and the `remark_on_shares`.
    """
    sizes = {}
    if measure:
        sizes[measure] = faces.sizes
    if np.isfinite(face_areas(faces)).any():
        sizes[tr("Face area (m²)")] = face_areas(faces)
    shares = _choose_share_basis(faces, measure)

    columns = [TableColumn(tr("Class"), 19)]
    if not brief:
        columns.append(TableColumn(tr("Meaning"), 54))
    columns.append(TableColumn(tr("Faces"), 15, is_numeric=True))
    columns += [TableColumn(title, 26, is_numeric=True) for title in sizes]
    columns.append(TableColumn(tr("Share"), 14, is_numeric=True))

    def make_row(label: Cell, meaning: str, is_counted: Mask) -> list[Cell]:
        cells = [label]
        if not brief:
            cells.append(meaning)
        cells.append(str(is_counted.sum()))
        cells += [format_total(faces, values, is_counted) for values in sizes.values()]
        cells.append(_format_share(shares.weights, is_counted))
        return cells

    rows = []
    for code, shown in classes.SHOWN.items():
        rows.append(make_row(Chip.for_class(code), classes.describe_margins(shown), faces.shown_class == code))
    rows.append(make_row(tr("Total"), shares.remark, np.ones(len(faces), bool)))
    return TextTable(columns, rows, has_total_row=True)


def remark_on_shares(faces: FaceTable, measure: str) -> str:
    """Return why the shares of `totals_table` are not by the area of face alone, or empty text where they are."""
    return _choose_share_basis(faces, measure).remark


def face_areas(faces: FaceTable) -> Numbers:
    """Return the area of each face itself in m², or NaN."""
    return faces[AREA_FIELD] if AREA_FIELD in faces else np.full(len(faces), np.nan)


def _choose_share_basis(faces: FaceTable, measure: str) -> _ShareBasis:
    """Return the faces' areas as their weights. Where some lack one, return weights that leave no face out."""
    areas = face_areas(faces)
    unknown_count = int(np.isnan(areas).sum())
    if not unknown_count:
        return _ShareBasis(areas, "")
    if measure and (faces.sizes > 0).all():
        return _ShareBasis(faces.sizes, tr("Shares by length: no area for {count}").format(count=unknown_count))
    if unknown_count < len(faces):
        # A survey leaves a few faces unmeasured. By number, the large faces of the rest would count as the small.
        remark = tr("Faces with no area, each counted in the shares as an average one: {count}")
        return _ShareBasis(np.nan_to_num(areas, nan=np.nanmean(areas)), remark.format(count=unknown_count))
    return _ShareBasis(np.ones(len(faces)), tr("Shares by number: no area for {count}").format(count=unknown_count))


def format_total(faces: FaceTable, sizes: Numbers, is_counted: Mask) -> str:
    """Return the sum of some faces' sizes: as a lower limit where some are unknown, and as a dash where all are.

    Each class is rounded on its own, so that the printed classes add up to the printed total.
    """
    is_known = np.isfinite(sizes) & is_counted
    total = sum(round(sizes[is_known & (faces.shown_class == code)].sum()) for code in classes.SHOWN)
    if is_known.sum() == is_counted.sum():
        return format_whole(total)
    return f">{format_whole(total)}" if is_known.any() else "–"


def format_share(faces: FaceTable, measure: str, is_counted: Mask) -> str:
    """Return some faces' share of all, as `totals_table` takes it."""
    return _format_share(_choose_share_basis(faces, measure).weights, is_counted)


def _format_share(weights: Numbers, is_counted: Mask) -> str:
    """Return the counted faces' share of all the weights, in percent. It is 0% only for none, and 100% only for all."""
    percent = 100 * weights[is_counted].sum() / (weights.sum() or 1)
    if is_counted.any() and percent < 1:
        return "<1%"
    if not is_counted.all() and percent > 99:
        return ">99%"
    return f"{percent:.0f}%"


def verdict_columns() -> list[TableColumn]:
    """Return the columns that `verdict_cells` fills."""
    return [
        TableColumn(tr("Angle"), 15, is_numeric=True),
        TableColumn("β", 14, is_numeric=True),
        TableColumn(tr("Margin"), 17, is_numeric=True),
        TableColumn(tr("Class"), 19),
    ]


def verdict_cells(faces: FaceTable, row: int) -> list[Cell]:
    """Return a face's angle, β and margin in degrees, and its class, or that it is doubtful."""
    return [
        format_degrees(faces.angle[row]),
        format_degrees(faces.beta[row]),
        format_degrees(faces.margin[row], signed=True),
        Chip.for_class(faces.shown_class[row]),
    ]


def format_beta_range(faces: FaceTable, row: int) -> str:
    """Return the range of a face's β, such as "48.2–55.0°", or empty text where it has no range."""
    low, high = faces.beta_low[row], faces.beta_high[row]
    if low < high:
        return f"{low:.1f}–{format_degrees(high)}"
    return ""


def verdict_in_words(faces: FaceTable, row: int) -> str:
    """Return a face's angle, β with its range, and margin as one line of text."""
    beta = format_degrees(faces.beta[row])
    beta_range = format_beta_range(faces, row)
    if beta_range:
        beta += f" ({beta_range})"
    return tr("Excavated {angle}, β {beta}, margin {margin}").format(
        angle=format_degrees(faces.angle[row]),
        beta=beta,
        margin=format_degrees(faces.margin[row], signed=True),
    )
