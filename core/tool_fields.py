"""The fields that only some tools add, and the meaning of every tool's flags."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from .corridor import flags as corridor
from .method.inputs import Mask, Numbers
from .opinions import crosscheck
from .opinions.flags import CROSSCHECK
from .pit import flags as pit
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
        Field("domain", Kind.TEXT, later("Domain")),
        Field("own_domain", Kind.TEXT, later("Domain as logged on the face")),
        Field("z_min", Kind.NUMBER, later("Lowest level of the domain (m)")),
        Field("z_max", Kind.NUMBER, later("Highest level of the domain (m)")),
        Field("dir_from", Kind.NUMBER, later("For faces dipping from (°)")),
        Field("dir_to", Kind.NUMBER, later("For faces dipping clockwise to (°)")),
        Field("priority", Kind.NUMBER, later("Priority where domains overlap")),
        Field("part", Kind.TEXT, later("Part of a split face")),
        Field("inherited", Kind.TEXT, later("Inherited from the domain")),
        Field("inh_check", Kind.TEXT, later("Checksums of what was inherited")),
        Field("d_flags", Kind.TEXT, later("Domain flags")),
        Field("zone", Kind.TEXT, later("Zone")),
        Field("sector", Kind.TEXT, later("Dip directions (°)")),
        Field("face_area", Kind.NUMBER, later("Area of face (m²)")),
        Field("steep_pct", Kind.NUMBER, later("Too steep (%)")),
        Field("face_count", Kind.WHOLE, later("Number of faces")),
        Field("benches", Kind.WHOLE, later("Benches")),
        Field("overall", Kind.NUMBER, later("Overall angle, toe to crest (°)")),
        Field("berm_min", Kind.NUMBER, later("Narrowest berm (m)")),
        Field("berm_max", Kind.NUMBER, later("Widest berm (m)")),
        Field("faces", Kind.TEXT, later("Faces")),
        Field("z_flags", Kind.TEXT, later("Wall flags")),
        Field("k_planar", Kind.NUMBER, later("Planar sliding (%)")),
        Field("k_wedge", Kind.NUMBER, later("Wedge sliding (%)")),
        Field("k_topple", Kind.NUMBER, later("Flexural toppling (%)")),
        Field("k_o_a", Kind.NUMBER, later("Suggested O-factor, set A")),
        Field("k_o_b", Kind.NUMBER, later("Suggested O-factor, set B")),
        Field("k_joints", Kind.WHOLE, later("Joints tested")),
        Field("k_friction", Kind.NUMBER, later("Friction angle (°)")),
        Field("k_flags", Kind.TEXT, later("Kinematic flags")),
        *crosscheck.FIELDS,
    )
}
DOMAIN_FIELDS = ("domain", "z_min", "z_max", "dir_from", "dir_to", "priority")
# No code occurs twice.
FLAGS = {
    "m_flags": terrain.MEASURING,
    "ch_flags": corridor.CHAINAGE,
    "lb_flags": corridor.LAYBACK,
    "d_flags": pit.DOMAINS,
    "z_flags": pit.WALLS,
    "k_flags": pit.KINEMATICS,
    "x_flags": CROSSCHECK,
}


def sentence(code: str) -> str:
    words = next(each[code] for each in FLAGS.values() if code in each)
    return tr(words).format(varies=plain(terrain.VARIES), far=plain(terrain.FAR), mixed=plain(pit.MIXED))


def flag_column(field: str, raised: Mapping[str, Mask], count: int) -> Numbers:
    """Each face's codes as comma-separated text, or None."""
    texts = np.full(count, "", dtype=object)
    for code in FLAGS[field]:
        if code in raised:
            texts[raised[code]] += f",{code}"
    return np.array([text[1:] or None for text in texts], dtype=object)
