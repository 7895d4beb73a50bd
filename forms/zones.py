"""The look of a zoning plan: zones, wall stacks, domains and joints."""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsSimpleLineCallout,
    QgsSingleSymbolRenderer,
    QgsSymbolLayer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ..core.base.words import tr
from ..core.method import classes
from ..core.verdict.stamps import STALE_FIELD
from .stamps import lists_code
from .style import label_format, set_style
from .syntax import case, degrees_text, fill_template, string_literal

# Further out than 1:1000, a zone's figures would hide its colour, so its label is its name alone.
_ZONE_FIGURES_FROM_SCALE = 1000
# A shorter stack on the screen has no label, which would lie across its neighbours.
_MIN_LABELLED_STACK_MM = 35
# Wall stacks are labelled at 1:3000 and closer.
_STACK_LABELS_FROM_SCALE = 3000
_DOMAIN_COLOUR = "#5b4a8a"
_THIN_STACK_WIDTH_MM = 0.6
_DOUBTFUL_STACK_WIDTH_MM = 1.0
_WALL_IN_DOUBT = ("wall_doubt", "wall_high")


def style_zones(layer: QgsVectorLayer) -> None:
    """Give zones the faces' colours without their form: a zone has results but no ratings."""
    set_style(layer, {name: name for name in ("qs_class", "qs_verdict", "qs_angle", "qs_beta")})

    figures = f"{_short_degrees('qs_angle')}||' / β '||{_short_degrees('qs_beta')}"
    with_figures = f"concat(zone,'\\n',{figures},'\\n'||{_wall_remark()})"
    text = case([(f"@map_scale>{_ZONE_FIGURES_FROM_SCALE}", "zone")], with_figures)
    if layer.fields().lookupField(STALE_FIELD) >= 0:
        marked = fill_template(tr("{value} (stale)"), value="zone")
        text = case([(lists_code(STALE_FIELD, "walls"), marked)], text)
    labels = _labels_from(text)
    labels.geometryGenerator = "point_on_surface($geometry)"
    labels.geometryGeneratorEnabled = True
    labels.geometryGeneratorType = QgsWkbTypes.GeometryType.PointGeometry
    labels.placement = QgsPalLayerSettings.Placement.AroundPoint
    labels.dist = 2.5
    labels.multilineAlign = QgsPalLayerSettings.MultiLineAlign.MultiCenter
    # A zone may be one bench wide, so a line ties the label to it.
    callout = QgsSimpleLineCallout()
    callout.setEnabled(True)
    callout.setAnchorPoint(QgsSimpleLineCallout.AnchorPoint.PointOnSurface)
    labels.setCallout(callout)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setDisplayExpression("zone")


def _wall_remark() -> str:
    """Return the expression for what a zone's label says of its wall. It is NULL where there is nothing to say."""
    branches = [
        (lists_code("z_flags", "wall_steep"), string_literal(tr("wall too steep"))),
        (" OR ".join(lists_code("z_flags", code) for code in _WALL_IN_DOUBT), string_literal(tr("wall in doubt"))),
    ]
    return case(branches, "NULL")


def style_stacks(layer: QgsVectorLayer) -> None:
    """Adapt the faces' style to wall stacks, with the height judged in their labels. An unstyled layer is left so."""
    if layer.labeling() is None:
        return
    # Stacks lie over the zones. One that is within β must not hide a bench that is not.
    thin_labels = [classes.legend_label(rated) for rated in classes.RATED if rated.least >= 0]
    for rule in layer.renderer().rootRule().children():
        if rule.label() in thin_labels:
            rule.symbol().setWidth(_THIN_STACK_WIDTH_MM)
        elif rule.label() == classes.legend_label(classes.DOUBTFUL):
            rule.symbol().setWidth(_DOUBTFUL_STACK_WIDTH_MM)

    text = fill_template(
        tr("{angle} / β {beta}, {height} m"),
        angle=_short_degrees("qs_angle"),
        beta=_short_degrees("qs_beta"),
        height="round(coalesce(height,m_height))",
    )
    labels = _labels_from(text)
    labels.placement = QgsPalLayerSettings.Placement.Line
    labels.dist = 1
    labels.minFeatureSize = _MIN_LABELLED_STACK_MM
    labels.scaleVisibility = True
    labels.minimumScale = _STACK_LABELS_FROM_SCALE
    labels.maximumScale = 0
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))


def style_domains(layer: QgsVectorLayer) -> None:
    """Draw domains as dashed outlines. One has a β but no angle, so in the faces' style it would show as unrated."""
    if layer.geometryType() != QgsWkbTypes.GeometryType.PolygonGeometry:
        return
    outline = {"style": "no", "outline_color": _DOMAIN_COLOUR, "outline_width": "0.5", "outline_style": "dash"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(outline)))
    labels = _labels_from(f"concat(domain,' β ',{_short_degrees('qs_beta')})")
    # On a border, a name could be either neighbour's.
    labels.placement = QgsPalLayerSettings.Placement.Horizontal
    text_format = label_format()
    text_format.setColor(QColor(_DOMAIN_COLOUR))
    labels.setFormat(text_format)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))


def style_joints(layer: QgsVectorLayer) -> None:
    """Draw each joint as a stroke along the strike, with a tick down the dip."""
    if layer.geometryType() != QgsWkbTypes.GeometryType.PointGeometry:
        return
    symbol = QgsMarkerSymbol.createSimple({"name": "line", "outline_color": "#000000", "size": "3.2"})
    strike = symbol.symbolLayer(0)
    tick = strike.clone()
    strike.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyAngle, QgsProperty.fromExpression("dip_dir+90"))
    tick.setSize(1.2)
    tick.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyOffset, QgsProperty.fromValue("0,-0.6"))
    tick.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyAngle, QgsProperty.fromExpression("dip_dir"))
    symbol.appendSymbolLayer(tick)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def _short_degrees(field: str) -> str:
    """Return the expression for an angle as "70°" or "62.5°", or as "?" where there is none."""
    return f"coalesce(replace({degrees_text(field)},'.0°','°'),'?')"


def _labels_from(expression: str) -> QgsPalLayerSettings:
    labels = QgsPalLayerSettings()
    labels.setFormat(label_format())
    labels.fieldName = expression
    labels.isExpression = True
    return labels
