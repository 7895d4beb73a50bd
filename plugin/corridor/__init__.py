"""Alignment layers, read for the corridor tools of the core."""
