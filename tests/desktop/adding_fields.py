"""Fields that change under an open attribute table, whose form QGIS then builds anew."""

from qgis.core import QgsDefaultValue, QgsField
from qgis.PyQt.QtWidgets import QLabel


def main(desk):
    if "zip" in desk.given:
        desk.install()
    layer = desk.iface.addVectorLayer(desk.given["assessed"], "faces", "ogr")
    layer.startEditing()
    table = desk.iface.showAttributeTable(layer)

    def has_verdict():
        desk.settle()
        texts = [each.text() for each in table.findChildren(QLabel)]
        assert {"Angle (°)", "Verdict"} <= set(texts)
        return any("Reserve: margin" in each for each in texts)

    seen = {"before": has_verdict()}
    field = QgsField(layer.fields().field("rqd"))
    field.setName("own")
    layer.addAttribute(field)
    seen["after"] = has_verdict()
    if "zip" in desk.given:
        layer.rollBack()
        layer.setDefaultValueDefinition(layer.fields().indexOf("kh"), QgsDefaultValue("0.2"))
        seen["after"] &= has_verdict()
    return seen
