"""Joint layers, and taking the O-factors that they suggest into the ratings."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsFeature, QgsFeedback, QgsFields, QgsGeometry, QgsVectorLayer

from ...core.base.array_types import Indices, Numbers
from ...core.base.cell_values import as_number
from ...core.base.errors import QslopeError
from ...core.base.flag_text import as_flag_text, split_flags
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.joints.joint_columns import orientation_role
from ...core.joints.o_factors import suggestion_is_lower
from ...core.method.inputs import RATINGS
from ...forms import fields, nulls
from ..terrain import shapes
from ..terrain.units import LayerFrame
from . import results
from .batches import Batch, read_batches, schema_matches
from .sparse import RowSource, request_for_results

# A field that can hold this O-factor, with its two decimals, can hold every suggestion.
_FINEST_SUGGESTION = 0.25


class JointPlanes(NamedTuple):
    """The joints of a layer."""

    dip: Numbers  # degrees
    dip_dir: Numbers  # degrees clockwise from north
    domains: list[object]  # as they are stored, or None
    geometries: list[QgsGeometry]


def read_planes(
    features: Iterable[QgsFeature], layer_fields: QgsFields, layer_name: str, warn: Callable[[str], None]
) -> JointPlanes:
    """Return the joints that have a possible dip and dip direction. A warning counts the others."""
    dip_field = _find_plane_field(layer_fields, "dip", layer_name)
    dip_dir_field = _find_plane_field(layer_fields, "dip_dir", layer_name)
    domain_field = layer_fields.lookupField("domain")
    if domain_field < 0:
        domain_field = layer_fields.lookupField("dominio")

    dips = []
    dip_dirs = []
    domains = []
    geometries = []
    left_out = 0
    for feature in features:
        cells = nulls.read_attributes(feature)
        dip = as_number(cells[dip_field])
        dip_dir = as_number(cells[dip_dir_field])
        if dip is None or dip_dir is None or not (0 <= dip <= 90 and 0 <= dip_dir <= 360):
            left_out += 1
            continue
        dips.append(dip)
        dip_dirs.append(dip_dir)
        domains.append(cells[domain_field] if domain_field >= 0 else None)
        geometries.append(feature.geometry())
    if left_out:
        words = tr("Joints left out because their dip or dip direction is missing or impossible: {count}.")
        warn(words.format(count=left_out))
    return JointPlanes(np.array(dips, float), np.array(dip_dirs, float), domains, geometries)


def _find_plane_field(layer_fields: QgsFields, role: str, layer_name: str) -> int:
    """Return the index of the field `dip` or `dip_dir`, or else of the first whose name means the same."""
    roles = [orientation_role(name) for name in layer_fields.names()]
    if role not in roles:
        words = tr("“{layer}” needs the fields dip and dip_dir. Use “Import joints”.")
        raise QslopeError(words.format(layer=layer_name))
    index = layer_fields.lookupField(role)
    return index if index >= 0 else roles.index(role)


def joints_of_faces(
    faces: FaceTable,
    planes: JointPlanes,
    frames: tuple[LayerFrame, LayerFrame],
    reach: float,
    transforms: QgsCoordinateTransformContext,
    warn: Callable[[str], None],
) -> Callable[[int], Indices]:
    """Return a function that gives, for a face's row, the rows of the planes that count for it.

    frames: that of the faces, and that of the joints.
    reach: how far from a face a joint counts, in metres, where no domain says.
    """
    from ...core.joints.belonging import JointsByFace

    face_frame, joint_frame = frames
    ground = face_frame.ground()
    if _has_any_geometry(faces.geometries) and _has_any_geometry(planes.geometries):
        to_face_crs = shapes.transform_between(joint_frame, face_frame, transforms, warn)
        joint_shapes = shapes.to_plan(map(to_face_crs, planes.geometries), ground)
        unplaced_count = sum(shape is None or shape.is_empty for shape in joint_shapes)
        if unplaced_count:
            warn(tr("Joints without a position, which count at any distance: {count}.").format(count=unplaced_count))
    else:
        joint_shapes = np.full(len(planes.dip), None)
    face_shapes = shapes.to_plan(faces.geometries, ground)
    return JointsByFace(face_shapes, faces.field_or_empty("domain"), joint_shapes, planes.domains, reach)


def _has_any_geometry(geometries: Iterable[QgsGeometry]) -> bool:
    return any(not geometry.isNull() for geometry in geometries)


def accept_suggestions(
    layer: QgsVectorLayer, feedback: QgsFeedback | None = None, feature_ids: Sequence[int] = ()
) -> int:
    """Take the suggested O-factors into some faces as one undo step, and return how many changed.

    Without `feature_ids`, those are the selected faces, or else all. It only ever lowers an O-factor.
    """
    results.require_attached(layer)
    layer_fields = layer.fields()
    if not fields.has_all(layer_fields, ("k_o_a", "k_o_b", "k_flags")):
        raise QslopeError(tr("“{layer}” has no suggestions. Test its joints first.").format(layer=layer.name()))
    for name in ("o_a", "o_b"):
        field = layer_fields.field(fields.names_in(layer_fields)[name])
        fields.refuse_rounding(field, np.array([_FINEST_SUGGESTION]))
    request = request_for_results(layer_fields)
    if chosen_ids := list(feature_ids) or layer.selectedFeatureIds():
        request.setFilterFids(chosen_ids)

    changes = results.Changes()
    for batch in read_batches(
        RowSource.from_layer(layer).get_features(request), layer_fields, feedback, layer.featureCount()
    ):
        _note_lower_o_factors(changes, batch, layer_fields)
    with results.undo_step(layer, tr("Accept suggested O-factors")):
        results.edit_in_buffer(layer, changes)
    layer.triggerRepaint()
    return len(changes)


def _note_lower_o_factors(changes: results.Changes, batch: Batch, layer_fields: QgsFields) -> None:
    """Add to `changes` the suggestions that are lower than a face's O-factors, and the results that follow."""
    inputs = batch.read_inputs(schema_matches(layer_fields)).values
    suggested = {name: batch.numbers(name) for name in ("k_o_a", "k_o_b")}
    lowers_set_a, lowers_set_b = suggestion_is_lower(inputs, suggested)

    new_inputs = {}
    for name, is_lower in (("o_a", lowers_set_a), ("o_b", lowers_set_b)):
        rating = RATINGS[name]
        # The one number replaces any range or class.
        new_inputs[name] = np.where(is_lower, suggested[f"k_{name}"], inputs[name])
        new_inputs[rating.to] = np.where(is_lower, np.nan, inputs[rating.to])
        new_inputs[rating.cls] = np.where(is_lower, None, inputs[rating.cls])
    new_results = batch.results_to_store({**inputs, **new_inputs})
    results.note_changes(changes, batch, layer_fields, {**new_inputs, **new_results})

    # The flag said that the logged O-factor was too favourable, which it no longer is.
    for row in np.flatnonzero(lowers_set_a | lowers_set_b):
        face_changes = changes.setdefault(batch.features[row].id(), {})
        other_flags = [code for code in split_flags(batch.cells("k_flags")[row]) if code != "o_favourable"]
        face_changes[layer_fields.field("k_flags").name()] = as_flag_text(other_flags)
