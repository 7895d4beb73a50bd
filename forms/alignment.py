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
from ..core.base.words import tr
from .style import label_format
from .symbols import INK

# The field that holds, as JSON, each length without a station equation: its first and last distance on the map, then
# its first and last chainage
RUNS_FIELD = "runs"

# The chainage from tick to tick: one about every 30 mm of the page, at 1, 2 or 5 times a power of ten, and at least 10
TICK_INTERVAL = (
    f"with_variable('least',max(@map_scale*0.03/if(ch_unit='ft',{METRES_PER_FOOT},1),10),"
    "with_variable('power',10^floor(log10(@least)),@power*"
    "CASE WHEN @least>5*@power THEN 10 WHEN @least>2*@power THEN 5 WHEN @least>@power THEN 2 ELSE 1 END))"
)
# The distance along the line to its point nearest the middle of the map
_DISTANCE_TO_MAP_MIDDLE = (
    "line_locate_point($geometry,"
    "coalesce(if(@map_crs<>@layer_crs,try(transform(@map_extent_center,@map_crs,@layer_crs)),NULL),@map_extent_center))"
)
# The round chainages of `@run`. Only those within 60 steps of the middle of the map: each costs a walk along the line.
_ROUND_CHAINAGES = "generate_series(ceil(max(@run[2],@near-60*@step)/@step)*@step,min(@run[3],@near+60*@step),@step)"
# The tick at the chainage `@element`: a point that carries its chainage as Z and the road's heading as M
_TICK_AT_CHAINAGE = (
    "with_variable('at',min(@run[0]+(@element-@run[2])*@scale,length($geometry)),"
    "with_variable('tick',line_interpolate_point($geometry,@at),"
    "make_point(x(@tick),y(@tick),@element,line_interpolate_angle($geometry,@at))))"
)
# `@scale` is the distance on the map for a unit of chainage, and `@near` the chainage at the middle of the map.
_TICKS_OF_RUN = (
    "with_variable('run',@element,"
    "with_variable('scale',(@run[1]-@run[0])/(@run[3]-@run[2]),"
    "with_variable('near',@run[2]+(@middle-@run[0])/@scale,"
    f"collect_geometries(coalesce(array_foreach({_ROUND_CHAINAGES},{_TICK_AT_CHAINAGE}),array())))))"
)
_ALL_TICKS = (
    f"with_variable('step',{TICK_INTERVAL},with_variable('middle',{_DISTANCE_TO_MAP_MIDDLE},"
    f"collect_geometries(array_filter(array_foreach(from_json({RUNS_FIELD}),{_TICKS_OF_RUN}),@element IS NOT NULL))))"
)
_THIS_TICK = "geometry_n($geometry,@geometry_part_num)"
# 1250 m reads 1+250, and 1250 ft reads 12+50.
_CHAINAGE_TEXT = (
    f"with_variable('at',round(z({_THIS_TICK})),with_variable('digits',if(ch_unit='ft',2,3),"
    "if(@at<0,'−','')||floor(abs(@at)/10^@digits)||'+'||lpad(abs(@at)%10^@digits,@digits,'0')))"
)


def chain_line_symbol() -> QgsLineSymbol:
    """Return the dash-and-dot line of a road's centre."""
    return QgsLineSymbol.createSimple(
        {"line_color": INK, "line_width": "0.3", "use_custom_dash": "1", "customdash": "5;1;1;1"}
    )


def tick_marker(heading: str) -> QgsMarkerSymbol:
    """Return a stroke across a road. `heading` is an expression, in degrees clockwise from north."""
    tick = QgsMarkerSymbol.createSimple({"name": "line", "outline_color": INK, "outline_width": "0.3", "size": "3"})
    _set_by_expression(tick.symbolLayer(0), QgsSymbolLayer.Property.PropertyAngle, f"{heading}+90")
    return tick


def style_alignment(layer: QgsVectorLayer) -> None:
    """Draw each alignment as a chain line with ticks and chainages, and put its name at its start."""
    symbol = chain_line_symbol()
    symbol.setClipFeaturesToExtent(False)
    ticks = QgsGeometryGeneratorSymbolLayer.create({"SymbolType": "Marker", "geometryModifier": _ALL_TICKS})
    ticks.setSubSymbol(_tick_with_chainage())
    symbol.appendSymbolLayer(ticks)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(_name_at_start()))
    layer.setFieldAlias(layer.fields().lookupField("name"), tr("Name"))
    layer.setFieldAlias(layer.fields().lookupField(RUNS_FIELD), tr("Chainages along the line"))
    layer.setLabelsEnabled(True)


def _tick_with_chainage() -> QgsMarkerSymbol:
    heading = f"m({_THIS_TICK})"
    text = QgsFontMarkerSymbolLayer(QFontInfo(label_format().font()).family(), "", 2.4, QColor(INK))
    _set_by_expression(text, QgsSymbolLayer.Property.PropertyCharacter, _CHAINAGE_TEXT)
    # Across the road, upright, and clear of the faces and their labels
    _set_by_expression(text, QgsSymbolLayer.Property.PropertyAngle, f"({heading}+90)%180-90")
    _set_by_expression(text, QgsSymbolLayer.Property.PropertyOffset, "array(14,0)")
    tick = tick_marker(heading)
    tick.appendSymbolLayer(text)
    return tick


def _name_at_start() -> QgsPalLayerSettings:
    labels = QgsPalLayerSettings()
    labels.setFormat(label_format())
    labels.fieldName = "name"
    labels.geometryGenerator = "start_point($geometry)"
    labels.geometryGeneratorEnabled = True
    labels.geometryGeneratorType = QgsWkbTypes.GeometryType.PointGeometry
    labels.dist = 2
    return labels


def _set_by_expression(part: QgsSymbolLayer, setting: QgsSymbolLayer.Property, expression: str) -> None:
    part.setDataDefinedProperty(setting, QgsProperty.fromExpression(expression))
