"""The codes in `d_flags`, `z_flags` and `k_flags`, and the sentence that explains each."""

from __future__ import annotations

from ..words import later

DOMAINS = {
    "no_domain": later("The face lies in no domain, and inherits nothing."),
    "which_level": later("A domain here has limits of level, and the face has no levels: measure it first."),
    "which_sector": later("A domain here has limits of dip direction, and the face has none: measure it first."),
    "levels": later("The face spans several domains in its height. It takes the one with the lowest β."),
    "part_height": later("Part of the face's height lies in no domain."),
    "sliver": later("A strip too small to split off lies in a domain whose β is lower by more than {mixed}°."),
}
WALLS = {
    "mixed": later(
        "The benches differ by more than {mixed}° in β. The method may not apply to a wall of mixed quality."
    ),
    "part_unrated": later("Not all of the benches are rated, so the wall may be worse than this."),
    "overall_steep": later("From toe to crest the wall is steeper than β, though its inter-ramp angle is not."),
    "no_strength": later("There is no UCS, so SRFb is as logged for one bench and was not raised for the height."),
    "flagged": later("Some faces of this zone are flagged."),
}
KINEMATICS = {
    "no_joints": later("Not tested: no joints belong to this face."),
    "no_attitude": later("Not tested: the face has no angle or no dip direction."),
    "no_friction": later("Not tested: the face has no Jr and Ja, and no friction angle was given."),
    "o_favourable": later("The logged O-factor is more favourable than the joints suggest."),
}
MIXED = 5.0  # degrees of β
WIDEST_BERM = 18.0  # m, unless the user says otherwise
