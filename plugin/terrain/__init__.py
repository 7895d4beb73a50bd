"""Rasters, geometries and their units, made ready for the terrain tools of the core."""
