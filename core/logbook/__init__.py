"""Logging many faces: their order, copying ratings, RQD from spacings, and settling doubts."""
