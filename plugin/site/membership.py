"""Which site a layer belongs to."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer

from ...core.base import files
from ...core.base.errors import QslopeError
from ..layers.source_records import MEMORY_TABLE, file_and_table
from .file import FACES, SiteFile

# The tables that show verdicts, or figures that rest on them
RESULT_TABLES = (FACES, "zones", "stacks", "stretches", "layback")


class SiteTable(NamedTuple):
    """One table of one site."""

    path: Path
    table: str


def find_site_table(layer: QgsMapLayer | None) -> SiteTable | None:
    """Return the site and the table that a layer shows, or None for any other layer."""
    if not isinstance(layer, QgsVectorLayer) or not layer.isValid() or layer.providerType() != "ogr":
        return None
    path, table = file_and_table(layer)
    if not path.lower().endswith(".gpkg"):
        return None
    try:
        site = SiteFile(Path(path))
    except QslopeError:
        return None
    tables = site.tables()
    site.close()
    if MEMORY_TABLE not in tables:
        return None
    # A path without a table opens the first.
    return SiteTable(Path(path), table.lower() or tables[0])


def layers_in_file(project: QgsProject | None, path: Path) -> list[tuple[str, QgsMapLayer]]:
    """Return the project's layers that are stored in the file at `path`, each after the name of its table."""
    found = []
    for layer in project.mapLayers().values() if project else ():
        own_path, table = file_and_table(layer)
        if own_path and files.is_same_file(Path(own_path), path):
            found.append((table, layer))
    return found
