"""A reviewer with plain QGIS edits a saved project. It runs inside the desktop, and reports what it saw."""

import qgis.utils
from qgis.core import QgsProject
from qgis.gui import QgsAttributeForm
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QComboBox, QTableView, QWidget


def main(desk):
    desk.iface.addProject(desk.given["project"])
    layer = next(iter(QgsProject.instance().mapLayers().values()))
    layer.startEditing()
    seen = {"plugin": "qslope" in qgis.utils.available_plugins}

    def state():
        layer.removeSelection()
        return [
            [each["qs_beta"] for each in sorted(layer.getFeatures(), key=lambda f: f.id())],
            desk.colour_at(layer, 1),
        ]

    form = desk.iface.getFeatureForm(layer, layer.getFeature(1))
    form.show()
    desk.fill(form, srf_c_cls="M_very_unfavourable")
    form.accept()
    seen["form"] = state()

    # The table hides the ratings until the user asks for them.
    config = layer.attributeTableConfig()
    config.setColumnHidden([each.name for each in config.columns()].index("srf_c_cls"), False)
    layer.setAttributeTableConfig(config)
    window = desk.iface.showAttributeTable(layer)
    desk.wait()
    table = next(each for each in window.findChildren(QTableView) if each.isVisible())
    titles = [
        table.model().headerData(n, table.horizontalHeader().orientation()) for n in range(table.model().columnCount())
    ]
    cell = table.model().index(0, titles.index("Major fault"))
    table.setCurrentIndex(cell)
    desk.wait()
    choice = table.findChild(QComboBox)
    choice.setCurrentIndex(choice.findData("N_causing_failure"))
    QTest.keyClick(choice, Qt.Key.Key_Return)
    desk.wait()
    seen["table"] = state()

    layer.selectAll()
    window.findChild(QAction, "mActionToggleMultiEdit").trigger()
    desk.wait()
    forms = (each for each in window.findChildren(QWidget) if each.inherits("QgsAttributeForm"))
    form = sip.cast(next(forms), QgsAttributeForm)
    desk.fill(form, jn=0.9)
    form.save()
    window.findChild(QAction, "mActionToggleMultiEdit").trigger()
    seen["multi-edit"] = state()
    return seen
