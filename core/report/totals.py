"""A layer at a glance: how much of it is in each class, and which faces are worst."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..method import classes
from ..method.inputs import Numbers
from ..words import degrees, grouped, tr
from .tables import Cell, Chip, Column, Table


def worst_first(faces: Mapping[str, Any]) -> Numbers:
    """Faces without a verdict come after those that are too steep, and before the rest."""
    severity = np.zeros(len(faces["qs_class"]), int)
    for code in classes.CLASSES:
        severity[faces["qs_class"] == code] = classes.severity(code)
    return np.lexsort((np.nan_to_num(faces["qs_margin"]), -severity))


def totals(faces: Mapping[str, Any], measure: str, *, brief: bool = False) -> Table:
    """`measure` is the title of the faces' `size`; empty where they have none."""
    sizes = np.nan_to_num(faces["size"]) if measure else np.ones(len(faces["qs_class"]))

    def line(label: Cell, meaning: str, rows: Any) -> list[Cell]:
        share = 100 * sizes[rows].sum() / (sizes.sum() or 1)
        percent = "<1%" if rows.any() and share < 1 else f"{share:.0f}%"
        return [
            label,
            *[meaning] * (not brief),
            str(rows.sum()),
            *[grouped(sizes[rows].sum())] * bool(measure),
            percent,
        ]

    columns = [Column(tr("Class"), 19), *[Column(tr("Meaning"), 54)] * (not brief), Column(tr("Faces"), 17, True)]
    columns += [*[Column(measure, 28, True)] * bool(measure), Column(tr("Share"), 14, True)]
    rows = [
        line(Chip.of(code), classes.meaning(each), faces["qs_class"] == code) for code, each in classes.CLASSES.items()
    ]
    return Table(columns, [*rows, line(tr("Total"), "", np.ones(len(sizes), bool))], totalled=True)


def verdict_columns() -> list[Column]:
    return [
        Column(tr("Angle"), 15, True),
        Column("β", 14, True),
        Column(tr("Margin"), 17, True),
        Column(tr("Class"), 19),
    ]


def verdict_cells(faces: Mapping[str, Any], row: int) -> list[Cell]:
    angles = [degrees(faces[name][row], signed=name == "qs_margin") for name in ("qs_angle", "qs_beta", "qs_margin")]
    return [*angles, Chip.of(faces["qs_class"][row])]


def verdict_in_words(faces: Mapping[str, Any], row: int) -> str:
    angle, beta, low, high = (faces[f"qs_{name}"][row] for name in ("angle", "beta", "beta_lo", "beta_hi"))
    return tr("Excavated {angle}, β {beta}, margin {margin}").format(
        angle=degrees(angle),
        beta=degrees(beta) + f" ({low:.1f}–{degrees(high)})" * bool(low < high),
        margin=degrees(faces["qs_margin"][row], signed=True),
    )


def worst(faces: Mapping[str, Any], count: int) -> Table:
    rows = [[faces["name"][row], *verdict_cells(faces, row)] for row in worst_first(faces)[:count]]
    return Table([Column(tr("Worst faces"), 64), *verdict_columns()], rows)
