"""A layer at a glance: how much of it is in each class, and which faces are worst."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Indices, Mask, Numbers
from ..base.words import format_degrees, format_whole, tr
from ..display.tables import Cell, Chip, TableColumn, TextTable
from ..fields.face_table import FaceTable
from ..method import classes


def rows_worst_first(faces: FaceTable) -> Indices:
    """Return the rows from the worst class to the best, and within a class from the lowest margin up.

    Faces without a verdict come after those that are too steep, and before the rest.
    """
    severity = np.zeros(len(faces), int)
    for code in classes.CLASSES:
        severity[faces.margin_class == code] = classes.severity_rank(code)
    return np.lexsort((np.nan_to_num(faces.margin), -severity))


def totals_table(faces: FaceTable, measure: str, *, brief: bool = False) -> TextTable:
    """Return the number, the size and the share of the faces in each class, and their total.

    measure: the title of the faces' `sizes`. It is empty where they have none, and the shares are then by number.
    brief: leave out what each class means.
    """
    columns = [TableColumn(tr("Class"), 19)]
    if not brief:
        columns.append(TableColumn(tr("Meaning"), 54))
    columns.append(TableColumn(tr("Faces"), 17, is_numeric=True))
    if measure:
        columns.append(TableColumn(measure, 28, is_numeric=True))
    columns.append(TableColumn(tr("Share"), 14, is_numeric=True))

    sizes = np.nan_to_num(faces.sizes) if measure else np.ones(len(faces))

    def make_row(label: Cell, meaning: str, is_counted: Mask) -> list[Cell]:
        cells = [label]
        if not brief:
            cells.append(meaning)
        cells.append(str(is_counted.sum()))
        if measure:
            cells.append(format_whole(sizes[is_counted].sum()))
        cells.append(_format_share(sizes, is_counted))
        return cells

    rows = []
    for code, margin_class in classes.CLASSES.items():
        rows.append(make_row(Chip.for_class(code), classes.describe_margins(margin_class), faces.margin_class == code))
    rows.append(make_row(tr("Total"), "", np.ones(len(faces), bool)))
    return TextTable(columns, rows, has_total_row=True)


def _format_share(sizes: Numbers, is_counted: Mask) -> str:
    """Return the counted faces' share of all the sizes, in percent. A class that has a face never shows 0%."""
    percent = 100 * sizes[is_counted].sum() / (sizes.sum() or 1)
    if is_counted.any() and percent < 1:
        return "<1%"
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
    """Return a face's angle, β and margin in degrees, and its class."""
    return [
        format_degrees(faces.angle[row]),
        format_degrees(faces.beta[row]),
        format_degrees(faces.margin[row], signed=True),
        Chip.for_class(faces.margin_class[row]),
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


def worst_faces_table(faces: FaceTable, count: int) -> TextTable:
    """Return the verdicts of the `count` worst faces."""
    rows = [[faces.names[row], *verdict_cells(faces, row)] for row in rows_worst_first(faces)[:count]]
    return TextTable([TableColumn(tr("Worst faces"), 64), *verdict_columns()], rows)
