"""Stamps for the results that the tools of schema version 1 wrote, which left none."""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Mapping

import numpy as np
from qgis.core import QgsFields

from ...core.base.array_types import Column, Mask, Texts
from ...core.base.cell_values import as_text
from ...core.base.flag_text import split_flags
from ...core.fields.schema import CALCULATED_FROM
from ...core.joints.kinematics import central_rating
from ...core.method.calculation import calculate
from ...core.method.inputs import RATINGS
from ...core.sheets.exported import STALE_STAMP
from ...core.verdict.stamps import NO_SOURCE, STALE_FIELD, SUBJECTS, make_stamps
from ...core.verdict.stored import StoredFields
from ...forms.fields import make_field
from ...forms.stamps import read_shape_marks
from .batches import Batch, schema_matches

# For each subject, a field that only its tool adds, and the fields of which a face has some if the tool ran on it
_TRACES = {
    "measuring": ("m_flags", ("m_angle", "m_height", "m_dip_dir", "m_toe_z", "m_crest_z", "m_flags")),
    "domains": ("inherited", ("domain", "inherited", "d_flags")),
    "joints": ("k_flags", ("k_planar", "k_o_a", "k_o_b", "k_joints", "k_friction", "k_flags")),
    "walls": ("berm_min", ("benches", "overall", "faces", "z_flags")),
    "chainage": ("ch_flags", ("ch_from", "ch_to", "ch_flags")),
    "layback": ("lb_flags", ("lb_beta", "lb_volume", "lb_flags")),
}
# Version 1 took atan(Jr/Ja) as the friction angle without this limit, and so passed joints that can slide.
_STEEPEST_DEFAULT_FRICTION_DEG = 35.0
# It also tested only the typed dip direction, even where the measured one was further from it than this.
_DIRECTIONS_DIFFER_DEG = 20.0
# Friction angles and β are stored to 0.1°.
_ROUNDING_DEG = 0.051
# What a checksum in `inh_check` covers, where that is more than the one field that `inherited` names
_INHERITED_TOGETHER = {
    **{name: (name, rating.to, rating.cls) for name, rating in RATINGS.items()},
    "site_line": ("line_slope", "line_base"),
}


def with_old_results_stamped(batches: Iterable[Batch], layer_fields: QgsFields) -> tuple[QgsFields, Iterable[Batch]]:
    """Return a layer's fields and batches for a copy. Those of version 1 gain the stamps that an upgrade would give."""
    if layer_fields.lookupField("qs_class") < 0 or layer_fields.lookupField("qs_verdict") >= 0:
        return layer_fields, batches
    subjects = [SUBJECTS[code] for code, (own_field, _) in _TRACES.items() if layer_fields.lookupField(own_field) >= 0]
    names = [*(subject.stamp_field for subject in subjects), STALE_FIELD]
    added = [name for name in names if layer_fields.lookupField(name) < 0]
    extended = QgsFields(layer_fields)
    for name in added:
        extended.append(make_field(name))

    def stamp_batch(batch: Batch) -> Batch:
        stamps = stamp_old_results(batch, batch.read_inputs(schema_matches(layer_fields)).values)
        empty = np.full(len(batch.features), None)
        return Batch(batch.features, {**batch.columns, **{name: stamps.get(name, empty).tolist() for name in added}})

    return extended, map(stamp_batch, batches)


def stamp_old_results(batch: Batch, inputs: Mapping[str, Column]) -> dict[str, Texts]:
    """Return the stamp fields of the subjects whose results these faces hold without a stamp.

    A face is stamped as it is now, unless it shows that its result is outdated already. One that has a stamp keeps it.
    inputs: the faces' inputs of β, as they are stored.
    """
    count = len(batch.features)
    stored = StoredFields(batch.columns, count)
    unstamped = {}
    for code, has_result in _find_results(batch, stored).items():
        lacks_stamp = has_result & np.equal(stored[SUBJECTS[code].stamp_field], None)
        if lacks_stamp.any():
            unstamped[code] = lacks_stamp
    if not unstamped:
        return {}

    marks = read_shape_marks(batch.features)
    all_inputs = {name: np.full(count, None if name.endswith("_cls") else np.nan) for name in CALCULATED_FROM}
    all_inputs.update(inputs)
    columns = {}
    for code, rows in unstamped.items():
        subject = SUBJECTS[code]
        stamps = make_stamps(subject, stored.with_inputs(inputs, subject.checked_fields), marks, NO_SOURCE)
        if code in _SHOWS_OUTDATED:
            stamps[_SHOWS_OUTDATED[code](batch, all_inputs)] = STALE_STAMP
        columns[subject.stamp_field] = np.where(rows, stamps, stored[subject.stamp_field])
    return columns


def _find_results(batch: Batch, stored: StoredFields) -> dict[str, Mask]:
    """Return, for each subject whose tool has been at the layer, the faces that have a result of it."""
    found = {code: _has_any(batch, names) for code, (own_field, names) in _TRACES.items() if own_field in stored}
    if "walls" in found and "measuring" in found:
        # A stack's angle and height come from its benches, and not from a survey of its own.
        found["measuring"] &= ~found["walls"]
    return found


def _has_any(batch: Batch, names: Iterable[str]) -> Mask:
    rows = zip(*map(batch.cells, names))
    return np.array([any(map(as_text, cells)) for cells in rows], bool)


def _inheritance_was_changed(batch: Batch, inputs: Mapping[str, Column]) -> Mask:
    """Return on which faces something else now stands in the place of an inherited input."""
    was_changed = np.zeros(len(batch.features), bool)
    for row, (groups, checksums) in enumerate(zip(batch.cells("inherited"), batch.cells("inh_check"))):
        recorded = dict(zip(split_flags(groups), split_flags(checksums)))
        for group in split_flags(groups):
            names = _INHERITED_TOGETHER.get(group, (group,))
            # The lithology is no input, and has no bearing on the margin.
            if names[0] in inputs and recorded.get(group) != _old_checksum(_values_at(inputs, names, row)):
                was_changed[row] = True
    return was_changed


def _values_at(inputs: Mapping[str, Column], names: Iterable[str], row: int) -> list[object]:
    return [inputs[name][row] for name in names]


def _old_checksum(values: Iterable[object]) -> str:
    """Return an entry of `inh_check` as version 1 wrote it. This must not follow later changes."""
    texts = [f"{value:.4f}" if isinstance(value, float) else str(value or "") for value in values]
    return f"x{zlib.crc32('|'.join(texts).encode()) & 0xFFFFFF:06x}"


def _joint_tests_were_lax(batch: Batch, inputs: Mapping[str, Column]) -> Mask:
    """Return which faces were tested with too high a default friction angle, or in one of two directions only."""
    set_a, set_b = (central_rating(inputs, f"jr_{name}") / central_rating(inputs, f"ja_{name}") for name in "ab")
    old_default = np.degrees(np.arctan(np.fmin(set_a, set_b)))
    friction = batch.numbers("k_friction")
    took_high_default = (friction > _STEEPEST_DEFAULT_FRICTION_DEG) & (abs(friction - old_default) < _ROUNDING_DEG)

    turn = abs((batch.numbers("dip_dir") - batch.numbers("m_dip_dir") + 180) % 360 - 180)
    return np.asarray(took_high_default | (np.isfinite(friction) & (turn > _DIRECTIONS_DIFFER_DEG)))


def _layback_is_too_steep(batch: Batch, inputs: Mapping[str, Column]) -> Mask:
    """Return which faces were laid back to a steeper angle than their ratings now allow."""
    beta = calculate(inputs, len(batch.features))["qs_beta"]
    return np.asarray(batch.numbers("lb_beta") > beta + _ROUNDING_DEG)


_SHOWS_OUTDATED = {
    "domains": _inheritance_was_changed,
    "joints": _joint_tests_were_lax,
    "layback": _layback_is_too_steep,
}
