"""Put form, live results and style on a layer that has all the fields."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ..core import schema, tool_fields
from . import fields
from .form import set_form
from .style import set_style
from .summary import map_tip
from .syntax import column
from .widgets import order_columns, set_widgets
from .zones import dress_domains


def dress(layer: QgsVectorLayer) -> None:
    names = fields.names_in(layer.fields())
    set_widgets(layer, names)
    order_columns(layer, names)
    for place, own in enumerate(layer.fields().names()):
        if own in tool_fields.FIELDS:
            layer.setFieldAlias(place, tool_fields.FIELDS[own].title)
            names[own] = own
    set_form(layer, names)
    layer.setDisplayExpression(f"coalesce({column(names['face_id'])},'#'||$id)")
    if layer.isSpatial():
        set_style(layer, names)
        if {"domain", "z_min", "z_max"} <= set(names) and "inherited" not in names:
            dress_domains(layer)
        layer.setMapTipTemplate(map_tip(names))
    layer.setCustomProperty(fields.VERSION_KEY, schema.VERSION)
