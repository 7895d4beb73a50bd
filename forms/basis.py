"""A layer's design basis, held as the default values that a new face takes."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsDefaultValue, QgsVectorLayer

from ..core.method.inputs import DESIGN_BASIS
from . import nulls
from .fields import names_in
from .labels import rebuilding_forms_once
from .lenient import any_face_passes, find_lenient_rules, set_rules_in_legend
from .syntax import field_ref


def read_defaults(layer: QgsVectorLayer) -> dict[str, float | None]:
    """Return the design basis that a new face inherits, with None where a field has no default.

    A default that is no plain number is the user's own, and left out.
    """
    basis: dict[str, float | None] = {}
    for name, own_name in names_in(layer.fields()).items():
        if name not in DESIGN_BASIS:
            continue
        expression = layer.defaultValueDefinition(layer.fields().indexOf(own_name)).expression()
        if not expression:
            basis[name] = None
        elif expression.replace(".", "", 1).isdecimal():
            basis[name] = float(expression)
    return basis


def set_defaults(layer: QgsVectorLayer, basis: Mapping[str, float | None]) -> None:
    """Make `basis` what a new face inherits, and bring the legend up to date. None clears a default."""
    names = names_in(layer.fields())
    with rebuilding_forms_once(layer):
        for name, value in basis.items():
            default = QgsDefaultValue("" if value is None else f"{value:.10g}")
            layer.setDefaultValueDefinition(layer.fields().indexOf(names[name]), default)
    state_basis_in_legend(layer)


def state_basis_in_legend(layer: QgsVectorLayer) -> None:
    """Have the legend name each lenient line that a face has, or that a new face would take, and no other."""
    set_rules_in_legend(layer, find_lenient_rules(layer, read_defaults(layer)))


def adopt_common_values(layer: QgsVectorLayer) -> None:
    """Make a value the default where all the faces agree on it and the layer has no default yet."""
    names = names_in(layer.fields())
    without_default = [name for name, default in read_defaults(layer).items() if default is None]
    # Most layers have none of these, and one search of all the faces tells.
    has_any = " OR ".join(f"{field_ref(names[name])} IS NOT NULL" for name in without_default)
    if not without_default or not any_face_passes(layer, has_any):
        return
    common_values = {}
    for name in without_default:
        # Two are enough to tell whether the faces agree.
        values = nulls.distinct_values(layer, names[name], most=2)
        if len(values) != 1:
            continue
        common_value = values[0]
        if isinstance(common_value, (int, float)) and common_value >= 0:
            common_values[name] = float(common_value)
    if common_values:
        set_defaults(layer, common_values)
