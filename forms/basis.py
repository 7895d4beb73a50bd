"""A layer's design basis, held as the default values that a new face takes."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsDefaultValue, QgsVectorLayer

from ..core.method.inputs import DESIGN_BASIS
from . import nulls
from .fields import names_in
from .labels import rebuilding_forms_once


def read_defaults(layer: QgsVectorLayer) -> dict[str, float | None]:
    """What a new face inherits. A default that is no plain number is the user's own, and left out."""
    basis: dict[str, float | None] = {}
    for name, own in names_in(layer.fields()).items():
        if name in DESIGN_BASIS:
            expression = layer.defaultValueDefinition(layer.fields().indexOf(own)).expression()
            if not expression or expression.replace(".", "", 1).isdecimal():
                basis[name] = float(expression) if expression else None
    return basis


def set_defaults(layer: QgsVectorLayer, basis: Mapping[str, float | None]) -> None:
    names = names_in(layer.fields())
    with rebuilding_forms_once(layer):
        for name, value in basis.items():
            default = QgsDefaultValue("" if value is None else f"{value:.10g}")
            layer.setDefaultValueDefinition(layer.fields().indexOf(names[name]), default)


def adopt_common_values(layer: QgsVectorLayer) -> None:
    """Where the layer has no default yet and all its faces agree on a value, make that the default."""
    names = names_in(layer.fields())
    for name, default in read_defaults(layer).items():
        values = nulls.distinct_values(layer, names[name], 2)
        if default is None and len(values) == 1 and isinstance(values[0], (int, float)) and values[0] >= 0:
            set_defaults(layer, {name: float(values[0])})
