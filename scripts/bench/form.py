"""The time from an entry in the form to its result, beside that in the released form."""

import shutil
import time
from pathlib import Path

import headless
from checkout import ROOT

from .jobs import heading, row

ROUNDS = 11
# For each entry, the field and the two values that it takes in turn
ENTRIES = {"Typing RQD": ("rqd", 45, 80), "Picking Jn": ("jn_cls", "D", "F"), "Typing the angle": ("angle", 50, 80)}
USUAL_FACE = {
    "angle": 62, "height": 14, "rqd": 75, "jn_cls": "F", "jr_a_cls": "E", "ja_a_cls": "C",
    "o_a_cls": "unfavourable", "jwice_cls": "wet_stable_competent", "srf_a_cls": "A",
}  # fmt: skip


def open_form(folder: Path, *, upgraded: bool) -> tuple[dict, list]:
    """The editors of a form on a released layer, by field, and what must be kept alive for them."""
    from qgis.core import QgsFeature, QgsVectorLayer
    from qgis.gui import QgsAttributeForm, QgsEditorWidgetWrapper

    from qslope.plugin.layers.attach import attach

    shutil.unpack_archive(ROOT / "tests" / "released" / "schema-1.tar.xz", folder)
    layer = QgsVectorLayer(f"{folder / 'example.gpkg'}|layername=published", "faces", "ogr")
    if upgraded:
        attach(layer)
    layer.startEditing()
    face = QgsFeature(layer.fields(), 1)
    face.setValid(True)
    for name, value in USUAL_FACE.items():
        face[name] = value
    form = QgsAttributeForm(layer, face)
    return {editor.field().name(): editor for editor in form.findChildren(QgsEditorWidgetWrapper)}, [layer, form]


def time_entry(editors: dict, field: str, value: object) -> float:
    """In milliseconds of the processor."""
    margin_before = editors["qs_margin"].value()
    start = time.process_time()
    editors[field].setValues(value, [])
    milliseconds = 1000 * (time.process_time() - start)
    if editors["qs_margin"].value() == margin_before:
        raise RuntimeError(f"An entry in {field} showed no result")
    return milliseconds


def table(folder: Path) -> None:
    headless.start()
    from qgis.core import Qgis
    from qgis.gui import QgsGui

    QgsGui.editorWidgetRegistry().initEditors()
    forms = [open_form(folder / name, upgraded=name == "now") for name in ("now", "released")]
    heading("Entry", "QGIS", "Time", "Released form", "Ratio")
    for title, (field, *values) in ENTRIES.items():
        times: list[list[float]] = [[], []]
        # The two forms take turns, so that other work on the machine slows both alike.
        for turn in range(ROUNDS):
            for own_times, (editors, _) in zip(times, forms):
                own_times.append(time_entry(editors, field, values[turn % 2]))
        now, released = (sorted(each)[ROUNDS // 2] for each in times)
        row(title, Qgis.version().partition("-")[0], f"{now:.0f} ms", f"{released:.0f} ms", f"{now / released:.2f}")
    for _, (layer, _form) in forms:
        layer.rollBack()
