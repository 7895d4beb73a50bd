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

from ..core.base.words import tr
from ..core.fields.schema import Kind
from ..core.method import classes
from . import compat
from .alignment import TICK_INTERVAL, chain_line_symbol, tick_marker
from .style import FLAG_LEVEL, label_format, set_style
from .zones import style_zones

# The fields of a layer of printed faces
FACE_FIELDS = {
    "face_row": Kind.WHOLE,
    "name": Kind.TEXT,
    "class": Kind.TEXT,
    "excavated": Kind.NUMBER,
    "beta": Kind.NUMBER,
    "flags": Kind.TEXT,
    "facing": Kind.NUMBER,
    "side": Kind.TEXT,
}
# The fields of a layer of chainage ticks
TICK_FIELDS = {"label": Kind.TEXT, "chainage": Kind.NUMBER, "ch_unit": Kind.TEXT, "heading": Kind.NUMBER}
# The variable of a locator map that holds the row of its face
LOCATED_FACE_VARIABLE = "qslope_face"

# For each field that the faces' style reads, the printed field that stands in for it
_PRINTED_NAMES = {
    "qs_class": "class",
    "qs_angle": "excavated",
    "qs_beta": "beta",
    "z_flags": "flags",
    "dip_dir": "facing",
    "m_dip_dir": "facing",
    "side": "side",
}
# With more faces, flag marks of the full size would hide their colours.
_MAX_FACES_WITH_FULL_MARKS = 300
# More zones are labelled with their names alone. The schedule has the figures.
_MAX_ZONES_WITH_FIGURES = 40
_HALO_COLOUR = "#ffd400"


def style_printed_faces(layer: QgsVectorLayer) -> None:
    """Style faces for a printed map. Each is named, so that it can be found in the schedule."""
    set_style(layer, _PRINTED_NAMES)
    _adapt_rules_to_paper(layer)
    labels = layer.labeling().settings()
    labels.scaleVisibility = False
    if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        # A bench is a narrow place.
        labels.fieldName = "if(flags<>'','▲ ','')||left(name,30)"
        labels.setFormat(label_format(5, halo=0.4))
    else:
        labels.fieldName = f"left(name,30)||'\\n'||{labels.fieldName}"
        labels.setFormat(label_format(6.5))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))


def style_located_face(layer: QgsVectorLayer) -> None:
    """Style faces for a locator map: no labels or flag marks, and a halo around the one face that the map is for."""
    set_style(layer, _PRINTED_NAMES)
    layer.setLabelsEnabled(False)
    root = layer.renderer().rootRule()
    flag_rule_place = len(root.children()) - 1
    root.takeChildAt(flag_rule_place)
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
    """Style zones for a printed map."""
    style_zones(layer)
    _adapt_rules_to_paper(layer)
    labels = layer.labeling().settings()
    if layer.featureCount() > _MAX_ZONES_WITH_FIGURES:
        labels.fieldName = "zone"
        labels.dist = 1
        labels.setFormat(label_format(5.5, halo=0.5))
    else:
        labels.setFormat(label_format(6.5, halo=0.7))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))


def _adapt_rules_to_paper(layer: QgsVectorLayer) -> None:
    """Change the rules of `set_style`: printed results are never uncomputed, and paper has no map tips."""
    root = layer.renderer().rootRule()
    not_computed_place = len(classes.CLASSES)
    # Taken, not removed: Python would not learn that the rule is gone.
    root.takeChildAt(not_computed_place)
    flag_rule = root.children()[-1]
    is_crowded = layer.featureCount() > _MAX_FACES_WITH_FULL_MARKS
    if is_crowded and layer.geometryType() != QgsWkbTypes.GeometryType.PointGeometry:
        mark = flag_rule.symbol().symbolLayer(0).subSymbol()
        mark.setSize(1.1)
        mark.symbolLayer(0).setStrokeWidth(0.1)
    flag_rule.setLabel(tr("Flagged: see the schedule"))


def _halo_symbol(shape: QgsWkbTypes.GeometryType) -> QgsSymbol:
    """Return an outline above all polygons, or a glow beneath a line or a point."""
    if shape == QgsWkbTypes.GeometryType.PolygonGeometry:
        halo = QgsFillSymbol.createSimple({"style": "no", "outline_color": _HALO_COLOUR, "outline_width": "1.2"})
        level = FLAG_LEVEL + 1
    elif shape == QgsWkbTypes.GeometryType.LineGeometry:
        halo = QgsLineSymbol.createSimple({"line_color": _HALO_COLOUR, "line_width": "5", "capstyle": "round"})
        level = -1
    else:
        halo = QgsMarkerSymbol.createSimple({"color": _HALO_COLOUR, "outline_style": "no", "size": "7"})
        level = -1
    halo.symbolLayer(0).setRenderingPass(level)
    return halo
