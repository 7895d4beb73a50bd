"""Units of length."""

METRES_PER_FOOT = 0.3048  # The US survey foot is longer by two parts in a million.
METRES_PER_UNIT = {"m": 1.0, "ft": METRES_PER_FOOT}
