"""Reading the plugin's source files."""

import ast

from checkout import ROOT

SOURCE = [ROOT / "__init__.py", *(path for part in ("core", "forms", "plugin") for path in (ROOT / part).rglob("*.py"))]


def running_nodes(node):
    """Every node but those of annotations and of `if TYPE_CHECKING`, which never run."""
    yield node
    for field, value in ast.iter_fields(node):
        if field in ("annotation", "returns"):
            continue
        if field == "body" and isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
            continue
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST):
                yield from running_nodes(child)
