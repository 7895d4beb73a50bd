"""No source file uses what this Python and its libraries lack. It reads the files, so it needs no QGIS.

It can't tell the type of a variable, so of methods it knows only those in NEWER_METHODS and NEWER_KEYWORDS.
"""

import ast
import builtins
import inspect
import pkgutil
import re

import pytest
from checkout import ROOT
from sources import SOURCE, running_nodes

# Installed with QGIS or on request, and so not judged here
OTHER_PACKAGES = {"qgis", "osgeo", "processing", "shapely", "pandas", "geopandas", "pyarrow", "pyogrio", "pyproj"}
NEWER_METHODS = {"bit_count", "add_note", "hardlink_to", "is_junction", "full_match", "with_segments", "mT"}
NEWER_KEYWORDS = {
    "write_text": {"newline"},
    "read_text": {"newline"},
    "glob": {"case_sensitive"},
    "rglob": {"case_sensitive"},
    "relative_to": {"walk_up"},
    "stat": {"follow_symlinks"},
    "exists": {"follow_symlinks"},
    "argmin": {"keepdims"},
    "argmax": {"keepdims"},
    "sort": {"stable"},
    "argsort": {"stable"},
}


def imported_names(nodes):
    """Pairs of a name in the file and its full name, for the standard library, NumPy and matplotlib."""
    pairs = []
    for node in nodes:
        if isinstance(node, ast.Import):
            pairs += [(each.asname or each.name, each.name) for each in node.names]
        elif isinstance(node, ast.ImportFrom) and not node.level:
            pairs += [(each.asname or each.name, f"{node.module}.{each.name}") for each in node.names]
    return [(name, full) for name, full in pairs if full.partition(".")[0] not in OTHER_PACKAGES]


def full_name(node, imports):
    """Such as numpy.linalg.det, or None for anything but a dotted name that was imported."""
    if isinstance(node, ast.Name):
        return imports.get(node.id)
    if isinstance(node, ast.Attribute) and (owner := full_name(node.value, imports)):
        return f"{owner}.{node.attr}"
    return None


def look_up(name):
    try:
        return [pkgutil.resolve_name(name)]
    except (ImportError, AttributeError):
        return []


def takes_keyword(function, keyword):
    try:
        parameters = inspect.signature(function).parameters
    except ValueError:
        # A function written in C has only its docstring, if that.
        return not function.__doc__ or bool(re.search(rf"\b{keyword}\b|\*\*keywords|keyword arg", function.__doc__))
    return keyword in parameters or any(each.kind is each.VAR_KEYWORD for each in parameters.values())


def newer_keywords(call, imports):
    keywords = {each.arg for each in call.keywords if each.arg}
    if name := full_name(call.func, imports):
        functions = look_up(name)
    elif isinstance(call.func, ast.Name) and call.func.id == "zip":
        functions = [builtins.zip]
    else:
        return keywords & NEWER_KEYWORDS.get(getattr(call.func, "attr", ""), set())
    return {keyword for keyword in keywords for function in functions if not takes_keyword(function, keyword)}


def too_new(source):
    """Return the names and keywords in `source` that are not there. Newer syntax raises SyntaxError."""
    nodes = list(running_nodes(ast.parse(source)))
    pairs = imported_names(nodes)
    imports = dict(pairs)
    names = {full for _, full in pairs} | {full_name(node, imports) for node in nodes}
    found = {name for name in names if name and not look_up(name)}
    for node in nodes:
        if isinstance(node, ast.Call):
            found |= newer_keywords(node, imports)
        elif isinstance(node, ast.Attribute) and node.attr in NEWER_METHODS:
            found.add(node.attr)
    return found


def test_the_source_uses_nothing_newer():
    found = {str(path.relative_to(ROOT)): too_new(path.read_text(encoding="utf-8")) for path in SOURCE}
    assert "plugin/main.py" in found
    assert {path: names for path, names in found.items() if names} == {}


@pytest.mark.parametrize(
    ("source", "wanted"),
    [
        ("from numpy.typing import NDArray", "numpy.typing.NDArray"),
        ("import numpy as np; np.nanmin([], initial=0)", "initial"),
        ("import numpy as np; np.linalg.vector_norm", "numpy.linalg.vector_norm"),
        ("import numpy as np; np.asarray([], copy=False)", "copy"),
        ("import tomllib", "tomllib"),
        ("import itertools; itertools.pairwise", "itertools.pairwise"),
        ("from dataclasses import dataclass; dataclass(slots=True)", "slots"),
        ("zip([], [], strict=True)", "strict"),
        ("angles.argmax(keepdims=True)", "keepdims"),
    ],
)
def test_the_check_finds_what_is_newer(source, wanted):
    assert too_new(source) == {wanted}
