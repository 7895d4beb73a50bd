"""Q-slope for QGIS. The engineering is in `qslope.core`, which needs no QGIS."""


def classFactory(iface: object) -> object:
    """Give QGIS the plugin. The import waits until now, so the package loads without QGIS."""
    from .plugin.main import QslopePlugin

    return QslopePlugin(iface)
