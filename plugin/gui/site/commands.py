"""What the entries and buttons that work on a site do."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QFileDialog

from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ... import libraries
from ...layers import sessions
from ...site import settling
from ...site.file import FACES
from ...site.map_group import add_site_group, add_table
from ...site.membership import layers_in_file
from ...site.state import read_state
from ..common.dialog import run_dialog
from ..common.messages import showing_errors
from ..common.tool_dialogs import open_tool
from .conflicts import ConflictsDialog
from .dialog import SiteDialog
from .keeper import SiteKeeper
from .open_sites import OpenSites

# The map shows a site with a margin round it.
_VIEW_SCALE = 1.15


def new_site(iface: Any) -> None:
    """Ask for the sources, make the site, and open it."""
    libraries.require_shapely()
    dialog = SiteDialog(None, iface.mainWindow())
    if run_dialog(dialog) and dialog.outcome:
        path = Path(dialog.outcome.results["OUTPUT"])
        # The site shows all that they hold. A DEM would darken its map, and drawn faces would not follow its edits.
        for layer in dialog.chosen_layers():
            if node := QgsProject.instance().layerTreeRoot().findLayer(layer):
                node.setItemVisibilityChecked(False)
        show_site(iface, path)
        _current_keeper(iface).announce(tr("Saved as “{name}”.").format(name=path.name), dialog.outcome.warnings)


def open_site(iface: Any) -> None:
    """Ask for a site's file, and add its layers to the project."""
    folder = QgsProject.instance().homePath()
    path, _ = QFileDialog.getOpenFileName(iface.mainWindow(), tr("Open site"), folder, tr("GeoPackage (*.gpkg)"))
    if path:
        show_site(iface, Path(path))


def show_site(iface: Any, path: Path) -> None:
    """Add a site's group to the project, zoom to it, and open the panel."""
    project = QgsProject.instance()
    is_first = not any(layer.isSpatial() and layer.crs().isValid() for layer in project.mapLayers().values())
    faces = add_site_group(project, read_state(path.resolve()))
    if is_first:
        # An empty project is in degrees, which a mine grid must not be taken for.
        project.setCrs(faces.crs())
    iface.setActiveLayer(faces)
    iface.mainWindow().findChild(QgsDockWidget, "qslopePanel").setUserVisible(True)
    # QGIS is about to zoom to all layers, if these are the first, and the panel to take its room.
    QTimer.singleShot(100, partial(_zoom_to_layer, iface, faces.id()))


def update_site(iface: Any) -> None:
    """Update the current site in the background."""
    free_keeper(iface).update(was_asked=True)


def change_sources(iface: Any) -> None:
    """Ask for other sources or settings of the current site, and update it with them."""
    libraries.require_shapely()
    keeper = free_keeper(iface)
    dialog = SiteDialog(read_state(keeper.path), iface.mainWindow())
    if run_dialog(dialog) and dialog.outcome:
        keeper.report_update(dialog.outcome, was_asked=True)


def issue_pack(iface: Any) -> None:
    """Open the pack's dialog. A site is updated first, and fills in what it knows."""
    _hand_on(iface, "report")


def export(iface: Any) -> None:
    """Open the export's dialog. A site is updated first."""
    _hand_on(iface, "export")


def package_for_field(iface: Any) -> None:
    """Open the field package's dialog. A site is updated first."""
    _hand_on(iface, "fieldpackage")


def draw_domain(iface: Any) -> None:
    """Start drawing a polygon in the current site's domains."""
    domains = show_table(iface, "domains")
    if not domains.isEditable() and not domains.startEditing():
        raise QslopeError(tr("“{layer}” can't be edited.").format(layer=domains.name()))
    iface.actionAddFeature().trigger()
    words = tr("Click round the domain, and end with a right click.")
    iface.messageBar().pushInfo(tr("Q-slope"), words)


def show_table(iface: Any, table: str) -> QgsVectorLayer:
    """Make one of the current site's tables the active layer, in view, and return it."""
    keeper = _current_keeper(iface)
    project = QgsProject.instance()
    layer = keeper.layer(table) or add_table(project, keeper.path, table)
    if node := project.layerTreeRoot().findLayer(layer):
        node.setItemVisibilityCheckedParentRecursive(True)
    iface.setActiveLayer(layer)
    return layer


def show_unplaced(iface: Any) -> None:
    """Open the table of what was typed and has no place."""
    iface.showAttributeTable(show_table(iface, "unplaced"))


def save_edits(iface: Any) -> None:
    """Save the edits of the current site's layers, which starts its update."""
    for _, layer in layers_in_file(QgsProject.instance(), _current_keeper(iface).path):
        if isinstance(layer, QgsVectorLayer) and layer.isEditable():
            # A transaction locks the file until edit mode ends.
            must_stop = layer.dataProvider().transaction() is not None
            if (layer.isModified() or must_stop) and not layer.commitChanges(must_stop):
                words = tr("“{layer}” could not be saved: {cause}")
                raise QslopeError(words.format(layer=layer.name(), cause=" ".join(layer.commitErrors())))


def settle_conflicts(iface: Any) -> None:
    """Ask which values hold where the current site and its source disagree, and update it."""
    keeper = free_keeper(iface)
    if keeper.review is None or not keeper.review.conflicts:
        return
    review = keeper.review
    dialog = ConflictsDialog(review.conflicts, iface.mainWindow())
    if run_dialog(dialog) and (choices := dialog.check()):
        settling.settle_conflicts(keeper.path, choices, review.state.memory.revision)
        keeper.update(was_asked=True)


def _hand_on(iface: Any, tool: str) -> None:
    if OpenSites.of(iface).current() is None:
        open_tool(tool, iface)
    else:
        keeper = free_keeper(iface)
        keeper.update(then=partial(_open_tool_on_site, iface, tool, keeper))


def _open_tool_on_site(iface: Any, tool: str, keeper: SiteKeeper) -> None:
    from ...site.issuing import suggest_pack

    with showing_errors(iface):
        faces = keeper.layer(FACES)
        parameters = {"INPUT": faces.id() if faces else f"{keeper.path}|layername={FACES}"}
        if tool == "report" and keeper.review:
            parameters.update(suggest_pack(keeper.review.state, keeper.review.last_pack))
            if alignment := keeper.layer("alignment"):
                parameters["ALIGNMENT"] = alignment.id()
        open_tool(tool, iface, parameters)


def _current_keeper(iface: Any) -> SiteKeeper:
    keeper = OpenSites.of(iface).current()
    if keeper is None:
        raise QslopeError(tr("Select a layer of a site in the Layers panel first, or make one with “New site”."))
    return keeper


def free_keeper(iface: Any) -> SiteKeeper:
    """Return the current site's keeper, and refuse while edits hold up its update."""
    keeper = _current_keeper(iface)
    for edit in keeper.edits_in_the_way():
        if edit.unsaved:
            raise QslopeError(tr("“{layer}” has unsaved edits. Save or discard them first.").format(layer=edit.name))
    sessions.refuse_writing_under(keeper.edits_in_the_way(), sessions.Place(str(keeper.path)))
    return keeper


def _zoom_to_layer(iface: Any, layer_id: str) -> None:
    layer = QgsProject.instance().mapLayer(layer_id)
    if layer is not None and not layer.extent().isEmpty():
        canvas = iface.mapCanvas()
        canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent().scaled(_VIEW_SCALE)))
        canvas.refresh()
