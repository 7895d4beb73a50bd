"""Put form, live results and style on a layer that has all the fields."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ..core.fields import schema
from ..core.report.field_titles import field_title
from ..core.sheets.columns import AS_TYPED
from . import crosscheck, domains, fields
from .basis import state_basis_in_legend
from .columns import arrange_columns
from .form import set_form
from .labels import rebuilding_forms_once
from .style import set_style
from .summary import map_tip_template
from .syntax import field_ref
from .widgets import hide_stamps, set_crosscheck_widgets, set_widgets
from .wording import tool_field_label
from .zones import style_domains


def apply_form_and_style(layer: QgsVectorLayer) -> None:
    """Give the layer its widgets, live results, form, style and map tip, and record the schema's version on it."""
    schema_names = fields.names_in(layer.fields())
    crosscheck_names = crosscheck.crosscheck_names_in(layer)
    tool_names = fields.tool_names_in(layer.fields())
    names = {**schema_names, **tool_names}
    of_domains = domains.holds_domains(layer)

    with rebuilding_forms_once(layer):
        set_widgets(layer, schema_names, of_domains=of_domains)
        if crosscheck_names:
            set_crosscheck_widgets(layer, crosscheck_names)
        if AS_TYPED in layer.fields().names():
            layer.setFieldAlias(layer.fields().indexOf(AS_TYPED), field_title(AS_TYPED))
        for name, own_name in tool_names.items():
            layer.setFieldAlias(layer.fields().indexOf(own_name), tool_field_label(name))
        arrange_columns(layer, names, holds_domains=of_domains)
        hide_stamps(layer, tool_names)
        set_form(layer, names, of_domains=of_domains)
        layer.setCustomProperty(fields.VERSION_KEY, schema.VERSION)
    name_field = domains.name_field(layer) if of_domains else names["face_id"]
    layer.setDisplayExpression(f"coalesce({field_ref(name_field)},'#'||$id)")
    if layer.isSpatial():
        set_style(layer, names)
        if of_domains:
            style_domains(layer)
        state_basis_in_legend(layer)
        layer.setMapTipTemplate(map_tip_template(layer, names, of_domains=of_domains))
