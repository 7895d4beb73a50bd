"""A reviewer with plain QGIS raises and waives doubts. It runs inside the desktop, and reports what it saw."""

import itertools

from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsProject
from qgis.gui import QgsAttributeForm, QgsDualView
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QLabel, QWidget

BADGES = ("Reserve", "Doubtful")


def main(desk):
    desk.iface.addProject(desk.given["doubts"])
    layer = next(iter(QgsProject.instance().mapLayers().values()))
    stamp = layer.getFeature(1)["m_stamp"]
    seen = {}
    for name, edit in (("form", edit_in_form), ("table", edit_in_table)):
        layer.startEditing()
        seen[name] = []
        for values in ({"observed": "failed"}, {"waived": "observed", "waived_why": "Blast"}, {"lithology": "Tuff"}):
            if "lithology" in values:
                layer.beginEditCommand("move")
                layer.moveVertex(10, 0.5, 1, 1)
                layer.endEditCommand()
                seen[name].append(layer.getFeature(1)["qs_verdict"])
            badge = edit(desk, layer, values)
            seen[name].append([badge, layer.getFeature(1)["qs_verdict"], is_drawn_doubtful(desk, layer)])
        seen[f"{name} keeps the stamp"] = layer.getFeature(1)["m_stamp"] == stamp
        layer.rollBack()

    layer.startEditing()
    layer.selectAll()
    desk.click("mActionMergeFeatures", lambda dialog: dialog.accept())
    seen["merged"] = [each["qs_flags"] for each in layer.getFeatures()]
    return seen


def edit_in_form(desk, layer, values):
    dialog = desk.iface.getFeatureForm(layer, layer.getFeature(1))
    dialog.show()
    desk.fill(dialog, **values)
    badge = badge_on(dialog)
    dialog.accept()
    return badge


def edit_in_table(desk, layer, values):
    window = desk.iface.showAttributeTable(layer)
    view = child_of(window, QgsDualView)
    view.setView(QgsDualView.ViewMode.AttributeEditor)
    view.setCurrentEditSelection([1])
    desk.wait()
    form = child_of(window, QgsAttributeForm)
    desk.fill(form, **values)
    badge = badge_on(form)
    form.save()
    window.close()
    return badge


def child_of(window, kind):
    return sip.cast(next(each for each in window.findChildren(QWidget) if each.inherits(kind.__name__)), kind)


def badge_on(form):
    texts = "".join(label.text() for label in form.findChildren(QLabel))
    return "".join(badge for badge in BADGES if badge in texts)


def is_drawn_doubtful(desk, layer):
    """Whether the map has that colour anywhere in a strip across the face. One spot could be a dot."""
    # The canvas itself flashes red over the face that the table's form shows.
    settings = QgsMapSettings(desk.iface.mapCanvas().mapSettings())
    settings.setExtent(layer.getFeature(1).geometry().boundingBox())
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    spots = itertools.product(range(image.width() // 4, image.width() // 4 + 9), range(image.height()))
    return any(image.pixelColor(x, y).name() == desk.given["colour"] for x, y in spots)
