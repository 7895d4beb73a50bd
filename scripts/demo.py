"""Build the example and its maps in build/demo, and open it in QGIS where there is a display."""

import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import desktop
import headless
from checkout import ROOT
from example_layers import layers_by_table

FOLDER = ROOT / "build" / "demo"
# For each map: its layers from the top down, and which of them it is about
MAPS = {
    "corridor": (("road/alignment", "road/faces", "example/road", "road-survey"), 1),
    "layback": (("road/layback", "example/reserve", "road/alignment", "road-survey"), 0),
    "pit": (("pit/domains", "pit/faces", "pit-may"), 1),
    "zones": (("pit/zones", "pit-may"), 0),
    "stacks": (("pit/joints", "pit/stacks", "pit-may"), 1),
    "published": (("example/published",), 0),
}


def draw(project: Path, shown: tuple[str, ...], table: str, path: Path) -> None:
    """One layer of the example on an A4 page, with legend and scale bar."""
    from qgis import core

    from qslope.forms import compat
    from qslope.plugin.report import lettering

    opened = core.QgsProject()
    opened.read(str(project))
    layers = layers_by_table(opened)
    layout = core.QgsPrintLayout(opened)
    layout.initializeDefaults()
    view, legend, bar = (
        core.QgsLayoutItemMap(layout),
        core.QgsLayoutItemLegend(layout),
        core.QgsLayoutItemScaleBar(layout),
    )
    view.setRect(0, 0, 10, 10)
    view.setExtent(layers[table].extent())
    for item, box in ((view, (5, 5, 215, 200)), (legend, (220, 5, 72, 90)), (bar, (10, 192, 60, 10))):
        layout.addLayoutItem(item)
        item.attemptMove(core.QgsLayoutPoint(*box[:2]))
        item.attemptResize(core.QgsLayoutSize(*box[2:]))
    view.zoomToExtent(layers[table].extent().scaled(1.15))
    view.setLayers([layers[each] for each in shown])
    compat.empty_legend(legend)
    legend.model().rootGroup().addLayer(layers[table])
    for part in (core.QgsLegendStyle.Style.SymbolLabel, core.QgsLegendStyle.Style.Subgroup):
        compat.set_legend_format(legend, part, lettering.text_format(8))
    bar.setLinkedMap(view)
    bar.applyDefaultSettings()
    bar.applyDefaultSize()
    if not core.QgsLayoutExporter(layout).renderPageToImage(0, dpi=150).save(str(path)):
        sys.exit(f"{path} could not be written")
    # An open GeoPackage would leave its -wal file behind.
    opened.clear()


def charts(folder: Path) -> dict[str, dict[str, str]]:
    corridor, pit = (f"{folder / each}|layername=faces" for each in ("road.gpkg", "pit.gpkg"))
    joints = f"{folder / 'pit.gpkg'}|layername=joints"
    return {
        "stripchart": {"INPUT": corridor, "OUTPUT": str(folder / "strip.png")},
        "zonewalls": {"INPUT": pit, "OUTPUT": "memory:", "CHART": str(folder / "polar.png")},
        "kinematics": {"INPUT": pit, "JOINTS": joints, "OUTPUT": "memory:", "STEREONET": str(folder / "stereonet.png")},
    }


def packs(folder: Path) -> None:
    """Over the example's project, as a user would print them."""
    from qgis.core import QgsProject

    project = QgsProject.instance()
    project.read(str(folder / "example.qgz"))
    layers = layers_by_table(project)
    block = {"CLIENT": "Synthetic example", "REVISION": "A", "LOGO": str(ROOT / "plugin" / "icons" / "qslope.svg")}
    run("report", INPUT=layers["road/faces"], OUTPUT=str(folder / "corridor.pdf"), SHEETS=1, **block)
    run("report", INPUT=layers["pit/faces"], OUTPUT=str(folder / "pit.pdf"), PAPER=1, **block)
    project.clear()


def run(algorithm: str, **parameters: object) -> None:
    done, log = headless.run(f"qslope:{algorithm}", **parameters)
    if not done:
        sys.exit(log)


def show(project: Path, environment: dict[str, str]) -> None:
    """In a profile of its own, so the user's QGIS stays as it is."""
    profiles = desktop.profile(FOLDER / "profile")
    home = profiles / "profiles" / "default"
    with zipfile.ZipFile(ROOT / "dist" / "qslope.zip") as archive:
        archive.extractall(home / "python" / "plugins")
    with (home / "QGIS" / "QGIS3.ini").open("a") as settings:
        settings.write("[PythonPlugins]\nqslope=true\n")
    command = ["qgis", "--noversioncheck", "--profiles-path", str(profiles), "--project", str(project)]
    subprocess.Popen(command, env=environment, start_new_session=True)


if __name__ == "__main__":
    outside = desktop.qgis_environment()
    shutil.rmtree(FOLDER, ignore_errors=True)
    headless.start()
    run("example", OUTPUT=str(FOLDER))
    for name, (shown, subject) in MAPS.items():
        draw(FOLDER / "example.qgz", shown, shown[subject], FOLDER / f"{name}.png")
    for algorithm, parameters in charts(FOLDER).items():
        run(algorithm, **parameters)
    packs(FOLDER)
    print(f"The example, its maps and its approval packs are in {FOLDER}")
    if outside.get("DISPLAY") or outside.get("WAYLAND_DISPLAY"):
        show(FOLDER / "example.qgz", outside)
    headless.stop()
