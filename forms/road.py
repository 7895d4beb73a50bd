"""The look of what follows from a road's faces: stretches, and the ground to remove."""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol,
    QgsPalLayerSettings,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

from ..core.base.words import tr
from ..core.method import classes
from .style import LABELS_FROM_SCALE, label_format, set_renderer
from .syntax import case, fill_template, string_literal


def style_stretches(layer: QgsVectorLayer) -> None:
    """Give stretches the faces' symbols. Like a face, one is drawn as within β only if its verdict says so too."""
    set_renderer(layer, {"qs_class": "class", "qs_verdict": "verdict"})
    layer.setDisplayExpression("concat(align,' ',side,' ',ch_from,'–',ch_to)")


def style_layback(layer: QgsVectorLayer) -> None:
    """Hatch the ground to remove, so that the survey shows through, and label it with its setback and volume."""
    colour = classes.CLASSES["steep"].colour
    hatched = {"style": "b_diagonal", "color": colour, "outline_color": colour, "outline_width": "0.3"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(hatched)))

    figures = fill_template(
        tr("{setback} m back, {volume} m³"), setback="round(lb_setback,1)", volume="round(lb_volume)"
    )
    without_figures = [
        ("qs_stale <> ''", string_literal(tr("layback out of date"))),
        ("lb_volume IS NULL OR lb_setback IS NULL", string_literal(tr("not laid back"))),
    ]
    labels = QgsPalLayerSettings()
    labels.setFormat(label_format())
    labels.isExpression = True
    labels.fieldName = case(without_figures, figures)
    labels.placement = QgsPalLayerSettings.Placement.Free
    labels.scaleVisibility = True
    labels.minimumScale = LABELS_FROM_SCALE
    labels.maximumScale = 0
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)
