"""What a layer's own expressions give, with no help from the plugin."""

import pandas
import pytest
from qgis.core import NULL, QgsEditFormConfig, QgsExpression, QgsExpressionContext, QgsExpressionContextUtils

from qslope.core.fields import schema


def evaluated(layer, source):
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
    expression = QgsExpression(source)
    assert expression.prepare(context), expression.parserErrorString()
    values = []
    for feature in layer.getFeatures():
        context.setFeature(feature)
        value = expression.evaluate(context)
        assert not expression.hasEvalError(), expression.evalErrorString()
        values.append(None if value == NULL else value)
    return values


def label_texts(layer, field):
    """What the form shows as the computed label of `field`, for each face."""
    label = layer.editFormConfig().dataDefinedFieldProperties(field)
    return evaluated(layer, label.property(QgsEditFormConfig.DataDefinedProperty.Alias).expressionString())


def live(layer):
    """What the layer's own defaults give for each face."""
    defaults = {name: layer.defaultValueDefinition(layer.fields().lookupField(name)) for name in schema.RESULTS}
    return pandas.DataFrame(
        {name: evaluated(layer, each.expression()) for name, each in defaults.items()}, dtype=object
    )


def assert_equal(found, wanted, faces):
    for name in schema.RESULTS:
        for face, value, expected in zip(faces, found[name], wanted[name]):
            expected = None if pandas.isna(expected) else expected
            assert value == (pytest.approx(expected, rel=1e-12) if isinstance(expected, float) else expected), (
                name,
                face,
            )
