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
    QgsSymbol,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)

from ..core.fields.schema import Kind
from ..core.method import classes
from . import compat
from .alignment import TICK_INTERVAL, chain_line_symbol, tick_marker
from .style import label_format, set_style
from .zones import style_zones

# The fields of a layer of printed faces. The `class` is the one that is shown, so it may be `doubtful`.
FACE_FIELDS = {
    "face_row": Kind.WHOLE,
    "name": Kind.TEXT,
    "class": Kind.TEXT,
    "verdict": Kind.TEXT,
    "excavated": Kind.NUMBER,
    "beta": Kind.NUMBER,
    "flags": Kind.TEXT,
    "facing": Kind.NUMBER,
    "side": Kind.TEXT,
    "remark": Kind.TEXT,  # on the figures of its label
}
# The fields of a layer of chainage ticks
TICK_FIELDS = {"label": Kind.TEXT, "chainage": Kind.NUMBER, "ch_unit": Kind.TEXT, "heading": Kind.NUMBER}
# The variable of a locator map that holds the row of its face
LOCATED_FACE_VARIABLE = "qslope_face"

# For each field that the faces' style reads, the printed field that stands in for it
_PRINTED_NAMES = {
    "qs_class": "class",
    "qs_verdict": "verdict",
    "qs_angle": "excavated",
    "qs_beta": "beta",
    "dip_dir": "facing",
    "m_dip_dir": "facing",
    "side": "side",
}
# No class has a colour near this, so the halo can't be taken for a verdict.
_HALO_COLOUR = "#8c7ae6"
# A higher level is drawn on top. The faces' own are their ranks, from 0.
_LEVEL_ABOVE_FACES = len(classes.SHOWN)


def style_printed_faces(layer: QgsVectorLayer) -> None:
    """Style faces for a printed map. Each is named, so that it can be found in the schedule."""
    set_style(layer, _PRINTED_NAMES)
    _drop_rule_for_not_computed(layer)
    labels = layer.labeling().settings()
    labels.scaleVisibility = False
    labels.minFeatureSize = 0
    if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        # A bench is a narrow place.
        labels.fieldName = "left(name,30)"
        labels.setFormat(label_format(5, halo=0.4))
    else:
        labels.fieldName = f"concat(left(name,30),'\\n',{labels.fieldName},', '||remark)"
        labels.setFormat(label_format(6.5))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))


def style_located_face(layer: QgsVectorLayer) -> None:
    """Style faces for a locator map: no labels, and a halo around the one face that the map is for."""
    set_style(layer, _PRINTED_NAMES)
    layer.setLabelsEnabled(False)
    root = layer.renderer().rootRule()
    halo = _halo_symbol(layer.geometryType())
    root.insertChild(0, QgsRuleBasedRenderer.Rule(halo, 0, 0, f"face_row=@{LOCATED_FACE_VARIABLE}"))


def style_road(layer: QgsVectorLayer) -> None:
    """Draw an alignment as a bare chain line."""
    layer.setRenderer(QgsSingleSymbolRenderer(chain_line_symbol()))


def style_ticks(layer: QgsVectorLayer) -> None:
    """Draw and label the ticks whose chainages are round at the map's scale.

    Unlike an alignment's own, these chainages are labels, so no face's label is printed over them.
    """
    root = QgsRuleBasedRenderer.Rule(None)
    root.appendChild(QgsRuleBasedRenderer.Rule(tick_marker("heading"), 0, 0, f"chainage%{TICK_INTERVAL}=0"))
    layer.setRenderer(QgsRuleBasedRenderer(root))

    labels = QgsPalLayerSettings()
    labels.setFormat(label_format(6))
    labels.fieldName = "label"
    labels.priority = 10
    rotation = QgsProperty.fromExpression("heading-90")
    labels.dataDefinedProperties().setProperty(QgsPalLayerSettings.Property.LabelRotation, rotation)
    compat.place_over_point(labels)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def style_printed_zones(layer: QgsVectorLayer) -> None:
    """Style zones for a printed map. The pack places their names itself, since QGIS may leave a label out."""
    style_zones(layer)
    _drop_rule_for_not_computed(layer)
    layer.setLabelsEnabled(False)


def _drop_rule_for_not_computed(layer: QgsVectorLayer) -> None:
    """Take the last rule of `set_style` away: printed results are never uncomputed."""
    # Taken, not removed: Python would not learn that the rule is gone.
    layer.renderer().rootRule().takeChildAt(len(classes.SHOWN))


def _halo_symbol(shape: QgsWkbTypes.GeometryType) -> QgsSymbol:
    """Return an outline above all polygons, or a glow beneath a line or a point."""
    if shape == QgsWkbTypes.GeometryType.PolygonGeometry:
        halo = QgsFillSymbol.createSimple({"style": "no", "outline_color": _HALO_COLOUR, "outline_width": "1.2"})
        level = _LEVEL_ABOVE_FACES
    elif shape == QgsWkbTypes.GeometryType.LineGeometry:
        halo = QgsLineSymbol.createSimple({"line_color": _HALO_COLOUR, "line_width": "5", "capstyle": "round"})
        level = -1
    else:
        halo = QgsMarkerSymbol.createSimple({"color": _HALO_COLOUR, "outline_style": "no", "size": "7"})
        level = -1
    halo.symbolLayer(0).setRenderingPass(level)
    return halo
