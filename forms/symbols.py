"""The symbols of faces: one for each class of margin, and one for a doubtful face. Sizes are in millimetres."""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol,
    QgsLinePatternFillSymbolLayer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPointPatternFillSymbolLayer,
    QgsSimpleFillSymbolLayer,
    QgsSimpleLineSymbolLayer,
    QgsSimpleMarkerSymbolLayer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsWkbTypes,
)

from ..core.method import classes
from ..core.method.classes import MarginClass

INK = "#2b2b2b"
_WHITE = "#ffffff"
_NOT_COMPUTED_COLOUR = "#7a4b00"

# Lines also widen as the margin falls: a cue that needs no colour.
_LINE_WIDTHS_MM = dict(zip(classes.CLASSES, (1.2, 1.2, 1.6, 2.0, 2.4, 1.6, 2.0)))
_NOT_COMPUTED_WIDTH_MM = 1.6
# How much wider a line's edging is than the line
_CASING_MM = 0.4
# On rough outlines, round joins take two thirds longer to draw.
_JOIN = "bevel"

# The patterns of faces without a verdict. None is a face whose results are not computed.
_HATCH_ANGLES_DEG = {classes.UNRATED: (45,), classes.INVALID: (45, 135), None: (0, 90)}
_DASHES_MM = {classes.UNRATED: "1;1", classes.INVALID: "2.4;0.8;0.6;0.8", None: "0.4;0.8"}
_MARKER_SHAPES = {classes.UNRATED: "cross", classes.INVALID: "cross2", None: "line"}

# In greyscale a doubtful face is as pale as one with a reserve, so it is dotted. No other symbol has dots.
_DOUBTFUL_WIDTH_MM = 1.6
_DOT_SIZE_MM = 0.55
_DOT_SPACING_MM = 1.3


def class_symbol(shape: QgsWkbTypes.GeometryType, margin_class: MarginClass | None) -> QgsSymbol:
    """Return the symbol of one of `classes.SHOWN`, or with None that of a face whose results are not computed.

    Rated faces are solid, doubtful ones dotted, and all others hatched or broken, so no print can confuse them.
    """
    if margin_class is classes.DOUBTFUL:
        return _doubtful_symbol(shape)
    colour = margin_class.colour if margin_class else _NOT_COMPUTED_COLOUR
    if shape == QgsWkbTypes.GeometryType.PolygonGeometry:
        return _polygon_symbol(margin_class, colour)
    if shape == QgsWkbTypes.GeometryType.LineGeometry:
        return _line_symbol(margin_class, colour)
    return _point_symbol(margin_class, colour)


def _polygon_symbol(margin_class: MarginClass | None, colour: str) -> QgsSymbol:
    if margin_class in classes.RATED:
        fill = {"color": colour, "outline_color": INK, "outline_width": "0.15", "joinstyle": _JOIN}
        return _with_parts(QgsFillSymbol(), [QgsSimpleFillSymbolLayer.create(fill)])
    fill = {"color": _WHITE, "outline_color": colour, "outline_width": "0.4", "joinstyle": _JOIN}
    hatches = [_hatch(colour, angle) for angle in _HATCH_ANGLES_DEG[margin_class]]
    return _with_parts(QgsFillSymbol(), [QgsSimpleFillSymbolLayer.create(fill), *hatches])


def _line_symbol(margin_class: MarginClass | None, colour: str) -> QgsSymbol:
    width = _LINE_WIDTHS_MM[margin_class.code] if margin_class else _NOT_COMPUTED_WIDTH_MM
    if margin_class in classes.RATED:
        strokes = [_stroke(INK, width + _CASING_MM), _stroke(colour, width)]
    else:
        dashes = _DASHES_MM[margin_class]
        strokes = [_stroke(colour, width + _CASING_MM), _stroke(_WHITE, width), _stroke(colour, width, dashes)]
    return _with_parts(QgsLineSymbol(), strokes)


def _point_symbol(margin_class: MarginClass | None, colour: str) -> QgsSymbol:
    if margin_class in classes.RATED:
        marker = {"name": "circle", "color": colour, "outline_color": INK}
    else:
        marker = {"name": _MARKER_SHAPES[margin_class], "outline_color": colour, "outline_width": "0.8"}
    return QgsMarkerSymbol.createSimple({**marker, "size": "3.4"})


def _doubtful_symbol(shape: QgsWkbTypes.GeometryType) -> QgsSymbol:
    colour = classes.DOUBTFUL.colour
    if shape == QgsWkbTypes.GeometryType.PolygonGeometry:
        # A bench may be too narrow for a row of dots. Its outline is heavier than a rated face's.
        fill = {"color": colour, "outline_color": INK, "outline_width": "0.3", "joinstyle": _JOIN}
        dots = QgsPointPatternFillSymbolLayer()
        dots.setDistanceX(_DOT_SPACING_MM)
        dots.setDistanceY(_DOT_SPACING_MM)
        dots.setDisplacementX(_DOT_SPACING_MM / 2)
        dots.setSubSymbol(_with_parts(QgsMarkerSymbol(), [_dot(_DOT_SIZE_MM)]))
        return _with_parts(QgsFillSymbol(), [QgsSimpleFillSymbolLayer.create(fill), dots])
    if shape == QgsWkbTypes.GeometryType.LineGeometry:
        # A dash of next to no length, with round ends, is a dot.
        dots = _stroke(INK, _DOUBTFUL_WIDTH_MM / 2, f"0.01;{_DOUBTFUL_WIDTH_MM}", ends="round")
        strokes = [_stroke(INK, _DOUBTFUL_WIDTH_MM + _CASING_MM), _stroke(colour, _DOUBTFUL_WIDTH_MM), dots]
        return _with_parts(QgsLineSymbol(), strokes)
    diamond = {"name": "diamond", "color": colour, "outline_color": INK, "outline_width": "0.3", "size": "4.4"}
    return _with_parts(QgsMarkerSymbol(), [QgsSimpleMarkerSymbolLayer.create(diamond), _dot(2 * _DOT_SIZE_MM)])


def _dot(size: float) -> QgsSimpleMarkerSymbolLayer:
    return QgsSimpleMarkerSymbolLayer.create({"name": "circle", "color": INK, "outline_style": "no", "size": str(size)})


def _with_parts(symbol: QgsSymbol, parts: list[QgsSymbolLayer]) -> QgsSymbol:
    """Return `symbol` made of `parts`. Its constructor takes a list too, but Python then frees the parts."""
    symbol.deleteSymbolLayer(0)
    for part in parts:
        symbol.appendSymbolLayer(part)
    return symbol


def _stroke(colour: str, width: float, dashes: str = "", ends: str = "flat") -> QgsSimpleLineSymbolLayer:
    return QgsSimpleLineSymbolLayer.create(
        {
            "line_color": colour,
            "line_width": str(width),
            "capstyle": ends,
            "joinstyle": _JOIN,
            "use_custom_dash": "1" if dashes else "0",
            "customdash": dashes or "1;1",
        }
    )


def _hatch(colour: str, angle: int) -> QgsLinePatternFillSymbolLayer:
    hatch = QgsLinePatternFillSymbolLayer()
    hatch.setLineAngle(angle)
    hatch.setDistance(1.3)
    hatch.setSubSymbol(_with_parts(QgsLineSymbol(), [_stroke(colour, 0.35)]))
    return hatch
