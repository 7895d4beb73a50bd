"""What runs inside QGIS."""
