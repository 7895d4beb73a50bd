"""The tools that measure or find faces in surveys and designs."""
