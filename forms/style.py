"""The map: a colour for each class of margin, a mark on flagged faces, and labels."""

from __future__ import annotations

from qgis.core import (
    QgsCentroidFillSymbolLayer,
    QgsFillSymbol,
    QgsLinePatternFillSymbolLayer,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSimpleFillSymbolLayer,
    QgsSimpleLineSymbolLayer,
    QgsSymbol,
    QgsSymbolLayer,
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
from .syntax import Names, degrees_text, field_ref, string_literal, to_number

LABELS_FROM_SCALE = 6000
_INK = "#2b2b2b"
# Lines also widen as the margin falls: a cue that needs no colour. Millimetres.
_WIDTHS = dict(zip(classes.CLASSES, (1.2, 1.2, 1.6, 2.0, 2.4, 1.6, 2.0)))


def set_style(layer: QgsVectorLayer, names: Names) -> None:
    shape = layer.geometryType()
    layer.setRenderer(QgsRuleBasedRenderer(_rules(shape, names)))
    # A rule made in Python writes into freed memory if a script holds it longer than its layer. A clone's does not.
    layer.setRenderer(layer.renderer().clone())
    layer.setLabeling(QgsVectorLayerSimpleLabeling(_labels(shape, names)))
    layer.setLabelsEnabled(True)


def _rules(shape: QgsWkbTypes.GeometryType, names: Names) -> QgsRuleBasedRenderer.Rule:
    root = QgsRuleBasedRenderer.Rule(None)

    def add(symbol: QgsSymbol, test: str, label: str, level: int) -> None:
        for part in symbol.symbolLayers():
            part.setRenderingPass(level)
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, test, label))

    verdict = field_ref(names["qs_class"])
    # Where faces overlap, the worse one is drawn on top.
    for level, (code, each) in enumerate(classes.CLASSES.items()):
        add(
            _symbol(shape, each), f"{verdict} = {string_literal(code)}", classes.legend_label(each), _level(level, each)
        )
    # Not an ELSE rule: the flag mark's rule would count as a match and leave the face undrawn.
    known = ",".join(map(string_literal, classes.CLASSES))
    add(_symbol(shape, None), f"coalesce({verdict},'') NOT IN ({known})", tr("Not computed: run Recompute"), 2)
    add(_mark(shape), _flagged(names), tr("Flagged: see the form or map tip"), 9)
    return root


def _flagged(names: Names) -> str:
    verdict, rated = field_ref(names["qs_class"]), ",".join(string_literal(each.code) for each in classes.RATED)
    own = [f"({field_ref(names['qs_flags'])} <> '' AND {verdict} IN ({rated}))"] if "qs_flags" in names else []
    return " OR ".join([*own, *(f"{field_ref(names[name])} <> ''" for name in tool_flags.FLAGS if name in names)])


def _level(place: int, margin_class: MarginClass) -> int:
    """Faces without a verdict go above those with a positive margin and below the rest."""
    if margin_class not in classes.RATED:
        return 2
    return place if margin_class.least >= 0 else place + 1


def _symbol(shape: QgsWkbTypes.GeometryType, margin_class: MarginClass | None) -> QgsSymbol:
    """Rated faces are solid. All others are hatched or broken, so no print can confuse the two."""
    rated = margin_class in classes.RATED
    colour = margin_class.colour if margin_class else "#7a4b00"
    if shape == QgsWkbTypes.GeometryType.PolygonGeometry:
        fill = {
            "color": colour if rated else "#ffffff",
            "outline_color": _INK if rated else colour,
            "outline_width": "0.15" if rated else "0.4",
            "joinstyle": "round",
        }
        angles = () if rated else {classes.UNRATED: (45,), classes.INVALID: (45, 135), None: (0, 90)}[margin_class]
        return _stack(
            QgsFillSymbol(), [QgsSimpleFillSymbolLayer.create(fill), *(_hatch(colour, angle) for angle in angles)]
        )
    if shape == QgsWkbTypes.GeometryType.LineGeometry:
        width = _WIDTHS[margin_class.code] if margin_class else 1.6
        if rated:
            return _stack(QgsLineSymbol(), [_stroke(_INK, width + 0.4), _stroke(colour, width)])
        dashes = {classes.UNRATED: "1;1", classes.INVALID: "2.4;0.8;0.6;0.8", None: "0.4;0.8"}[margin_class]
        return _stack(
            QgsLineSymbol(), [_stroke(colour, width + 0.4), _stroke("#ffffff", width), _stroke(colour, width, dashes)]
        )
    if rated:
        return QgsMarkerSymbol.createSimple({"name": "circle", "color": colour, "outline_color": _INK, "size": "3.4"})
    name = {classes.UNRATED: "cross", classes.INVALID: "cross2", None: "line"}[margin_class]
    return QgsMarkerSymbol.createSimple({"name": name, "outline_color": colour, "outline_width": "0.8", "size": "3.4"})


def _stack(symbol: QgsSymbol, parts: list[QgsSymbolLayer]) -> QgsSymbol:
    """`symbol` made of `parts`. Its constructor takes a list too, but Python then frees the parts."""
    symbol.deleteSymbolLayer(0)
    for part in parts:
        symbol.appendSymbolLayer(part)
    return symbol


def _stroke(colour: str, width: float, dashes: str = "") -> QgsSimpleLineSymbolLayer:
    stroke = {"line_color": colour, "line_width": str(width), "capstyle": "flat", "joinstyle": "round"}
    return QgsSimpleLineSymbolLayer.create(
        {**stroke, "use_custom_dash": str(int(bool(dashes))), "customdash": dashes or "1;1"}
    )


def _hatch(colour: str, angle: int) -> QgsLinePatternFillSymbolLayer:
    hatch = QgsLinePatternFillSymbolLayer()
    hatch.setLineAngle(angle)
    hatch.setDistance(1.3)
    hatch.setSubSymbol(_stack(QgsLineSymbol(), [_stroke(colour, 0.35)]))
    return hatch


def _mark(shape: QgsWkbTypes.GeometryType) -> QgsSymbol:
    triangle = {
        "name": "triangle",
        "color": "#ffe600",
        "outline_color": "#000000",
        "outline_width": "0.25",
        "size": "2.2",
    }
    if shape == QgsWkbTypes.GeometryType.PolygonGeometry:
        inside = QgsCentroidFillSymbolLayer()
        inside.setPointOnSurface(True)
        inside.setSubSymbol(QgsMarkerSymbol.createSimple(triangle))
        return _stack(QgsFillSymbol(), [inside])
    if shape == QgsWkbTypes.GeometryType.LineGeometry:
        along = QgsMarkerLineSymbolLayer.create({"placement": "centralpoint", "rotate": "0"})
        along.setSubSymbol(QgsMarkerSymbol.createSimple(triangle))
        return _stack(QgsLineSymbol(), [along])
    return QgsMarkerSymbol.createSimple({**triangle, "offset": "2,-2"})


def label_format(size: float = 7.5, halo: float = 1) -> QgsTextFormat:
    behind = QgsTextBufferSettings()
    behind.setEnabled(True)
    behind.setSize(halo)
    behind.setColor(QColor("white"))
    made = QgsTextFormat()
    # A style travels, and QGIS warns where it finds none of its fonts.
    made.setFamilies(["Arial", "Helvetica", "Liberation Sans", "DejaVu Sans", "Noto Sans"])
    made.setSize(size)
    made.setColor(QColor("black"))
    made.setBuffer(behind)
    return made


def _labels(shape: QgsWkbTypes.GeometryType, names: Names) -> QgsPalLayerSettings:
    angle, beta = (f"coalesce({degrees_text(field_ref(names[name]))},'?')" for name in ("qs_angle", "qs_beta"))
    labels = QgsPalLayerSettings()
    labels.setFormat(label_format())
    labels.isExpression = True
    labels.fieldName = f"replace({angle},'.0°','°')||' / β '||{beta}"
    labels.scaleVisibility = True
    labels.minimumScale = LABELS_FROM_SCALE
    labels.maximumScale = 0
    if shape == QgsWkbTypes.GeometryType.LineGeometry:
        labels.placement = QgsPalLayerSettings.Placement.Line
        labels.dist = 2
        labels.dataDefinedProperties().setProperty(
            QgsPalLayerSettings.Property.LinePlacementOptions, QgsProperty.fromExpression(_behind(names))
        )
    elif shape == QgsWkbTypes.GeometryType.PolygonGeometry:
        # Inside its own face or not at all: over the next bench it would be read as that bench's.
        labels.placement = QgsPalLayerSettings.Placement.Free
        # There it covers the mark.
        labels.fieldName = f"if({_flagged(names)},'▲ ','')||{labels.fieldName}"
        labels.fitInPolygonOnly = True
    else:
        labels.dist = 2
    return labels


def _behind(names: Names) -> str:
    """The side of a line for its label. Over the road, it could be read as the label of the face opposite."""
    facing = f"coalesce({to_number(field_ref(names['dip_dir']))},{to_number(field_ref(names['m_dip_dir']))})"
    rightwards = f"sin(radians({facing})-azimuth(start_point($geometry),end_point($geometry)))"
    if "side" in names:
        rightwards = f"coalesce({rightwards},map_get(map('L',1,'R',-1),concat({field_ref(names['side'])})))"
    return f"CASE WHEN {rightwards}>0 THEN 'AL,LO' WHEN {rightwards}<0 THEN 'BL,LO' ELSE 'AL,BL' END"
