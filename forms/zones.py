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

from ..core.base.words import tr
from ..core.fields import schema, tool_fields
from ..core.method import classes
from .style import label_format, set_style
from .syntax import degrees_text, fill_template

_ANGLE, _BETA = (f"coalesce(replace({degrees_text(name)},'.0°','°'),'?')" for name in ("qs_angle", "qs_beta"))


def style_zones(layer: QgsVectorLayer) -> None:
    """A zone has results but no ratings, so it gets the faces' colours without their form."""
    known = {**schema.FIELDS, **tool_fields.FIELDS}
    for place, name in enumerate(layer.fields().names()):
        if name in known:
            layer.setFieldAlias(place, known[name].title)
    set_style(layer, {name: name for name in ("qs_class", "qs_angle", "qs_beta", "z_flags")})
    labels = _labels(f"zone||'\\n'||{_ANGLE}||' / β '||{_BETA}")
    # A zone may be one bench wide, so a line ties the label to it.
    labels.geometryGenerator, labels.geometryGeneratorEnabled = "point_on_surface($geometry)", True
    labels.geometryGeneratorType = QgsWkbTypes.GeometryType.PointGeometry
    labels.placement, labels.dist = QgsPalLayerSettings.Placement.AroundPoint, 2.5
    labels.multilineAlign = QgsPalLayerSettings.MultiLineAlign.MultiCenter
    callout = QgsSimpleLineCallout()
    callout.setEnabled(True)
    callout.setAnchorPoint(QgsSimpleLineCallout.AnchorPoint.PointOnSurface)
    labels.setCallout(callout)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setDisplayExpression("zone")


def style_stacks(layer: QgsVectorLayer) -> None:
    if layer.labeling() is None:
        return
    # Stacks lie over the zones. One with a margin must not hide a bench that has none.
    for rule, each in zip(layer.renderer().rootRule().children(), classes.CLASSES.values()):
        if each in classes.RATED and each.least >= 0:
            rule.symbol().setWidth(0.6)
    words = fill_template(tr("{angle} / β {beta}, {height} m"), angle=_ANGLE, beta=_BETA, height="round(m_height)")
    labels = _labels(words)
    labels.placement, labels.dist = QgsPalLayerSettings.Placement.Line, 1
    labels.scaleVisibility, labels.minimumScale, labels.maximumScale = True, 3000, 0
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))


def style_domains(layer: QgsVectorLayer) -> None:
    """A domain has a β but no angle. In the faces' style it would show as unrated."""
    if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        outline = {"style": "no", "outline_color": "#5b4a8a", "outline_width": "0.5", "outline_style": "dash"}
        layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(outline)))
        labels = _labels(f"concat(domain,' β ',{_BETA})")
        labels.placement = QgsPalLayerSettings.Placement.Line
        layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))


def style_joints(layer: QgsVectorLayer) -> None:
    """A stroke along the strike, and a tick down the dip."""
    if layer.geometryType() != QgsWkbTypes.GeometryType.PointGeometry:
        return
    symbol = QgsMarkerSymbol.createSimple({"name": "line", "outline_color": "#000000", "size": "3.2"})
    tick = symbol.symbolLayer(0).clone()
    tick.setSize(1.2)
    tick.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyOffset, QgsProperty.fromValue("0,-0.6"))
    symbol.appendSymbolLayer(tick)
    for part, angle in zip(symbol.symbolLayers(), ("dip_dir+90", "dip_dir")):
        part.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyAngle, QgsProperty.fromExpression(angle))
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def _labels(expression: str) -> QgsPalLayerSettings:
    labels = QgsPalLayerSettings()
    labels.setFormat(label_format())
    labels.fieldName, labels.isExpression = expression, True
    return labels
