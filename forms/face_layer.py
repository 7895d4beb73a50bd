"""Put form, live results and style on a layer that has all the fields."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ..core.fields import schema, tool_fields
from . import crosscheck, fields
from .form import set_form
from .labels import rebuilding_forms_once
from .style import set_style
from .summary import map_tip_template
from .syntax import field_ref
from .widgets import order_columns, set_crosscheck_widgets, set_widgets
from .zones import style_domains


def apply_form_and_style(layer: QgsVectorLayer) -> None:
    names = fields.names_in(layer.fields())
    tools = {own: own for own in layer.fields().names() if own in tool_fields.FIELDS}
    checks = crosscheck.own_names(layer)
    with rebuilding_forms_once(layer):
        set_widgets(layer, names)
        if checks:
            set_crosscheck_widgets(layer, checks)
        for name, own in {**tools, **checks}.items():
            layer.setFieldAlias(layer.fields().indexOf(own), tool_fields.FIELDS[name].title)
        order_columns(layer, names)
        names.update({**tools, **checks})
        set_form(layer, names)
        layer.setCustomProperty(fields.VERSION_KEY, schema.VERSION)
    layer.setDisplayExpression(f"coalesce({field_ref(names['face_id'])},'#'||$id)")
    if layer.isSpatial():
        set_style(layer, names)
        if {"domain", "z_min", "z_max"} <= set(names) and "inherited" not in names:
            style_domains(layer)
        layer.setMapTipTemplate(map_tip_template(names))
