import itertools

import numpy as np
import pytest
from cases import UNIT
from layers import behind_its_back, memory, run
from live import evaluated
from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsRectangle, QgsRenderContext
from qgis.PyQt.QtCore import QSize

from qslope.core.method import classes, lines
from qslope.forms.lenient import rules_in_legend, set_rules_in_legend
from qslope.forms.style import set_style

pytestmark = pytest.mark.usefixtures("plugin")

DOUBTFUL = "Doubtful: margin 0° or more, but in doubt"
NOT_COMPUTED = "Not computed: run Recompute"

# Machado, Oliveira & Fernandes (2009), at full severity, on linear RGB
SIGHT = {
    "full": np.eye(3),
    "protanopia": [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
    "deuteranopia": [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.01182, 0.04294, 0.968881]],
    "tritanopia": [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.3039]],
}


def lightness(colour, sight):
    """CIE L*, which is what a greyscale print keeps."""
    rgb = np.array(list(bytes.fromhex(colour[1:]))) / 255
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    return 116 * (np.clip(np.dot(sight, linear), 0, 1) @ [0.2126, 0.7152, 0.0722]) ** (1 / 3) - 16


def rules(layer):
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    context.setExpressionContext(layer.createExpressionContext())
    renderer.startRender(context, layer.fields())
    labels, found = {item.ruleKey(): item.label() for item in renderer.legendSymbolItems()}, []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        found.append(sorted(labels[key] for key in renderer.legendKeysForFeature(feature, context) if key in labels))
    renderer.stopRender(context)
    return found


@pytest.mark.parametrize("sight", SIGHT)
def test_each_class_is_clearly_darker_than_the_last(sight):
    steps = [lightness(each.colour, SIGHT[sight]) for each in classes.RATED]
    assert all(light - dark > 10 for light, dark in itertools.pairwise(steps))


@pytest.mark.parametrize("shape", ["LineString", "Polygon"])
def test_every_face_is_drawn_under_a_legend_in_degrees(shape):
    faces = [{"angle": angle} for angle in (60, 60, 65, 66, 70, 80, None, 99)] + [{"height": 80}]
    layer = memory([{**UNIT, **face} for face in faces], shape)
    run("attach", INPUT=layer)
    behind_its_back(layer, qs_class=None)
    assert rules(layer) == [
        [NOT_COMPUTED],
        ["Reserve: margin 5° or more"],
        ["Adequate: margin 0° to below 5°"],
        ["Marginal: margin −2.5° to below 0°"],
        ["Steep: margin −8.5° to below −2.5°"],
        ["Critical: margin below −8.5°"],
        ["Unrated: data missing"],
        ["Invalid: a value is impossible"],
        [DOUBTFUL],
    ]


@pytest.mark.parametrize(
    ("stored_class", "verdict", "shown"),
    [
        ("reserve", "doubtful", DOUBTFUL),
        ("adequate", "doubtful", DOUBTFUL),
        ("reserve", None, NOT_COMPUTED),
        ("adequate", "", NOT_COMPUTED),
        ("adequate", "exceeds", NOT_COMPUTED),
        ("reserve", "fine", NOT_COMPUTED),
        (None, "within", NOT_COMPUTED),
        ("critical", "within", "Critical: margin below −8.5°"),
        ("critical", "doubtful", "Critical: margin below −8.5°"),
        ("critical", None, "Critical: margin below −8.5°"),
    ],
)
def test_only_a_face_that_is_within_is_drawn_as_positive(stored_class, verdict, shown):
    layer = memory([UNIT])
    run("attach", INPUT=layer)
    behind_its_back(layer, qs_class=stored_class, qs_verdict=verdict)
    assert rules(layer) == [[shown]]


def test_a_note_leaves_no_mark_and_a_doubt_is_in_the_label():
    layer = memory([{**UNIT, "m_flags": "varies"}, {**UNIT, "observed": "failed"}], "Polygon")
    run("attach", INPUT=layer)
    assert rules(layer) == [["Reserve: margin 5° or more"], [DOUBTFUL]]
    assert evaluated(layer, layer.labeling().settings().fieldName) == ["60° / β 65.0°", "60° / β 65.0°, doubtful"]


def test_the_legend_runs_from_best_to_worst_and_the_worst_is_on_top():
    layer = memory([], "Polygon", names=["qs_class", "qs_verdict", "qs_angle", "qs_beta"])
    set_style(layer, {name: name for name in layer.fields().names()})
    levels = {
        item.label().partition(":")[0]: item.symbol().symbolLayer(0).renderingPass()
        for item in layer.renderer().legendSymbolItems()
    }
    assert list(levels)[:6] == ["Reserve", "Adequate", "Doubtful", "Marginal", "Steep", "Critical"]
    upwards = [levels[name] for name in ("Reserve", "Adequate", "Doubtful", "Not computed", "Marginal", "Critical")]
    assert upwards == sorted(set(upwards))


def stacked(*faces):
    """Polygons with these classes and verdicts, one upon the other, under a legend with a lenient basis."""
    names = ["qs_class", "qs_verdict", "qs_angle", "qs_beta"]
    types = {"qs_class": "string", "qs_verdict": "string"}
    layer = memory([dict(zip(names, face)) for face in faces], "Polygon", types, names)
    shape = next(layer.getFeatures()).geometry()
    layer.dataProvider().changeGeometryValues(dict.fromkeys(layer.allFeatureIds(), shape))
    set_style(layer, {name: name for name in names})
    layer.setLabelsEnabled(False)
    set_rules_in_legend(layer, [lines.SITE_RULE])
    assert rules_in_legend(layer) == [lines.SITE_RULE]
    return layer


def colours_drawn(layer):
    """The colours inside the layer's first polygon."""
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setOutputSize(QSize(30, 30))
    settings.setFlag(QgsMapSettings.Flag.Antialiasing, False)
    settings.setExtent(QgsRectangle(5, 0.2, 5.5, 0.7))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    return {image.pixelColor(x, y).name() for x in range(30) for y in range(30)}


def test_the_worst_face_covers_those_that_are_stored_before_and_after_it():
    layer = stacked(("steep", "exceeds"), ("critical", "exceeds"), (None, None), ("reserve", "within"))
    assert colours_drawn(layer) == {classes.CLASSES["critical"].colour}


@pytest.mark.parametrize("face", [(None, None), ("fine", "within"), ("Reserve", "within"), ("reserve", None)])
def test_a_face_that_is_not_computed_is_hatched_over_a_safe_one(face):
    drawn = colours_drawn(stacked(face, ("reserve", "within")))
    assert len(drawn) > 1
    assert classes.CLASSES["reserve"].colour not in drawn


def test_a_class_that_is_switched_off_does_not_show_as_not_computed():
    layer = stacked(("steep", "exceeds"))
    for rule in layer.renderer().rootRule().children():
        rule.setActive(not rule.label().startswith("Steep"))
    assert colours_drawn(layer) == {"#ffffff"}
