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
from ..layers import attach as attaching
from ..layers import matching, output, results, storage, upgrade, zone_results
from ..layers.assessed import Assessment
from ..layers.basis import apply_basis
from ..layers.joints import accept_suggestions
from ..layers.sparse import RowSource, has_stamps
from ..layers.stale_results import describe_stale
from ..projects.example import write_example
from .attach import AttachDialog
from .basis import BasisDialog
from .common.dialog import run_dialog
from .common.messages import show_result, showing_progress
from .common.tool_dialogs import open_tool
from .new_layer import NewLayerDialog, give_map_a_view
from .site.commands import update_site
from .site.open_sites import OpenSites
from .site.source_chooser import start_browsing_in
from .site_line import SiteLineDialog


def toggle_panel(iface: Any) -> None:
    """Show or hide the review panel."""
    dock = iface.mainWindow().findChild(QgsDockWidget, "qslopePanel")
    dock.setUserVisible(not dock.isUserVisible())


def attach(iface: Any, layer: QgsVectorLayer | None = None) -> None:
    """Attach Q-slope to `layer`, or to the active one, after saying what that adds and asking about its own columns."""
    layer = _active_layer(iface) if layer is None else layer
    attaching.refuse_unattachable(layer)
    matches = {}
    renames = {}
    if not results.is_face_layer(layer) or matching.needs_asking(layer):
        dialog = AttachDialog(layer, iface.mainWindow())
        if not run_dialog(dialog):
            return
        matches = dialog.matches()
        renames = dialog.renames
    with showing_progress(iface, tr("Attaching Q-slope…")) as feedback:
        report = attaching.attach(layer, matches, feedback, renames)
    iface.layerTreeView().refreshLayerSymbology(layer.id())
    show_result(iface, report.summary(), report.warnings)


def recompute(iface: Any, layer: QgsVectorLayer | None = None) -> None:
    """Write fresh results into `layer`, or into the active one. For a layer of a site, that is an update."""
    layer = _active_layer(iface) if layer is None else layer
    if OpenSites.of(iface).keeper_of(layer):
        update_site(iface)
        return
    with showing_progress(iface, tr("Recomputing…")) as feedback:
        is_zones = zone_results.is_zone_layer(layer)
        check = zone_results.recompute_zones(layer, feedback) if is_zones else results.recompute(layer, feedback)
    if not is_zones and layer.isSpatial() and not upgrade.needs_upgrade(layer):
        basis.state_basis_in_legend(layer)
    if check.stale:
        message = tr("Faces recomputed in “{layer}”: {count}.")
    elif check.stale_subjects:
        message = tr("“{layer}” holds stale results, which Recompute can't mend.")
    elif is_zones and not has_stamps(layer.fields()):
        raise QslopeError(tr("“{layer}” has no record of its faces. Zone the walls again.").format(layer=layer.name()))
    else:
        message = tr("“{layer}” is up to date.")
    warnings = [*describe_stale(check.stale_subjects), *check.warnings, *check.disagreeing.values()]
    if layer.isEditable() and layer.subsetString():
        warnings.append(tr("The faces that the filter hides were not checked. Leave edit mode to include them."))
    show_result(iface, message.format(layer=layer.name(), count=len(check.stale)), warnings)


def set_design_basis(iface: Any) -> None:
    """Ask for a design basis, and apply it to the active layer."""
    layer = _active_layer(iface)
    results.require_attached(layer)
    dialog = BasisDialog(basis.read_defaults(layer), layer.selectedFeatureCount(), iface.mainWindow())
    if run_dialog(dialog):
        _apply_basis(iface, layer, dialog.basis(), selected=dialog.selected_only())


def adopt_line(iface: Any) -> None:
    """Fit a line to the active layer's outcomes, and offer it as the design basis."""
    layer = _active_layer(iface)
    results.require_attached(layer)
    with showing_progress(iface, tr("Reading “{layer}”…").format(layer=layer.name())) as feedback:
        faces = Assessment(layer.fields()).table(
            RowSource.from_layer(layer).batches(feedback, shapes=False), lambda _: None
        )
    dialog = SiteLineDialog(faces, iface.mainWindow())
    if run_dialog(dialog):
        _apply_basis(iface, layer, dialog.check(), selected=False)


def _apply_basis(iface: Any, layer: QgsVectorLayer, chosen: dict[str, float | None], *, selected: bool) -> None:
    with showing_progress(iface, tr("Applying the design basis…")) as feedback:
        count = apply_basis(layer, chosen, selected=selected, feedback=feedback)
    slope = chosen.get("line_slope")
    base = chosen.get("line_base")
    warnings = []
    if slope is not None and base is not None and (warning := steeper_than_standard(slope, base)):
        warnings.append(warning)
    message = tr("Faces changed: {count}. Save the layer's edits to keep the design basis.")
    show_result(iface, message.format(count=count), warnings)


def accept_o_factors(iface: Any) -> None:
    """Take the O-factors that the joints suggest into the ratings of the active layer."""
    layer = _active_layer(iface)
    with showing_progress(iface, tr("Accepting the suggestions…")) as feedback:
        count = accept_suggestions(layer, feedback)
    # A site updates itself when the edits are saved.
    is_in_site = OpenSites.of(iface).keeper_of(layer) is not None
    warnings = [] if is_in_site else describe_stale(results.check_layer(layer).stale_subjects)
    if layer.subsetString():
        message = tr("“{layer}” is filtered. What the filter hides is left out of this result.")
        warnings.append(message.format(layer=layer.name()))
    message = tr("Faces changed: {count}. Save the layer's edits to keep them, or undo.")
    show_result(iface, message.format(count=count), warnings)


def create_layer(iface: Any) -> None:
    """Ask where to put an empty layer of faces, and open it for drawing."""
    dialog = NewLayerDialog(QgsProject.instance().crs(), iface.mainWindow())
    if not run_dialog(dialog):
        return
    path = dialog.path()
    warnings = list[str]()
    output.to_file(dialog.layer(), path, warnings.append)
    layer = QgsProject.instance().addMapLayer(storage.open_layer(str(path), path.stem))
    iface.setActiveLayer(layer)
    layer.startEditing()
    give_map_a_view(iface.mapCanvas())
    iface.actionAddFeature().trigger()
    show_result(
        iface,
        tr("“{layer}” is ready to draw in. Save its edits when you have done.").format(layer=layer.name()),
        warnings,
    )


def open_example(iface: Any) -> None:
    """Write the example into the profile, and open it."""
    # A fresh folder each time: the last copy may hold the user's own changes.
    home = Path(QgsApplication.qgisSettingsDirPath()) / "qslope"
    folders = (home / f"example-{number}" for number in itertools.count(1))
    folder = next(folder for folder in folders if not folder.exists())
    # This asks about unsaved work, and the user may say no.
    if iface.newProject(True):
        warnings = list[str]()
        with showing_progress(iface, tr("Writing the example…")):
            project = write_example(folder, warnings.append)
        iface.addProject(str(project))
        # The tutorials make sites from these files, and a profile's folder is hard to find.
        start_browsing_in(folder)
        iface.mainWindow().findChild(QgsDockWidget, "qslopePanel").setUserVisible(True)
        show_result(iface, tr("The example is in {folder}.").format(folder=folder), warnings)


def run_again(name: str, iface: Any, layer: QgsVectorLayer) -> None:
    """Open the dialog of the tool whose results on `layer` are stale."""
    # Zones, stacks and the ground to remove are made from a layer of faces, and not from themselves.
    is_own_input = name not in ("zonewalls", "layback")
    open_tool(name, iface, {"INPUT": layer.id()} if is_own_input else {})


def _active_layer(iface: Any) -> QgsVectorLayer:
    layer = iface.activeLayer()
    if not isinstance(layer, QgsVectorLayer) and (keeper := OpenSites.of(iface).current()):
        layer = keeper.layer("faces")
    if not isinstance(layer, QgsVectorLayer) or not layer.isValid():
        raise QslopeError(tr("Select a line or polygon layer of faces in the Layers panel first."))
    return layer
