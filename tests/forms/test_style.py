import itertools

import numpy as np
import pytest
from cases import UNIT
from layers import behind_its_back, memory, run
from qgis.core import QgsRenderContext

from qslope.core.method import classes

pytestmark = pytest.mark.usefixtures("plugin")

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
        ["Not computed: run Recompute"],
        ["Reserve: margin 5° or more"],
        ["Adequate: margin 0° to below 5°"],
        ["Marginal: margin −2.5° to below 0°"],
        ["Steep: margin −8.5° to below −2.5°"],
        ["Critical: margin below −8.5°"],
        ["Unrated: data missing"],
        ["Invalid: a value is impossible"],
        ["Flagged: see the form or map tip", "Reserve: margin 5° or more"],
    ]
