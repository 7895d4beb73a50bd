"""With arguments, only the tables that they name are measured."""

import importlib
import sys
import tempfile
from pathlib import Path

import checkout

checkout.register()
for name in sys.argv[1:] or (
    "layers",
    "million",
    "pack",
    "whole_pack",
    "sheets",
    "angles",
    "smoothing",
    "terrain",
    "clouds",
    "corridor",
    "pit",
    "site",
    "form",
):
    with tempfile.TemporaryDirectory() as scratch:
        importlib.import_module(f"bench.{name}").table(Path(scratch))
    print(flush=True)
