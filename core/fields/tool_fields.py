"""The fields that only some tools add."""

from __future__ import annotations

from ..base.words import tr_noop
from . import crosscheck_fields
from .schema import Field, Kind

FIELDS = {
    field.name: field
    for field in (
        Field("m_z_min", Kind.NUMBER, tr_noop("Lowest toe level along the face (m)")),
        Field("m_z_max", Kind.NUMBER, tr_noop("Highest crest level along the face (m)")),
        Field("m_dir_from", Kind.NUMBER, tr_noop("Dip directions along the face, from (°)")),
        Field("m_dir_to", Kind.NUMBER, tr_noop("Dip directions along the face, clockwise to (°)")),
        Field("m_steepest", Kind.NUMBER, tr_noop("Steepest part of 8 m or more (°)")),
        Field("m_could_be", Kind.NUMBER, tr_noop("Steepest angle that the survey allows (°)")),
        Field("m_section", Kind.TEXT, tr_noop("Governing section")),
        Field("align", Kind.TEXT, tr_noop("Alignment")),
        Field("ch_from", Kind.NUMBER, tr_noop("Start chainage")),
        Field("ch_to", Kind.NUMBER, tr_noop("End chainage")),
        Field("ch_unit", Kind.TEXT, tr_noop("Unit of the chainage")),
        Field("side", Kind.TEXT, tr_noop("Side")),
        Field("ch_facing", Kind.NUMBER, tr_noop("Direction to the road (°)")),
        Field("ch_flags", Kind.TEXT, tr_noop("Chainage flags")),
        Field("lb_beta", Kind.NUMBER, tr_noop("Laid back to (°)")),
        Field("lb_height", Kind.NUMBER, tr_noop("Height when laid back (m)")),
        Field("lb_setback", Kind.NUMBER, tr_noop("Setback of the crest (m)")),
        Field("lb_reach", Kind.NUMBER, tr_noop("From the toe to the new crest (m)")),
        Field("lb_volume", Kind.NUMBER, tr_noop("Volume to remove (m³)")),
        Field("lb_outside", Kind.NUMBER, tr_noop("Crest outside the boundary (m)")),
        Field("lb_flags", Kind.TEXT, tr_noop("Layback flags")),
        Field("sheet_q", Kind.NUMBER, tr_noop("Lower Q-slope in the logging sheet")),
        Field("sheet_beta", Kind.NUMBER, tr_noop("Lower β in the logging sheet (°)")),
        Field("i_flags", Kind.TEXT, tr_noop("Import flags")),
        Field("domain", Kind.TEXT, tr_noop("Domain")),
        Field("own_domain", Kind.TEXT, tr_noop("Domain as logged on the face")),
        Field("z_min", Kind.NUMBER, tr_noop("Lowest level of the domain (m)")),
        Field("z_max", Kind.NUMBER, tr_noop("Highest level of the domain (m)")),
        Field("dir_from", Kind.NUMBER, tr_noop("For faces dipping from (°)")),
        Field("dir_to", Kind.NUMBER, tr_noop("For faces dipping clockwise to (°)")),
        Field("priority", Kind.NUMBER, tr_noop("Priority where domains overlap")),
        Field("part", Kind.TEXT, tr_noop("Part of a split face")),
        Field("inherited", Kind.TEXT, tr_noop("Inherited from the domain")),
        Field("inh_check", Kind.TEXT, tr_noop("Checksums of what was inherited")),
        Field("inh_own", Kind.TEXT, tr_noop("Own values that gave way to the domain's")),
        Field("d_weaker", Kind.TEXT, tr_noop("Weaker domain that touches the face")),
        Field("d_beta", Kind.NUMBER, tr_noop("β in that weaker domain (°)")),
        Field("d_flags", Kind.TEXT, tr_noop("Domain flags")),
        Field("zone", Kind.TEXT, tr_noop("Zone")),
        Field("sector", Kind.TEXT, tr_noop("Dip directions (°)")),
        Field("face_area", Kind.NUMBER, tr_noop("Area of face (m²)")),
        Field("steep_pct", Kind.NUMBER, tr_noop("Too steep in its domain and sector (%)")),
        Field("face_count", Kind.WHOLE, tr_noop("Number of faces")),
        Field("benches", Kind.WHOLE, tr_noop("Benches")),
        Field("overall", Kind.NUMBER, tr_noop("Overall angle, toe to crest (°)")),
        Field("worst_run", Kind.TEXT, tr_noop("Benches that govern, counted from the toe")),
        Field("wall_ht", Kind.NUMBER, tr_noop("Height of the whole wall (m)")),
        Field("berm_min", Kind.NUMBER, tr_noop("Narrowest berm (m)")),
        Field("berm_max", Kind.NUMBER, tr_noop("Widest berm (m)")),
        Field("faces", Kind.TEXT, tr_noop("Faces")),
        Field("z_flags", Kind.TEXT, tr_noop("Wall flags")),
        Field("k_planar", Kind.NUMBER, tr_noop("Planar sliding (%)")),
        Field("k_wedge", Kind.NUMBER, tr_noop("Wedge sliding (%)")),
        Field("k_topple", Kind.NUMBER, tr_noop("Flexural toppling (%)")),
        Field("k_o_a", Kind.NUMBER, tr_noop("Suggested O-factor, set A")),
        Field("k_o_b", Kind.NUMBER, tr_noop("Suggested O-factor, set B")),
        Field("k_joints", Kind.WHOLE, tr_noop("Joints tested")),
        Field("k_friction", Kind.NUMBER, tr_noop("Friction angle (°)")),
        Field("k_flags", Kind.TEXT, tr_noop("Kinematic flags")),
        *crosscheck_fields.FIELDS,
        Field("m_stamp", Kind.TEXT, tr_noop("Stamp of the measuring")),
        Field("d_stamp", Kind.TEXT, tr_noop("Stamp of the domains")),
        Field("k_stamp", Kind.TEXT, tr_noop("Stamp of the joint tests")),
        Field("z_stamp", Kind.TEXT, tr_noop("Stamp of the zoning")),
        Field("ch_stamp", Kind.TEXT, tr_noop("Stamp of the chainages")),
        Field("lb_stamp", Kind.TEXT, tr_noop("Stamp of the layback")),
        Field("site_key", Kind.TEXT, tr_noop("Key of the face in its site")),
        Field("waived_for", Kind.TEXT, tr_noop("Results for which doubts were waived")),
        Field("s_flags", Kind.TEXT, tr_noop("Site flags")),
        Field("qs_stale", Kind.TEXT, tr_noop("Results whose sources have changed")),
    )
}
MEASURED_RANGES = ("m_z_min", "m_z_max", "m_dir_from", "m_dir_to")
# All that measuring writes beside the fields of the schema
MEASURED_EXTRAS = (*MEASURED_RANGES, "m_steepest", "m_could_be", "m_section")
DOMAIN_FIELDS = ("domain", "z_min", "z_max", "dir_from", "dir_to", "priority")
