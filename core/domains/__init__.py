"""Geotechnical domains, and the ratings that faces inherit from them."""
