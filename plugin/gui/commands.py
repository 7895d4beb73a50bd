"""What each entry of the menu does."""

from __future__ import annotations

import itertools
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.gui import QgsDockWidget

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.opinions.site_line import steeper_than_standard
from ...forms import basis
from ...forms.alignment import RUNS
from ...forms.fields import has_all
from ..layers import attach as attaching
from ..layers import matching, output, results, storage
from ..layers.assessed import Assessment
from ..layers.basis import apply_basis
from ..layers.joints import accept_suggestions
from ..layers.sparse import RowSource
from ..projects.example import write_example
from .basis import BasisDialog
from .matching import MatchingDialog
from .messages import show_result, showing_progress
from .new_layer import NewLayerDialog
from .site_line import SiteLineDialog

# The fields that tell what a layer is for
_MARKS = {"DOMAINS": ("domain", "z_min", "z_max"), "JOINTS": ("dip", "dip_dir"), "ALIGNMENT": (RUNS,)}


def toggle_panel(iface: Any) -> None:
    dock = iface.mainWindow().findChild(QgsDockWidget, "qslopePanel")
    dock.setUserVisible(not dock.isUserVisible())


def attach(iface: Any, layer: QgsVectorLayer | None = None) -> None:
    layer = _active(iface) if layer is None else layer
    attaching.refuse_unattachable(layer)
    matches, renames = {}, {}
    if matching.needs_asking(layer):
        dialog = MatchingDialog(layer, iface.mainWindow())
        if not _accepted(dialog):
            return
        matches, renames = dialog.matches(), dialog.renames
    with showing_progress(iface, tr("Attaching Q-slope…")) as feedback:
        report = attaching.attach(layer, matches, feedback, renames)
    iface.layerTreeView().refreshLayerSymbology(layer.id())
    show_result(iface, report.summary(), report.warnings)


def recompute(iface: Any, layer: QgsVectorLayer | None = None) -> None:
    layer = _active(iface) if layer is None else layer
    with showing_progress(iface, tr("Recomputing…")) as feedback:
        found = results.recompute(layer, feedback)
    words = tr("Faces recomputed in “{layer}”: {count}.") if found.stale else tr("“{layer}” is up to date.")
    warnings = [*found.warnings, *found.disagreeing.values()]
    if layer.isEditable() and layer.subsetString():
        warnings.append(tr("The faces that the filter hides were not checked. Leave edit mode to include them."))
    show_result(iface, words.format(layer=layer.name(), count=len(found.stale)), warnings)


def set_design_basis(iface: Any) -> None:
    layer = _active(iface)
    results.require_attached(layer)
    dialog = BasisDialog(basis.read_defaults(layer), layer.selectedFeatureCount(), iface.mainWindow())
    if _accepted(dialog):
        _apply_basis(iface, layer, dialog.basis(), selected=dialog.selected_only())


def adopt_line(iface: Any) -> None:
    layer = _active(iface)
    results.require_attached(layer)
    with showing_progress(iface, tr("Reading “{layer}”…").format(layer=layer.name())) as feedback:
        faces = Assessment(layer.fields()).table(RowSource.of(layer).batches(feedback, shapes=False), lambda _: None)
    dialog = SiteLineDialog(faces, iface.mainWindow())
    if _accepted(dialog):
        _apply_basis(iface, layer, dialog.check(), selected=False)


def _apply_basis(iface: Any, layer: QgsVectorLayer, chosen: dict[str, float | None], *, selected: bool) -> None:
    with showing_progress(iface, tr("Applying the design basis…")) as feedback:
        count = apply_basis(layer, chosen, selected=selected, feedback=feedback)
    slope, base = chosen.get("line_slope"), chosen.get("line_base")
    warning = "" if slope is None or base is None else steeper_than_standard(slope, base)
    words = tr("Faces changed: {count}. Save the layer's edits to keep the design basis.")
    show_result(iface, words.format(count=count), [warning] * bool(warning))


def accept_o_factors(iface: Any) -> None:
    layer = _active(iface)
    with showing_progress(iface, tr("Accepting the suggestions…")) as feedback:
        count = accept_suggestions(layer, feedback)
    warnings = []
    if layer.subsetString():
        words = tr("“{layer}” is filtered. What the filter hides is left out of this result.")
        warnings.append(words.format(layer=layer.name()))
    words = tr("Faces changed: {count}. Save the layer's edits to keep them, or undo.")
    show_result(iface, words.format(count=count), warnings)


def create_layer(iface: Any) -> None:
    dialog = NewLayerDialog(QgsProject.instance().crs(), iface.mainWindow())
    if not _accepted(dialog):
        return
    path, warnings = dialog.path(), list[str]()
    output.to_file(dialog.layer(), path, warnings.append)
    layer = QgsProject.instance().addMapLayer(storage.open_layer(str(path), path.stem))
    iface.setActiveLayer(layer)
    layer.startEditing()
    show_result(
        iface,
        tr("“{layer}” is ready to draw in. Save its edits when you have done.").format(layer=layer.name()),
        warnings,
    )


def open_example(iface: Any) -> None:
    # A fresh folder each time: the last copy may hold the user's own changes.
    home = Path(QgsApplication.qgisSettingsDirPath()) / "qslope"
    folder = next(each for n in itertools.count(1) if not (each := home / f"example-{n}").exists())
    # This asks about unsaved work, and the user may say no.
    if iface.newProject(True):
        warnings = list[str]()
        with showing_progress(iface, tr("Writing the example…")):
            project = write_example(folder, warnings.append)
        iface.addProject(str(project))
        show_result(iface, tr("The example is in {folder}.").format(folder=folder), warnings)


def open_algorithm(name: str, _iface: Any) -> None:
    if not QgsApplication.processingRegistry().providerById("script"):
        raise QslopeError(tr("Turn on the Processing plugin first, under Plugins → Manage and Install Plugins."))
    from qgis import processing

    processing.execAlgorithmDialog(f"qslope:{name}", _evident_layers(name))


def _evident_layers(name: str) -> dict[str, str]:
    """For each of a tool's second inputs, the layer that is plainly meant: the only one of its kind."""
    tool, found = QgsApplication.processingRegistry().algorithmById(f"qslope:{name}"), {}
    layers = [each for each in QgsProject.instance().mapLayers().values() if isinstance(each, QgsVectorLayer)]
    for parameter, marks in _MARKS.items():
        wanted = tool.parameterDefinition(parameter)
        alike = [each for each in layers if has_all(each.fields(), marks)]
        if wanted and not wanted.flags() & wanted.Flag.FlagOptional and len(alike) == 1:
            found[parameter] = alike[0].id()
    return found


def _active(iface: Any) -> QgsVectorLayer:
    layer = iface.activeLayer()
    if not isinstance(layer, QgsVectorLayer) or not layer.isValid():
        raise QslopeError(tr("Select a line or polygon layer of faces in the Layers panel first."))
    return layer


def _accepted(dialog: Any) -> bool:
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    return accepted
