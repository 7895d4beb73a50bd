"""Joint layers, and taking the O-factors that they suggest into the ratings."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsFeature, QgsFeedback, QgsFields, QgsVectorLayer

from ...core.base.array_types import Numbers
from ...core.base.cell_values import as_number
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.joints import joint_columns, kinematics
from ...core.method.inputs import RATINGS
from ...forms import fields, nulls
from ..terrain import shapes
from ..terrain.units import Frame
from . import results
from .batches import read_batches, schema_matches
from .sparse import RowSource, without_geometry


class Planes(NamedTuple):
    dip: Numbers
    dip_dir: Numbers
    domains: Any
    geometries: Any


def read_planes(features: Iterable[QgsFeature], held: QgsFields, name: str, warn: Callable[[str], None]) -> Planes:
    """Those that have a possible dip and dip direction. The others are counted."""
    roles = [joint_columns.role_of(each) for each in held.names()]
    if "dip" not in roles or "dip_dir" not in roles:
        raise QslopeError(tr("“{layer}” needs the fields dip and dip_dir. Use “Import joints”.").format(layer=name))
    places = [own if (own := held.lookupField(each)) >= 0 else roles.index(each) for each in ("dip", "dip_dir")]
    domain = next((own for own in map(held.lookupField, ("domain", "dominio")) if own >= 0), -1)
    rows, left_out = [], 0
    for feature in features:
        cells = nulls.read_attributes(feature)
        dip, dip_dir = (as_number(cells[place]) for place in places)
        if dip is not None and dip_dir is not None and 0 <= dip <= 90 and 0 <= dip_dir <= 360:
            rows.append((dip, dip_dir, cells[domain] if domain >= 0 else None, feature.geometry()))
        else:
            left_out += 1
    if left_out:
        warn(
            tr("Joints left out because their dip or dip direction is missing or impossible: {count}.").format(
                count=left_out
            )
        )
    dips, directions, domains, geometries = zip(*rows) if rows else [()] * 4
    return Planes(np.array(dips, float), np.array(directions, float), domains, geometries)


def joints_of_faces(
    faces: FaceTable,
    planes: Planes,
    frames: tuple[Frame, Frame],
    distance: float,
    transforms: QgsCoordinateTransformContext,
    warn: Callable[[str], None],
) -> Callable[[int], Numbers]:
    """What gives the rows of the planes that count for a face. `frames` are those of the faces and the joints."""
    from ...core.joints.belonging import JointsByFace

    ground, places = frames[0].ground(), np.full(len(planes.dip), None)
    if all(any(not each.isNull() for each in drawn) for drawn in (faces.geometries, planes.geometries)):
        places = shapes.to_plan(
            map(shapes.transform_between(frames[1], frames[0], transforms, warn), planes.geometries), ground
        )
    domains = faces.field_or_empty("domain")
    return JointsByFace(shapes.to_plan(faces.geometries, ground), domains, places, planes.domains, distance)


def accept_suggestions(layer: QgsVectorLayer, feedback: QgsFeedback | None = None) -> int:
    """On the selected faces, or on all, as one undo step. It only ever lowers an O-factor."""
    results.require_attached(layer)
    held, request = layer.fields(), without_geometry()
    if not fields.has_all(held, ("k_o_a", "k_o_b", "k_flags")):
        raise QslopeError(tr("“{layer}” has no suggestions. Test its joints first.").format(layer=layer.name()))
    if layer.selectedFeatureCount():
        request.setFilterFids(layer.selectedFeatureIds())
    for name in ("o_a", "o_b"):
        fields.refuse_rounding(held.field(fields.names_in(held)[name]), np.array([0.25]))
    changes = results.Changes()
    for batch in read_batches(RowSource.of(layer).get(request), held, feedback, layer.featureCount()):
        inputs, suggested = (
            batch.inputs(schema_matches(held)).values,
            {name: batch.numbers(name) for name in ("k_o_a", "k_o_b")},
        )
        new, lowered = {}, kinematics.suggestion_is_lower(inputs, suggested)
        for rating, rows in zip((RATINGS["o_a"], RATINGS["o_b"]), lowered):
            for name, value in ((rating.name, suggested[f"k_{rating.name}"]), (rating.to, np.nan), (rating.cls, None)):
                new[name] = np.where(rows, value, inputs[name])
        results.note_changes(changes, batch, held, {**new, **batch.results({**inputs, **new})})
        for row in np.flatnonzero(np.any(lowered, axis=0)):
            changes.setdefault(batch.features[row].id(), {})[held.field("k_flags").name()] = None
    with results.undo_step(layer, tr("Accept suggested O-factors")):
        results.edit_in_buffer(layer, changes)
    layer.triggerRepaint()
    return len(changes)
