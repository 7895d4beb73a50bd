"""A layer of zones, which has results but no ratings: it goes stale as a whole when its faces change."""

from __future__ import annotations

from collections import Counter

from qgis.core import QgsFeedback, QgsVectorLayer

from ...core.base.flag_text import split_flags
from ...core.method import classes
from ...core.verdict.stamps import STALE_FIELD
from ...forms import fields
from ...forms.syntax import field_ref
from . import results
from .sparse import RowSource, without_geometry


def is_zone_layer(layer: object) -> bool:
    """Return whether `layer` is a valid layer of zones."""
    return isinstance(layer, QgsVectorLayer) and layer.isValid() and results.holds_zones(layer.fields())


def check_zones(rows: RowSource, feedback: QgsFeedback | None) -> results.StaleCheck:
    """Find the zones whose faces have changed. None of them may go on showing as within β. Any thread will do."""
    check = results.StaleCheck()
    if not fields.has_all(rows.fields, ("qs_verdict", STALE_FIELD)):
        return check
    verdict_field, stale_field = (rows.fields.field(name).name() for name in ("qs_verdict", STALE_FIELD))
    # The rows come with the `qs_stale` that holds now, but a filter sees the one that is stored.
    is_unmarked = f"coalesce({field_ref(stale_field)},'')=''"
    unmarked = {zone.id() for zone in rows.get_features(without_geometry().setFilterExpression(is_unmarked))}
    for batch in rows.batches(feedback, shapes=False):
        for feature, verdict, listed in zip(batch.features, batch.columns[verdict_field], batch.columns[stale_field]):
            check.stale_subjects += Counter(split_flags(listed))
            if listed and verdict == classes.WITHIN:
                check.stale[feature.id()] = {verdict_field: classes.DOUBTFUL.code, stale_field: listed}
            elif listed and feature.id() in unmarked:
                check.stale[feature.id()] = {stale_field: listed}
    return check


def recompute_zones(layer: QgsVectorLayer, feedback: QgsFeedback | None = None) -> results.StaleCheck:
    """Mark stale zones, and turn those that were within β doubtful. Only zoning again gives fresh results."""
    with results.lifting_filter(layer):
        check = check_zones(RowSource.from_layer(layer), feedback)
    results.write_changes(layer, check)
    return check
