"""Measuring and finding faces in surveys and designs."""
