"""What the menu's entry for returned field work does."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtWidgets import QFileDialog

from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ... import libraries
from ...layers import results
from ...site.file import FACES
from ...site.state import open_table
from ..common.dialog import run_dialog
from ..common.messages import show_result, showing_errors, showing_progress
from ..site.commands import free_keeper
from ..site.keeper import SiteKeeper
from ..site.open_sites import OpenSites


def bring_back(iface: Any) -> None:
    """Ask for the returned folder, list its changes, and make them in the current site or the active layer."""
    libraries.require_shapely()
    keeper = free_keeper(iface) if OpenSites.of(iface).current() else None
    layer = iface.activeLayer()
    if keeper:
        layer = keeper.layer(FACES) or open_table(keeper.path, FACES, styled=True)
    elif not results.is_face_layer(layer):
        raise QslopeError(tr("Select the faces or the site that the package was made from in the Layers panel first."))
    title = tr("The folder that has come back from the field")
    folder = QFileDialog.getExistingDirectory(iface.mainWindow(), title, QgsProject.instance().homePath())
    if not folder:
        return
    ask_and_bring = partial(_ask_and_bring, iface, layer, Path(folder), keeper)
    if keeper:
        keeper.update(then=ask_and_bring)
    else:
        ask_and_bring()


def _ask_and_bring(iface: Any, layer: QgsVectorLayer, folder: Path, keeper: SiteKeeper | None) -> None:
    from ....core.fieldwork import wording
    from ....core.fieldwork.changes import Side
    from ...fieldwork.bringing import FieldWork
    from .dialog import ChangesDialog

    with showing_errors(iface):
        with showing_progress(iface, tr("Reading “{layer}”…").format(layer=folder.name)):
            work = FieldWork(layer, folder, QgsProject.instance())
        if work.changes and not run_dialog(ChangesDialog(work, iface.mainWindow())):
            return
        warnings = work.bring_back()
        taken = [change for change in work.changes if change.choice is not Side.OFFICE]
        warnings += [*wording.describe_conflicts([change for change in taken if change.choice is None]), *work.warnings]
        message = wording.sum_up(taken)
        if keeper:
            keeper.update()
        elif work.changes:
            message += " " + tr("Save the layer's edits to keep them, or undo.")
        show_result(iface, message, warnings)
