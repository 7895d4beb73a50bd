"""Opening a survey of any kind, with the libraries that QGIS has."""
