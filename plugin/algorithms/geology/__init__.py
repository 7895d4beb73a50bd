"""The tools for domains and joints, on roads and in pits."""
