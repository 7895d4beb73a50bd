"""Jobs that are no algorithm. Each prepares its work, and gives the function to time."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import headless

Timed = Callable[[], object]


def command(arguments: list[str]) -> Timed:
    from qslope.core.command import main

    return lambda: _require(main(arguments) == 0)


def geopandas(source: str, result: str) -> Timed:
    """Reading the command's input, and writing what it wrote."""
    import geopandas

    finished = geopandas.read_file(result)
    return lambda: (geopandas.read_file(source), finished.to_file(f"{result}.copy.gpkg"))


def laspy_read(path: str) -> Timed:
    import laspy

    return lambda: laspy.read(path)


def recompute(faces: str) -> Timed:
    from qslope.plugin.layers import results

    layer, path = _opened(faces), Path(faces.partition("|")[0])
    written = path.stat().st_mtime_ns
    return lambda: _require(not results.recompute(layer).stale and path.stat().st_mtime_ns == written)


def read(faces: str) -> Timed:
    """Every feature, with none of its values looked at."""
    layer = _opened(faces)
    return lambda: sum(1 for _ in layer.getFeatures())


def draw(faces: str, plain: bool) -> Timed:
    from qgis import core
    from qgis.PyQt.QtCore import QSize

    from qslope.core.method.classes import CLASSES

    layer, settings = _opened(faces), core.QgsMapSettings()
    if plain:
        fills = {code: core.QgsFillSymbol.createSimple({"color": each.colour}) for code, each in CLASSES.items()}
        kinds = [core.QgsRendererCategory(code, fill, code) for code, fill in fills.items()]
        layer.setRenderer(core.QgsCategorizedSymbolRenderer("qs_class", kinds))
        layer.setLabelsEnabled(False)
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(1366, 768))
    settings.setExtent(layer.extent())
    job = core.QgsMapRendererSequentialJob(settings)
    return lambda: (job.start(), job.waitForFinished(), layer)


def panel(faces: str, step: str) -> Timed:
    layer = _opened(faces)
    from qgis.PyQt.QtTest import QTest

    from qslope.plugin.panel.charts import Charts
    from qslope.plugin.panel.live import LiveFaces
    from qslope.plugin.panel.overview import Overview

    live, overview, charts = LiveFaces(layer, layer), Overview(), Charts()
    live.changed.connect(lambda: overview.show_faces(live.faces, live.size_title))

    def wait(until: Callable[[], object] = lambda: not live.is_busy) -> None:
        while not until():
            QTest.qWait(5)

    if step.startswith("Reading"):
        return wait
    wait()
    if step == "The chart":
        return lambda: (charts.show(), charts.show_faces(live), wait(lambda: len(charts.view.places)))
    layer.startEditing()
    layer.changeAttributeValue(1, layer.fields().indexOf("angle"), 89)
    return wait


def _opened(source: str) -> Any:
    headless.start()
    from qgis.core import QgsVectorLayer

    return QgsVectorLayer(source)


def _require(held: object) -> None:
    if not held:
        raise RuntimeError("The job failed.")
