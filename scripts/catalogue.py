"""Collect the literals given to `tr` and `later` into i18n/qslope_en.ts, the template for translators.

pylupdate5 would drop some calls silently and file the rest under the wrong context.
"""

import ast
from xml.sax.saxutils import escape

from checkout import ROOT

TEMPLATE = ROOT / "i18n" / "qslope_en.ts"


def sources() -> list[str]:
    found = set()
    for folder in ("core", "forms", "plugin"):
        for path in (ROOT / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "later"):
                    if isinstance(node.args[0], ast.JoinedStr):
                        raise ValueError(f"{path}:{node.lineno}: an f-string can't be translated")
                    if isinstance(node.args[0], ast.Constant):
                        found.add(str(node.args[0].value))
    return sorted(found)


def template() -> str:
    messages = "".join(
        f'<message><source>{escape(source)}</source><translation type="unfinished"/></message>\n'
        for source in sources()
    )
    return (
        '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n<TS version="2.1" language="en">\n'
        f"<context>\n<name>Qslope</name>\n{messages}</context>\n</TS>\n"
    )


if __name__ == "__main__":
    TEMPLATE.write_text(template(), encoding="utf-8")
