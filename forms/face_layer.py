"""Put form, live results and style on a layer that has all the fields."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ..core.fields import schema, tool_fields
from . import crosscheck, fields
from .basis import state_basis_in_legend
from .columns import arrange_columns
from .form import set_form
from .labels import rebuilding_forms_once
from .style import set_style
from .summary import map_tip_template
from .syntax import Names, field_ref
from .widgets import hide_stamps, set_crosscheck_widgets, set_widgets
from .zones import style_domains


def apply_form_and_style(layer: QgsVectorLayer) -> None:
    """Give the layer its widgets, live results, form, style and map tip, and record the schema's version on it."""
    schema_names = fields.names_in(layer.fields())
    crosscheck_names = crosscheck.crosscheck_names_in(layer)
    tool_names = fields.tool_names_in(layer.fields())
    names = {**schema_names, **tool_names}

    with rebuilding_forms_once(layer):
        set_widgets(layer, schema_names)
        if crosscheck_names:
            set_crosscheck_widgets(layer, crosscheck_names)
        for name, own_name in tool_names.items():
            layer.setFieldAlias(layer.fields().indexOf(own_name), tool_fields.FIELDS[name].title)
        arrange_columns(layer, names, holds_domains=_holds_domains(names))
        hide_stamps(layer, tool_names)
        set_form(layer, names)
        layer.setCustomProperty(fields.VERSION_KEY, schema.VERSION)
    layer.setDisplayExpression(f"coalesce({field_ref(names['face_id'])},'#'||$id)")
    if layer.isSpatial():
        set_style(layer, names)
        if _holds_domains(names):
            style_domains(layer)
        state_basis_in_legend(layer)
        layer.setMapTipTemplate(map_tip_template(layer, names))


def _holds_domains(names: Names) -> bool:
    """Return whether the layer is of domains, and not of faces that have inherited their ratings from domains."""
    return {"domain", "z_min", "z_max"} <= set(names) and "inherited" not in names
