"""Collect the literals given to `tr` and `tr_noop` into each language's catalogue in i18n.

pylupdate5 would drop some calls silently and file the rest under the wrong context.
"""

import ast
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from checkout import ROOT

CATALOGUES = sorted(ROOT.glob("i18n/qslope_*.ts"))
_UNFINISHED = '<translation type="unfinished"/>'


def sources() -> list[str]:
    found = set()
    for folder in ("core", "forms", "plugin"):
        for path in (ROOT / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "tr_noop"):
                    if isinstance(node.args[0], ast.JoinedStr):
                        raise ValueError(f"{path}:{node.lineno}: an f-string can't be translated")
                    if isinstance(node.args[0], ast.Constant):
                        found.add(str(node.args[0].value))
    return sorted(found)


def translations(path: Path) -> dict[str, str]:
    """Those that are finished."""
    messages = ElementTree.parse(path).iter("message")
    pairs = ((each.findtext("source", ""), each.find("translation")) for each in messages)
    return {source: words.text for source, words in pairs if words is not None and words.text and not words.get("type")}


def catalogue(path: Path) -> str:
    """What `path` should hold: every source, with the translations that it has already."""
    known, messages = translations(path), []
    for source in sources():
        words = f"<translation>{escape(known[source])}</translation>" if source in known else _UNFINISHED
        messages.append(f"<message><source>{escape(source)}</source>{words}</message>\n")
    return (
        f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n<TS version="2.1" language="{path.stem[7:]}">\n'
        "<!-- The entry for English names this language, and says if it is machine-translated or reviewed. -->\n"
        f"<context>\n<name>Qslope</name>\n{''.join(messages)}</context>\n</TS>\n"
    )


if __name__ == "__main__":
    for each in CATALOGUES:
        each.write_text(catalogue(each), encoding="utf-8")
