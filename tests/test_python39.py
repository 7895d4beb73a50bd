"""What Python 3.9 can't run, as far as any Python can tell. `make test-oldest` checks more."""

import ast
import re

import pytest
from checkout import ROOT
from sources import SOURCE, running_nodes

# None, a built-in type or a class, with or without a subscript
TYPE = re.compile(r"(str|int|float|bool|bytes|list|dict|set|tuple|[A-Z]\w*[a-z]\w*)(\[.*\])?")


def unions_of_types(source):
    """Return each `A | B` outside an annotation. Syntax that is newer than 3.9 raises SyntaxError."""
    found = []
    for node in running_nodes(ast.parse(source, feature_version=(3, 9))):
        is_or = isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr)
        if is_or and any(TYPE.fullmatch(ast.unparse(side)) for side in (node.left, node.right)):
            found.append(ast.unparse(node))
    return found


def test_no_union_of_types_is_evaluated():
    found = {str(path.relative_to(ROOT)): unions_of_types(path.read_text(encoding="utf-8")) for path in SOURCE}
    assert "plugin/main.py" in found
    assert {path: unions for path, unions in found.items() if unions} == {}


@pytest.mark.parametrize(
    ("source", "wanted"),
    [
        ("names = set[str | None]()", ["str | None"]),
        ("isinstance(shape, Line | Arc)", ["Line | Arc"]),
        ("names: set[str | None] = set()", []),
        ("critical = slides | topples", []),
    ],
)
def test_a_union_is_told_from_an_annotation_and_a_mask(source, wanted):
    assert unions_of_types(source) == wanted
