"""The Python API, which `qslope.core` exports."""
