"""The attribute table: the few columns that matter come first, the user's own follow, and the rest are hidden."""

from __future__ import annotations

import json
from collections.abc import Iterable

from qgis.core import QgsVectorLayer

from ..core.fields import schema
from .syntax import Names

# The custom property of a layer that lists the columns which were arranged. They then stay as the user has them.
_ARRANGED_KEY = "qslope/columns"

_FIRST_FOR_FACES = (
    "face_id", "qs_verdict", "qs_class", "qs_margin", "qs_angle", "qs_beta", "qs_q",
    "part", "domain", "align", "ch_from", "ch_to", "side", "m_height",
    "lb_setback", "lb_volume", "k_planar", "k_wedge", "k_topple", "x_ssr", "x_fs",
)  # fmt: skip
_FIRST_FOR_DOMAINS = ("domain", "qs_beta", "qs_q")
_WIDE_COLUMNS = ("face_id", "qs_angle")
_WIDE_COLUMN_PX = 130
# A tool's fields that begin so are its working. One with a plain name, such as `zone`, may be the user's own.
_WORKING_PREFIXES = ("m_", "ch_", "lb_", "k_", "d_", "i_", "s_", "x_", "z_flags", "inh", "own_domain", "sheet_")


def arrange_columns(layer: QgsVectorLayer, names: Names, *, holds_domains: bool) -> None:
    """Order the attribute table, and hide what the form shows better. `names` has our fields' own names."""
    arranged = _read_arranged(layer)
    if arranged.issuperset(names.values()):
        return
    first = [names[name] for name in (_FIRST_FOR_DOMAINS if holds_domains else _FIRST_FOR_FACES) if name in names]
    if "m_stamp" not in names and names["m_height"] in first:
        # Nothing is measured here.
        first[first.index(names["m_height"])] = names["height"]
    details = {own_name for name, own_name in names.items() if _is_detail(name)} - {*first, *arranged}

    config = layer.attributeTableConfig()
    config.update(layer.fields())
    columns = config.columns()
    for column in columns:
        column.hidden = column.hidden or column.name in details
        if column.name not in arranged and column.name in (names[name] for name in _WIDE_COLUMNS):
            column.width = _WIDE_COLUMN_PX
    columns.sort(key=lambda column: first.index(column.name) if column.name in first else len(first) + column.hidden)
    config.setColumns(columns)
    layer.setAttributeTableConfig(config)
    leave_columns_as_they_are(layer, names.values())


def leave_columns_as_they_are(layer: QgsVectorLayer, columns: Iterable[str]) -> None:
    """Keep `arrange_columns` from hiding these, such as the user's own that have the name of one of our fields."""
    layer.setCustomProperty(_ARRANGED_KEY, json.dumps(sorted({*_read_arranged(layer), *columns})))


def _read_arranged(layer: QgsVectorLayer) -> set[str]:
    return set(json.loads(layer.customProperty(_ARRANGED_KEY, "[]")))


def _is_detail(name: str) -> bool:
    return name != "notes" and (name in schema.FIELDS or name.startswith(_WORKING_PREFIXES))
