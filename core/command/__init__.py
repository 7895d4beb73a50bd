"""The command `qslope` and its files. This needs pyogrio, pyarrow and pandas, and so never runs inside QGIS.

Columns travel as Arrow arrays and geometries as WKB, because a GeoDataFrame holds neither curves nor every type.
"""

from .cli import main

__all__ = ["main"]
