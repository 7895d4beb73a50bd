import re
import string

import catalogue
import package
import pdfs
import pytest
from cases import UNIT
from layers import change, column, memory, opened, run, saved

from qslope.core.method import classes
from qslope.plugin.language import Language
from qslope.plugin.layers import results
from qslope.plugin.layers.attach import attach

pytestmark = pytest.mark.usefixtures("plugin")


@pytest.fixture
def spanish(tmp_path):
    """What turns it on."""
    package.compile_catalogue(catalogue.ROOT / "i18n" / "qslope_es.ts", tmp_path / "qslope_es.qm")
    loaded = []
    yield lambda: loaded.append(Language("es_CL", tmp_path)) or loaded[-1]
    for each in loaded:
        each.remove()


@pytest.mark.parametrize("path", catalogue.CATALOGUES, ids=lambda path: path.stem)
def test_every_source_is_translated_with_its_placeholders(path):
    def placeholders(text):
        return {name for _, name, _, _ in string.Formatter().parse(text)} - {None}

    assert path.read_text(encoding="utf-8") == catalogue.catalogue(path), "run make generated"
    translated = catalogue.translations(path)
    assert not [source for source in catalogue.sources() if source not in translated]
    assert not [source for source, words in translated.items() if placeholders(source) != placeholders(words)]


def test_a_layer_of_one_language_works_in_the_other(tmp_path, spanish):
    layer = saved(memory([{**UNIT, "jwice": None, "jwice_cls": "tropical_stable_competent"}]), tmp_path / "a.gpkg")
    language = spanish()
    attach(layer)
    assert "margen" in layer.renderer().rootRule().children()[0].label()
    language.remove()
    assert classes.legend_label(classes.UNRATED) == "Unrated: data missing"
    again = opened(tmp_path / "a.gpkg")
    change(again, angle=70)
    assert (column(again, "qs_class"), again.commitChanges(), results.check_layer(again).stale) == (
        ["steep"],
        True,
        {},
    )
    assert attach(again).changed == 0


def test_the_pack_is_in_spanish(tmp_path, spanish):
    spanish()
    faces = memory([{**UNIT, "angle": 70, "rqd": 50, "rqd_to": 90, "observed": "failed"}, {"rqd": 120}])
    faces.setName("Cortes")
    text = "".join(pdfs.pages(run("report", INPUT=faces, SHEETS=1, OUTPUT=tmp_path / "pack.pdf")["OUTPUT"]))
    assert {"talud", "margen"} <= set(re.findall(r"\w+", text.lower()))
    # A journal keeps its name.
    text = text.replace("Rock Mechanics and Rock Engineering", "")
    assert not re.search(r"(?i)\b(the|and|with|faces?|margin|angle|missing|seguro)\b", text)
