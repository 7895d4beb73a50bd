"""The look of faces on paper. Their results are as printed, under names that no tool takes for live ones."""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)

from ..core.base.words import tr
from ..core.fields.schema import Kind
from ..core.method import classes
from . import compat
from .alignment import STEP, chain_line_symbol, tick_marker
from .style import label_format, set_style
from .zones import style_zones

FIELDS = {
    **{"face_row": Kind.WHOLE, "name": Kind.TEXT, "class": Kind.TEXT, "excavated": Kind.NUMBER},
    **{"beta": Kind.NUMBER, "flags": Kind.TEXT, "facing": Kind.NUMBER, "side": Kind.TEXT},
}
TICKS = {"label": Kind.TEXT, "chainage": Kind.NUMBER, "ch_unit": Kind.TEXT, "heading": Kind.NUMBER}
# The variable of a locator map that holds the row of its face
LOCATED = "qslope_face"
_NAMES = {
    **{"qs_class": "class", "qs_angle": "excavated", "qs_beta": "beta", "z_flags": "flags"},
    **{"dip_dir": "facing", "m_dip_dir": "facing", "side": "side"},
}
_CROWDED = 300  # faces, whose marks would hide their colours
_MANY_ZONES = 40
_HALO = "#ffd400"


def style_printed_faces(layer: QgsVectorLayer) -> None:
    """Each face is named, so that it can be found in the schedule."""
    set_style(layer, _NAMES)
    _for_paper(layer)
    labels = layer.labeling().settings()
    labels.fieldName, labels.scaleVisibility = f"left(name,30)||'\\n'||{labels.fieldName}", False
    labels.setFormat(label_format(6.5))
    if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        # A bench is a narrow place.
        labels.fieldName = "if(flags<>'','▲ ','')||left(name,30)"
        labels.setFormat(label_format(5, halo=0.4))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))


def _for_paper(layer: QgsVectorLayer) -> None:
    """Printed results are never uncomputed, and paper has no map tips."""
    root = layer.renderer().rootRule()
    # Taken, not removed: Python would not learn that the rule is gone.
    root.takeChildAt(len(classes.CLASSES))
    if layer.featureCount() > _CROWDED and layer.geometryType() != QgsWkbTypes.GeometryType.PointGeometry:
        mark = root.children()[-1].symbol().symbolLayer(0).subSymbol()
        mark.setSize(1.1)
        mark.symbolLayer(0).setStrokeWidth(0.1)
    root.children()[-1].setLabel(tr("Flagged: see the schedule"))


def style_located_face(layer: QgsVectorLayer) -> None:
    """A halo around the one face that a locator map is for."""
    set_style(layer, _NAMES)
    layer.setLabelsEnabled(False)
    kinds, root = QgsWkbTypes.GeometryType, layer.renderer().rootRule()
    root.takeChildAt(len(root.children()) - 1)
    if layer.geometryType() == kinds.PolygonGeometry:
        halo = QgsFillSymbol.createSimple({"style": "no", "outline_color": _HALO, "outline_width": "1.2"})
    elif layer.geometryType() == kinds.LineGeometry:
        halo = QgsLineSymbol.createSimple({"line_color": _HALO, "line_width": "5", "capstyle": "round"})
    else:
        halo = QgsMarkerSymbol.createSimple({"color": _HALO, "outline_style": "no", "size": "7"})
    halo.symbolLayer(0).setRenderingPass(10 if layer.geometryType() == kinds.PolygonGeometry else -1)
    root.insertChild(0, QgsRuleBasedRenderer.Rule(halo, 0, 0, f"face_row=@{LOCATED}"))


def style_road(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(chain_line_symbol()))


def style_ticks(layer: QgsVectorLayer) -> None:
    """Unlike an alignment's own, these chainages are labels, so no face's label is printed over them."""
    root, labels = QgsRuleBasedRenderer.Rule(None), QgsPalLayerSettings()
    root.appendChild(QgsRuleBasedRenderer.Rule(tick_marker("heading"), 0, 0, f"chainage%{STEP}=0"))
    layer.setRenderer(QgsRuleBasedRenderer(root))
    labels.setFormat(label_format(6))
    labels.fieldName, labels.priority = "label", 10
    rotation = QgsProperty.fromExpression("heading-90")
    labels.dataDefinedProperties().setProperty(QgsPalLayerSettings.Property.LabelRotation, rotation)
    compat.place_over_point(labels)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def style_printed_zones(layer: QgsVectorLayer) -> None:
    style_zones(layer)
    _for_paper(layer)
    labels = layer.labeling().settings()
    labels.setFormat(label_format(6.5, halo=0.7))
    if layer.featureCount() > _MANY_ZONES:
        # The schedule has the figures.
        labels.fieldName, labels.dist = "zone", 1
        labels.setFormat(label_format(5.5, halo=0.5))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
