"""Telling a layer of domains from one of faces. Both have the same fields, but a domain has no angle to judge."""

from __future__ import annotations

import re

from qgis.core import QgsVectorLayer, QgsWkbTypes

from ..core.base.cell_values import normalise_text
from ..core.domains.limits import LIMIT_HEADERS, NAME_HEADERS, limit_meant_by
from . import fields, nulls

_DOMAIN_WORD = re.compile("domain|dominio", re.IGNORECASE)
_FACE_WORD = re.compile("(?<![a-z])(face|bench|cutting|talud|banco)", re.IGNORECASE)


def holds_domains(layer: QgsVectorLayer) -> bool:
    """Return whether the layer is of domains, and not of faces that name a domain or have inherited from one."""
    layer_fields = layer.fields()
    if fields.has_all(layer_fields, ["inherited"]):
        return False
    if fields.has_all(layer_fields, ["domain", "z_min", "z_max"]):
        return _is_called_domains(layer) or not _has_angles(layer)
    if layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry or not layer.isSpatial():
        return False
    return (_is_called_domains(layer) or _has_a_domain_in_each_row(layer)) and not _has_angles(layer)


def name_field(layer: QgsVectorLayer) -> str:
    """Return the field that names the layer's domains."""
    own_names = {normalise_text(own_name): own_name for own_name in layer.fields().names()}
    return next(own_names[header] for header in NAME_HEADERS if header in own_names)


def limit_fields(layer: QgsVectorLayer) -> list[str]:
    """Return the fields that say where the layer's domains hold, under whichever names they have."""
    by_limit = {limit_meant_by(own_name): own_name for own_name in layer.fields().names()}
    return [by_limit[limit] for limit in LIMIT_HEADERS if limit in by_limit]


def _is_called_domains(layer: QgsVectorLayer) -> bool:
    """Return whether the layer's name or its table's says domains. "Domain 3 faces" does not."""
    table = layer.source().partition("|layername=")[2]
    return any(_DOMAIN_WORD.search(name) and not _FACE_WORD.search(name) for name in (layer.name(), table))


def _has_a_domain_in_each_row(layer: QgsVectorLayer) -> bool:
    """Return whether each row names a domain of its own. Faces would share theirs."""
    own_name = next(filter(_DOMAIN_WORD.fullmatch, layer.fields().names()), None)
    if own_name is None or _has_angles(layer):
        return False
    domains = [value for value in nulls.distinct_values(layer, own_name) if value is not None]
    return bool(domains) and len(domains) == layer.featureCount()


def _has_angles(layer: QgsVectorLayer) -> bool:
    names = fields.names_in(layer.fields())
    for own_name in (names[name] for name in ("angle", "m_angle") if name in names):
        if any(value is not None for value in nulls.distinct_values(layer, own_name, most=2)):
            return True
    return False
