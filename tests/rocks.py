"""Three rocks whose β under the standard line follows by hand from equation 1."""

_NAMES = ("rqd", "jn", "jr_a", "ja_a", "o_a", "jwice", "srf_a")
GOOD = dict(zip(_NAMES, (75, 9, 3, 2, 1, 0.7, 2.5)))  # Q 3.5, β 75.9°
FAIR = dict(zip(_NAMES, (75, 9, 1.5, 2, 0.75, 0.7, 2.5)))  # Q 1.3125, β 67.4°
POOR = dict(zip(_NAMES, (20, 15, 1, 4, 1, 0.6, 2.5)))  # Q 0.08, β 43.1°
