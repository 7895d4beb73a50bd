import pytest
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsExpression, QgsGeometry, QgsWkbTypes
from qgis.PyQt.QtCore import QLocale

from qslope.core.fields.schema import Kind
from qslope.forms.syntax import degrees_text, three_figures
from qslope.plugin.layers import output
from qslope.plugin.layers.tool_output import plain_layer

pytestmark = pytest.mark.usefixtures("plugin")


def as_shown(cells):
    """The headings and cells of the attribute table of a layer with this one row."""
    kinds = dict.fromkeys(cells, Kind.TEXT)
    rows = [(QgsGeometry(), list(cells.values()))]
    new = plain_layer(kinds, QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem(), rows)
    layer = output.to_memory(new, "table")
    shown = {}
    for place, column in enumerate(layer.attributeTableConfig().columns()):
        widget = layer.editorWidgetSetup(place)
        formatter = QgsApplication.fieldFormatterRegistry().fieldFormatter(widget.type())
        if not column.hidden:
            text = formatter.representValue(layer, place, widget.config(), None, cells[column.name])
            shown[layer.attributeDisplayName(place)] = text
    return shown


def test_a_zone_is_shown_in_words():
    assert as_shown({"qs_verdict": "exceeds", "z_flags": "flagged,wall_steep", "z_stamp": "s1"}) == {
        "Verdict": "Exceeds β",
        "Wall flags": "Some faces of this zone have doubts or notes. "
        "Faces of this zone are in a wall stack that is steeper than its β.",
    }


def test_a_column_is_a_class_only_among_stretches():
    assert as_shown({"class": "steep"}) == {"class": "steep"}
    others = dict.fromkeys(("length_m", "min_margin", "min_beta", "max_angle", "verdict", "stale"), "")
    assert as_shown({"class": "steep", **others})["Class"] == "Steep"


@pytest.mark.parametrize(
    ("expression", "text"),
    [(degrees_text("-8.5"), "−8.5°"), (three_figures("0.2111"), "0.211"), (three_figures("1250"), "1250")],
)
def test_the_decimal_mark_is_a_point_in_a_spanish_locale(expression, text):
    usual = QLocale()
    QLocale.setDefault(QLocale("es_ES"))
    try:
        assert QgsExpression(expression).evaluate() == text
    finally:
        QLocale.setDefault(usual)
