"""The half of `desktop.py` that runs inside QGIS: a user's hands and eyes."""

import faulthandler
import json
import os
import runpy
import sys
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

import qgis.utils
from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgsEditorWidgetWrapper
from qgis.PyQt.QtCore import QEvent, QObject, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QComboBox, QDialogButtonBox, QLineEdit, QTabWidget, QWidget


class Desk:
    def __init__(self, job: dict[str, Any]) -> None:
        self.iface, self.folder, self.given = qgis.utils.iface, Path(job["folder"]), job["given"]
        self.window = self.iface.mainWindow()
        self.window.setGeometry(0, 0, 1366, 768)

    def wait(self, until: Callable[[], object] = lambda: True, seconds: float = 30) -> None:
        end = time.monotonic() + seconds
        while True:
            QTest.qWait(50)
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            if until():
                return
            if time.monotonic() > end:
                raise TimeoutError(f"The message bar says: {self.messages()}")

    def settle(self) -> None:
        QTest.qWait(700)
        self.wait(
            lambda: not QgsApplication.taskManager().countActiveTasks() and not self.iface.mapCanvas().isDrawing()
        )

    def wait_for_sites(self) -> None:
        """Until the project's sites have been updated and read, and the map has been drawn."""
        keepers = [each for each in self.window.findChildren(QObject) if type(each).__name__ == "SiteKeeper"]
        for keeper in keepers:
            keeper.look_at_files()
        self.wait(lambda: not any(keeper.is_busy for keeper in keepers), 120)
        self.settle()

    def install(self) -> None:
        """Plugins → Install from ZIP, unless an earlier walk has."""
        import pyplugin_installer

        if "qslope" in qgis.utils.active_plugins:
            return
        pyplugin_installer.instance().installFromZipFile(self.given["zip"])
        self.wait(lambda: "qslope" in qgis.utils.active_plugins)
        self.iface.messageBar().clearWidgets()

    def layers(self) -> dict[str, Any]:
        """The project's layers, under names such as "pit/faces"."""
        return runpy.run_path(str(Path(self.given["scripts"]) / "example_layers.py"))["layers_by_table"](
            QgsProject.instance()
        )

    def click(self, name: str, in_dialog: Callable[[Any], object] | None = None) -> None:
        """Trigger the action `name`. `in_dialog` works the dialog that opens, and must close it."""
        self.answering(self.window.findChild(QAction, name).trigger, in_dialog)

    def run(self, algorithm: str, **parameters: object) -> Any:
        """Fill in a tool's dialog and run it. Gives the first layer that it added, if any."""
        project = QgsProject.instance()
        before = set(project.mapLayers())

        def work(dialog: Any) -> None:
            if hasattr(dialog, "runButton"):
                self.run_dialog(dialog, **parameters)
                return
            # An importer shows its preview first.
            dialog.file.setFilePath(str(parameters["FILE"]))
            dialog.accept()
            self.answer_next(work)

        self.click(f"qslope_{algorithm}", work)
        return project.mapLayer(min(set(project.mapLayers()) - before, default=""))

    def run_dialog(self, dialog: Any, **parameters: object) -> bool:
        """Run a tool's open dialog, with these parameters changed, and close it."""
        name, finished = dialog.algorithm().name(), []
        dialog.algorithmFinished.connect(lambda done, _: finished.append(done))
        if parameters:
            dialog.setParameters(parameters)
        self.picture(f"{name}-before", dialog)
        dialog.runButton().click()
        self.wait(lambda: finished, 180)
        self.picture(name, dialog)
        dialog.buttonBox().button(QDialogButtonBox.StandardButton.Close).click()
        if not finished[0]:
            raise RuntimeError(f"{name} failed")
        return True

    def answering(self, start: Callable[[], object], in_dialog: Callable[[Any], object] | None) -> None:
        answered = self.answer_next(in_dialog) if in_dialog else [None]
        start()
        self.wait(lambda: answered)

    def answer_next(self, in_dialog: Callable[[Any], object]) -> list[object]:
        """Have `in_dialog` work the next dialog that opens. Gives a list that then gets its result."""
        answered = []

        def answer() -> None:
            # Processing's dialogs are not modal, nor is the form of a feature that was just drawn.
            shown = [each for each in QApplication.topLevelWidgets() if each.isVisible()]
            tools = [each for each in shown if hasattr(each, "runButton") or each.inherits("QgsAttributeDialog")]
            if popup := QApplication.activePopupWidget():
                raise RuntimeError(f"A menu has opened: {[each.text() for each in popup.actions()]}")
            if dialog := QApplication.activeModalWidget() or next(iter(tools), None):
                timer.stop()
                answered.append(in_dialog(dialog))

        timer = QTimer(self.window)
        timer.timeout.connect(answer)
        timer.start(200)
        return answered

    def fill(self, parent: QWidget, **values: object) -> None:
        """Pick or type into a form, on whichever tab the field is."""
        form = parent.attributeForm() if hasattr(parent, "attributeForm") else parent
        for name, value in values.items():
            widget = self.editor(form, name).widget()
            for tabs in form.findChildren(QTabWidget):
                tabs.setCurrentIndex(next((n for n in range(tabs.count()) if tabs.widget(n).isAncestorOf(widget)), 0))
            if isinstance(widget, QComboBox):
                widget.setCurrentIndex(widget.findData(value))
            else:
                line = widget if isinstance(widget, QLineEdit) else widget.findChild(QLineEdit)
                line.setFocus()
                line.selectAll()
                QTest.keyClicks(line, str(value))
            self.wait()

    def editor(self, form: QWidget, name: str) -> QgsEditorWidgetWrapper:
        return next(each for each in form.findChildren(QgsEditorWidgetWrapper) if each.field().name() == name)

    def colour_at(self, layer: Any, feature: int) -> str:
        """What the map shows inside a polygon, away from its label and mark."""
        canvas, box = self.iface.mapCanvas(), layer.getFeature(feature).geometry().boundingBox()
        canvas.setExtent(box.buffered(1))
        canvas.refreshAllLayers()
        self.settle()
        spot = canvas.getCoordinateTransform().transform(box.xMinimum() + box.width() / 10, box.center().y())
        return canvas.viewport().grab().toImage().pixelColor(round(spot.x()), round(spot.y())).name()

    def messages(self) -> list[str]:
        return [item.text() for item in self.iface.messageBar().items()]

    def picture(self, name: str, widget: QWidget | None = None) -> None:
        self.wait()
        picture = (self.window if widget is None else widget).grab()
        # A test needs only to have it painted.
        if "PYTEST_CURRENT_TEST" not in os.environ:
            picture.save(str(self.folder / f"{name}.png"))


def finish(folder: str, report: dict[str, Any]) -> None:
    (Path(folder) / "report.json").write_text(json.dumps(report, default=str))
    os._exit(0)


def start() -> None:
    job = json.loads(os.environ["QSLOPE_JOB"])
    faulthandler.enable(sys.__stderr__)
    faulthandler.dump_traceback_later(200, file=sys.__stderr__)
    # An error in a slot would otherwise wait in a dialog.
    sys.excepthook = lambda *error: finish(job["folder"], {"error": "".join(traceback.format_exception(*error))})
    qgis.utils.showException = lambda *error, **_: sys.excepthook(*error[:3])
    finish(job["folder"], runpy.run_path(job["script"])["main"](Desk(job)) or {})


QTimer.singleShot(500, start)
