"""Copying what was logged of the rock from one face to others.

Only the ratings and the rock's strength are copied. The rest says something of one face alone: its shape, its drainage
and reinforcement, its design basis, its record and its waivers.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Column, Mask, Numbers
from ..base.cell_values import as_numbers
from ..base.errors import QslopeError
from ..base.words import tr
from ..domains.inheritance import has_any_value, read_own_inputs
from ..fields.face_table import FaceTable
from ..joints.kinematics import DEFAULT_LATERAL_LIMIT_DEG
from ..method.inputs import DESIGN_BASIS, INPUTS, RATINGS
from .order import WalkingOrder, angle_between

# A rating's number, range and class are copied together, or not at all.
_COPIED = {
    **{name: (name, rating.to, rating.cls) for name, rating in RATINGS.items()},
    "ucs": ("ucs",),
    "unit_wt": ("unit_wt",),
}
_NEVER_COPIED = ("drained", "reinforced", *DESIGN_BASIS)
# The O-factor says how the joints lie to the face, so it holds only for faces that look the same way. Beyond this many
# degrees, other joints can slide.
SAME_WAY_DEG = DEFAULT_LATERAL_LIMIT_DEG


class RatingsCopy(NamedTuple):
    """What copying would do to some faces."""

    inputs: dict[str, Column]  # every field that can be copied, as each face would then have it
    replaces_own: Mask  # which faces would lose a value that was logged on them
    lacks_o: Mask  # which faces do not get the O-factor, because they may look another way
    leaves_inherited: bool  # whether the source has ratings from its domain, which stay behind
    unlike: list[str]  # the inputs that are never copied, and that the source has and some target has not


def plan_copy(
    source: FaceTable, targets: FaceTable, order: WalkingOrder | None, *, insists_on_o: bool = False
) -> RatingsCopy:
    """Return the `targets` with the ratings of the one face in `source`.

    What the source has left empty is emptied, except where a target inherits it. What the source itself inherits is
    not copied: it would then count as logged, and would outlast a change of the domain. With `insists_on_o`, the
    O-factors go to faces that may look another way too.
    """
    logged, _ = read_own_inputs(source, np.arange(1))
    _refuse_unfit_source(source, logged)
    targets_logged, _ = read_own_inputs(targets, np.arange(len(targets)))
    looks_same_way = (_find_turns(source, targets, order) <= SAME_WAY_DEG) | insists_on_o
    has_set_b = has_any_value(source.fields, (*_COPIED["jr_b"], *_COPIED["ja_b"]))[0]

    inputs = {}
    replaces_own = np.zeros(len(targets), bool)
    lacks_o = np.zeros(len(targets), bool)
    leaves_inherited = False
    for group, names in _COPIED.items():
        target_has_own = has_any_value(targets_logged, names)
        source_has_own = has_any_value(logged, names)[0]
        is_inherited = not source_has_own and has_any_value(source.fields, names)[0]
        leaves_inherited = leaves_inherited or is_inherited
        takes = np.full(len(targets), True) if source_has_own else target_has_own & (not is_inherited)
        # Without a set B, its O-factor goes wherever the face looks.
        if group == "o_a" or (group == "o_b" and has_set_b):
            takes = takes & looks_same_way & source_has_own
            is_unlike = np.any(
                [_differ(np.repeat(logged[name], len(targets)), targets[name]) for name in names], axis=0
            )
            lacks_o |= ~looks_same_way & source_has_own & is_unlike
        for name in names:
            inputs[name] = np.where(takes, logged[name][0], targets[name])
            replaces_own |= target_has_own & _differ(inputs[name], targets[name])
    unlike = [name for name in _NEVER_COPIED if source[name][0] > 0 and (targets[name] != source[name][0]).any()]
    return RatingsCopy(inputs, replaces_own, lacks_o, bool(leaves_inherited), unlike)


def _refuse_unfit_source(source: FaceTable, logged: dict[str, Column]) -> None:
    for name in _COPIED:
        if f"invalid:{name}" in source.flag_codes(0):
            message = tr("Nothing was copied: {rating} of {face} is impossible or unreadable.")
            raise QslopeError(message.format(rating=tr(INPUTS[name].label), face=source.names[0]))
    if not any(has_any_value(logged, _COPIED[name])[0] for name in RATINGS):
        raise QslopeError(tr("Nothing was copied: {face} has no ratings of its own.").format(face=source.names[0]))


def _find_turns(source: FaceTable, targets: FaceTable, order: WalkingOrder | None) -> Numbers:
    """Return by how many degrees each target looks another way than the source. NaN where that is not known."""
    turns = angle_between(_facing(source)[0], _facing(targets))
    if order is not None:
        for row in np.flatnonzero(np.isnan(turns)).tolist():
            turns[row] = order.turn_between(source.ids[0], targets.ids[row])
    return np.asarray(turns)


def _facing(faces: FaceTable) -> Numbers:
    """Return the way that each face looks, in degrees: typed, measured, or else towards its road."""
    measured = np.where(faces.is_stale("measuring") & np.isnan(faces["dip_dir"]), np.nan, faces.dip_direction)
    to_road = np.where(faces.is_stale("chainage"), np.nan, as_numbers(faces.field_or_empty("ch_facing").tolist()))
    return np.where(np.isnan(measured), to_road, measured)


def _differ(new: Column, old: Column) -> Mask:
    if old.dtype == object:
        return np.asarray(new != old, bool)
    return ~np.isclose(new, old, equal_nan=True)
