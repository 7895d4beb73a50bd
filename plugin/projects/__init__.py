"""Whole projects that the plugin writes: the example and the field package."""
