"""A site in a project: one group of layers, over a hillshade of its survey."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

from ...core.base.words import tr, tr_noop
from ..layers import sessions
from ..layers.source_records import file_and_table
from ..surveys.shading import open_hillshade
from ..terrain.units import layer_frame
from .file import FACES, open_site
from .membership import layers_in_file
from .memory import SiteMemory
from .state import COPIED_TABLES, SiteState, open_table
from .survey import shading_path

# Each table's title, from the top of the map to the bottom
TABLE_TITLES = {
    "unplaced": tr_noop("Typed, but without a place"),
    "alignment": tr_noop("Alignment"),
    "joints": tr_noop("Joints"),
    "domains": tr_noop("Domains"),
    "stacks": tr_noop("Wall stacks"),
    "faces": tr_noop("Faces"),
    "stretches": tr_noop("Stretches"),
    "layback": tr_noop("Ground to remove"),
    "zones": tr_noop("Wall zones"),
}
# Custom properties of the group: the tables that it was ever given, so that one that the user removes stays away,
_GIVEN_KEY = "qslope/tables"
# and of its hillshade: the checksum of the survey that it shows
_SURVEY_KEY = "qslope/survey"
# A property of each layer's object, which is not saved: the update of the site that it was last reloaded for
_REVISION_KEY = "qslopeRevision"
_SWITCHED_OFF = ("joints", "stacks", "stretches", "layback", "zones")


def add_site_group(project: QgsProject, state: SiteState, title: str = "") -> QgsVectorLayer:
    """Add the site's layers to the top of the project, unless its faces are there already. Return its faces."""
    if faces := dict(layers_in_file(project, state.path)).get(FACES):
        return faces
    group = project.layerTreeRoot().insertGroup(0, title or state.path.stem)
    _add_tables(project, group, state.path, [table for table in state.tables if table != "unplaced"])
    _show_survey(project, group, state.path, state.memory)
    return dict(layers_in_file(project, state.path))[FACES]


def refresh_site_group(project: QgsProject, path: Path, memory: SiteMemory, filled_tables: Collection[str]) -> None:
    """Show the site as it now is in its file, with any new tables that have rows, and any new survey."""
    layers = layers_in_file(project, path)
    for _, layer in layers:
        _reload(layer)
    faces = dict(layers).get(FACES)
    node = project.layerTreeRoot().findLayer(faces) if faces else None
    if node and node.parent().customProperty(_GIVEN_KEY):
        _add_tables(project, node.parent(), path, filled_tables)
        _show_survey(project, node.parent(), path, memory)
    for _, layer in layers_in_file(project, path):
        layer.setProperty(_REVISION_KEY, memory.revision)


def was_refreshed_for(project: QgsProject, path: Path, revision: int) -> bool:
    """Return whether every layer of the site has been reloaded since the update with this number."""
    return all(layer.property(_REVISION_KEY) == revision for _, layer in layers_in_file(project, path))


def show_updated_site(project: QgsProject | None, path: Path) -> None:
    """Show the project's layers of the site at `path`, if it has any, as they now are."""
    if layers_in_file(project, path):
        with open_site(path) as site:
            filled_tables = [table for table in site.tables() if site.has_row(table, "1")]
            memory = SiteMemory.read(site)
        refresh_site_group(project, path, memory, filled_tables)


def add_table(project: QgsProject, path: Path, table: str) -> QgsVectorLayer:
    """Add one table of the site at `path` to the top of the project, and return it."""
    layer = project.addMapLayer(_open_for_map(path, table, path.stem), False)
    project.layerTreeRoot().insertLayer(0, layer)
    return layer


def is_site_hillshade(layer: QgsMapLayer) -> bool:
    """Return whether a layer is the hillshade that came with a site."""
    return bool(layer.customProperty(_SURVEY_KEY))


def _add_tables(project: QgsProject, group: QgsLayerTreeGroup, path: Path, tables: Collection[str]) -> None:
    given = str(group.customProperty(_GIVEN_KEY, "")).split()
    order = list(TABLE_TITLES)
    new_tables = [table for table in order if table in tables and table not in given]
    if not new_tables:
        return
    for table in new_tables:
        layer = _open_for_map(path, table, group.name())
        above = [node for node in group.findLayers() if _table_of(node.layer()) in order[: order.index(table)]]
        node = group.insertLayer(min(len(above), len(group.children())), project.addMapLayer(layer, False))
        node.setItemVisibilityChecked(table not in _SWITCHED_OFF)
        node.setExpanded(table == FACES)
    group.setCustomProperty(_GIVEN_KEY, " ".join([*given, *new_tables]))


def _open_for_map(path: Path, table: str, site_title: str) -> QgsVectorLayer:
    layer = open_table(path, table, styled=True)
    # Lists of layers don't show their groups.
    layer.setName(f"{tr(TABLE_TITLES[table])} ({site_title})")
    if not _site_crs(path).isValid():
        put_on_local_grid(layer)
    # Only an update may write the others.
    layer.setReadOnly(table not in (FACES, *COPIED_TABLES.values()))
    return layer


def put_on_local_grid(layer: QgsVectorLayer) -> None:
    """Without a CRS, QGIS works out the scale as if for degrees, and labels that wait for a scale would never show."""
    layer.setCrs(QgsCoordinateReferenceSystem())
    if isinstance(layer.labeling(), QgsVectorLayerSimpleLabeling):
        labels = layer.labeling().settings()
        labels.scaleVisibility = False
        layer.labeling().setSettings(labels)


def _site_crs(path: Path) -> QgsCoordinateReferenceSystem:
    return layer_frame(open_table(path, FACES)).usable_crs


def _table_of(layer: QgsMapLayer | None) -> str:
    return file_and_table(layer)[1] if layer else ""


def _show_survey(project: QgsProject, group: QgsLayerTreeGroup, site_path: Path, memory: SiteMemory) -> None:
    """Put a hillshade of the survey from which the faces were measured at the foot of the group."""
    survey = memory.sources.get("SURVEY")
    if survey is None or survey.is_missing:
        return
    path = str(shading_path(site_path.resolve(), memory) or survey.path)
    shown = f"{path} {survey.checksum}"
    old = [node.layer() for node in group.findLayers() if node.layer() and node.layer().customProperty(_SURVEY_KEY)]
    was_removed = not old and group.customProperty(_SURVEY_KEY) == survey.checksum
    if was_removed or shown in [f"{file_and_table(layer)[0]} {layer.customProperty(_SURVEY_KEY)}" for layer in old]:
        return
    project.removeMapLayers([layer.id() for layer in old])
    hillshade = open_hillshade(path, tr("Hillshade of {name}").format(name=survey.name))
    if hillshade.isValid():
        if not hillshade.crs().isValid():
            hillshade.setCrs(_site_crs(site_path))
        hillshade.setCustomProperty(_SURVEY_KEY, survey.checksum)
        group.setCustomProperty(_SURVEY_KEY, survey.checksum)
        group.addLayer(project.addMapLayer(hillshade, False)).setExpanded(False)


def _reload(layer: QgsVectorLayer) -> None:
    layer.reload()
    if layer.dataProvider().fields().count() != layer.fields().count():
        layer.updateFields()
    layer.updateExtents()
    if _has_older_form(layer) and not layer.isModified():
        crs = layer.crs()
        with sessions.edit_mode_paused(layer):
            layer.loadDefaultStyle()
        if not crs.isValid():
            put_on_local_grid(layer)
    layer.triggerRepaint()


def _has_older_form(layer: QgsVectorLayer) -> bool:
    """Return whether a tool has added fields that the layer's live verdict does not read yet."""
    place = layer.fields().lookupField("qs_verdict")
    verdict = layer.defaultValueDefinition(place).expression() if place >= 0 else ""
    bearing = [name for name in ("m_stamp", "d_stamp", "k_stamp") if layer.fields().lookupField(name) >= 0]
    return bool(verdict) and any(name not in verdict for name in bearing)
