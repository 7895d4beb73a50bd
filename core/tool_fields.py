"""The fields that only some tools add, and the meaning of every tool's flags."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from .corridor import flags as corridor
from .method.inputs import Mask, Numbers
from .schema import Field, Kind
from .terrain import flags as terrain
from .words import later, plain, tr

FIELDS = {
    field.name: field
    for field in (
        Field("align", Kind.TEXT, later("Alignment")),
        Field("ch_from", Kind.NUMBER, later("Start chainage")),
        Field("ch_to", Kind.NUMBER, later("End chainage")),
        Field("ch_unit", Kind.TEXT, later("Unit of the chainage")),
        Field("side", Kind.TEXT, later("Side")),
        Field("ch_flags", Kind.TEXT, later("Chainage flags")),
        Field("lb_beta", Kind.NUMBER, later("Laid back to (°)")),
        Field("lb_height", Kind.NUMBER, later("Height when laid back (m)")),
        Field("lb_setback", Kind.NUMBER, later("Setback of the crest (m)")),
        Field("lb_reach", Kind.NUMBER, later("From the toe to the new crest (m)")),
        Field("lb_volume", Kind.NUMBER, later("Volume to remove (m³)")),
        Field("lb_outside", Kind.NUMBER, later("Crest outside the boundary (m)")),
        Field("lb_flags", Kind.TEXT, later("Layback flags")),
    )
}
# No code occurs twice.
FLAGS = {"m_flags": terrain.MEASURING, "ch_flags": corridor.CHAINAGE, "lb_flags": corridor.LAYBACK}


def sentence(code: str) -> str:
    words = next(each[code] for each in FLAGS.values() if code in each)
    return tr(words).format(varies=plain(terrain.VARIES), far=plain(terrain.FAR))


def flag_column(field: str, raised: Mapping[str, Mask], count: int) -> Numbers:
    """Each face's codes as comma-separated text, or None."""
    texts = np.full(count, "", dtype=object)
    for code in FLAGS[field]:
        if code in raised:
            texts[raised[code]] += f",{code}"
    return np.array([text[1:] or None for text in texts], dtype=object)
