"""A layer of zones, which has results but no ratings: it goes stale as a whole when its faces change."""

from __future__ import annotations

from collections import Counter

from qgis.core import QgsFeedback, QgsVectorLayer

from ...core.base.flag_text import split_flags
from ...core.method import classes
from ...core.verdict.stamps import STALE_FIELD
from ...forms import fields
from . import results
from .sparse import RowSource


def is_zone_layer(layer: object) -> bool:
    """Return whether `layer` is a valid layer of zones."""
    return isinstance(layer, QgsVectorLayer) and layer.isValid() and results.holds_zones(layer.fields())


def check_zones(rows: RowSource, feedback: QgsFeedback | None) -> results.StaleCheck:
    """Find the zones whose faces have changed. None of them may go on showing as within β. Any thread will do."""
    check = results.StaleCheck()
    if not fields.has_all(rows.fields, ("qs_verdict", STALE_FIELD)):
        return check
    verdict_field, stale_field = (rows.fields.field(name).name() for name in ("qs_verdict", STALE_FIELD))
    for batch in rows.batches(feedback, shapes=False):
        for feature, verdict, listed in zip(batch.features, batch.columns[verdict_field], batch.columns[stale_field]):
            check.stale_subjects += Counter(split_flags(listed))
            if listed and verdict == classes.WITHIN:
                check.stale[feature.id()] = {verdict_field: classes.DOUBTFUL.code, stale_field: listed}
    return check


def recompute_zones(layer: QgsVectorLayer, feedback: QgsFeedback | None = None) -> results.StaleCheck:
    """Turn stale zones doubtful. Only zoning the walls again can give them fresh results."""
    with results.lifting_filter(layer):
        check = check_zones(RowSource.from_layer(layer), feedback)
    results.write_changes(layer, check)
    return check
