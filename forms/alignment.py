"""The style of an alignment: a chain line with its name, and a tick and label at each round chainage."""

from __future__ import annotations

from qgis.core import (
    QgsFontMarkerSymbolLayer,
    QgsGeometryGeneratorSymbolLayer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsSingleSymbolRenderer,
    QgsSymbolLayer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor, QFontInfo

from ..core.base.lengths import METRES_PER_FOOT
from .style import label_format

# As JSON, each length without a station equation: its first and last distance on the map, then its chainages
RUNS = "runs"
_INK = "#2b2b2b"

# A tick about every 30 mm of the page, at 1, 2 or 5 times a power of ten
STEP = (
    f"with_variable('least',max(@map_scale*0.03/if(ch_unit='ft',{METRES_PER_FOOT},1),10),"
    "with_variable('power',10^floor(log10(@least)),@power*"
    "CASE WHEN @least>5*@power THEN 10 WHEN @least>2*@power THEN 5 WHEN @least>@power THEN 2 ELSE 1 END))"
)
# Only those within 60 steps of the middle of the map: each one costs a walk along the line.
_MIDDLE = (
    "line_locate_point($geometry,"
    "coalesce(if(@map_crs<>@layer_crs,try(transform(@map_extent_center,@map_crs,@layer_crs)),NULL),@map_extent_center))"
)
_OF_RUN = (
    "with_variable('run',@element,with_variable('scale',(@run[1]-@run[0])/(@run[3]-@run[2]),"
    "with_variable('near',@run[2]+(@middle-@run[0])/@scale,collect_geometries(coalesce(array_foreach("
    "generate_series(ceil(max(@run[2],@near-60*@step)/@step)*@step,min(@run[3],@near+60*@step),@step),"
    "with_variable('at',min(@run[0]+(@element-@run[2])*@scale,length($geometry)),"
    "with_variable('tick',line_interpolate_point($geometry,@at),"
    "make_point(x(@tick),y(@tick),@element,line_interpolate_angle($geometry,@at))))),array())))))"
)
# A tick carries its chainage as Z and the road's heading as M.
_TICKS = (
    f"with_variable('step',{STEP},with_variable('middle',{_MIDDLE},"
    f"collect_geometries(array_filter(array_foreach(from_json({RUNS}),{_OF_RUN}),@element IS NOT NULL))))"
)
_TICK = "geometry_n($geometry,@geometry_part_num)"
_LABEL = (
    f"with_variable('at',round(z({_TICK})),with_variable('digits',if(ch_unit='ft',2,3),"
    "if(@at<0,'−','')||floor(abs(@at)/10^@digits)||'+'||lpad(abs(@at)%10^@digits,@digits,'0')))"
)


def chain_line_symbol() -> QgsLineSymbol:
    return QgsLineSymbol.createSimple(
        {"line_color": _INK, "line_width": "0.3", "use_custom_dash": "1", "customdash": "5;1;1;1"}
    )


def tick_marker(heading: str) -> QgsMarkerSymbol:
    """A stroke across a road. `heading` is an expression."""
    mark = QgsMarkerSymbol.createSimple({"name": "line", "outline_color": _INK, "outline_width": "0.3", "size": "3"})
    mark.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertyAngle, _of(f"{heading}+90"))
    return mark


def style_alignment(layer: QgsVectorLayer) -> None:
    symbol = chain_line_symbol()
    symbol.setClipFeaturesToExtent(False)
    marks = tick_marker(f"m({_TICK})")
    label = QgsFontMarkerSymbolLayer(QFontInfo(label_format().font()).family(), "", 2.4, QColor(_INK))
    label.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyCharacter, _of(_LABEL))
    # Across the road, upright, and clear of the faces and their labels
    label.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyAngle, _of(f"(m({_TICK})+90)%180-90"))
    label.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyOffset, _of("array(14,0)"))
    marks.appendSymbolLayer(label)
    ticks = QgsGeometryGeneratorSymbolLayer.create({"SymbolType": "Marker", "geometryModifier": _TICKS})
    ticks.setSubSymbol(marks)
    symbol.appendSymbolLayer(ticks)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    names = QgsPalLayerSettings()
    names.setFormat(label_format())
    names.fieldName = "name"
    names.geometryGenerator, names.geometryGeneratorEnabled = "start_point($geometry)", True
    names.geometryGeneratorType, names.dist = QgsWkbTypes.GeometryType.PointGeometry, 2
    layer.setLabeling(QgsVectorLayerSimpleLabeling(names))
    layer.setLabelsEnabled(True)


def _of(expression: str) -> QgsProperty:
    return QgsProperty.fromExpression(expression)
