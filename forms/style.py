"""The map: a colour for each class of margin, a mark on flagged faces, and labels."""

from __future__ import annotations

from qgis.core import (
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ..core.base.words import tr
from ..core.fields import tool_flags
from ..core.method import classes
from ..core.method.classes import MarginClass
from .symbols import class_symbol, flag_symbol
from .syntax import Names, degrees_text, field_ref, string_literal, to_number

# Faces are labelled at 1:6000 and closer.
LABELS_FROM_SCALE = 6000
_LABEL_GAP_MM = 2

# A higher level is drawn on top. Faces without a verdict go above those with a positive margin and below the rest.
_NO_VERDICT_LEVEL = 2
FLAG_LEVEL = 9


def set_style(layer: QgsVectorLayer, names: Names) -> None:
    """Colour the layer's faces by their class, mark the flagged ones, and label each with its angle and β."""
    shape = layer.geometryType()
    layer.setRenderer(QgsRuleBasedRenderer(_drawing_rules(shape, names)))
    # A rule made in Python writes into freed memory if a script holds it longer than its layer. A clone's does not.
    layer.setRenderer(layer.renderer().clone())
    layer.setLabeling(QgsVectorLayerSimpleLabeling(_face_labels(shape, names)))
    layer.setLabelsEnabled(True)


def label_format(size: float = 7.5, halo: float = 1) -> QgsTextFormat:
    """Return the format of black text, `size` points high, with a white halo `halo` millimetres wide."""
    buffer = QgsTextBufferSettings()
    buffer.setEnabled(True)
    buffer.setSize(halo)
    buffer.setColor(QColor("white"))
    text_format = QgsTextFormat()
    # A style travels, and QGIS warns where it finds none of its fonts.
    text_format.setFamilies(["Arial", "Helvetica", "Liberation Sans", "DejaVu Sans", "Noto Sans"])
    text_format.setSize(size)
    text_format.setColor(QColor("black"))
    text_format.setBuffer(buffer)
    return text_format


def _drawing_rules(shape: QgsWkbTypes.GeometryType, names: Names) -> QgsRuleBasedRenderer.Rule:
    """Return a rule for each class, then one for faces that are not computed, and last one for the flag mark."""
    root = QgsRuleBasedRenderer.Rule(None)

    def add_rule(symbol: QgsSymbol, test: str, label: str, level: int) -> None:
        for part in symbol.symbolLayers():
            part.setRenderingPass(level)
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, test, label))

    face_class = field_ref(names["qs_class"])
    for code, margin_class in classes.CLASSES.items():
        symbol = class_symbol(shape, margin_class)
        is_in_class = f"{face_class} = {string_literal(code)}"
        add_rule(symbol, is_in_class, classes.legend_label(margin_class), _drawing_level(margin_class))
    # Not an ELSE rule: the flag mark's rule would count as a match and leave the face undrawn.
    known_codes = ",".join(map(string_literal, classes.CLASSES))
    is_not_computed = f"coalesce({face_class},'') NOT IN ({known_codes})"
    add_rule(class_symbol(shape, None), is_not_computed, tr("Not computed: run Recompute"), _NO_VERDICT_LEVEL)
    add_rule(flag_symbol(shape), _is_flagged(names), tr("Flagged: see the form or map tip"), FLAG_LEVEL)
    return root


def _drawing_level(margin_class: MarginClass) -> int:
    """Return the level of a class. Where faces overlap, the worse one is drawn on top."""
    if margin_class not in classes.RATED:
        return _NO_VERDICT_LEVEL
    rank = classes.RATED.index(margin_class)
    if margin_class.least >= 0:
        return rank
    # One higher, to leave a level free for the faces without a verdict
    return rank + 1


def _is_flagged(names: Names) -> str:
    """Return the test of whether a face gets the mark: it is rated and has a flag, or a tool has flagged it."""
    tests = []
    if "qs_flags" in names:
        rated_codes = ",".join(string_literal(margin_class.code) for margin_class in classes.RATED)
        tests.append(f"({field_ref(names['qs_flags'])} <> '' AND {field_ref(names['qs_class'])} IN ({rated_codes}))")
    for name in tool_flags.FLAGS:
        if name in names:
            tests.append(f"{field_ref(names[name])} <> ''")
    return " OR ".join(tests)


def _face_labels(shape: QgsWkbTypes.GeometryType, names: Names) -> QgsPalLayerSettings:
    """Return the settings for labels such as "70° / β 62.5°"."""
    angle = f"coalesce({degrees_text(field_ref(names['qs_angle']))},'?')"
    beta = f"coalesce({degrees_text(field_ref(names['qs_beta']))},'?')"
    labels = QgsPalLayerSettings()
    labels.setFormat(label_format())
    labels.isExpression = True
    labels.fieldName = f"replace({angle},'.0°','°')||' / β '||{beta}"
    labels.scaleVisibility = True
    labels.minimumScale = LABELS_FROM_SCALE
    labels.maximumScale = 0
    if shape == QgsWkbTypes.GeometryType.LineGeometry:
        labels.placement = QgsPalLayerSettings.Placement.Line
        labels.dist = _LABEL_GAP_MM
        side = QgsProperty.fromExpression(_side_behind_face(names))
        labels.dataDefinedProperties().setProperty(QgsPalLayerSettings.Property.LinePlacementOptions, side)
    elif shape == QgsWkbTypes.GeometryType.PolygonGeometry:
        # Inside its own face or not at all: over the next bench it would be read as that bench's.
        labels.placement = QgsPalLayerSettings.Placement.Free
        labels.fitInPolygonOnly = True
        # There the label covers the flag mark, so it carries one of its own.
        labels.fieldName = f"if({_is_flagged(names)},'▲ ','')||{labels.fieldName}"
    else:
        labels.dist = _LABEL_GAP_MM
    return labels


def _side_behind_face(names: Names) -> str:
    """Return the expression for the side of a line on which its label goes: the one that the face looks away from.

    Over the road, it could be read as the label of the face opposite.
    """
    dip_direction = f"coalesce({to_number(field_ref(names['dip_dir']))},{to_number(field_ref(names['m_dip_dir']))})"
    # Positive where the face looks to the right of the way in which its line was drawn
    looks_right = f"sin(radians({dip_direction})-azimuth(start_point($geometry),end_point($geometry)))"
    if "side" in names:
        looks_right = f"coalesce({looks_right},map_get(map('L',1,'R',-1),concat({field_ref(names['side'])})))"
    # AL is above the line and BL below it. With LO, those are its left and its right.
    return f"CASE WHEN {looks_right}>0 THEN 'AL,LO' WHEN {looks_right}<0 THEN 'BL,LO' ELSE 'AL,BL' END"
