"""Finding the example's layers, whose titles depend on the language."""

from pathlib import Path
from typing import Any


def layers_by_table(project: Any) -> dict[str, Any]:
    """Return a project's layers under names such as "pit/faces" for a table, and "pit-may" for a whole file."""
    layers = {}
    for layer in project.mapLayers().values():
        path, _, table = layer.source().partition("|layername=")
        layers["/".join(filter(None, (Path(path).stem, table)))] = layer
    return layers
