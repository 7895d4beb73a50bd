"""The map: a symbol for each class of margin and for doubtful faces, and labels."""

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
from ..core.method import classes
from .symbols import class_symbol
from .syntax import Names, degrees_text, field_ref, string_literal, to_number, when

# Faces are labelled at 1:6000 and closer.
LABELS_FROM_SCALE = 6000
_LABEL_GAP_MM = 2
# Labels give way to the colours. On the screen, a polygon must be as large as a square of this side to get one,
_MIN_LABELLED_SIDE_MM = 14
# and a line this long.
_MIN_LABELLED_LENGTH_MM = 20


# The classes whose margin is not negative. Only the verdict says whether it can be relied on.
_POSITIVE_CLASSES = tuple(margin_class for margin_class in classes.RATED if margin_class.least >= 0)


def set_style(layer: QgsVectorLayer, names: Names) -> None:
    """Draw the layer's faces by their class and verdict, and label each with its angle and β.

    The rules are those of `classes.SHOWN`, in that order, and then one for faces that are not computed.
    """
    set_renderer(layer, names)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(_face_labels(layer.geometryType(), names)))
    layer.setLabelsEnabled(True)


def set_renderer(layer: QgsVectorLayer, names: Names) -> None:
    """Draw the layer as `set_style` does, without labels. It needs only the names of `qs_class` and `qs_verdict`."""
    layer.setRenderer(QgsRuleBasedRenderer(_drawing_rules(layer.geometryType(), names)))
    # A rule made in Python writes into freed memory if a script holds it longer than its layer. A clone's does not.
    layer.setRenderer(layer.renderer().clone())


def label_format(size: float = 7.5, halo: float = 0.6) -> QgsTextFormat:
    """Return the format of black text, `size` points high, with a white halo `halo` millimetres wide."""
    buffer = QgsTextBufferSettings()
    buffer.setEnabled(True)
    buffer.setSize(halo)
    buffer.setColor(QColor("white"))
    text_format = QgsTextFormat()
    # A style travels, and QGIS warns where it finds none of its fonts.
    text_format.setFamilies(["Arial", "Helvetica", "Liberation Sans", "DejaVu Sans"])
    text_format.setSize(size)
    text_format.setColor(QColor("black"))
    text_format.setBuffer(buffer)
    return text_format


def shown_class_tests(names: Names) -> dict[str, str]:
    """Return, for each code of `classes.SHOWN`, the test of whether a face is shown so. No face passes two.

    One that passes none is not computed: its class is empty or unknown, or is positive and has no verdict to match.
    """
    face_class = field_ref(names["qs_class"])
    verdict = field_ref(names["qs_verdict"])
    tests = {}
    for code, shown in classes.SHOWN.items():
        if shown is classes.DOUBTFUL:
            # A zone may have this code as its class.
            codes = [each.code for each in (*_POSITIVE_CLASSES, shown)]
            tests[code] = f"{_has_code(verdict, code)} AND {_has_code(face_class, *codes)}"
        elif shown in _POSITIVE_CLASSES:
            tests[code] = f"{_has_code(face_class, code)} AND {_has_code(verdict, classes.WITHIN)}"
        else:
            tests[code] = _has_code(face_class, code)
    return tests


def not_computed_label() -> str:
    """Return the words for a face that passes none of `shown_class_tests`."""
    return tr("Not computed: run Recompute")


def _has_code(field: str, *codes: str) -> str:
    """Return the test of whether `field` holds one of the `codes`. Even for one, QGIS finds IN quicker than =."""
    return f"{field} IN ({','.join(map(string_literal, codes))})"


def _drawing_rules(shape: QgsWkbTypes.GeometryType, names: Names) -> QgsRuleBasedRenderer.Rule:
    """Return the rules of `set_style`. Where faces overlap, the worse one is drawn on top."""
    root = QgsRuleBasedRenderer.Rule(None)

    def add_rule(symbol: QgsSymbol, test: str, label: str, level: int) -> None:
        for part in symbol.symbolLayers():
            part.setRenderingPass(level)
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, test, label))

    tests = shown_class_tests(names)
    for code, shown in classes.SHOWN.items():
        add_rule(class_symbol(shape, shown), tests[code], classes.legend_label(shown), classes.severity_rank(code))
    # To test for these faces would add a third to the drawing. A rule with a symbol that is added later takes its
    # faces from ELSE, so add none that could match a face that is not computed.
    add_rule(class_symbol(shape, None), "ELSE", not_computed_label(), classes.severity_rank(classes.UNRATED.code))
    return root


def _face_labels(shape: QgsWkbTypes.GeometryType, names: Names) -> QgsPalLayerSettings:
    """Return the settings for labels such as "70° / β 62.5°" and "60° / β 62.5°, doubtful"."""
    angle = f"coalesce({degrees_text(field_ref(names['qs_angle']))},'?')"
    beta = f"coalesce({degrees_text(field_ref(names['qs_beta']))},'?')"
    doubt = when(shown_class_tests(names)[classes.DOUBTFUL.code], string_literal(f", {tr('doubtful')}"))
    labels = QgsPalLayerSettings()
    labels.setFormat(label_format())
    labels.isExpression = True
    labels.fieldName = f"concat(replace({angle},'.0°','°'),' / β ',{beta},{doubt})"
    labels.scaleVisibility = True
    labels.minimumScale = LABELS_FROM_SCALE
    labels.maximumScale = 0
    if shape == QgsWkbTypes.GeometryType.LineGeometry:
        labels.placement = QgsPalLayerSettings.Placement.Line
        labels.dist = _LABEL_GAP_MM
        labels.minFeatureSize = _MIN_LABELLED_LENGTH_MM
        side = QgsProperty.fromExpression(_side_behind_face(names))
        labels.dataDefinedProperties().setProperty(QgsPalLayerSettings.Property.LinePlacementOptions, side)
    elif shape == QgsWkbTypes.GeometryType.PolygonGeometry:
        # Inside its own face or not at all: over the next bench it would be read as that bench's.
        labels.placement = QgsPalLayerSettings.Placement.Free
        labels.fitInPolygonOnly = True
        labels.minFeatureSize = _MIN_LABELLED_SIDE_MM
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
