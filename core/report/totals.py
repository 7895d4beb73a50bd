"""A layer at a glance: how much of it is in each class, and which faces are worst."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.array_types import Numbers
from ..base.words import format_degrees, format_whole, tr
from ..display.tables import Cell, Chip, TableColumn, TextTable
from ..fields.face_table import FaceTable
from ..method import classes


def worst_first(faces: FaceTable) -> Numbers:
    """Faces without a verdict come after those that are too steep, and before the rest."""
    severity = np.zeros(len(faces), int)
    for code in classes.CLASSES:
        severity[faces.margin_class == code] = classes.severity_rank(code)
    return np.lexsort((np.nan_to_num(faces.margin), -severity))


def totals_table(faces: FaceTable, measure: str, *, brief: bool = False) -> TextTable:
    """`measure` is the title of the faces' `size`; empty where they have none."""
    sizes = np.nan_to_num(faces.sizes) if measure else np.ones(len(faces))

    def line(label: Cell, meaning: str, rows: Any) -> list[Cell]:
        share = 100 * sizes[rows].sum() / (sizes.sum() or 1)
        percent = "<1%" if rows.any() and share < 1 else f"{share:.0f}%"
        return [
            label,
            *[meaning] * (not brief),
            str(rows.sum()),
            *[format_whole(sizes[rows].sum())] * bool(measure),
            percent,
        ]

    columns = [
        TableColumn(tr("Class"), 19),
        *[TableColumn(tr("Meaning"), 54)] * (not brief),
        TableColumn(tr("Faces"), 17, True),
    ]
    columns += [*[TableColumn(measure, 28, True)] * bool(measure), TableColumn(tr("Share"), 14, True)]
    rows = [
        line(Chip.of(code), classes.describe_margins(each), faces.margin_class == code)
        for code, each in classes.CLASSES.items()
    ]
    return TextTable(columns, [*rows, line(tr("Total"), "", np.ones(len(sizes), bool))], totalled=True)


def verdict_columns() -> list[TableColumn]:
    return [
        TableColumn(tr("Angle"), 15, True),
        TableColumn("β", 14, True),
        TableColumn(tr("Margin"), 17, True),
        TableColumn(tr("Class"), 19),
    ]


def verdict_cells(faces: FaceTable, row: int) -> list[Cell]:
    angles = [
        format_degrees(faces[name][row], signed=name == "qs_margin") for name in ("qs_angle", "qs_beta", "qs_margin")
    ]
    return [*angles, Chip.of(faces.margin_class[row])]


def verdict_in_words(faces: FaceTable, row: int) -> str:
    angle, beta, low, high = (faces[f"qs_{name}"][row] for name in ("angle", "beta", "beta_lo", "beta_hi"))
    return tr("Excavated {angle}, β {beta}, margin {margin}").format(
        angle=format_degrees(angle),
        beta=format_degrees(beta) + f" ({low:.1f}–{format_degrees(high)})" * bool(low < high),
        margin=format_degrees(faces.margin[row], signed=True),
    )


def worst_faces_table(faces: FaceTable, count: int) -> TextTable:
    rows = [[faces.names[row], *verdict_cells(faces, row)] for row in worst_first(faces)[:count]]
    return TextTable([TableColumn(tr("Worst faces"), 64), *verdict_columns()], rows)
