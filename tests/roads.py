"""Alignments for tests."""

import numpy as np


def landxml(elements, attributes="", unit="meter", after=""):
    return (
        f'<LandXML><Units><Metric linearUnit="{unit}"/></Units><Alignments><Alignment {attributes}>'
        f"<CoordGeom>{elements}</CoordGeom>{after}</Alignment></Alignments></LandXML>"
    )


def vertices(layer):
    geometry = next(layer.getFeatures()).geometry()
    return np.array([(each.x(), each.y(), each.m()) for each in geometry.vertices()])


def chainages(face):
    return face["ch_from"], face["ch_to"], face["side"]


def hairpin(apart=30, leg=200):
    """East, then left around the bend, and back."""
    turn = np.linspace(-np.pi / 2, np.pi / 2, 91)
    bend = np.column_stack([leg + apart / 2 * np.cos(turn), apart / 2 * (1 + np.sin(turn))])
    return np.vstack([(0, 0), bend, (0, apart)])


def winding(dice, count=300, step=12):
    heading = np.cumsum(np.convolve(dice.normal(0, 0.06, count), np.ones(9) / 3, "same")).clip(-1.3, 1.3)
    return np.cumsum(np.column_stack([np.cos(heading), np.sin(heading)]) * step, axis=0)
