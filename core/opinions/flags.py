"""The codes in `x_flags`, and the sentence that explains each."""

from __future__ import annotations

from ..words import later

CROSSCHECK = {
    "fs_low": later("The margin is not negative, but the factor of safety against planar sliding is below 1.1."),
    "fs_open": later("No factor of safety: the plane leaves the face but not the top, so the block has no end."),
    "fs_input": later("No factor of safety: angle, height, plane dip, cohesion or friction is missing, or impossible."),
    "ssr_input": later(
        "No SSR: GSI, UCS, rock group, excavation or water is missing or impossible, or kh is above 0.35."
    ),
}
