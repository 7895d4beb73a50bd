"""Make this checkout importable as `qslope`, whatever its folder is called."""

import importlib.util
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def register() -> None:
    spec = importlib.util.spec_from_file_location(
        "qslope", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
    )
    if spec is None or spec.loader is None:
        raise ImportError(f"{ROOT} is not the Q-slope checkout")
    sys.modules["qslope"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["qslope"])
