"""Put form, live results and style on a layer that has all the fields."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ..core import schema, tool_fields
from . import crosscheck, fields
from .form import set_form
from .labels import one_rebuild
from .style import set_style
from .summary import map_tip
from .syntax import column
from .widgets import order_columns, set_crosscheck_widgets, set_widgets
from .zones import dress_domains


def dress(layer: QgsVectorLayer) -> None:
    names = fields.names_in(layer.fields())
    tools = {own: own for own in layer.fields().names() if own in tool_fields.FIELDS}
    checks = crosscheck.own_names(layer)
    with one_rebuild(layer):
        set_widgets(layer, names)
        if checks:
            set_crosscheck_widgets(layer, checks)
        for name, own in {**tools, **checks}.items():
            layer.setFieldAlias(layer.fields().indexOf(own), tool_fields.FIELDS[name].title)
        order_columns(layer, names)
        names.update({**tools, **checks})
        set_form(layer, names)
        layer.setCustomProperty(fields.VERSION_KEY, schema.VERSION)
    layer.setDisplayExpression(f"coalesce({column(names['face_id'])},'#'||$id)")
    if layer.isSpatial():
        set_style(layer, names)
        if {"domain", "z_min", "z_max"} <= set(names) and "inherited" not in names:
            dress_domains(layer)
        layer.setMapTipTemplate(map_tip(names))
